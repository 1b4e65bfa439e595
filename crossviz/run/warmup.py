"""Filling the compile cache from child processes, because numba's compiler would hold the window's GIL."""

from __future__ import annotations

import atexit
import importlib
import os
import random
import subprocess
import sys
import threading
import time
from collections.abc import Collection, Sequence
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from crossviz.model import limits
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.placement.boxes import wants_boxes
from crossviz.runtime.compiled import CACHE_VARIABLE, cache_root, cold_parts, mark_warm, wanted_cache_root
from crossviz.runtime.control import Control

if TYPE_CHECKING:
    from crossviz.plane.editor import Editor

# What each part is for. The default method needs the first three for its drawing, and the rest only later.
PURPOSES = {
    "planarity": "the test for planarity",
    "plane": "the routing of edges",
    "geometry": "the placing of vertices",
    "variable": "the choice of embeddings",
    "proof": "the lower bounds",
    "symmetry": "the search for symmetry",
    "boxes": "the placing of boxes",
    "straight": "the search among straight drawings",
    "upward": "the search among upward drawings",
    "book": "the search among book drawings",
}
FOR_THE_DRAWING, FOR_ANY_RUN = tuple(PURPOSES)[:3], tuple(PURPOSES)[:5]
# The parts that only some runs need, and what calls their kernels. They are compiled when the first such run comes.
_FURTHER = {
    "symmetry": "crossviz.placement.warmup:call_symmetry_kernels",
    "boxes": "crossviz.placement.warmup:call_box_kernels",
    "straight": "crossviz.placement.warmup:call_straight_kernels",
    "upward": "crossviz.orders.warmup:call_upward_kernels",
    "book": "crossviz.orders.warmup:call_book_kernels",
}
# A child compiles the parts of one lane in their order. More children than cores would only delay the drawing.
_FEW_LANES = ("plane", "variable"), ("planarity", "geometry", "proof")
_MANY_LANES = ("plane", "variable"), ("planarity",), ("geometry",), ("proof",)
_K5 = dict(enumerate((u, v) for u in range(5) for v in range(u)))
_children: dict[str, subprocess.Popen[bytes]] = {}
_starting = threading.Lock()


def further_parts(graph: Graph, options: Options) -> list[str]:
    """Those that this run may need, beyond the ones for any run."""
    needed = {"symmetry": len(graph.ids) <= limits.SYMMETRIC_VERTICES, "boxes": wants_boxes(graph, options, 0)}
    return [part for part in _FURTHER if needed.get(part, part == options.method)]


def compile_ahead(control: Control, parts: Collection[str] = PURPOSES, also: Collection[str] = ()) -> None:
    """Return when the `parts` are done. Those for any run are started too, and so are those in `also`.

    If a child fails, its kernels compile on first use. Cancelling stops the wait and not the children, as the next
    run needs their work too.
    """
    with _starting:
        new = set(cold_parts()) - _children.keys() if sys.executable else set()
        for lane in _MANY_LANES if (os.cpu_count() or 1) >= len(_MANY_LANES) else _FEW_LANES:
            if own := [part for part in lane if part in new]:
                _children.update(dict.fromkeys(own, _start(own)))
        _children.update({part: _start([part]) for part in _FURTHER if part in new and part in (*parts, *also)})
    while any(part in parts and part in _children and _children[part].poll() is None for part in cold_parts()):
        control.checkpoint()
        time.sleep(0.05)


def prepare() -> Path:
    """Leave nothing for a later launch to compile. Returns the folder that keeps the code."""
    if (wanted := wanted_cache_root()) != cache_root():
        raise InputError(f"cannot write to the cache folder {wanted}; name another in {CACHE_VARIABLE}")
    compile_ahead(Control())
    if cold_parts():
        raise InputError(f"the compiled code could not be kept in {cache_root()}; name another in {CACHE_VARIABLE}")
    importlib.import_module("matplotlib.font_manager")  # It lists the system's fonts once.
    return cache_root()


def _start(parts: Sequence[str]) -> subprocess.Popen[bytes]:
    program = "import sys; sys.path[:0] = sys.argv[2:]; from crossviz.run.warmup import exercise; exercise(sys.argv[1])"
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", program, " ".join(parts), str(Path(__file__).resolve().parents[2])],
        env=os.environ | {CACHE_VARIABLE: str(cache_root())},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    atexit.register(child.kill)
    return child


def exercise(parts: str) -> None:
    """Call every kernel of these parts once. Spaces separate their names."""
    calls = {
        "planarity": _call_planarity_kernels,
        "plane": _call_editor_kernels,
        "geometry": _call_geometry_kernels,
        "variable": _call_variable_kernels,
        "proof": call_proof_kernels,
    }
    for part in parts.split():
        (calls.get(part) or resolve_name(_FURTHER[part]))()
        mark_warm(part)


def _call_geometry_kernels() -> None:
    from crossviz.geometry.drawing import lay_out
    from crossviz.plane.planarization import Planarization

    for control in (Control(), Control().lasting(0)):
        lay_out(Planarization.uncrossed({0: [0, 5, 6, 7], 1: [1, 2], 2: [3, 4]}), control)


def call_proof_kernels() -> None:
    """Without the kernels of `plane`, which another process may be compiling."""
    import numpy as np

    from crossviz.proof.constraints import parity_rows
    from crossviz.proof.descent import CORNERS, Network, Prices, descend
    from crossviz.proof.relaxation import Relaxation

    whole, real, nothing = np.zeros(2, np.int64), np.zeros(1), np.empty((0, 1 + CORNERS), np.int16)
    prices = Prices(real, whole, whole, real, np.zeros(1, np.uint8))
    descend(Network(whole, whole, whole), prices, nothing, np.ones((1, 1)))
    parity_rows(nothing, np.zeros((1, 1), np.int32), real)
    Relaxation.of(np.ones(1), 1).ascend(np.random.default_rng(0))


def call_plane_kernels() -> None:
    _call_planarity_kernels()
    _call_editor_kernels()
    _call_variable_kernels()


def _call_planarity_kernels() -> None:
    from crossviz.plane.planarity import greedy_rejects, is_planar, local_culprits

    is_planar(_K5)
    greedy_rejects(_K5, Control())
    local_culprits(_K5, Control())


def _call_editor_kernels() -> None:
    editor = _drawn_k5()
    editor.anneal([(0.5, 100)])
    editor.reroute()
    editor.retry_stars()
    editor.remove([0])


def _call_variable_kernels() -> None:
    editor = _drawn_k5()
    editor.variable = True
    editor.reroute()
    editor.remove([0])
    editor.insert([0])


def _drawn_k5() -> Editor:
    from crossviz.plane.editor import Editor
    from crossviz.plane.planarization import Planarization

    editor = Editor(Planarization(), _K5, random.Random(0), Control())
    editor.insert(_K5)
    return editor

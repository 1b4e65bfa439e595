"""Filling the compile cache from child processes, because numba's compiler would hold the window's GIL."""

from __future__ import annotations

import atexit
import importlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Collection, Sequence
from pathlib import Path

from crossviz.engine.registry import METHODS, method_of
from crossviz.model import limits
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.support.compiled import CACHE_VARIABLE, Kernels, cache_root, wanted_cache_root
from crossviz.support.control import Control

PLANARITY = Kernels("the test for planarity", "crossviz.plane.warmup:call_planarity_kernels")
ROUTING = Kernels("the routing of edges", "crossviz.plane.warmup:call_editor_kernels")
EMBEDDINGS = Kernels("the choice of embeddings", "crossviz.plane.warmup:call_variable_kernels")
PLACING = Kernels("the placing of vertices", "crossviz.layout.planar.warmup:call_kernels")
BOUNDS = Kernels("the lower bounds", "crossviz.proof.warmup:call_kernels")
SYMMETRY = Kernels("the search for symmetry", "crossviz.layout.symmetric.warmup:call_kernels")
BOXES = Kernels("the placing of boxes", "crossviz.layout.diagram.warmup:call_kernels")
FOR_A_FIRST_DRAWING = PLANARITY, ROUTING, PLACING
FOR_ANY_RUN = *FOR_A_FIRST_DRAWING, EMBEDDINGS, BOUNDS
ALL_KERNELS = *FOR_ANY_RUN, SYMMETRY, BOXES, *(part for method in METHODS.values() for part in method.kernels)
# A child compiles the parts of one lane in their order. More children than cores would only delay the drawing.
_FEW_LANES = (ROUTING, EMBEDDINGS), (PLANARITY, PLACING, BOUNDS)
_MANY_LANES = (ROUTING, EMBEDDINGS), (PLANARITY,), (PLACING,), (BOUNDS,)
_PROGRAM = """import sys; sys.path.insert(0, sys.argv[1])
from crossviz.support.compiled import Kernels
for warm_up in sys.argv[2:]: Kernels("", warm_up).load()"""
_children: dict[Kernels, subprocess.Popen[bytes]] = {}
_starting = threading.Lock()


def further_kernels(graph: Graph, options: Options) -> list[Kernels]:
    """The kernels that this run may need, beyond those for any run."""
    from crossviz.layout.diagram.boxes import wants_boxes  # It loads numpy, which the command line sets up first.

    needed = {SYMMETRY: len(graph.ids) <= limits.SYMMETRIC_VERTICES, BOXES: wants_boxes(graph, options, 0)}
    return [*filter(needed.get, needed), *method_of(options).kernels]


def cold(parts: Collection[Kernels] = ALL_KERNELS) -> list[Kernels]:
    """The groups of kernels among `parts` that are not in the cache yet."""
    return [part for part in parts if part.is_cold]


def compile_ahead(control: Control, parts: Collection[Kernels] = ALL_KERNELS, also: Collection[Kernels] = ()) -> None:
    """Return when the `parts` are compiled. Those for any run are started too, and so are those in `also`.

    If a child fails, its kernels compile on first use. Cancelling stops the wait and not the children, as the next
    run needs their work too.
    """
    with _starting:
        new = [part for part in cold(dict.fromkeys([*FOR_ANY_RUN, *parts, *also])) if part not in _children]
        lanes = _MANY_LANES if (os.cpu_count() or 1) >= len(_MANY_LANES) else _FEW_LANES
        for lane in (*lanes, *([part] for part in new if part not in FOR_ANY_RUN)):
            if sys.executable and (own := [part for part in lane if part in new]):
                _children.update(dict.fromkeys(own, _start(own)))
    while any(part in _children and _children[part].poll() is None for part in cold(parts)):
        control.checkpoint()
        time.sleep(0.05)


def prepare() -> Path:
    """Compile all that a later launch would have to, and return the folder that keeps the code."""
    if (wanted := wanted_cache_root()) != cache_root():
        raise InputError(f"cannot write to the cache folder {wanted}; name another in {CACHE_VARIABLE}")
    compile_ahead(Control())
    if cold():
        raise InputError(f"the compiled code could not be kept in {cache_root()}; name another in {CACHE_VARIABLE}")
    importlib.import_module("matplotlib.font_manager")  # It lists the system's fonts once.
    return cache_root()


def _start(parts: Sequence[Kernels]) -> subprocess.Popen[bytes]:
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", _PROGRAM, str(Path(__file__).resolve().parents[2]), *(p.warm_up for p in parts)],
        env=os.environ | {CACHE_VARIABLE: str(cache_root())},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    atexit.register(child.kill)
    return child

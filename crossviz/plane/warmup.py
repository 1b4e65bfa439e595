"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import random

from crossviz.plane.editor import Editor
from crossviz.plane.planarity import greedy_rejects, is_planar, local_culprits
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control

_K5 = dict(enumerate((u, v) for u in range(5) for v in range(u)))


def call_planarity_kernels() -> None:
    is_planar(_K5)
    greedy_rejects(_K5, Control())
    local_culprits(_K5, Control())


def call_editor_kernels() -> None:
    editor = _drawn_k5()
    editor.anneal([(0.5, 100)])
    editor.reroute()
    editor.retry_stars()
    editor.remove([0])


def call_variable_kernels() -> None:
    editor = _drawn_k5()
    editor.variable = True
    editor.reroute()
    editor.remove([0])
    editor.insert([0])


def _drawn_k5() -> Editor:
    editor = Editor(Planarization(), _K5, random.Random(0), Control())
    editor.insert(_K5)
    return editor

"""A call of each kernel that a plain layout needs, which compiles it."""

from __future__ import annotations

from crossviz.layout.planar.drawing import lay_out
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control


def call_kernels() -> None:
    for control in (Control(), Control().lasting(0)):
        lay_out(Planarization.uncrossed({0: [0, 5, 6, 7], 1: [1, 2], 2: [3, 4]}), control)

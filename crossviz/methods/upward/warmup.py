"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import random

from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.support.control import Control


def call_kernels() -> None:
    drawing = UpwardDrawing(2, [(0, 1)], random.Random(0), Control())
    drawing.move([0, 1])
    drawing.rows()

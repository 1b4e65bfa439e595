"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import random

import numpy as np

from crossviz.layout.bundles import Bundles
from crossviz.methods.book.annealing import grow_cycle
from crossviz.methods.book.drawing import BookDrawing
from crossviz.support.control import Control


def call_kernels() -> None:
    only = np.zeros(1, np.int64)
    drawing = BookDrawing([0, 1], Bundles(2, [(0, 1)]), 2, Control())
    drawing.with_pages_chosen([0]).move(only, 1.0, random.Random(0))
    grow_cycle(only, only, 1, only, only, 1, 0)

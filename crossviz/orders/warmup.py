"""Calling each kernel of the package once."""

from __future__ import annotations

import random

import numpy as np

from crossviz.orders.book import BookDrawing
from crossviz.orders.book_search import grow_cycle
from crossviz.orders.upward import UpwardDrawing
from crossviz.runtime.control import Control


def call_upward_kernels() -> None:
    drawing = UpwardDrawing(2, [(0, 1)], random.Random(0), Control())
    drawing.move([0, 1])
    drawing.rows()


def call_book_kernels() -> None:
    only = np.zeros(1, np.int64)
    drawing = BookDrawing([0, 1], np.array([(0, 1)], np.int64), only + 1, 2, Control())
    drawing.with_pages_chosen([0]).move(only, 1.0, random.Random(0))
    grow_cycle(only, only, 1, only, only, 1, 0)

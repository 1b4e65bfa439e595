"""A surface with handles, sketched beside a layout."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.layout.derived import Derived
from crossviz.layout.input_layout import with_crossings
from crossviz.model.graph import Graph
from crossviz.support.control import Control

MOST_HOLES = 6


@dataclass(frozen=True, eq=False)
class SurfacesBeside(Derived):
    """The base, with its crossings counted and the surfaces up to this genus beside it."""

    graph: Graph
    genus: int

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        return with_surfaces_beside(with_crossings(base, self.graph), self.genus)


def with_surfaces_beside(layout: Layout, genus: int) -> Layout:
    """The layout with the sketches "surface G", a pretzel with G holes, and "ring G", a curve round its last handle.

    They all have one place on its right, and there is one for each G from `genus` down to 0.
    """
    low, high = layout.bounds
    size = max(*(high - low), 2)
    sketches = {}
    for holes in range(min(genus, MOST_HOLES) + 1):
        radius, turn = size * min(0.2, 0.5 / (0.65 * holes + 0.35)), np.linspace(0, 2 * math.pi, 72, endpoint=False)
        centre = complex(high[0] + 0.35 * size, (low[1] + high[1]) / 2)
        middles = centre + 1.3j * radius * ((holes - 1) / 2 - np.arange(holes)) if holes else np.array([centre])
        circle = radius * np.exp(1j * turn)
        outline = circle + np.where(turn < math.pi, middles[0], middles[-1])
        lines = [outline, *(middle + 0.35 * circle for middle in middles[:holes])]
        sketches[f"surface {holes}"] = Sketch(tuple(map(_closed, lines)))
        ring = middles[-1] + 0.675 * radius + 0.325 * circle.real + 0.12j * circle.imag
        sketches[f"ring {holes}"] = Sketch((_closed(ring),))
    return replace(layout, sketches=sketches)


def _closed(points: NDArray[np.complex128]) -> Points:
    return np.stack([points.real, points.imag], axis=1)[[*range(len(points)), 0]]

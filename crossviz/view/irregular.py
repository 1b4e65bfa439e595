"""Where two drawings of one graph differ: their irregular vertices and edges (CMS §2)."""

from __future__ import annotations

import math

from crossviz.geometry.layout import Layout
from crossviz.model.graph import Edges
from crossviz.model.half_edges import end_at
from crossviz.narration.marks import Mark
from crossviz.plane.irregular import Orders, irregular


def irregular_marks(edges: Edges, one: Layout, other: Layout) -> tuple[Mark, Mark]:
    """The marks of the irregular vertices and edges between two drawings. `edges` are those that are not loops."""
    vertices, twisted = irregular(_orders(edges, one), _orders(edges, other))
    return (
        Mark("irregular vertex", tuple(vertices), amount=len(vertices)),
        Mark("irregular edge", edges=tuple(twisted), amount=len(twisted)),
    )


def _orders(edges: Edges, layout: Layout) -> Orders:
    """The order of the edge ends at each vertex, read from the picture so that the input layout is a drawing too."""
    leaving: dict[int, list[tuple[float, int]]] = {}
    for edge, pair in edges.items():
        curve = layout.curves[edge]
        for side, (x, y) in enumerate((curve[1] - curve[0], curve[-2] - curve[-1])):
            leaving.setdefault(pair[side], []).append((math.atan2(y, x), end_at(edge, side)))
    return {vertex: [end for _, end in sorted(ends)] for vertex, ends in leaving.items()}

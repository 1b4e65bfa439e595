"""Where two drawings of one graph differ: their irregular vertices and edges (CMS §2)."""

from __future__ import annotations

import math
from collections.abc import Mapping

from crossviz.geometry.layout import Layout
from crossviz.model.graph import Edges
from crossviz.model.half_edges import edge_of, end_at, twin
from crossviz.narration.marks import Mark

Orders = Mapping[int, list[int]]
"""Each vertex's edge ends in circular order."""


def irregular_marks(edges: Edges, one: Layout, other: Layout) -> tuple[Mark, Mark]:
    """The marks of the irregular vertices and edges between two drawings. `edges` are those that are not loops."""
    vertices, twisted = irregular(_orders(edges, one), _orders(edges, other))
    return (
        Mark("irregular vertex", tuple(vertices), amount=len(vertices)),
        Mark("irregular edge", edges=tuple(twisted), amount=len(twisted)),
    )


def irregular(one: Orders, other: Orders) -> tuple[list[int], list[int]]:
    """The vertices whose order differs by more than a reflection, and the irregular edges.

    Those are the first and last of each path through vertices of degree 2 of whose two ends just one is reflected.
    """
    vertices, is_reflected = [], {}
    for vertex, ends in one.items():
        if len(ends) > 2:
            at = other[vertex].index(ends[0])
            theirs = other[vertex][at + 1 :] + other[vertex][:at]
            if ends[1:] in (theirs, theirs[::-1]):
                is_reflected[vertex] = ends[1:] != theirs
            else:
                vertices.append(vertex)
    home, edges = {end: vertex for vertex, ends in one.items() for end in ends}, set()
    for vertex, reflected in is_reflected.items():
        for first in one[vertex]:
            last = twin(first)
            while len(one[home[last]]) == 2:
                last = twin(sum(one[home[last]]) - last)
            if is_reflected.get(home[last], reflected) != reflected:
                edges.add(edge_of(first))
    return sorted(vertices), sorted(edges)


def _orders(edges: Edges, layout: Layout) -> Orders:
    """The order of the edge ends at each vertex, read from the picture so that the input layout is a drawing too."""
    leaving: dict[int, list[tuple[float, int]]] = {}
    for edge, pair in edges.items():
        curve = layout.curves[edge]
        for side, (x, y) in enumerate((curve[1] - curve[0], curve[-2] - curve[-1])):
            leaving.setdefault(pair[side], []).append((math.atan2(y, x), end_at(edge, side)))
    return {vertex: [end for _, end in sorted(ends)] for vertex, ends in leaving.items()}

"""A K5 or K3,3 as textbooks draw it, beside the graph in which a step has marked its subdivision."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import ASPECT, Layout, Points
from crossviz.model.graph import Pair, vertices_of
from crossviz.model.half_edges import direction_from, edge_of, path_ends, twin, vertex_at
from crossviz.narration.marks import Mark

_PENTAGON = np.array([(np.sin(turn), np.cos(turn) - 0.1) for turn in np.arange(5) * 2 * np.pi / 5])
_ROWS = np.array([(x, y) for y in (0.75, -0.75) for x in (-0.9, 0, 0.9)])
_CARD = np.array([(-1.25, -1.2), (1.25, -1.2), (1.25, 1.5), (-1.25, 1.5), (-1.25, -1.2)])
_TITLE = np.array([0, 1.3])
_SHARE = 0.4  # The pentagon's radius, beside the height of the graph's picture.
_CLEAR_STRETCH = 0.3  # Of a path from its first corner. Inner vertices lie there, so that none is on a crossing.


class Textbook(NamedTuple):
    """A second place for the vertices and edges of a subdivision, on a card of its own."""

    name: str
    spots: dict[int, Points]
    curves: dict[int, Points]
    card: Points
    title: Points  # Where its name stands.


def textbook_of(layout: Layout, marks: Sequence[Mark], ends: Sequence[Pair]) -> Textbook | None:
    """The picture of the subdivision that these marks show, or None if they show none whose paths are disjoint."""
    sides = [mark.vertices for mark in marks if mark.role == "corner"]
    paths = [{edge: ends[edge] for edge in mark.edges} for mark in marks if mark.role == "path"]
    if (list(map(len, sides)), len(paths)) not in (([5], 10), ([3, 3], 9)) or layout.split:
        return None
    low, high = layout.bounds
    radius = _SHARE * max(high[1] - low[1], (high[0] - low[0]) / ASPECT)
    centre = np.array([high[0] + 1.5 * radius, (low[1] + high[1]) / 2])
    corners = [corner for side in sides for corner in sorted(side, key=lambda vertex: layout.positions[vertex, 0])]
    spots = dict(zip(corners, centre + radius * (_PENTAGON if len(sides) == 1 else _ROWS), strict=False))
    curves: dict[int, Points] = {}
    for path in paths:
        own = [corner for corner in corners if corner in vertices_of(path)]
        if len(own) != 2 or len(vertices_of(path)) != len(path) + 1:
            return None
        curves |= _along(path, own[0], own[1], spots)
    return Textbook(
        "K5" if len(sides) == 1 else "K3,3", spots, curves, centre + radius * _CARD, centre + radius * _TITLE
    )


def _along(path: Mapping[int, Pair], start: int, stop: int, spots: dict[int, Points]) -> dict[int, Points]:
    """The path's edges on the line between two corners. Its inner vertices are entered in `spots`."""
    walk, curves = path_ends(path, start, stop), {}
    half = len(walk) // 2
    near = _CLEAR_STRETCH * np.arange(1, half + 1) / (half + 0.5)
    shares = [*near, *(1 - near[: len(walk) - 1 - half][::-1]), 1]
    for end, share in zip(walk, shares, strict=True):
        here, there = vertex_at(path, end), vertex_at(path, twin(end))
        spots.setdefault(there, spots[start] + share * (spots[stop] - spots[start]))
        curves[edge_of(end)] = np.array([spots[here], spots[there]])[:: direction_from(end)]
    return curves

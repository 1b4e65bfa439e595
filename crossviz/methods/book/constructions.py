"""The drawings behind Hill's and Zarankiewicz's conjectures, in the plane and on two pages (Handbook §2.2.1).

In the plane their vertices are spaced a little unevenly, as three edges would otherwise meet in one point.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points, Sketch
from crossviz.model.graph import Pair, breadth_first, incidence

GUIDES = "guides"  # The sketch of the circles or axes that the vertices lie on.
_OUTER, _BULGE, _PIECES = 2.1, 0.42, 48


def hill_layout(order: int, edges: Sequence[Pair]) -> Layout:
    """Hill's drawing, with half of the vertices on each of two circles: the rims of a cylinder seen from above."""
    inner, uneven = order // 2, np.random.default_rng(0).normal(0, 0.008, order)
    turns = np.append(np.arange(inner) / inner, (np.arange(order - inner) + 0.3) / (order - inner)) + 0.25
    angles, radii = 2 * math.pi * turns + uneven, np.where(np.arange(order) < inner, 1, _OUTER)
    positions, share, curves = _points(radii, angles), np.linspace(0, 1, _PIECES + 1)[1:-1], []
    for u, v in edges:
        sweep = math.remainder(angles[v] - angles[u], 2 * math.pi)
        bulge = _BULGE * sweep**2 * share * (1 - share) * (min(u, v) >= inner)
        bends = _points(radii[u] + share * (radii[v] - radii[u]) + bulge, angles[u] + share * sweep)
        curves.append(np.vstack([positions[u], bends if max(u, v) >= inner else bends[:0], positions[v]]))
    turn = np.linspace(0, 2 * math.pi, 181)
    circles = Sketch(tuple(_points(np.full_like(turn, radius), turn) for radius in (1, _OUTER)))
    return Layout(positions, curves, sketches={GUIDES: circles})


def zarankiewicz_layout(sides: tuple[Sequence[int], Sequence[int]], edges: Sequence[Pair]) -> Layout:
    """Zarankiewicz's drawing, with an axis for each side, whose vertices take the two halves of it in turn."""
    positions = np.zeros((sum(map(len, sides)), 2))
    for axis, side in enumerate(sides):
        positions[list(side), axis] = [(-1) ** place * (place // 2 + 1) for place in range(len(side))]
    positions *= np.random.default_rng(0).normal(1, 0.004, positions.shape)
    axes = Sketch(tuple(np.array([-way, way]) for way in np.diag(np.abs(positions).max(axis=0) + 0.4)))
    return Layout(positions, [positions[list(ends)] for ends in edges], sketches={GUIDES: axes})


def hill_pages(ends: Indices, order: int) -> Indices:
    """Each edge's page in Hill's pattern. With the vertices in order on a circle, a page has half of all slopes."""
    return np.asarray(ends.sum(axis=1) % order < order // 2, np.int64)


def bipartite_sides(ends: Indices, order: int) -> Indices:
    """A 0 or a 1 for each vertex of a connected graph. If that is bipartite, each edge has one end of each."""
    side: dict[int, int] = {}
    edges: dict[int, Pair] = {number: (u, v) for number, (u, v) in enumerate(ends.tolist())}
    for vertex, (before, _) in breadth_first(incidence(edges), 0).items():
        side[vertex] = 1 - side.get(before, 1)
    return np.array([side[vertex] for vertex in range(order)])


def zarankiewicz_book(ends: Indices, order: int) -> tuple[list[int], Indices] | None:
    """The order and pages of Zarankiewicz's pattern for a connected graph, or None if that is not bipartite."""
    # Half of each side comes first, and then the other halves. The pages alternate.
    quarter = bipartite_sides(ends, order)
    if (quarter[ends].sum(axis=1) != 1).any():
        return None
    for own in np.flatnonzero(quarter == 0), np.flatnonzero(quarter == 1):
        quarter[own[len(own) // 2 :]] += 2
    return np.argsort(quarter, kind="stable").tolist(), (quarter[ends].sum(axis=1) == 3).astype(np.int64)


def _points(radii: Points, angles: Points) -> Points:
    return np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=1)

"""The dual graph of some edges of a layout, as points and curves."""

from __future__ import annotations

from collections.abc import Collection, Set
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Cell, Layout, Points, distances_to

_STUB = 0.35  # How far an edge reaches into the outer face, whose vertex lies at infinity.
_CANDIDATES = 12


class Dual(NamedTuple):
    """A point in each bounded face, and a curve between the points of neighbouring faces."""

    vertices: Points
    curves: list[Points]
    visited: Points  # The vertices of the faces that the route passes through.


def dual_of(layout: Layout, walls: Set[int], route: Collection[int]) -> Dual:
    """The dual graph of the regions between the `walls`. Two that share several walls get one edge."""
    home: dict[int, int] = {}
    spots: dict[int, Points] = {}
    links = np.concatenate([np.stack([layout.curves[edge][:-1], layout.curves[edge][1:]], axis=1) for edge in walls])
    for first, cell in enumerate(layout.cells):
        if first not in home and any(edge in walls for edge, _ in cell.borders):
            members = layout.flood([first], walls)
            home |= dict.fromkeys(members, first)
            if not any(layout.cells[member].unbounded for member in members):
                inside = np.concatenate([_points_in(layout.cells[member]) for member in members])
                spots[first] = max(inside, key=lambda point: distances_to(links, point).min())
    gates: dict[tuple[int, int], list[Points]] = {}
    for number, face in home.items():
        for (edge, other), gate in zip(layout.cells[number].borders, layout.cells[number].gates, strict=True):
            if edge in walls and face < home.get(other, face) and spots.keys() & {face, home[other]}:
                gates.setdefault((face, home[other]), []).append(gate)
    curves = [_through(found[len(found) // 2], [spots[f] for f in pair if f in spots]) for pair, found in gates.items()]
    passed = {face for number, face in home.items() if any(edge in route for edge, _ in layout.cells[number].borders)}
    visited = [spot for face, spot in spots.items() if face in passed]
    return Dual(np.reshape(list(spots.values()), (-1, 2)), curves, np.reshape(visited, (-1, 2)))


def _points_in(cell: Cell) -> Points:
    """Some points inside a cell, with one of its gates as the last resort, so that there is always one."""
    gates = cell.gates[:: max(1, len(cell.gates) // _CANDIDATES)]
    points = [cell.outline[1:].mean(axis=0), *((gates[:, None] + gates) / 2)[np.triu_indices(len(gates), 1)]]
    return np.array([gates[0], *(point for point in points if cell.encloses(point))])


def _through(gate: Points, ends: list[Points]) -> Points:
    if len(ends) == 1:
        ends = [ends[0], gate + _STUB * (gate - ends[0]) / (np.hypot(*(gate - ends[0])) or 1)]
    return np.array([ends[0], gate, ends[1]])

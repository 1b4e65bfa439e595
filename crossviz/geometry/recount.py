"""Crossings counted from coordinates alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.nearness import meeting_links
from crossviz.graph import Pair

Spot = tuple[float, float]


@dataclass(frozen=True)
class Recount:
    layout: Layout  # With the crossings found.
    faults: list[str]  # What makes it no drawing at all.


def recount(layout: Layout, edges: Sequence[Pair]) -> Recount:
    """A crossing is a point where two curves meet, other than a shared end vertex."""
    spots: list[Spot] = [(x, y) for x, y in layout.positions.tolist()]
    faults = ["two vertices share a position"] if len(set(spots)) < len(spots) else []
    for edge, (curve, (source, target)) in enumerate(zip(layout.curves, edges, strict=True)):
        if (tuple(curve[0]), tuple(curve[-1])) != (spots[source], spots[target]):
            faults.append(f"edge {edge} does not run from its source to its target")
        if (curve == curve[0]).all():
            faults.append(f"edge {edge} has no length")
    points, links, owner = _as_links(layout)
    found: dict[tuple[int, int, Spot], None] = {}
    for one, other, sure in meeting_links(points, links).tolist():
        first, second = sorted((int(owner[one]), int(owner[other])))
        meeting = _meeting(points[[*links[one], *links[other]]].tolist(), exact=not sure)
        if not meeting or second < 0:
            continue
        if first < 0:
            if ~first not in edges[second]:
                faults.append(f"a vertex lies on edge {second}")
        elif len(meeting) > 1:
            faults.append(f"edges {first} and {second} overlap")
        elif meeting[0] not in {spots[vertex] for vertex in edges[first] if vertex in edges[second]}:
            if first == second:
                faults.append(f"edge {first} meets itself")
            else:
                found[first, second, meeting[0]] = None
    if any(times > 1 for times in Counter(spot for _, _, spot in found).values()):
        faults.append("three edges meet in one crossing")
    crossings = np.array([spot for _, _, spot in found], float).reshape(-1, 2)
    pairs = np.array([key[:2] for key in found], np.int64).reshape(-1, 2)
    counted = replace(layout, crossings=crossings, crossing_edges=pairs, counted=True)
    return Recount(counted, list(dict.fromkeys(faults)))


def _as_links(layout: Layout) -> tuple[Points, Indices, Indices]:
    """A link's owner is its edge. Vertex `v` is a link without length, owned by `~v`."""
    curves = [curve[np.append(True, np.diff(curve, axis=0).any(axis=1))] for curve in layout.curves]
    points = np.concatenate([layout.positions.reshape(-1, 2), *curves])
    order = len(layout.positions)
    owner = np.concatenate([~np.arange(order), np.repeat(np.arange(len(curves)), list(map(len, curves)))])
    tails = np.flatnonzero((owner < 0) | np.append(owner[1:] == owner[:-1], False)[: len(owner)])
    return points, np.stack([tails, tails + (tails >= order)], axis=1).astype(np.int64), owner[tails].astype(np.int64)


def _meeting(ends: list[list[float]], exact: bool) -> list[Spot]:
    """What two straight lines have in common: nothing, a point, or the ends of a common stretch."""
    number: type[Any] = Fraction if exact else float
    a, b, c, d = ((number(x), number(y)) for x, y in ends)
    on_other = []
    sides = []
    for point, start, stop in ((a, c, d), (b, c, d), (c, a, b), (d, a, b)):
        sides.append((stop[0] - start[0]) * (point[1] - start[1]) - (stop[1] - start[1]) * (point[0] - start[0]))
        if sides[-1] == 0 and min(start, stop) <= point <= max(start, stop):
            on_other.append((float(point[0]), float(point[1])))
    if (sides[0] > 0 > sides[1] or sides[0] < 0 < sides[1]) and (sides[2] > 0 > sides[3] or sides[2] < 0 < sides[3]):
        share = sides[0] / (sides[0] - sides[1])
        return [(float(a[0] + share * (b[0] - a[0])), float(a[1] + share * (b[1] - a[1])))]
    return sorted(set(on_other))

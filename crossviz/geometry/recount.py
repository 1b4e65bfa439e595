"""Crossings counted from coordinates alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.nearness import meeting_links
from crossviz.model.graph import Pair

Spot = tuple[float, float]


@dataclass(frozen=True)
class Recount:
    """The crossings that a layout's coordinates really have."""

    layout: Layout  # With the crossings found.
    faults: list[str]  # What makes it no drawing at all.


def recount(layout: Layout, edges: Sequence[Pair]) -> Recount:
    """Find the layout's faults and crossings: the points where two curves meet, other than a shared end vertex."""
    spots: list[Spot] = [(x, y) for x, y in layout.positions.tolist()]
    faults = ["two vertices share a position"] if len(set(spots)) < len(spots) else []
    for edge, (curve, (source, target)) in enumerate(zip(layout.curves, edges, strict=True)):
        if (tuple(curve[0]), tuple(curve[-1])) != (spots[source], spots[target]):
            faults.append(f"edge {edge} does not run from its source to its target")
        if (curve == curve[0]).all():
            faults.append(f"edge {edge} has no length")
    points, links, owner = _as_links(layout)
    meetings = meeting_links(points, links)
    owners = np.sort(owner[meetings[:, :2]], axis=1)
    plain = (meetings[:, 2] > 0) & (owners[:, 0] != owners[:, 1])
    # Curves that meet in one of their points do so in several pairs of links, and need exact arithmetic.
    delicate: dict[tuple[int, int, Spot], None] = {}
    doubtful = np.flatnonzero(~plain)
    doubtful = doubtful[~_parting(meetings[doubtful, :2], points[links], owner, edges)]
    for ends, (first, second) in zip(
        points[links[meetings[doubtful, :2]]].tolist(), owners[doubtful].tolist(), strict=True
    ):
        if second < 0 or (first < 0 and ~first in edges[second]):
            continue
        meeting = _meeting(*ends)
        if meeting and first < 0:
            faults.append(f"a vertex lies on edge {second}")
        elif len(meeting) > 1:
            faults.append(f"edges {first} and {second} overlap")
        elif meeting and meeting[0] not in {spots[vertex] for vertex in edges[first] if vertex in edges[second]}:
            if first == second:
                faults.append(f"edge {first} meets itself")
            else:
                delicate[first, second, meeting[0]] = None
    crossings = np.concatenate(
        [_crossing_points(points[links[meetings[plain, :2]]]), np.reshape([key[2] for key in delicate], (-1, 2))]
    )
    pairs = np.concatenate([owners[plain], np.array([key[:2] for key in delicate], np.int64).reshape(-1, 2)])
    if len(np.unique(crossings @ np.array([1, 1j]))) < len(crossings):
        faults.append("three edges meet in one crossing")
    counted = replace(layout, crossings=crossings, crossing_edges=pairs, counted=True)
    return Recount(counted, list(dict.fromkeys(faults)))


def _as_links(layout: Layout) -> tuple[Points, Indices, Indices]:
    """The points, links and owners of a layout. An edge owns its links, and `~v` a link without length at vertex v."""
    curves = [curve[np.append(True, np.diff(curve, axis=0).any(axis=1))] for curve in layout.curves]
    points = np.concatenate([layout.positions.reshape(-1, 2), *curves])
    order = len(layout.positions)
    owner = np.concatenate([~np.arange(order), np.repeat(np.arange(len(curves)), list(map(len, curves)))])
    tails = np.flatnonzero((owner < 0) | np.append(owner[1:] == owner[:-1], False)[: len(owner)])
    return points, np.stack([tails, tails + (tails >= order)], axis=1).astype(np.int64), owner[tails].astype(np.int64)


def _parting(pairs: Indices, links: Points, owner: Indices, edges: Sequence[Pair]) -> np.ndarray:
    """Whether each pair of links leaves its edges' common end in different directions, as very many do at a hub."""
    is_end = np.c_[np.diff(owner, prepend=-1) != 0, np.diff(owner, append=-1) != 0] & (owner >= 0)[:, None]
    at = np.full(is_end.shape, -1)
    at[is_end] = np.array(edges, np.int64).reshape(-1, 2)[owner[is_end.nonzero()[0]], is_end.nonzero()[1]]
    one, other = at[pairs[:, 0], :, None], at[pairs[:, 1], None, :]
    ways = (links[:, 1] - links[:, 0])[pairs]
    left, right = ways[:, 0, 0] * ways[:, 1, 1], ways[:, 0, 1] * ways[:, 1, 0]
    is_shared = ((one == other) & (one >= 0)).any(axis=(1, 2))
    return np.asarray(is_shared & (abs(left - right) > 1e-12 * (abs(left) + abs(right))))


def _crossing_points(pairs: Points) -> Points:
    """The point where each pair of links crosses properly. They are given as (pair, link, end, axis)."""
    start, along, other = pairs[:, 0, 0], pairs[:, 0, 1] - pairs[:, 0, 0], pairs[:, 1, 1] - pairs[:, 1, 0]
    normal = other[:, ::-1] * (-1, 1)
    share = ((pairs[:, 1, 0] - start) * normal).sum(axis=1) / (along * normal).sum(axis=1)
    crossings: Points = start + share[:, None] * along
    return crossings


def _meeting(one: list[list[float]], other: list[list[float]]) -> list[Spot]:
    """What two links have in common: nothing, a point, or the ends of a common stretch."""
    a, b, c, d = ((Fraction(x), Fraction(y)) for x, y in (*one, *other))
    on_other = []
    sides = []
    for point, (p, q) in ((a, (c, d)), (b, (c, d)), (c, (a, b)), (d, (a, b))):
        sides.append((q[0] - p[0]) * (point[1] - p[1]) - (q[1] - p[1]) * (point[0] - p[0]))
        if sides[-1] == 0 and min(p, q) <= point <= max(p, q):
            on_other.append((float(point[0]), float(point[1])))
    if sides[0] * sides[1] < 0 and sides[2] * sides[3] < 0:
        share = sides[0] / (sides[0] - sides[1])
        return [(float(a[0] + share * (b[0] - a[0])), float(a[1] + share * (b[1] - a[1])))]
    return sorted(set(on_other))

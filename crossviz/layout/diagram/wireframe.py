"""A layout as vertices, a few bends, and straight links, which may cross; and the way back to smooth curves."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.curves import link_gaps
from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.links import cut_across, divided, every_other, lengths_of, pair_keys, ranks, repeated
from crossviz.geometry.nearness import meeting_links, near_pairs, pair_distances
from crossviz.geometry.recount import recount
from crossviz.layout.diagram.fitting import touching
from crossviz.layout.planar.smoothing import flattened, polylines_of, rounded, tangent_angles
from crossviz.model.graph import Pair

_HAIRLINE = 1e-7
_MOST_SMOOTHINGS, _ROUNDING = 12, 9


class Wireframe:
    """A layout as points, the vertices and then the bends, and straight links that run along the edges in order."""

    def __init__(self, layout: Layout, edges: Sequence[Pair]) -> None:
        self.edges, self.order = edges, len(layout.positions)
        self.ends: Indices = np.array(edges, np.int64).reshape(-1, 2)
        self.points: Points = np.concatenate([layout.positions, *(c[1:-1] for c in layout.curves)]).astype(float)
        fresh = itertools.count(self.order)
        paths = ([u, *itertools.islice(fresh, len(c) - 2), v] for (u, v), c in zip(edges, layout.curves, strict=True))
        self.links: Indices = np.array([*itertools.chain(*map(itertools.pairwise, paths))], np.int64).reshape(-1, 2)
        self.edge_of: Indices = layout.link_edges.astype(np.int64)
        self.is_loop = self.ends[:, 0] == self.ends[:, 1]

    def polylines(self) -> Layout:
        return self._layout(self.points, self.links, self.edge_of)

    def crossing_links(self) -> Indices:
        meetings: Indices = meeting_links(self.points, self.links)[:, :2]
        return meetings

    def joints(self) -> Indices:
        """A row of three points for each bend: the one before it, the bend, and the one after it."""
        into = self._into_bends
        joints: Indices = np.c_[self.links[into], self.links[into + 1, 1]]
        return joints

    def middle_bends(self) -> Indices:
        """The bends in the middle third of their edge's links."""
        counts = np.bincount(self.edge_of)
        shares = (ranks(counts) + 1) / counts[self.edge_of]
        return self.links[np.abs(shares - 0.5) < 0.17, 1]

    def add_bends(self, longest: float) -> None:
        """Halve the longer links of the edges that are bent."""
        lengths = lengths_of(self.points, self.links)
        is_long = np.bincount(self.edge_of, lengths) > longest * np.bincount(self.edge_of)
        pieces = 1 + ((is_long | self.is_loop & (np.bincount(self.edge_of) < 6)) & self._bent)[self.edge_of]
        # Not quite in the middle, where a crossing is likely to be.
        self.points, self.links = divided(self.points, self.links, pieces, skew=-0.003)
        self.edge_of = np.repeat(self.edge_of, pieces)

    def drop_bends(self, height: float, halves: Points, room: float) -> bool:
        """Cut across bends at most so far off their chords, unless that comes near something or changes a crossing."""
        into = self._into_bends
        pieces = np.bincount(self.edge_of, minlength=len(self.ends))[self.edge_of[into]]
        into = into[~self.is_loop[self.edge_of[into]] | (pieces > 6)]
        chords, bends = np.c_[self.links[into, 0], self.links[into + 1, 1]], self.links[into, 1]
        at = self.points @ np.array([1, 1j])
        along, out = at[chords[:, 1]] - at[chords[:, 0]], at[bends] - at[chords[:, 0]]
        offsets = np.abs(out - along * np.clip((out / along).real, 0, 1))
        is_parallel = repeated(self.ends)[self.edge_of[into]] & (chords < self.order).all(axis=1)
        wanted = np.flatnonzero((offsets <= height) & ~is_parallel)
        if not len(wanted):
            return False
        into, chords, bends, offsets = into[wanted], chords[wanted], bends[wanted], offsets[wanted]
        point, chord = near_pairs(self.points, chords, 1.5 * offsets + _HAIRLINE).T
        grazing = self._grazing(chords, halves, room)
        into = np.delete(into, np.append(chord[point != bends[chord]], grazing[offsets[grazing] > 0.1 * room]))
        return self._cut_across(every_other(into))

    def straighten(self, height: float, halves: Points, room: float) -> None:
        """Drop all of an edge's bends at once, on the terms of `drop_bends`. A fan's edges can only do so together."""
        into = self._into_bends
        chords, at = self.ends[self.edge_of[into]], self.points @ np.array([1, 1j])
        offsets = pair_distances(self.points, chords, np.c_[self.links[into, 1], np.arange(len(into))])
        is_bent = self.is_loop | repeated(self.ends)
        is_bent[self.edge_of[into][offsets > height]] = is_bent[self._grazing(self.ends, halves, room)] = True
        bend, edge = near_pairs(self.points, self.ends, np.full(len(self.ends), room / 2)).T
        bend, edge = bend[bend >= self.order], edge[bend >= self.order]
        is_far = np.abs(at[self.ends[edge]] - at[bend, None]).min(axis=1) > 4 * room
        owner = np.zeros(len(at), np.int64)
        owner[self.links[into, 1]] = self.edge_of[into]
        is_bent[edge[is_far & is_bent[owner[bend]]]] = True
        self._cut_across(into[~is_bent[self.edge_of[into]]])

    def _grazing(self, chords: Indices, halves: Points, room: float) -> Indices:
        reach = np.full(len(chords), np.hypot(*halves.T).max() + room)
        vertex, chord = near_pairs(self.points, chords, reach, self.order).T
        grazing: Indices = chord[link_gaps(self.points[vertex], halves[vertex], self.points[chords[chord]]) < room]
        return grazing

    def _cut_across(self, into: Indices) -> bool:
        """Drop the bends that these links lead to, on edges whose crossings stay the same. Returns whether any went."""
        before = self.edge_of[self.crossing_links()]
        while len(into):
            (points, links), edge_of = cut_across(self.points, self.links, into), np.delete(self.edge_of, into)
            if not len(changed := _changed_edges(before, edge_of[meeting_links(points, links)[:, :2]])):
                self.points, self.links, self.edge_of = points, links, edge_of
                return True
            into = into[~np.isin(self.edge_of[into], changed)]
        return False

    def smoothed(self, halves: Points | None = None, rising: bool = False) -> Layout | None:
        """Counted curves through the bends, with the crossings of the links. None if those make no drawing.

        An edge turns more quickly where it would otherwise meet another edge or a box of these half sizes. To keep
        `rising`, the curves pass just inside the bends.
        """
        plain = recount(self.polylines(), self.edges)
        if plain.faults or len(self.points) == self.order:
            return None if plain.faults else plain.layout
        at, slack = self.points @ np.array([1, 1j]), np.ones(len(self.ends))
        angles = tangent_angles(at[self.links[:, 1]] - at[self.links[:, 0]], self.links[:, 0] < self.order)
        into = self._into_bends
        for _ in range(_MOST_SMOOTHINGS):
            points, pieces, owner = (
                rounded(self.points, self.links, into, _ROUNDING * slack[self.edge_of[into]] ** 2)
                if rising
                else flattened(self.points, self.links, *angles, slack[self.edge_of])
            )
            found = recount(self._layout(points, pieces, self.edge_of[owner]), self.edges)
            clashing = _changed_edges(plain.layout.crossing_edges, found.layout.crossing_edges)
            if found.faults:
                clashing = np.arange(len(self.ends))
            elif halves is not None:
                grazing = touching(found.layout, self.ends, halves, halves, 1)[1]
                clashing = np.union1d(clashing, grazing[(grazing >= 0) & (slack[grazing] > 0.3) & self._bent[grazing]])
            if not len(clashing):
                return found.layout
            slack[clashing] = np.where(slack[clashing] > 0.2, slack[clashing] / 2, 0)
        return plain.layout

    @property
    def _into_bends(self) -> Indices:
        return np.flatnonzero(self.links[:, 1] >= self.order)

    @property
    def _bent(self) -> np.ndarray:
        return np.bincount(self.edge_of, minlength=len(self.ends)) > 1

    def _layout(self, points: Points, links: Indices, edge_of: Indices) -> Layout:
        bounds = np.searchsorted(edge_of, np.arange(len(self.ends) + 1))
        return Layout(points[: self.order].copy(), polylines_of(points, links, bounds))


def _changed_edges(before: Indices, after: Indices) -> Indices:
    """The edges of the crossing pairs that occur more often in one of the two lists than in the other."""
    keys, kind = np.unique(pair_keys(np.concatenate([before, after])), return_inverse=True)
    keys = keys[np.bincount(kind, np.repeat([1, -1], [len(before), len(after)]), len(keys)) != 0]
    return np.unique(np.append(keys >> 32, keys & 0xFFFFFFFF))

"""A connected planarization as a plane straight-line graph, whose segments gain and lose bends."""

from __future__ import annotations

import math

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.links import Flags, cut_across, divided, every_other, lengths_of, pair_keys, ranks, repeated
from crossviz.geometry.nearness import Walks, near_pairs, pair_distances
from crossviz.model.half_edges import dart_at, segment_of, side_of
from crossviz.plane.faces import PlaneMap

_LOOP_BENDS = 4
_HUB_DEGREE = 12


class Mesh:
    """A connected planarization as a plane straight-line graph. Its points are the map's nodes, then the bends.

    `links` run along the segments, and so along the edges, in order. Like a segment, link `l` has the darts `2l`
    and `2l + 1`. Edges are numbered in the map's order here, and `segment_of` and `edge_of` are indexed by link.
    """

    def __init__(self, view: PlaneMap, bends: int = 1) -> None:
        """Give each segment this many bends, or more if it needs them to be a loop or to have a parallel one."""
        self.view = view
        self.vertices, self.nodes = len(view.vertices), len(view.rings)
        self.segment_ends = np.array(view.origin, np.int64).reshape(-1, 2)
        self.degrees = np.bincount(self.segment_ends.ravel())
        self.is_loop = self.segment_ends[:, 0] == self.segment_ends[:, 1]
        self.is_parallel = repeated(self.segment_ends)
        self._edge_of_segment = np.cumsum(self.segment_ends[:, 0] < self.vertices) - 1
        self._face_darts = np.concatenate(view.faces).astype(np.int64)
        self._face_starts = np.cumsum([0, *map(len, view.faces)])
        self.points: Points = np.zeros((self.nodes, 2))
        self.links, self.segment_of = self.segment_ends, np.arange(len(self.segment_ends), dtype=np.int64)
        self._divide(1 + np.where(self.is_loop, _LOOP_BENDS, np.maximum(self.is_parallel, bends)))

    @property
    def edge_of(self) -> Indices:
        return self._edge_of_segment[self.segment_of]

    @property
    def first_links(self) -> Indices:
        """The first link of each segment, and then the number of links."""
        return np.searchsorted(self.segment_of, np.arange(len(self.segment_ends) + 1))

    @property
    def edge_ends(self) -> Indices:
        ends = self.segment_ends.ravel()
        return ends[ends < self.vertices].reshape(-1, 2)

    def neighbours(self) -> Indices:
        """The point that each of the map's darts leads to first."""
        first = self.first_links
        return np.stack([self.links[first[:-1], 1], self.links[first[1:] - 1, 0]], axis=1).ravel()

    def joints(self) -> Indices:
        """The links that their edge goes on from, at a bend or a crossing."""
        return np.flatnonzero(self.links[:, 1] >= self.vertices)

    def walks(self) -> Walks:
        first, segments = self.first_links, segment_of(self._face_darts)
        counts = np.diff(first)[segments]
        segments, sides, rank = np.repeat(segments, counts), np.repeat(side_of(self._face_darts), counts), ranks(counts)
        darts = dart_at(np.where(sides, first[segments + 1] - 1 - rank, first[segments] + rank), sides)
        starts = np.append(0, np.cumsum(counts))[self._face_starts]
        faces = np.empty_like(darts)
        faces[darts] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        return Walks(self.links.ravel()[darts], starts, faces)

    def lengths(self, links: Indices) -> Points:
        return lengths_of(self.points, links)

    def foreign_vertices(self, pairs: Indices) -> Flags:
        """Which of these (point, link) pairs have a vertex that the link's edge does not end at."""
        ends = self.edge_ends[self.edge_of[pairs[:, 1]]]
        foreign: Flags = (pairs[:, 0] < self.vertices) & (ends != pairs[:, :1]).all(axis=1)
        return foreign

    def clearances(self, most: float) -> Points:
        """The distance from each link to the nearest vertex that its edge does not end at, up to `most`."""
        least = np.full(len(self.links), most)
        near = near_pairs(self.points, self.links, least)
        near = near[self.foreign_vertices(near)]
        np.minimum.at(least, near[:, 1], pair_distances(self.points, self.links, near))
        return least

    def _spans(self, links: Indices) -> Points:
        """The links' lengths, which count less at a hub: bends close to it would all lie within reach of each other."""
        allowance = np.ones(len(self.points))
        allowance[: self.nodes] = np.maximum(1, self.degrees / _HUB_DEGREE)
        spans: Points = self.lengths(links) / allowance[links].max(axis=1)
        return spans

    def add_bends(self, longest: float | Points) -> None:
        """Halve each link that is longer than `longest`."""
        self._divide(1 + (self._spans(self.links) > longest))

    def _divide(self, pieces: Indices) -> None:
        self.points, self.links = divided(self.points, self.links, pieces)
        self.segment_of = np.repeat(self.segment_of, pieces)

    def drop_bends(self, longest: float | Points, height: float) -> None:
        """Cut across each bend that is at most `height` off a chord of at most `longest`, with nothing in the way.

        `longest` may be given link by link. Neighbouring bends do not go together, so it takes several calls to
        straighten a segment.
        """
        spare = np.diff(self.first_links) >= np.where(self.is_loop, 2 * _LOOP_BENDS, 2)
        into = np.flatnonzero((self.links[:, 1] >= self.nodes) & spare[self.segment_of])
        before, bend, after = self.links[into, 0], self.links[into, 1], self.links[into + 1, 1]
        chords = np.stack([before, after], axis=1)
        along, out = self.points[after] - self.points[before], self.points[bend] - self.points[before]
        share = np.clip((along * out).sum(axis=1) / (along * along).sum(axis=1), 0, 1)
        offset = np.hypot(*(out - share[:, None] * along).T)
        spans = np.broadcast_to(longest, len(self.links))[into]
        wanted = np.flatnonzero((offset <= height) & (self._spans(chords) <= spans))
        # The triangle cut off lies within `offset` of its chord.
        near = near_pairs(self.points, chords[wanted], 1.5 * offset[wanted] + 1e-6)
        wanted = np.delete(wanted, near[near[:, 0] != bend[wanted][near[:, 1]], 1])
        # Of parallel segments, only one can be straight.
        keys, firsts = np.unique(pair_keys(chords[wanted]), return_index=True)
        taken = pair_keys(self.links[self.is_parallel[self.segment_of]])
        into = every_other(into[np.sort(wanted[firsts[~np.isin(keys, taken)]])])
        self.points, self.links = cut_across(self.points, self.links, into)
        self.segment_of = np.delete(self.segment_of, into + 1)

    def scale_to(self, area_per_node: float) -> None:
        width, height = np.ptp(self.points, axis=0)
        self.points *= math.sqrt(area_per_node * self.nodes / (width * height))

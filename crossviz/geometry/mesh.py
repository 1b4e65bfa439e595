"""A connected planarization as a plane straight-line graph, whose segments gain and lose bends."""

from __future__ import annotations

import itertools
import math

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.nearness import near_pairs
from crossviz.plane.faces import PlaneMap

_LOOP_BENDS = 4
_HUB_DEGREE = 12


class Mesh:
    """The points are the map's nodes, then the bends. `paths[s]` lists the points along segment `s`."""

    def __init__(self, view: PlaneMap) -> None:
        self.view = view
        fresh = itertools.count(len(view.rings))
        # One bend keeps parallel segments apart, and a few round a loop.
        self.paths = [
            [start, *itertools.islice(fresh, _LOOP_BENDS if start == stop else 1), stop]
            for start, stop in zip(view.origin[::2], view.origin[1::2], strict=True)
        ]
        self.points: Points = np.zeros((next(fresh), 2))

    def along(self, dart: int) -> list[int]:
        return self.paths[dart >> 1][::-1] if dart & 1 else self.paths[dart >> 1]

    def neighbour(self, dart: int) -> int:
        return self.paths[dart >> 1][-2 if dart & 1 else 1]

    def links(self) -> Indices:
        return np.array([link for path in self.paths for link in itertools.pairwise(path)], np.int64)

    def lengths(self, links: Indices) -> Points:
        lengths: Points = np.hypot(*(self.points[links[:, 0]] - self.points[links[:, 1]]).T)
        return lengths

    def _spans(self, links: Indices) -> Points:
        """Lengths, which count less at a hub: bends close to it would all lie within reach of each other."""
        allowance = np.ones(len(self.points))
        allowance[: len(self.view.rings)] = [max(1, len(ring) / _HUB_DEGREE) for ring in self.view.rings]
        spans: Points = self.lengths(links) / allowance[links].max(axis=1)
        return spans

    def add_bends(self, longest: float) -> None:
        """Halve each link that is longer than this."""
        links = self.links()
        long = self._spans(links) > longest
        fresh, flags = itertools.count(len(self.points)), iter(long.tolist())
        self.points = np.concatenate([self.points, self.points[links[long]].mean(axis=1)])
        for number, path in enumerate(self.paths):
            self.paths[number] = path[:1]
            for point in path[1:]:
                self.paths[number] += [next(fresh), point] if next(flags) else [point]

    def drop_bends(self, longest: float, height: float) -> None:
        """Cut across each bend that is at most `height` off a chord of at most `longest`, with nothing in the way.

        Neighbouring bends do not go together, so it takes several calls to straighten a segment.
        """
        corners = [
            path[place - 1 : place + 2]
            for path in self.paths
            if len(path) > (2 * _LOOP_BENDS if path[0] == path[-1] else 2)
            for place in range(1, len(path) - 1)
        ]
        if not corners:
            return
        before, bend, after = np.array(corners, np.int64).T
        chords = np.stack([before, after], axis=1)
        along, out = self.points[after] - self.points[before], self.points[bend] - self.points[before]
        share = np.clip((along * out).sum(axis=1) / (along * along).sum(axis=1), 0, 1)
        offset = np.hypot(*(out - share[:, None] * along).T)
        wanted = np.flatnonzero((offset <= height) & (self._spans(chords) <= longest))
        # The triangle cut off lies within `offset` of its chord.
        near = near_pairs(self.points, chords[wanted], 1.5 * offset[wanted] + 1e-6)
        blocked = near[near[:, 0] != bend[wanted][near[:, 1]], 1]
        joined = {frozenset(path) for path in self.paths if len(path) == 2}
        dropped: set[int] = set()
        for candidate in np.delete(wanted, blocked).tolist():
            start, middle, stop = corners[candidate]
            if start not in dropped and frozenset((start, stop)) not in joined:
                dropped.add(middle)
                joined.add(frozenset((start, stop)))
        kept = np.delete(np.arange(len(self.points)), list(dropped))
        number = dict(zip(kept.tolist(), itertools.count()))
        self.paths = [[number[point] for point in path if point not in dropped] for path in self.paths]
        self.points = self.points[kept]

    def scale_to(self, area_per_node: float) -> None:
        width, height = np.ptp(self.points, axis=0)
        self.points *= math.sqrt(area_per_node * len(self.view.rings) / (width * height))

"""A drawing with straight edges, open to moves; and its layout, in which loops and parallel edges show."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points, distances_to
from crossviz.geometry.links import edges_around
from crossviz.layout.bundles import Bundles
from crossviz.layout.diagram.wireframe import Wireframe
from crossviz.methods.straight.annealing import Chords, Prices, anneal_chords, count_at_vertices
from crossviz.model.graph import Pair
from crossviz.support.control import Control

_WORK_PER_CALL, _STAGES = 2_000_000, 30
_MARGIN, _JITTER = 0.08, 1e-7
_FEW_SWEEPS = 60  # With fewer, the turns go to the vertices that have crossings.


class StraightDrawing:
    """A straight drawing of a simple graph with weights. The given points are stretched to fill a square."""

    def __init__(self, points: Points, ends: Indices, weights: Points, rng: random.Random, control: Control) -> None:
        self._random, self._control = np.random.default_rng(rng.getrandbits(32)), control
        spread = np.ptp(points, axis=0)
        points = (points - points.min(axis=0)) / np.maximum(spread, spread.max() / 2 or 1) * (1 - 2 * _MARGIN)
        x, y = (points + _MARGIN + self._random.normal(0, _JITTER, points.shape)).T.copy()
        rooms = np.zeros((7, len(ends))), np.zeros(len(ends), np.int64)
        self._chords = Chords(x, y, ends, weights.astype(np.int64), *edges_around(len(x), ends), *rooms)
        self.turn_work = max(1, 2 * len(ends) * (len(ends) + len(x)) // len(x))
        self.crossings = int(self.at_vertices().sum()) // 4

    @property
    def points(self) -> Points:
        return np.stack([self._chords.x, self._chords.y], axis=1)

    def at_vertices(self) -> Indices:
        """The number of crossings on the edges of each vertex."""
        counts = np.zeros(len(self._chords.x), np.int64)
        count_at_vertices(self._chords, counts)
        return counts

    def move(self, vertices: Indices, prices: Prices, temperature: float) -> None:
        batch = max(8, _WORK_PER_CALL // self.turn_work)
        for start in range(0, len(vertices), batch):
            self._control.checkpoint()
            if self._control.budget.out_of_time:
                return
            seed = int(self._random.integers(1 << 31))
            self.crossings += anneal_chords(self._chords, prices, vertices[start : start + batch], temperature, seed)

    def anneal(self, prices: Prices, hot: float, cold: float, turns: int, floor: int = -1) -> None:
        """Cool from `hot` to `cold`, or until `floor` crossings, and keep the best that any stage has ended on."""
        chords, order = self._chords, len(self._chords.x)
        best, fewest = self.points, self.crossings
        for share in self._control.budget.paced(_STAGES):
            if fewest <= floor:
                break
            pool = np.arange(order)
            if turns < _FEW_SWEEPS * order and prices.may_add and self.crossings:
                pool = np.flatnonzero(self.at_vertices()) if turns > 3 * order else pool
            self.move(self._random.choice(pool, 1 + turns // _STAGES), prices, hot * (cold / hot) ** share)
            if self.crossings <= fewest:
                best, fewest = self.points, self.crossings
        chords.x[:], chords.y[:], self.crossings = *best.T, fewest


def with_trees(points: Points, ends: Indices, hanging: Mapping[int, Pair]) -> Points:
    """The points with places for the `hanging` trees, close enough to cross nothing. `ends` are the other edges."""
    at, children = points @ np.array([1, 1j]), dict[int, list[int]]()
    leaves, height = np.ones(len(at)), np.zeros(len(at))
    for vertex, (stem, _) in hanging.items():
        leaves[stem] = leaves[vertex] + (leaves[stem] if stem in children else 0)
        height[stem] = max(height[stem], height[vertex] + 1)
        children.setdefault(stem, []).append(vertex)
    for root in (vertex for vertex in children if vertex not in hanging):
        is_own = (ends == root).any(axis=1)
        arms = np.sort(np.angle(at[ends[is_own].sum(axis=1) - root] - at[root]))
        gaps = np.diff(arms, append=arms[0] + 2 * math.pi)
        ahead = 0.3 * distances_to(points[ends[~is_own]], points[root]).min()
        ahead *= np.exp(1j * (arms + gaps / 2)[gaps.argmax()])
        # The levels are parallel lines across a wedge, and keep the order of the leaves.
        across, queue = 1j * math.tan(min(0.7, gaps.max() / 4)), [(root, 0, 0.0)]
        for vertex, level, first in queue:
            side = (2 * first + leaves[vertex]) / leaves[root] - 1
            at[vertex] = at[root] + level / height[root] * ahead * (1 + side * across)
            for child in children.get(vertex, ()):
                queue.append((child, level + 1, first))
                first += leaves[child]
    return np.stack([at.real, at.imag], axis=1)


def straight_curves(bundles: Bundles, points: Points, crossings: int) -> Layout:
    """The layout of these points, with a typical edge of length 1. Loops and parallel edges take the room they find."""
    ends = bundles.ends
    points = points / float(np.median(np.hypot(*np.diff(points[ends], axis=1)[:, 0].T)) if len(ends) else 1)
    at, widths = points @ np.array([1, 1j]), np.zeros(len(bundles.edges))
    if len(ends) == len(widths):
        return Layout(points, list(points[np.reshape(bundles.edges, (-1, 2)).astype(np.int64)]))
    for (u, v), own in zip(ends.tolist(), bundles.members, strict=True):
        if len(own) > 1:
            # Halfway, as seen from either end, the strands keep clear of every other vertex.
            shares = np.delete((at - at[u]) / (at[v] - at[u]), [u, v])
            near = np.abs(shares - np.clip(shares.real, 0, 1)).min(initial=1)
            turns = [
                np.abs(np.angle((at[np.setdiff1d(ends[(ends == a).any(axis=1)], (a, b))] - at[a]) / (at[b] - at[a])))
                for a, b in ((u, v), (v, u))
            ]
            half = min(0.45 * near, 0.2 * np.concatenate(turns).min(initial=1), 0.07 * (len(own) - 1))
            widths[own] = 2 * half * abs(at[v] - at[u]) / (len(own) - 1)
    for vertex, own in bundles.loops.items():
        foreign = np.concatenate([points[ends[(ends != vertex).all(axis=1)]], np.stack([points] * 2, axis=1)])
        room = distances_to(np.delete(foreign, vertex - len(points), axis=0), points[vertex]).min(initial=1)
        widths[own] = 0.21 * min(1, room)
    polylines = bundles.layout(points, np.zeros(len(ends), bool), crossings, widths)
    assert polylines is not None
    return Wireframe(polylines, bundles.edges).smoothed() or polylines

"""Balanced cuts by sweeps and vertex moves: the stand-in for Leighton and Rao's algorithm."""

from __future__ import annotations

import heapq
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from crossviz.model.graph import Pair
from crossviz.structure.sparse_cut import eigenvectors
from crossviz.support.control import Control

Part = frozenset[int]
Weights = Mapping[int, int]  # A vertex that is left out weighs nothing.
_SPECTRAL_FROM = 12  # Vertices.
_PATIENCE = 40  # Moves that gain nothing, after which a pass ends.


class _Cut(NamedTuple):
    sparsity: float
    size: int
    inside: list[bool]


@dataclass(frozen=True)
class Cutter:
    """A finder of sparse, balanced cuts in parts of one graph."""

    around: Mapping[int, list[Pair]]
    rng: random.Random
    control: Control
    tries: int = 2  # How many of the sweeps' cuts are improved by moves.

    def balanced(self, part: Part, share: Fraction, weights: Weights | None = None) -> Part | None:
        """One side of a sparse cut that leaves each side `share` of the weight, by default of the vertices.

        `share` is at most a third, or else the weights are equal. None if one vertex weighs too much.
        """
        self.control.checkpoint()
        vertices = self.rng.sample(sorted(part), len(part))
        mass = [1] * len(part) if weights is None else [weights.get(vertex, 0) for vertex in vertices]
        least = math.ceil(share * sum(mass))
        if max(mass) > sum(mass) - least:
            return None
        place = {vertex: index for index, vertex in enumerate(vertices)}
        neighbours = [[place[u] for u, _ in self.around.get(vertex, ()) if u in place] for vertex in vertices]
        problem = _CutProblem(neighbours, mass, least, sum(mass) - least)
        swept = sorted(map(problem.sweep, problem.orders()), key=lambda cut: cut.sparsity)
        best = min(map(problem.improved, swept[: self.tries]), key=lambda cut: cut.sparsity)
        return frozenset(vertex for vertex, inside in zip(vertices, best.inside, strict=True) if inside)

    def between(self, one: Part, other: Part) -> tuple[int, ...]:
        few, many = sorted((one, other), key=len)
        return tuple(sorted(edge for vertex in few for u, edge in self.around.get(vertex, ()) if u in many))


@dataclass(frozen=True)
class _CutProblem:
    """One part to cut, with its vertices renumbered from 0."""

    neighbours: list[list[int]]
    mass: list[int]
    least: int  # The mass of a side lies between these.
    most: int

    def orders(self) -> Iterator[list[int]]:
        """The orders to sweep, component after component. Only the largest can need a cut, so only its order varies."""
        seen: set[int] = set()
        parts = [self._reached(root, seen) for root in range(len(self.mass)) if root not in seen]
        largest, *others = sorted(parts, key=len, reverse=True)
        rest = [vertex for part in others for vertex in part]
        inner = [self._reached(root, set()) for root in (largest[-1], largest[0], largest[len(largest) // 2])]
        if len(largest) >= _SPECTRAL_FROM:
            place = {vertex: index for index, vertex in enumerate(largest)}
            pairs = np.array([(place[u], place[v]) for u in largest for v in self.neighbours[u] if u < v])
            first, second, *_ = eigenvectors(pairs, np.bincount(pairs.ravel()), np.ones(len(largest), bool))
            # In a grid the two lowest eigenvalues are equal, and the straight cut may be any mixture.
            vectors = first, second, first + second, first - second
            inner = [[largest[index] for index in np.argsort(vector, kind="stable").tolist()] for vector in vectors]
        for order in inner:
            yield order + rest
            if rest:
                yield order[::-1] + rest

    def _reached(self, root: int, seen: set[int]) -> list[int]:
        queue = [root]
        seen.add(root)
        for vertex in queue:
            for other in self.neighbours[vertex]:
                if other not in seen:
                    seen.add(other)
                    queue.append(other)
        return queue

    def sweep(self, order: Sequence[int]) -> _Cut:
        """The sparsest balanced prefix. If a heavy vertex steps over all balanced ones, that vertex goes first."""
        inside, size, held = [False] * len(order), 0, 0
        best = math.inf, 0, 0
        for count, vertex in enumerate(order[:-1], 1):
            for other in self.neighbours[vertex]:
                size += -1 if inside[other] else 1
            inside[vertex] = True
            held += self.mass[vertex]
            best = min(best, (self._sparsity(size, count, held), size, count))
        if best[0] == math.inf:
            return self.sweep(sorted(order, key=lambda vertex: -self.mass[vertex]))
        for vertex in order[best[2] :]:
            inside[vertex] = False
        return _Cut(best[0], best[1], inside)

    def improved(self, cut: _Cut) -> _Cut:
        while cut.size > 1 and (better := self._pass(cut)).sparsity < cut.sparsity:
            cut = better
        return cut

    def _pass(self, cut: _Cut) -> _Cut:
        """The best cut met while each vertex changes sides at most once (Fiduccia and Mattheyses)."""
        inside, size, slack = cut.inside.copy(), cut.size, max(self.mass)
        count, held = sum(inside), sum(mass for mass, flag in zip(self.mass, inside, strict=True) if flag)
        cost = [sum(1 if inside[u] == inside[v] else -1 for u in near) for v, near in enumerate(self.neighbours)]
        heap = [(cost[v], v) for v, near in enumerate(self.neighbours) if cost[v] < len(near) or not near]
        heapq.heapify(heap)
        moved: dict[int, None] = {}
        best = cut.sparsity, 0, size
        while heap and len(moved) - best[1] < _PATIENCE:
            price, vertex = heapq.heappop(heap)
            way = -1 if inside[vertex] else 1
            after = held + way * self.mass[vertex]
            if vertex in moved or price != cost[vertex] or not self.least - slack <= after <= self.most + slack:
                continue
            moved[vertex], inside[vertex] = None, not inside[vertex]
            size, count, held = size + price, count + way, after
            for other in self.neighbours[vertex]:
                cost[other] += 2 if inside[other] == inside[vertex] else -2
                heapq.heappush(heap, (cost[other], other))
            best = min(best, (self._sparsity(size, count, held), len(moved), size))
        for vertex in list(moved)[best[1] :]:
            inside[vertex] = not inside[vertex]
        return _Cut(best[0], best[2], inside)

    def _sparsity(self, size: int, count: int, held: int) -> float:
        pairs = count * (len(self.mass) - count)
        # Of cuts without any edge, the most even one wins.
        return (size + 0.01) / pairs if pairs and self.least <= held <= self.most else math.inf

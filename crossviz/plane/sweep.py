"""A drawing of a long, thin graph, by a beam search over the ways to grow it vertex by vertex.

The vertices drawn so far lie in a disc. The edges that leave it, in circular order, are the *front*, and what the rest
costs depends on nothing else. The next vertex goes into a gap of the front, and its edges cross the front to reach it.
So of all partial drawings with one front, only the cheapest is kept. Annealing leaves a long drawing in stretches that
are each good but meet badly, and it cannot turn a whole stretch over. This search sees such a joint as it arises.
"""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossviz.model.graph import Edges, breadth_first, incidence, renumbered
from crossviz.model.half_edges import end_at
from crossviz.plane.planarization import Planarization, new_crossing
from crossviz.support.control import Control

Array = NDArray[Any]
_MOST_FANS = 120  # Orders in which a vertex's new edges may leave it.
_FAR = 4  # Edges. Greater distances say nothing about which edges belong side by side.
_CANDIDATES_PER_FRONT = 6  # Many are the same front.


class _Choices(NamedTuple):
    """How each front of one step was made."""

    parents: Array
    gaps: Array  # Before which of the edges that stay.
    fans: Array  # A row for each: the new edges, in order.


def sweep_order(edges: Edges, rng: random.Random, haste: float) -> tuple[list[int], int]:
    """An order of the vertices from a far end on, and its widest front. Less `haste` favours a narrow front."""
    around = incidence(edges)
    far_end, distance = next(reversed(breadth_first(around, rng.choice(list(around))))), dict[int, int]()
    for vertex, (parent, _) in breadth_first(around, far_end).items():
        distance[vertex] = 0 if vertex == far_end else distance[parent] + 1
    growth = {vertex: len(pairs) for vertex, pairs in around.items()}
    order, waiting, width, widest = dict[int, None](), dict.fromkeys([far_end]), 0, 0
    while waiting:
        vertex = min(waiting, key=lambda vertex: growth[vertex] + haste * distance[vertex])
        order[vertex], width = waiting.pop(vertex), width + growth[vertex]
        widest = max(widest, width)
        for other, _ in rng.sample(around[vertex], len(around[vertex])):
            if other not in order:
                growth[other], waiting[other] = growth[other] - 2, None
    return list(order), widest


def swept(
    edges: Edges, order: Sequence[int], weights: Mapping[int, int], beam: int, foresight: float, control: Control
) -> Planarization:
    """A drawing of a 2-connected graph with positive weights. Each vertex needs a neighbour before it in `order`.

    `beam` fronts are kept. They are ranked by their cost plus `foresight` times how far apart the edges end that lie
    side by side, which stands for the crossings still to come.
    """
    sweep = _Sweep(edges, order, weights)
    return sweep.drawing(sweep.search(beam, foresight, control))


class _Sweep:
    """The beam search. Vertices are numbered in order, and an edge runs from its earlier end, the tail, to its head."""

    def __init__(self, edges: Edges, order: Sequence[int], weights: Mapping[int, int]) -> None:
        ends = np.array(renumbered(order, edges))
        self._order, self._names = order, list(edges)
        self._turned, self._head = (ends[:, 0] > ends[:, 1]).tolist(), ends.max(axis=1)
        self._weight = np.array([weights.get(edge, 1) for edge in edges])
        self._leaving: list[list[int]] = [[] for _ in order]
        self._neighbours: list[list[int]] = [[] for _ in order]
        for edge, (tail, head) in enumerate(np.sort(ends).tolist()):
            self._leaving[tail].append(edge)
            self._neighbours[tail].append(head)
            self._neighbours[head].append(tail)
        self._random = np.random.default_rng(0)
        self._keys = self._random.integers(1, 2**63, len(edges), np.uint64)
        self._slot = np.zeros(len(edges), np.int64)

    def search(self, beam: int, foresight: float, control: Control) -> list[tuple[int, list[int]]]:
        """The gap and the fan of each vertex in the best drawing found."""
        fronts = self._fans(0)
        costs, zeros = np.zeros(len(fronts)), np.zeros(len(fronts), int)
        history = [_Choices(zeros, zeros, fronts)]
        foresight *= float(np.median(self._weight)) ** 2
        for vertex in range(1, len(self._order) - 1):
            control.checkpoint()
            width = 1 if control.budget.out_of_time else beam
            fronts, costs, choices = self._step(vertex, fronts, costs, width, foresight)
            history.append(choices)
        best, plan = int(np.argmin(costs)), [(0, list[int]())]
        for parents, gaps, fans in reversed(history):
            plan.append((int(gaps[best]), fans[best].tolist()))
            best = parents[best]
        return plan[::-1]

    def _fans(self, vertex: int) -> Array:
        leaving = self._leaving[vertex]
        if math.factorial(len(leaving)) > _MOST_FANS:
            return self._random.permuted(np.tile(leaving, (_MOST_FANS, 1)), axis=1)
        return np.array(list(itertools.permutations(leaving)), np.int64)

    def _step(
        self, vertex: int, fronts: Array, costs: Array, beam: int, foresight: float
    ) -> tuple[Array, Array, _Choices]:
        count, arrives, weights = len(fronts), self._head[fronts] == vertex, self._weight[fronts]
        staying, fans = fronts[~arrives].reshape(count, -1), self._fans(vertex)
        # Places are measured along the front, in the weight of the edges that stay.
        passed = np.cumsum(np.where(arrives, 0, weights), axis=1)
        ways = np.abs(passed[arrives].reshape(count, -1, 1) - (passed - weights)[~arrives].reshape(count, 1, -1))
        prices = weights[arrives].reshape(count, -1, 1) * np.minimum(ways, passed[0, -1] - ways)
        costs = costs[:, None] + prices.sum(axis=1)

        cut = np.concatenate([staying[0], fans[0]])
        self._slot[cut] = np.arange(len(cut))
        slots, fan_slots, keys = self._slot[staying], self._slot[fans], self._keys[cut]
        ranks = (costs[:, :, None] + foresight * _sums(self._distances(vertex, cut), slots, fan_slots)).ravel()
        most = min(_CANDIDATES_PER_FRONT * beam, len(ranks))
        chosen = np.flatnonzero(ranks <= np.partition(ranks, most - 1)[most - 1])
        chosen = chosen[np.argsort(ranks[chosen], kind="stable")]
        # A front is known by its neighbouring pairs, however it is turned or mirrored.
        names = _sums(np.outer(keys, keys), slots, fan_slots).ravel()[chosen]
        chosen = chosen[np.sort(np.unique(names, return_index=True)[1])[:beam]]

        parents, gaps, fan = np.unravel_index(chosen, (*costs.shape, len(fans)))
        rest = staying[parents[:, None], (gaps[:, None] + np.arange(staying.shape[1])) % staying.shape[1]]
        return np.hstack([fans[fan], rest]), costs[parents, gaps], _Choices(parents, gaps, fans[fan])

    def _distances(self, vertex: int, cut: Array) -> Array:
        """The distances between the heads of these edges, through the vertices still to come."""
        heads, rows = self._head[cut].tolist(), {}
        for head in set(heads):
            distance, ring = {head: 0}, {head}
            for steps in range(1, _FAR):
                ring = {w for v in ring for w in self._neighbours[v] if w > vertex and w not in distance}
                distance |= dict.fromkeys(ring, steps)
            rows[head] = [distance.get(other, _FAR) for other in heads]
        return np.array([rows[head] for head in heads], np.int16)

    def drawing(self, plan: Sequence[tuple[int, list[int]]]) -> Planarization:
        routes: list[list[int]] = [[] for _ in self._names]
        rotation, front = {}, list[int]()
        for vertex, (gap, fan) in enumerate(plan):
            if staying := [place for place, edge in enumerate(front) if self._head[edge] != vertex]:
                start = staying[gap - 1] + 1
                front = front[start:] + front[:start]
            arrivals, front = self._gather(vertex, front, routes)
            ends = [(edge, False) for edge in fan] + [(edge, True) for edge in reversed(arrivals)]
            rotation[self._order[vertex]] = [
                end_at(self._names[edge], int(at_head != self._turned[edge])) for edge, at_head in ends
            ]
            front = fan + front
        named = zip(self._names, routes, self._turned, strict=True)
        return Planarization(rotation, {name: route[::-1] if turned else route for name, route, turned in named})

    def _gather(self, vertex: int, front: list[int], routes: list[list[int]]) -> tuple[list[int], list[int]]:
        """Lead the vertex's edges the shorter way to the front's start. Returns them in order, and those that stay."""
        staying = [edge for edge in front if self._head[edge] != vertex]
        ahead, behind, before = [], [], 0
        for edge in front:
            if self._head[edge] != vertex:
                before += 1
            elif self._weight[staying[:before]].sum() <= self._weight[staying[before:]].sum():
                ahead.append((edge, staying[:before][::-1], 1))
            else:
                behind.append((edge, staying[before:], -1))
        for edge, crossed, side in ahead + behind[::-1]:
            for other in crossed:
                crossing = new_crossing() * (side if self._turned[edge] == self._turned[other] else -side)
                routes[edge].append(crossing)
                routes[other].append(-crossing)
        return [edge for edge, _, _ in behind + ahead], staying


def _sums(table: Array, fronts: Array, fans: Array) -> Array:
    """The table's sum over the neighbouring pairs of each front, once each fan is in each of its gaps."""
    before = np.roll(fronts, 1, axis=1)
    pairs = table[before, fronts]
    others = pairs.sum(axis=1, dtype=table.dtype)[:, None] - pairs
    if not fans.size:
        return np.asarray((others + pairs)[:, :, None])
    within = table[fans[:, 1:], fans[:, :-1]].sum(axis=1, dtype=table.dtype)
    return np.asarray(others[:, :, None] + (table[:, fans[:, 0]] + within)[before] + table[:, fans[:, -1]][fronts])

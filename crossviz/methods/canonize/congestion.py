"""Paths from terminals to one centre whose congestion is least (CMT Lemma 7.5).

The congestion is the sum of weight · load², where an edge's load is the number of paths on it. For one centre that is a
minimum-cost flow in which the j-th path on an edge costs weight · (2j - 1). Trying each centre gives the exact minimum.
"""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from crossviz.methods.clusters.guiding import Guiding
from crossviz.model.graph import Edges, incidence, renumbered
from crossviz.model.half_edges import edge_of, end_at, side_of, twin, vertex_at
from crossviz.support.compiled import Array, kernel
from crossviz.support.control import Control

_MOST_WORK = 3_000_000  # Centres times paths times edges. Beyond it, only some of the vertices are tried.
_LEAST_CENTRES = 4
NEVER = 2**62


def least_congested(edges: Edges, weights: Mapping[int, int], terminals: Sequence[int], control: Control) -> Guiding:
    """The best paths in a connected graph, one for each entry of `terminals`. Weights are whole numbers from 0.

    Of equally good paths, these are best if each edge weighs 1. So they never run in a circle.
    """
    if len(set(terminals)) == 1:
        return Guiding(terminals[0], {}, 0)
    around, wanted = incidence(edges), Counter(terminals)
    vertices = sorted(around, key=lambda vertex: -len(around[vertex]) - wanted[vertex])
    ends = np.array(renumbered(vertices, edges), np.int64).ravel()
    order = np.argsort(ends, kind="stable")
    first = np.searchsorted(ends[order], np.arange(len(vertices) + 1))
    # In a huge cluster the tie-break weighs a little, or the sums would overflow.
    scale = min(len(edges) * len(terminals) ** 2, 10**7)
    prices = np.array([1 + scale * weights[edge] for edge in edges], np.int64)
    demand = np.array([wanted[vertex] for vertex in vertices], np.int64)
    tried = min(len(vertices), max(_LEAST_CENTRES, _MOST_WORK // (len(edges) * len(terminals))))
    least, centre, flow = NEVER, 0, np.empty(0, np.int64)
    for place in range(tried):
        control.checkpoint()
        own = np.zeros(len(ends), np.int64)
        if (cost := spread(ends, first, order, prices, demand.copy(), place, least, own)) < least:
            least, centre, flow = cost, vertices[place], own
    names = list(edges)
    loads = {end_at(names[edge_of(end)], side_of(end)): int(flow[end]) for end in np.flatnonzero(flow > 0).tolist()}
    return Guiding(centre, _in_order(edges, {twin(end): load for end, load in loads.items()}), tried)


def _in_order(edges: Edges, loads: Mapping[int, int]) -> dict[int, dict[int, int]]:
    """The loaded ends by the vertex that they leave. A vertex comes after all whose paths lead to it (Lemma 7.1)."""
    exits: dict[int, dict[int, int]] = {}
    for end, load in loads.items():
        exits.setdefault(vertex_at(edges, end), {})[end] = load
    awaited = Counter(vertex_at(edges, twin(end)) for end in loads)
    ready = [vertex for vertex in exits if not awaited[vertex]]
    for vertex in ready:
        for onward in (vertex_at(edges, twin(end)) for end in exits[vertex]):
            awaited[onward] -= 1
            ready += [onward] * (not awaited[onward] and onward in exits)
    return {vertex: exits[vertex] for vertex in ready}


@kernel
def spread(
    ends: Array, first: Array, around: Array, prices: Array, demand: Array, centre: int, limit: int, flow: Array
) -> int:
    """Send paths from the centre to meet the demand, and return their cost, or `NEVER` if it is `limit` or more.

    `flow` gets the load by which each end is left. Each path is a shortest one, and may undo earlier ones.
    """
    potential, distance, entry = np.zeros_like(demand), np.zeros_like(demand), np.zeros_like(demand)
    demand[centre] = cost = 0
    for left in range(demand.sum(), 0, -1):
        distance[:] = NEVER
        distance[centre] = 0
        heap = [(distance[centre], centre)]
        reach, vertex = heap[0]
        while not demand[vertex]:
            reach, vertex = heapq.heappop(heap)
            if reach > distance[vertex]:
                continue
            for place in range(first[vertex], first[vertex + 1]):
                end = around[place]
                other = ends[twin(end)]
                further = reach + prices[edge_of(end)] * (2 * flow[end] + 1) + potential[vertex] - potential[other]
                if further < distance[other]:
                    distance[other], entry[other] = further, end
                    heapq.heappush(heap, (further, other))
        for each in range(len(demand)):
            potential[each] += min(distance[each], reach)
        if cost + left * potential[vertex] >= limit:  # No later path is cheaper.
            return NEVER
        cost += potential[vertex]
        demand[vertex] -= 1
        while vertex != centre:
            end = entry[vertex]
            flow[end] += 1
            flow[twin(end)] -= 1
            vertex = ends[end]
    return cost

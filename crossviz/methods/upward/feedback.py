"""An order of the vertices in which few arcs run backwards."""

from __future__ import annotations

import heapq
from collections.abc import Mapping

import numpy as np

from crossviz.model.graph import Pair
from crossviz.structure.arcs import reading_order
from crossviz.support.control import Control

_SIFTED_UP_TO, _MOST_ROUNDS = 3000, 12  # Vertices; each of their moves looks at all the others.


def forward_order(order: int, weights: Mapping[Pair, int], control: Control) -> list[int]:
    """The vertices in an order with few of the arcs in `weights` backwards, and those only within strong components."""
    from scipy.sparse import coo_array, csgraph

    tails, heads = np.array(list(weights), np.int32).reshape(-1, 2).T
    count, strong = csgraph.connected_components(coo_array((tails + 1, (tails, heads)), (order, order)), True, "strong")
    inner = {(u, v): weight for (u, v), weight in weights.items() if strong[u] == strong[v]}
    outer = {(int(strong[u]), int(strong[v])): 1 for u, v in weights if strong[u] != strong[v]}
    within, between = np.argsort(_sifted(_greedy(order, inner), inner, control)), np.argsort(_greedy(count, outer))
    # The order in which a reader would meet the vertices wins, unless it reverses more.
    read, saved = np.zeros(order, np.int64), np.zeros(count)
    for vertex, place in reading_order(weights).items():
        read[vertex] = place
    for (u, v), weight in inner.items():
        saved[strong[u]] += weight * (int(read[u] > read[v]) - int(within[u] > within[v]))
    within = np.where(saved[strong] > 0, within, read)
    return list(np.lexsort((within, between[strong])).tolist())


def _greedy(order: int, weights: Mapping[Pair, int]) -> list[int]:
    """An order with sinks last and sources first, or else the vertex most like a source (Eades, Lin and Smyth)."""
    ins, outs = [0] * order, [0] * order
    around: list[list[tuple[int, int, list[int]]]] = [[] for _ in range(order)]
    for (tail, head), weight in weights.items():
        outs[tail], ins[head] = outs[tail] + weight, ins[head] + weight
        around[tail].append((head, weight, ins))
        around[head].append((tail, weight, outs))

    def key(vertex: int) -> tuple[bool, int, int]:
        return bool(ins[vertex] and outs[vertex]), ins[vertex] - outs[vertex], vertex

    heap, is_last = sorted(map(key, range(order))), dict[int, bool]()
    while heap:
        if (vertex := (entry := heapq.heappop(heap))[2]) not in is_last and entry == key(vertex):
            is_last[vertex] = not outs[vertex]
            for other, weight, sums in around[vertex]:
                sums[other] -= weight
                heapq.heappush(heap, key(other))
    return [vertex for vertex in is_last if not is_last[vertex]] + [v for v in reversed(is_last) if is_last[v]]


def _sifted(order: list[int], weights: Mapping[Pair, int], control: Control) -> list[int]:
    """The order after each vertex in turn has gone to its best place. In a tie it takes another, to leave a plateau."""
    pulls: dict[int, list[Pair]] = {}
    for (tail, head), weight in weights.items():
        pulls.setdefault(tail, []).append((head, weight))
        pulls.setdefault(head, []).append((tail, -weight))
    place = np.argsort(order)
    for done in range(_MOST_ROUNDS if len(pulls) <= _SIFTED_UP_TO else 0):
        if control.budget.out_of_time:
            break
        for vertex in sorted(pulls, reverse=bool(done % 2)):
            control.checkpoint()
            others, changes = np.array(pulls[vertex]).T
            place -= place > place[vertex]
            costs = np.bincount(place[others] + 1, changes, len(place)).cumsum()
            best = np.flatnonzero(costs == costs.min())[-(done % 2)]
            place += place >= best
            place[vertex] = best
    return list(np.argsort(place).tolist())

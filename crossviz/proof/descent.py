"""Kernels that look for a cheap Kuratowski subdivision, by moving one corner with its paths at a time.

A subdivision is an array with a bit for each of its paths at each edge, followed by its six corners (the last is NONE
in a K5). Paths that share a corner may overlap. Those that share none are *opposite* and have no vertex in common,
which is all that the parity argument in `constraints.py` needs.
"""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from crossviz.model.half_edges import edge_of, source_end, target_end, twin
from crossviz.support.compiled import Array, inner_kernel, kernel

NONE = -1
CORNERS = 6
# The two corners of each path: first in a K3,3, then in a K5.
PATHS = list(itertools.product(range(3), range(3, 6))), list(itertools.combinations(range(5), 2))
_ENDS = np.array([[*PATHS[0], (NONE, NONE)], PATHS[1]])
_OPPOSITE = np.array(
    [
        [sum(1 << q for q, other in enumerate(paths) if not set(path) & set(other)) for path in (*paths, paths[0])[:10]]
        for paths in PATHS
    ]
)
_BITS = (np.arange(1024)[:, None] >> np.arange(10)) & 1
ODD = (_BITS.sum(axis=1) & 1).astype(np.uint8)  # Of a set of paths.
# The paths opposite to an odd number of a set.
FACING = np.bitwise_xor.reduce(_BITS[None] * _OPPOSITE[:, None], axis=2)
_FAR = 1e30


class Network(NamedTuple):
    """A graph as adjacency arrays."""

    ends: Array  # (2 * edges,) the vertex at each end
    first: Array  # (vertices + 1,) where each vertex's ends begin in `around`
    around: Array  # (2 * edges,)


class Prices(NamedTuple):
    """What a subdivision pays for each of its edges, and for each pair of edges on opposite paths."""

    own: Array  # (edges,)
    first: Array  # (edges + 1,) where each edge's entries begin in the next three
    partner: Array
    price: Array
    turns: Array  # 1 for a pair that counts as crossed. A subdivision must hold an even number of those.


class _Scratch(NamedTuple):
    """The work arrays for rerouting the paths at one corner."""

    toll: Array  # (edges,) for the path being routed, like the next two
    turn: Array  # (edges,)
    barred: Array  # (vertices,)
    distance: Array  # (4, 2 * vertices) for each path of the star, to each vertex with each parity
    entry: Array  # (4, 2 * vertices) twice the end that leads there, plus that edge's turn
    heap: Array  # (4 * edges + 2,) with `keys`
    keys: Array
    used: Array  # (edges,) the subdivision's edges
    star: Array  # (4,) the paths at the corner


@inner_kernel
def _kind(found: Array) -> int:
    return 1 if found[-1] == NONE else 0


@inner_kernel
def _push(scratch: _Scratch, size: int, state: int, key: float) -> None:
    heap, keys = scratch.heap, scratch.keys
    while size and keys[(size - 1) >> 1] > key:
        heap[size], keys[size] = heap[(size - 1) >> 1], keys[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size], keys[size] = state, key


@inner_kernel
def _pop(scratch: _Scratch, size: int) -> None:
    """Remove the top of the heap. `size` is that of the heap afterwards."""
    heap, keys, at = scratch.heap, scratch.keys, 0
    while 2 * at + 1 < size:
        child = 2 * at + 1 + (keys[2 * at + 2] < keys[2 * at + 1])
        if keys[child] >= keys[size] or child == size:
            break
        heap[at], keys[at], at = heap[child], keys[child], child
    heap[at], keys[at] = heap[size], keys[size]


@inner_kernel
def _spread(network: Network, scratch: _Scratch, slot: int, source: int, limit: float) -> None:
    """Find the distances from `source` by Dijkstra's algorithm on pairs of a vertex and a parity."""
    distance, entry, size = scratch.distance[slot], scratch.entry[slot], 1
    distance[:] = _FAR
    distance[2 * source], entry[2 * source] = 0, NONE
    _push(scratch, 0, 2 * source, 0.0)
    while size:
        state, key, size = scratch.heap[0], scratch.keys[0], size - 1
        _pop(scratch, size)
        if key > distance[state]:
            continue
        for place in range(network.first[state >> 1], network.first[(state >> 1) + 1]):
            end = network.around[place]
            edge = edge_of(end)
            vertex, turn, further = network.ends[twin(end)], scratch.turn[edge], key + scratch.toll[edge]
            reached = 2 * vertex + ((state & 1) ^ turn)
            if further < min(limit, distance[reached]) and not scratch.barred[vertex]:
                distance[reached], entry[reached] = further, 2 * end + turn
                _push(scratch, size, reached, further)
                size += 1


@inner_kernel
def _price_path(network: Network, prices: Prices, scratch: _Scratch, found: Array, count: int, opposite: int) -> None:
    scratch.turn[:], scratch.barred[:] = 0, False
    for edge in range(len(prices.own)):
        scratch.toll[edge] = prices.own[edge]
    for edge in scratch.used[:count]:
        if found[edge] & opposite:
            scratch.barred[network.ends[source_end(edge)]] = scratch.barred[network.ends[target_end(edge)]] = True
        if ODD[found[edge] & opposite]:
            for place in range(prices.first[edge], prices.first[edge + 1]):
                scratch.toll[prices.partner[place]] += prices.price[place]
                scratch.turn[prices.partner[place]] ^= prices.turns[place]


@inner_kernel
def _best_parities(distance: Array, degree: int, vertex: int, wanted: int) -> tuple[float, int]:
    """The least cost of a star with its centre here, and a bit for the parity of each of its paths."""
    total, chosen, change, cheapest = 0.0, 0, _FAR, 0
    for slot in range(degree):
        even, odd = distance[slot, 2 * vertex], distance[slot, 2 * vertex + 1]
        total += min(even, odd)
        chosen |= (1 << slot) * (odd < even)
        if abs(even - odd) < change:
            change, cheapest = abs(even - odd), slot
    return (total, chosen) if ODD[chosen] == wanted else (total + change, chosen ^ (1 << cheapest))


@inner_kernel
def _move(network: Network, prices: Prices, scratch: _Scratch, found: Array, corner: int, limit: float) -> None:
    """Put the corner and its paths where they cost least, if that is below `limit`."""
    edges, kind, count, degree, lifted, wanted = len(prices.own), _kind(found), 0, 0, 0, 0
    for path in range(10):
        if _ENDS[kind, path, 0] == corner or _ENDS[kind, path, 1] == corner:
            scratch.star[degree], degree, lifted = path, degree + 1, lifted | (1 << path)
    for edge in range(edges):
        if found[edge]:
            scratch.used[count], count = edge, count + 1
            for place in range(prices.first[edge], prices.first[edge + 1]):
                if prices.turns[place] and prices.partner[place] < edge:
                    wanted ^= ODD[found[prices.partner[place]] & ~lifted & FACING[kind, found[edge] & ~lifted]]
    for slot in range(degree):
        path = scratch.star[slot]
        _price_path(network, prices, scratch, found, count, _OPPOSITE[kind, path])
        _spread(network, scratch, slot, found[edges + _ENDS[kind, path, 0] + _ENDS[kind, path, 1] - corner], limit)
    centre, parities = NONE, 0
    for vertex in range(len(scratch.barred)):
        cost, chosen = _best_parities(scratch.distance, degree, vertex, wanted)
        if cost < limit:
            limit, centre, parities = cost, vertex, chosen
    if centre == NONE:
        return
    found[edges + corner] = centre
    for edge in scratch.used[:count]:
        found[edge] &= ~lifted
    for slot in range(degree):
        state = 2 * centre + ((parities >> slot) & 1)
        while scratch.entry[slot, state] != NONE:
            entry = scratch.entry[slot, state]
            found[entry >> 2] ^= 1 << scratch.star[slot]
            state = 2 * network.ends[entry >> 1] + ((state ^ entry) & 1)


@inner_kernel
def _cost(prices: Prices, found: Array) -> float:
    """The price of a subdivision. The wrong parity costs 1, as then the constraint is met."""
    cost, parity, kind = 0.0, 0, _kind(found)
    for edge in range(len(prices.own)):
        if found[edge]:
            cost += prices.own[edge]
            for place in range(prices.first[edge], prices.first[edge + 1]):
                if prices.partner[place] < edge and ODD[found[prices.partner[place]] & FACING[kind, found[edge]]]:
                    cost, parity = cost + prices.price[place], parity ^ prices.turns[place]
    return cost + parity


@kernel
def descend(network: Network, prices: Prices, subdivisions: Array, noise: Array) -> None:
    """Improve each subdivision in place. `noise`, of shape (subdivisions, edges), scales the edges' own prices."""
    edges, states = len(prices.own), 2 * len(network.first) - 2
    scratch = _Scratch(
        np.empty(edges),
        np.empty(edges, np.uint8),
        np.empty(states // 2, np.bool_),
        np.empty((4, states)),
        np.empty((4, states), np.int64),
        np.empty(4 * edges + 2, np.int64),
        np.zeros(4 * edges + 2),
        np.empty(edges, np.int64),
        np.empty(4, np.int64),
    )
    own = prices.own.copy()
    shaken = Prices(own, prices.first, prices.partner, prices.price, prices.turns)
    for number in range(len(subdivisions)):
        found = subdivisions[number]
        for edge in range(edges):
            own[edge] = prices.own[edge] * noise[number, edge]
        corners, corner, idle, cost = CORNERS - _kind(found), number, 0, _cost(shaken, found)
        while idle < corners - 1:
            _move(network, shaken, scratch, found, corner % corners, cost + 1e-9)
            after = _cost(shaken, found)
            idle = 0 if after < cost - 1e-9 else idle + 1
            cost, corner = min(cost, after), corner + 1

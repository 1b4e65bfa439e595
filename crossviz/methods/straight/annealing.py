"""Kernels that anneal a drawing with straight edges, one vertex at a time, in a square of side 1.

The inner loops have no branch and add whole numbers, so that the compiler can run them on several edges at once.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.support.chance import below, chance
from crossviz.support.compiled import Array, inlined_kernel, inner_kernel, lean_kernel

TRIES = 6  # Places for a vertex at each of its turns.
_GRAIN = 4096
_VERTEX_ROOM = 2.5  # Between two vertices, as a multiple of that between a vertex and an edge.


class Chords(NamedTuple):
    """A simple graph with places for its vertices."""

    x: Array
    y: Array
    ends: Array  # (edges, 2)
    weights: Array  # (edges,) whole numbers
    firsts: Array  # (vertices + 1,) where each vertex begins in `around`
    around: Array  # Edges.
    lines: Array  # (7, edges): x and y of the first end and of the way to the second, 1 / length², the second end
    present: Array  # The weights, with 0 for the edges of the vertex that is being moved.


class Prices(NamedTuple):
    """What crowding and long edges cost in a straight drawing, counted in crossings."""

    room: float  # A vertex that is nearer than this to an edge pays,
    crowding: float  # by this much times (room / distance)² - 1,
    softness: float  # as if (distance / room)² were so much more.
    length: float  # For the square of an edge's length.
    may_add: bool  # Whether a move may add crossings.


@inlined_kernel
def _crowding(x: float, y: float, inverse: float, softness: float) -> int:
    return np.int32(_GRAIN * max(0.0, 1 / ((x * x + y * y) * inverse + softness) - 1))  # type: ignore[return-value]


@inner_kernel
def _crossings(chords: Chords, vertex: int, x: float, y: float, most: float) -> int:
    """The crossings on the vertex's edges if it were at (x, y). The sum stops once it is past `most`."""
    ax, ay, bx, by = chords.lines[0], chords.lines[1], chords.lines[5], chords.lines[6]
    present, total = chords.present, 0
    for slot in range(chords.firsts[vertex], chords.firsts[vertex + 1]):
        edge = chords.around[slot]
        other = chords.ends[edge, 0] + chords.ends[edge, 1] - vertex
        px, py, count = chords.x[other], chords.y[other], 0
        vx, vy = x - px, y - py
        for each in range(len(present)):
            # From the fixed end, so that an edge which shares it gives exactly 0.
            dx, dy, ex, ey = ax[each] - px, ay[each] - py, bx[each] - px, by[each] - py
            one, two, area = vx * dy - vy * dx, vx * ey - vy * ex, dx * ey - dy * ex
            count += present[each] * ((one * two < 0) & (area * (area + one - two) < 0))
        total += count * chords.weights[edge]
        if total > most:
            break
    return total


@inner_kernel
def _blemish(chords: Chords, prices: Prices, vertex: int, x: float, y: float) -> float:
    ax, ay, ux, uy, scale = chords.lines[0], chords.lines[1], chords.lines[2], chords.lines[3], chords.lines[4]
    xs, ys, present, inverse, softness = chords.x, chords.y, chords.present, prices.room**-2, prices.softness
    total, squares, wide = 0, 0.0, inverse / _VERTEX_ROOM**2
    for each in range(len(present)):
        dx, dy = x - ax[each], y - ay[each]
        share = min(1.0, max(0.0, (dx * ux[each] + dy * uy[each]) * scale[each]))
        total += _crowding(dx - share * ux[each], dy - share * uy[each], inverse, softness) * (present[each] > 0)
    for each in range(len(xs)):
        total += _crowding(x - xs[each], y - ys[each], wide, softness) * (each != vertex)
    for slot in range(chords.firsts[vertex], chords.firsts[vertex + 1]):
        other = chords.ends[chords.around[slot], 0] + chords.ends[chords.around[slot], 1] - vertex
        vx, vy = xs[other] - x, ys[other] - y
        squares, own = squares + vx * vx + vy * vy, 1 / (vx * vx + vy * vy + 1e-300)
        for each in range(len(xs)):
            dx, dy = xs[each] - x, ys[each] - y
            share = min(1.0, max(0.0, (dx * vx + dy * vy) * own))
            total += _crowding(dx - share * vx, dy - share * vy, inverse, softness) * (
                (each != vertex) & (each != other)
            )
    return prices.crowding * total / _GRAIN + prices.length * squares


@inner_kernel
def _note_line(chords: Chords, edge: int) -> None:
    u, v, lines = chords.ends[edge, 0], chords.ends[edge, 1], chords.lines
    x, y = chords.x[v] - chords.x[u], chords.y[v] - chords.y[u]
    lines[0, edge], lines[1, edge], lines[2, edge], lines[3, edge] = chords.x[u], chords.y[u], x, y
    lines[5, edge], lines[6, edge] = chords.x[v], chords.y[v]
    lines[4, edge], chords.present[edge] = 1 / (x * x + y * y + 1e-300), chords.weights[edge]


@inner_kernel
def _weigh_edges(chords: Chords, vertex: int, factor: int) -> None:
    for slot in range(chords.firsts[vertex], chords.firsts[vertex + 1]):
        chords.present[chords.around[slot]] = factor * chords.weights[chords.around[slot]]


@inner_kernel
def _any_neighbour(chords: Chords, vertex: int) -> int:
    first = chords.firsts[vertex]
    edge = chords.around[first + below(chords.firsts[vertex + 1] - first)]
    return int(chords.ends[edge, 0] + chords.ends[edge, 1] - vertex)


@inner_kernel
def _proposal(chords: Chords, prices: Prices, vertex: int) -> tuple[float, float]:
    """A place to try for the vertex: a step of any size from it, or from a spot between two of its neighbours."""
    x, y, least = chords.x[vertex], chords.y[vertex], 0.15 * prices.room
    if chords.firsts[vertex + 1] > chords.firsts[vertex] and chance() < 0.35:
        one, other, share = _any_neighbour(chords, vertex), _any_neighbour(chords, vertex), chance()
        x = share * chords.x[one] + (1 - share) * chords.x[other]
        y = share * chords.y[one] + (1 - share) * chords.y[other]
        least = prices.room
    reach = least * (0.7 / least) ** chance()
    return x + reach * (2 * chance() - 1), y + reach * (2 * chance() - 1)


@lean_kernel
def anneal_chords(chords: Chords, prices: Prices, movers: Array, temperature: float, seed: int) -> int:
    """Let each of the `movers` try some other places. Returns the change in the crossings."""
    np.random.seed(seed)
    for edge in range(len(chords.weights)):
        _note_line(chords, edge)
    change = 0
    for vertex in movers:
        _weigh_edges(chords, vertex, 0)
        crossings = _crossings(chords, vertex, chords.x[vertex], chords.y[vertex], math.inf)
        blemish = _blemish(chords, prices, vertex, chords.x[vertex], chords.y[vertex])
        for _ in range(TRIES):
            x, y = _proposal(chords, prices, vertex)
            if not (0 < x < 1 and 0 < y < 1):
                continue
            allowed = crossings + blemish - temperature * math.log(chance() + 1e-300)
            most = allowed if prices.may_add else min(allowed, crossings)
            count = _crossings(chords, vertex, x, y, most)
            if count <= most:
                new = _blemish(chords, prices, vertex, x, y)
                if count + new <= allowed:
                    change += count - crossings
                    chords.x[vertex], chords.y[vertex], crossings, blemish = x, y, count, new
        for slot in range(chords.firsts[vertex], chords.firsts[vertex + 1]):
            _note_line(chords, chords.around[slot])
    return change


@lean_kernel
def count_at_vertices(chords: Chords, counts: Array) -> None:
    """Count the crossings on the edges of each vertex. Their sum is four times those of the drawing."""
    for edge in range(len(chords.weights)):
        _note_line(chords, edge)
    for vertex in range(len(counts)):
        _weigh_edges(chords, vertex, 0)
        counts[vertex] = _crossings(chords, vertex, chords.x[vertex], chords.y[vertex], math.inf)
        _weigh_edges(chords, vertex, 1)

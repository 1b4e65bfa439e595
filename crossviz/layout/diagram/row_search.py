"""Kernels that anneal boxes in rows. The flow runs along y here, and lengths are in units of the rows' distance."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.geometry.contact import crossing_share, gap_to_link
from crossviz.layout.diagram.box_laws import Frames, measure_frames
from crossviz.support.chance import below, chance, jitter
from crossviz.support.compiled import Array, inner_kernel, lean_kernel

_LEVEL, _BACKWARDS, _BEND = 2.0, 4.5, 1.2  # The price of an edge that is so. One between two rows costs about 0.7.
_TRIES, _MOST_MOVED = 5, 12


class Problem(NamedTuple):
    """The bundles of a graph, and its boxes."""

    ends: Array  # (bundles, 2)
    weights: Array  # (bundles,)
    ways: Array  # (bundles,): 1 if the second end should be above the first, -1 if below, 0 if either will do
    firsts: Array  # (vertices + 1,) where each vertex begins in `around`
    around: Array  # Bundles.
    halves: Array  # (vertices, 2), with the room that each box wants around it
    cores: Array  # (vertices, 2), without that


class State(NamedTuple):
    """The drawing, and the move that is being tried."""

    points: Array  # The vertices, and a bend for each bundle.
    bent: Array
    before: Array  # Like `points`, with `bent` as a third column.
    moved: Array  # Vertices, from the front.
    touched: Array  # Bundles, from the front.
    marks: Array  # (points,) whether each is in one of those lists.


@inner_kernel
def _is_near(points: Array, halves: Array, vertex: int, a: int, b: int) -> bool:
    y, x = points[vertex, 1], points[vertex, 0]
    return bool(
        (abs(2 * y - points[a, 1] - points[b, 1]) < abs(points[a, 1] - points[b, 1]) + 2 * halves[vertex, 1])
        & (abs(2 * x - points[a, 0] - points[b, 0]) < abs(points[a, 0] - points[b, 0]) + 2 * halves[vertex, 0])
        & (vertex != a)
        & (vertex != b)
    )


@inner_kernel
def _on_box(points: Array, cores: Array, vertex: int, a: int, b: int, price: float) -> float:
    """The cost of the link a–b near a box. A link through its very middle is dear: it has no side to be pushed to."""
    gap = gap_to_link(points, cores, vertex, a, b)[0]
    is_through = points[a, 1] == points[b, 1] and gap < 0
    return 3 * price if is_through else max(0.0, 0.1 - gap) * (5 + 0.5 * price)


@inner_kernel
def _of_bundle(problem: Problem, state: State, bundle: int, price: float) -> float:
    points, order, ends, bent = state.points, len(problem.halves), problem.ends, state.bent
    u, v = ends[bundle, 0], ends[bundle, 1]
    rise, cost = (points[v, 1] - points[u, 1]) * problem.ways[bundle], _BEND * bent[bundle]
    if problem.ways[bundle] and rise < 0.5:
        cost += _LEVEL if rise > -0.5 else _BACKWARDS - 0.5 * rise
    for part in range(1 + bent[bundle]):
        a, b = order + bundle if part else u, order + bundle if bent[bundle] and not part else v
        x, y = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
        cost += 0.5 * math.sqrt(x * x + y * y) + 0.12 * abs(x * problem.ways[bundle]) + 0.03 * (x * x + y * y)
        if bent[bundle] and y * problem.ways[bundle] < 0 < rise:
            cost += _LEVEL
        for other in range(len(ends)):
            if other != bundle:
                c, d = ends[other, 0], ends[other, 1]
                crossings = 0
                if bent[other]:
                    crossings, c = int(crossing_share(points, a, b, c, order + other) >= 0), order + other
                crossings += crossing_share(points, a, b, c, d) >= 0
                if crossings:
                    weight = problem.weights[bundle] * problem.weights[other]
                    cost += price * crossings * weight * (0.5 if state.marks[order + other] else 1.0)
        for vertex in range(order):
            if _is_near(points, problem.halves, vertex, a, b):
                cost += _on_box(points, problem.cores, vertex, a, b, price)
    return float(cost)


@inner_kernel
def _of_vertex(problem: Problem, state: State, vertex: int, price: float) -> float:
    points, halves, order = state.points, problem.halves, len(problem.halves)
    cost = 0.02 * (abs(points[vertex, 0]) + abs(points[vertex, 1]))
    for other in range(order):
        if other != vertex and abs(points[vertex, 1] - points[other, 1]) < halves[vertex, 1] + halves[other, 1]:
            depth = halves[vertex, 0] + halves[other, 0] - abs(points[vertex, 0] - points[other, 0])
            cost += max(0.0, depth) * (5 + 0.3 * price) * (0.5 if state.marks[other] else 1.0)
    for bundle in range(len(problem.ends)):
        if not state.marks[order + bundle]:
            for side in range(1 + state.bent[bundle]):
                a, b = problem.ends[bundle, side], order + bundle if state.bent[bundle] else problem.ends[bundle, 1]
                if _is_near(points, halves, vertex, a, b):
                    cost += _on_box(points, problem.cores, vertex, a, b, price)
    return float(cost)


@inner_kernel
def _of_frames(problem: Problem, frames: Frames, points: Array) -> float:
    at, halves, cost = frames.rectangles, problem.cores, 0.0
    measure_frames(points, halves, frames, at)
    for group in range(len(at)):
        cost += 1.2 * (at[group, 2] + at[group, 3])
        for vertex in range(len(halves)):
            across = at[group, 2] + halves[vertex, 0] - abs(points[vertex, 0] - at[group, 0])
            depth = min(across, at[group, 3] + halves[vertex, 1] - abs(points[vertex, 1] - at[group, 1]))
            cost += 3 + 8 * depth if depth > 0 and not frames.members[group, vertex] else 0.0
        for other in range(group):
            across = at[group, 2] + at[other, 2] - abs(at[group, 0] - at[other, 0])
            depth = min(across, at[group, 3] + at[other, 3] - abs(at[group, 1] - at[other, 1]))
            cost += 10 * depth if depth > 0 and not frames.nested[group, other] else 0.0
    return cost


@inner_kernel
def _cost(problem: Problem, frames: Frames, state: State, moved: int, touched: int, price: float, most: float) -> float:
    """The cost of all that the listed vertices and bundles take part in. The sum stops once it is past `most`."""
    cost = _of_frames(problem, frames, state.points) if len(frames.members) else 0.0
    for place in range(touched + moved):
        if cost > most:
            break
        if place < touched:
            cost += _of_bundle(problem, state, state.touched[place], price)
        else:
            cost += _of_vertex(problem, state, state.moved[place - touched], price)
    return cost


@inner_kernel
def _neighbour(problem: Problem, vertex: int) -> int:
    """A random neighbour of the vertex, or the vertex itself if it has none."""
    first, degree = problem.firsts[vertex], problem.firsts[vertex + 1] - problem.firsts[vertex]
    bundle = problem.around[first + below(degree)] if degree else -1
    return int(problem.ends[bundle, 0] + problem.ends[bundle, 1] - vertex) if degree else vertex


@inner_kernel
def _gather(problem: Problem, state: State, spared: int, most: int, most_degree: int) -> int:
    """Grow the list of moved vertices from its first, but not through `spared`."""
    count, place = 1, 0
    while place < count:
        vertex, place = state.moved[place], place + 1
        for slot in range(problem.firsts[vertex], problem.firsts[vertex + 1]):
            other = problem.ends[problem.around[slot], 0] + problem.ends[problem.around[slot], 1] - vertex
            degree = problem.firsts[other + 1] - problem.firsts[other]
            if count < most and other != spared and degree <= most_degree and not state.marks[other]:
                state.moved[count], state.marks[other], count = other, True, count + 1
    return count


@inner_kernel
def _keep(state: State, moved: int, touched: int, restoring: bool) -> None:
    points, before, order = state.points, state.before, len(state.moved)
    for place in range(moved + touched):
        point = state.moved[place] if place < moved else order + state.touched[place - moved]
        if restoring:
            points[point, 0], points[point, 1] = before[point, 0], before[point, 1]
        else:
            before[point, 0], before[point, 1] = points[point, 0], points[point, 1]
        if point >= order and restoring:
            state.bent[point - order] = before[point, 2] > 0
        elif point >= order:
            before[point, 2] = state.bent[point - order]


@inner_kernel
def _shift(problem: Problem, state: State, moved: int, touched: int, beside: int) -> None:
    """Move the listed vertices by a small step, or to the side of `beside`. Several may also be mirrored."""
    points, first, order, kind = state.points, state.moved[0], len(state.moved), chance()
    x, y, flip = points[first, 0], points[first, 1], -1.0 if moved > 1 and chance() < 0.3 else 1.0
    if kind < 0.55:
        right, up = 1.5 * jitter(), 0.0 if kind < 0.35 else math.copysign(1.0, jitter())
    else:
        right, up = points[beside, 0] + 5 * jitter() - x, points[beside, 1] + math.floor(4 * jitter() + 0.5) - y
    for place in range(moved + touched):
        point = state.moved[place] if place < moved else order + state.touched[place - moved]
        if place < moved or (
            state.marks[problem.ends[point - order, 0]] and state.marks[problem.ends[point - order, 1]]
        ):
            points[point, 0], points[point, 1] = x + right + flip * (points[point, 0] - x), points[point, 1] + up
        elif kind > 0.8:
            state.bent[point - order] = False


@inner_kernel
def _bend(problem: Problem, state: State, bundle: int) -> None:
    points, bend, u, v = state.points, len(state.moved) + bundle, problem.ends[bundle, 0], problem.ends[bundle, 1]
    kind, reach = chance(), 1 + abs(points[u, 0] - points[v, 0]) + abs(points[u, 1] - points[v, 1])
    for axis in range(2):
        if state.bent[bundle] and kind < 0.6:
            points[bend, axis] += jitter()
        else:
            points[bend, axis] = (points[u, axis] + points[v, axis]) / 2 + reach * jitter()
    state.bent[bundle] = not (state.bent[bundle] and kind > 0.8)


@lean_kernel
def anneal_rows(
    problem: Problem, frames: Frames, state: State, turns: int, temperature: float, price: float, seed: int
) -> float:
    """Anneal for so many turns, and return the cost of the whole drawing. `price` is that of a crossing."""
    np.random.seed(seed)
    points, marks, order, size = state.points, state.marks, len(state.moved), len(state.touched)
    for turn in range(turns + 1):
        kind, vertex = chance(), below(order)
        # Not as literals, for each of which numba would compile the callees again.
        beside, moved, touched = _neighbour(problem, vertex), int(kind < 1), int(kind < 0)
        state.moved[0], marks[vertex] = vertex, True
        if turn == turns:
            for vertex in range(order):
                state.moved[vertex], marks[vertex], moved = vertex, True, order
        elif kind < 0.15:
            marks[vertex], moved, touched = False, touched, moved
            state.touched[0] = below(size)
            marks[order + state.touched[0]] = True
        elif kind < 0.25:
            other = _neighbour(problem, beside)
            if other != vertex:
                state.moved[1], marks[other], moved = other, True, moved + 1
        elif kind < 0.45:
            moved = _gather(problem, state, beside, 2 + below(_MOST_MOVED), 2 if kind < 0.37 else order)
        for place in range(moved):
            for slot in range(problem.firsts[state.moved[place]], problem.firsts[state.moved[place] + 1]):
                if not marks[order + problem.around[slot]]:
                    state.touched[touched], marks[order + problem.around[slot]] = problem.around[slot], True
                    touched += 1
        swaps = kind < 0.25 and moved == 2
        cost = _cost(problem, frames, state, moved, touched, price, math.inf)
        for _ in range(0 if turn == turns else 1 if swaps else _TRIES):
            _keep(state, moved, touched, kind < 0)
            if swaps:
                for axis in range(2):
                    one, other = state.moved[0], state.moved[1]
                    points[one, axis], points[other, axis] = points[other, axis], points[one, axis]
            elif moved:
                _shift(problem, state, moved, touched, beside)
            else:
                _bend(problem, state, state.touched[0])
            most = cost - temperature * math.log(chance() + 1e-300)
            new = _cost(problem, frames, state, moved, touched, price, most)
            if new <= most:
                cost = new
            else:
                _keep(state, moved, touched, kind >= 0)
        for place in range(moved + touched):
            marks[state.moved[place] if place < moved else order + state.touched[place - moved]] = False
    return cost

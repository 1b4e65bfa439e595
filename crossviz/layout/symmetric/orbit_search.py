"""Kernels that anneal a symmetric drawing. One point of each orbit is free, and the others are its images."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.geometry.contact import crossing_share, nearest_on_link
from crossviz.support.chance import below, chance, jitter
from crossviz.support.compiled import Array, inner_kernel, lean_kernel

_TRIES = 6
_BEND_PRICE = 0.5
_WORST = 12.0  # The price of touching, in crossings: it must not pay to hide some at a vertex.


class Orbits(NamedTuple):
    """The orbits of the points, which are the vertices and a bend for each bundle. Each goes by its first point."""

    ends: Array  # (bundles, 2)
    weights: Array  # (bundles,)
    firsts: Array  # (points,) the orbit of each
    sizes: Array  # (points,) how many points its cost stands for, over the order of the group
    maps: Array  # (points, 4): the matrix that makes it from a free choice for its orbit
    free: Array  # The orbits that can move.


class Drawing(NamedTuple):
    """The symmetric drawing that is being annealed, in which an edge is about one unit long."""

    points: Array
    bent: Array  # (points,)
    touched: Array  # (points,) whether the move that is being tried changes this vertex or bundle
    shares: Array  # Room for the crossings along one link.


@inner_kernel
def _crowding(x: float, y: float, room: float, price: float) -> float:
    return 1 / ((x * x + y * y) / (room * room) + 1 / (_WORST * price))


@inner_kernel
def _between(points: Array, a: int, b: int, c: int, d: int) -> float:
    """The cosine of the angle from the link a–b to the link c–d."""
    ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    vx, vy = points[d, 0] - points[c, 0], points[d, 1] - points[c, 1]
    return float((ux * vx + uy * vy) / math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy) + 1e-300))


@inner_kernel
def _of_link(orbits: Orbits, drawing: Drawing, bundle: int, a: int, b: int, price: float) -> float:
    points, ends, bent, shares = drawing.points, orbits.ends, drawing.bent, drawing.shares
    order, count, cost = len(points) - len(ends), 0, 0.0
    for other in range(len(ends)):
        half = 0.5 if drawing.touched[order + other] else 1.0
        for side in range(0 if other == bundle else 1 + bent[order + other]):
            c, d = ends[other, side], order + other if bent[order + other] else ends[other, 1]
            if (a - c) * (a - d) * (b - c) * (b - d) == 0:  # They share an end.
                cosine = _between(points, a, b, c, d) * (1 if a == c or b == d else -1)
                cost += half * 0.012 * (1 + cosine) ** 2 / (1.001 - cosine)
                continue
            share = crossing_share(points, a, b, c, d)
            if share >= 0:
                square = _between(points, a, b, c, d) ** 2
                cost += half * (price * orbits.weights[bundle] * orbits.weights[other] + 0.2 * square / (1.05 - square))
                shares[count], count = share, count + 1
    x, y = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    for one in range(count):
        for other in range(one):
            cost += 0.3 * _crowding(x * (shares[one] - shares[other]), y * (shares[one] - shares[other]), 0.16, price)
    for point in range(len(points)):
        if point != a and point != b and (point < order or bent[point]):
            right, up, _ = nearest_on_link(points, point, a, b)
            cost += _crowding(right, up, 0.15 if point < order else 0.08, price)
    return cost


@inner_kernel
def _cost(orbits: Orbits, drawing: Drawing, price: float, most: float) -> float:
    """The cost of all that the touched points take part in. The sum stops once it is past `most`."""
    points, ends, bent, touched = drawing.points, orbits.ends, drawing.bent, drawing.touched
    order, cost = len(points) - len(ends), 0.0
    for bundle in range(len(ends)):
        bend = order + bundle
        if touched[bend] and orbits.sizes[bend] and cost <= most:
            own, length = 0.0, 0.0
            for side in range(1 + bent[bend]):
                a, b = ends[bundle, side], bend if bent[bend] else ends[bundle, 1]
                own += _of_link(orbits, drawing, bundle, a, b, price)
                length += math.sqrt((points[a, 0] - points[b, 0]) ** 2 + (points[a, 1] - points[b, 1]) ** 2)
            if bent[bend]:
                own += _BEND_PRICE + 0.5 * (1 + _between(points, bend, ends[bundle, 0], bend, ends[bundle, 1])) ** 2
            cost += orbits.sizes[bend] * (own + 0.12 * length * (1 + length))
    for point in range(len(points)):
        if touched[point] and orbits.sizes[point] and cost <= most and (point < order or bent[point]):
            own = 0.004 * (points[point, 0] ** 2 + points[point, 1] ** 2)
            for other in range(order if point < order else 0):
                if other != point:
                    x, y = points[point, 0] - points[other, 0], points[point, 1] - points[other, 1]
                    own += _crowding(x, y, 0.4, price) * (0.5 if touched[other] else 1.0)
            for bundle in range(len(ends)):
                bend = order + bundle
                for side in range(0 if touched[bend] else 1 + bent[bend]):
                    a, b = ends[bundle, side], bend if bent[bend] else ends[bundle, 1]
                    x, y, _ = nearest_on_link(points, point, a, b)
                    own += _crowding(x, y, 0.15 if point < order else 0.08, price)
            cost += orbits.sizes[point] * own
    return cost


@inner_kernel
def _put(orbits: Orbits, drawing: Drawing, orbit: int, x: float, y: float, is_bent: bool) -> None:
    points, maps = drawing.points, orbits.maps
    for point in range(orbit, len(points)):
        if orbits.firsts[point] == orbit:
            points[point, 0] = maps[point, 0] * x + maps[point, 1] * y
            points[point, 1] = maps[point, 2] * x + maps[point, 3] * y
            drawing.bent[point] = is_bent


@lean_kernel
def anneal_orbits(orbits: Orbits, drawing: Drawing, turns: int, temperature: float, price: float, seed: int) -> float:
    """Anneal for so many turns, and return the whole cost over the group's order. `price` is that of a crossing."""
    np.random.seed(seed)
    points, ends, touched = drawing.points, orbits.ends, drawing.touched
    order, stride = len(points) - len(ends), min(1.5, 3 * math.sqrt(temperature))
    radius, cost = 0.9 * math.sqrt(order), 0.0
    for turn in range(turns + 1):
        orbit = orbits.free[below(len(orbits.free))]
        for point in range(len(points)):
            touched[point] = turn == turns or orbits.firsts[point] == orbit
            if point >= order:
                touched[point] |= touched[ends[point - order, 0]] or touched[ends[point - order, 1]]
        cost = _cost(orbits, drawing, price, math.inf)
        for _ in range(0 if turn == turns else _TRIES):
            x, y, was_bent, kind = points[orbit, 0], points[orbit, 1], drawing.bent[orbit], chance()
            to_x, to_y = x + stride * jitter(), y + stride * jitter()
            if orbit >= order and (kind < 0.3 or not was_bent):
                u, v = ends[orbit - order, 0], ends[orbit - order, 1]
                to_x = (points[u, 0] + points[v, 0]) / 2 + radius * jitter()
                to_y = (points[u, 1] + points[v, 1]) / 2 + radius * jitter()
            elif kind < 0.4:
                to_x, to_y = radius * (2 * chance() - 1), radius * (2 * chance() - 1)
            _put(orbits, drawing, orbit, to_x, to_y, orbit >= order and not (was_bent and kind > 0.85))
            most = cost - temperature * math.log(chance() + 1e-300)
            new = _cost(orbits, drawing, price, most)
            if new <= most:
                cost = new
            else:
                _put(orbits, drawing, orbit, x, y, was_bent)
    return cost


@lean_kernel
def count_crossings(orbits: Orbits, drawing: Drawing) -> float:
    points, ends, bent, count = drawing.points, orbits.ends, drawing.bent, 0.0
    order = len(points) - len(ends)
    for one in range(len(ends)):
        for side in range(1 + bent[order + one]):
            a, b = ends[one, side], order + one if bent[order + one] else ends[one, 1]
            for other in range(one):
                for end in range(1 + bent[order + other]):
                    c, d = ends[other, end], order + other if bent[order + other] else ends[other, 1]
                    count += orbits.weights[one] * orbits.weights[other] * (crossing_share(points, a, b, c, d) >= 0)
    return count

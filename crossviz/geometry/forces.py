"""Kernels that move the points of a plane straight-line graph without letting a point pass through a link."""

from __future__ import annotations

import math
from typing import NamedTuple

from crossviz.compiled import lean_kernel
from crossviz.geometry.nearness import Array, offset_from_link

SAFE_SHARE = 0.45  # Of the gap between a point and a link, for each of the two: together less than the gap.
_LEAST_GAP = 1e-9  # Well above rounding, which could otherwise close a gap that keeps shrinking.
_MOMENTUM = 0.9


class Frame(NamedTuple):
    """What acts on the points. The first `vertices` of them are the graph's vertices."""

    links: Array  # (links, 2)
    tension: Array  # (links,)
    hinges: Array  # (hinges, 3): from one point, about the second, counter-clockwise to the third
    hinge_rest: Array  # (hinges,) a smaller angle is pushed open
    hinge_stiffness: Array  # (hinges,)
    elbow_room: Array  # (points,) how far each keeps links away
    vertices: int


class State(NamedTuple):
    points: Array  # (points, 2)
    velocity: Array  # (points, 2)
    force: Array  # scratch, (points, 3): x, y and the stiffness that scales the step
    gap: Array  # (points,) to the nearest point or link that could get in the way


@lean_kernel
def _push(force: Array, point: int, x: float, y: float, stiffness: float) -> None:
    force[point, 0] += x
    force[point, 1] += y
    force[point, 2] += stiffness


@lean_kernel
def _pull_links(frame: Frame, points: Array, force: Array) -> None:
    for link in range(len(frame.links)):
        start, stop, tension = frame.links[link, 0], frame.links[link, 1], frame.tension[link]
        x, y = tension * (points[stop, 0] - points[start, 0]), tension * (points[stop, 1] - points[start, 1])
        _push(force, start, x, y, tension)
        _push(force, stop, -x, -y, tension)


@lean_kernel
def _open_hinges(frame: Frame, points: Array, force: Array) -> None:
    for hinge in range(len(frame.hinges)):
        one, pivot, other = frame.hinges[hinge, 0], frame.hinges[hinge, 1], frame.hinges[hinge, 2]
        ax, ay = points[one, 0] - points[pivot, 0], points[one, 1] - points[pivot, 1]
        bx, by = points[other, 0] - points[pivot, 0], points[other, 1] - points[pivot, 1]
        stiffness = frame.hinge_stiffness[hinge]
        a, b = 1 / (ax * ax + ay * ay + 1e-4), 1 / (bx * bx + by * by + 1e-4)
        angle = math.pi - math.atan2(ax * by - ay * bx, -ax * bx - ay * by)
        torque = stiffness * max(0.0, frame.hinge_rest[hinge] - angle)
        _push(force, one, torque * ay * a, -torque * ax * a, stiffness * a)
        _push(force, other, -torque * by * b, torque * bx * b, stiffness * b)
        _push(force, pivot, torque * (by * b - ay * a), torque * (ax * a - bx * b), stiffness * (a + b))


@lean_kernel
def _keep_clear(frame: Frame, state: State, near: Array, strength: float) -> None:
    points, force, gap = state.points, state.force, state.gap
    for pair in range(len(near)):
        point, start, stop = near[pair, 0], frame.links[near[pair, 1], 0], frame.links[near[pair, 1], 1]
        x, y, share = offset_from_link(points, point, start, stop)
        distance = math.sqrt(x * x + y * y)
        gap[point], gap[start], gap[stop] = (
            min(gap[point], distance),
            min(gap[start], distance),
            min(gap[stop], distance),
        )
        if 0 < distance < frame.elbow_room[point]:
            ratio = frame.elbow_room[point] / distance
            size, stiffness = strength * (ratio - 1) ** 2 / distance, 2 * strength * (ratio - 1) * ratio / distance
            _push(force, point, size * x, size * y, stiffness)
            _push(force, start, (share - 1) * size * x, (share - 1) * size * y, (1 - share) * stiffness)
            _push(force, stop, -share * size * x, -share * size * y, share * stiffness)


@lean_kernel
def _repel(points: Array, force: Array, pairs: Array, reach: float, strength: float) -> None:
    for pair in range(len(pairs)):
        one, other = pairs[pair, 0], pairs[pair, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        square = x * x + y * y + 1e-12
        if square < reach * reach:
            size = strength * (1 / square - 1 / (reach * reach)) / math.sqrt(square)
            _push(force, one, size * x, size * y, size)


@lean_kernel
def relax(
    frame: Frame, state: State, near: Array, neighbours: Array, steps: int, horizon: float, reach: float, ease: float
) -> None:
    """`near` has every (point, link) pair within `horizon`, and no point travels half as far in one call.

    `neighbours` has the pairs of vertices within `reach`, both ways round. `ease`, up to 1, scales the momentum.
    """
    points, velocity, force = state.points, state.velocity, state.force
    for _ in range(steps):
        for point in range(len(points)):
            force[point, 0], force[point, 1], force[point, 2], state.gap[point] = 0.0, 0.0, 0.1, horizon
        _pull_links(frame, points, force)
        _open_hinges(frame, points, force)
        _keep_clear(frame, state, near, 1.5)
        _repel(points, force, neighbours, reach, 0.6)
        for point in range(len(points)):
            x = _MOMENTUM * ease * velocity[point, 0] + 0.7 * force[point, 0] / force[point, 2]
            y = _MOMENTUM * ease * velocity[point, 1] + 0.7 * force[point, 1] / force[point, 2]
            room = max(0.0, min(state.gap[point] - _LEAST_GAP, horizon / steps))
            scale = min(1.0, SAFE_SHARE * room / (math.sqrt(x * x + y * y) + 1e-300))
            velocity[point, 0], velocity[point, 1] = scale * x, scale * y
            points[point, 0] += scale * x
            points[point, 1] += scale * y

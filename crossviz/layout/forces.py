"""The force engine: points joined by elastic links move towards equilibrium, and none passes through a link.

A step is `begin_step`, then the further laws of a model, then `advance`. The models are the rods of a planarization
(`planar/rod_laws.py`) and the boxes of a diagram (`diagram/box_laws.py`).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.geometry.contact import nearest_on_link
from crossviz.support.compiled import Array, inner_kernel

SAFE_SHARE = 0.45  # Of the gap between a point and a link, for each of the two: together less than the gap.
_LEAST_GAP = 1e-9  # Well above rounding, which could otherwise close a gap that keeps shrinking.
_ALONG_AN_AXIS = 0.7  # Of a safe step, so that a step in x and one in y are safe together.


class Frame(NamedTuple):
    """The elastic parts that every model has, and the constants of its motion."""

    links: Array  # (links, 2)
    tension: Array  # (links,)
    joints: Array  # (joints, 3): points in a row on an edge, which resists bending there
    hinges: Array  # (hinges, 3): from one point, about the second, counter-clockwise to the third
    hinge_laws: Array  # (hinges, 5): the angle wanted, its cosine, the stiffness, the angle below which that grows,
    # and the stiffness that damps a hinge that is open enough
    anchors: Array  # (first points, 3): x and y of a spot that the point is drawn to, and the stiffness; inf pins it
    anchor_reach: float  # The distance from which an anchor pulls no harder.
    bending: float  # The stiffness of the joints.
    stub: float  # Added to an arm's squared length, so that a very short arm gets no huge force.
    inertia: float  # The stiffness of a point on which nothing acts.
    gain: float  # The share of the way to equilibrium that a step takes.
    rows: Array = np.zeros(0, np.int64)  # If not empty: the first point of each point's row,
    axis: int = 1  # with which it moves along this axis.


class State(NamedTuple):
    """The arrays that each step of the force engine changes."""

    points: Array  # (points, 2)
    velocity: Array  # (points, 2)
    force: Array  # (points, 3): x, y and the stiffness that scales the step
    gap: Array  # (points,) to the nearest point or link that could get in the way


def at_rest(points: Array) -> State:
    return State(points, np.zeros_like(points), np.zeros((len(points), 3)), np.zeros(len(points)))


@inner_kernel
def push(force: Array, point: int, x: float, y: float, stiffness: float) -> None:
    force[point, 0] += x
    force[point, 1] += y
    force[point, 2] += stiffness


@inner_kernel
def push_apart(
    force: Array, point: int, start: int, stop: int, share: float, x: float, y: float, size: float, stiffness: float
) -> None:
    """Push a point along (x, y), and the link from `start` to `stop` the other way at that `share` of its length."""
    push(force, point, size * x, size * y, stiffness)
    push(force, start, (share - 1) * size * x, (share - 1) * size * y, (1 - share) * stiffness)
    push(force, stop, -share * size * x, -share * size * y, share * stiffness)


@inner_kernel
def _pull_links(frame: Frame, points: Array, force: Array) -> None:
    for link in range(len(frame.links)):
        start, stop, tension = frame.links[link, 0], frame.links[link, 1], frame.tension[link]
        x, y = tension * (points[stop, 0] - points[start, 0]), tension * (points[stop, 1] - points[start, 1])
        push(force, start, x, y, tension)
        push(force, stop, -x, -y, tension)


@inner_kernel
def _arms(points: Array, corners: Array, corner: int) -> tuple[float, float, float, float]:
    one, pivot, other = corners[corner, 0], corners[corner, 1], corners[corner, 2]
    x, y = points[pivot, 0], points[pivot, 1]
    return points[one, 0] - x, points[one, 1] - y, points[other, 0] - x, points[other, 1] - y


@inner_kernel
def _twist(
    frame: Frame, points: Array, force: Array, corners: Array, corner: int, torque: float, stiffness: float
) -> None:
    ax, ay, bx, by = _arms(points, corners, corner)
    a, b = 1 / (ax * ax + ay * ay + frame.stub), 1 / (bx * bx + by * by + frame.stub)
    push(force, corners[corner, 0], torque * ay * a, -torque * ax * a, stiffness * a)
    push(force, corners[corner, 2], -torque * by * b, torque * bx * b, stiffness * b)
    push(force, corners[corner, 1], torque * (by * b - ay * a), torque * (ax * a - bx * b), stiffness * (a + b))


@inner_kernel
def _unbend_joints(frame: Frame, points: Array, force: Array) -> None:
    for joint in range(len(frame.joints)):
        ax, ay, bx, by = _arms(points, frame.joints, joint)
        cosine = (ax * bx + ay * by) / math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by) + 1e-300)
        turn = math.copysign(math.sqrt(max(0.0, 2 + 2 * cosine)), ax * by - ay * bx)  # Its chord, which is cheaper.
        _twist(frame, points, force, frame.joints, joint, frame.bending * turn, 2 * frame.bending)


@inner_kernel
def _open_hinges(frame: Frame, points: Array, force: Array) -> None:
    for hinge in range(len(frame.hinges)):
        ax, ay, bx, by = _arms(points, frame.hinges, hinge)
        rest, cosine = frame.hinge_laws[hinge, 0], frame.hinge_laws[hinge, 1]
        cross, dot = ax * by - ay * bx, ax * bx + ay * by
        torque, stiffness = 0.0, frame.hinge_laws[hinge, 4]
        if cross >= 0 and dot > cosine * math.sqrt(cross * cross + dot * dot):
            angle, stiffness = math.atan2(cross, dot), frame.hinge_laws[hinge, 2]
            pinch = max(1.0, frame.hinge_laws[hinge, 3] / (angle + 0.05))
            torque, stiffness = stiffness * pinch * (rest - angle), stiffness * pinch * pinch
        _twist(frame, points, force, frame.hinges, hinge, torque, stiffness)


@inner_kernel
def _pull_anchors(frame: Frame, state: State) -> None:
    for point in range(len(frame.anchors)):
        if frame.anchors[point, 2] == math.inf:
            state.gap[point] = 0.0
            continue
        x, y = frame.anchors[point, 0] - state.points[point, 0], frame.anchors[point, 1] - state.points[point, 1]
        stiffness = frame.anchors[point, 2] / max(1.0, math.sqrt(x * x + y * y) / frame.anchor_reach)
        push(state.force, point, stiffness * x, stiffness * y, stiffness)


@inner_kernel
def begin_step(frame: Frame, state: State, horizon: float) -> None:
    """Set the forces to those of the frame alone, and each gap to `horizon`."""
    points, force = state.points, state.force
    for point in range(len(points)):
        force[point, 0], force[point, 1], force[point, 2], state.gap[point] = 0.0, 0.0, frame.inertia, horizon
    _pull_links(frame, points, force)
    _unbend_joints(frame, points, force)
    _open_hinges(frame, points, force)
    _pull_anchors(frame, state)


@inner_kernel
def guard(points: Array, gap: Array, point: int, start: int, stop: int) -> tuple[float, float, float, float]:
    """Keep this step from taking the point through the link. Returns `nearest_on_link` and the distance."""
    x, y, share = nearest_on_link(points, point, start, stop)
    distance = math.sqrt(x * x + y * y)
    gap[point], gap[start], gap[stop] = min(gap[point], distance), min(gap[start], distance), min(gap[stop], distance)
    return x, y, share, distance


@inner_kernel
def _clamped(step: float, room: float) -> float:
    most = _ALONG_AN_AXIS * SAFE_SHARE * room
    return min(most, max(-most, step))


@inner_kernel
def advance(frame: Frame, state: State, count: int, stride: float, momentum: float) -> None:
    """Move the first `count` points as the forces ask, by less than half of their gaps and of `stride`."""
    points, velocity, force, gap, axis = state.points, state.velocity, state.force, state.gap, frame.axis
    for point in range(count):
        x = momentum * velocity[point, 0] + frame.gain * force[point, 0] / force[point, 2]
        y = momentum * velocity[point, 1] + frame.gain * force[point, 1] / force[point, 2]
        gap[point] = max(0.0, min(gap[point] - _LEAST_GAP, stride))
        if len(frame.rows):
            across = x if axis == 1 else y
            velocity[point, 1 - axis] = _clamped(across, gap[point])
        else:
            scale = min(1.0, SAFE_SHARE * gap[point] / (math.sqrt(x * x + y * y) + 1e-300))
            velocity[point, 0], velocity[point, 1] = scale * x, scale * y
    for point in range(len(frame.rows)):  # A row moves along the axis as one body.
        first = frame.rows[point]
        if first != point:
            push(force, first, force[point, 0], force[point, 1], force[point, 2])
            gap[first] = min(gap[first], gap[point])
    for point in range(len(frame.rows)):
        first = frame.rows[point]
        step = momentum * velocity[point, axis] + frame.gain * force[first, axis] / force[first, 2]
        velocity[point, axis] = _clamped(step, gap[first])
    for point in range(count):
        points[point, 0] += velocity[point, 0]
        points[point, 1] += velocity[point, 1]

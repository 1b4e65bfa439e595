"""Kernels that move boxes and bends apart and together. No point passes through a link, so the crossings stay."""

from __future__ import annotations

import math
from typing import NamedTuple

from crossviz.placement.contact import Array, gap_between, gap_to_link, measure_frames, nearest_on_link
from crossviz.runtime.compiled import inner_kernel, lean_kernel

_SAFE_SHARE, _LEAST_GAP = 0.31, 1e-9  # A step in x and one in y, of a point and of a link, stay below their gap.
_BENDING = 3.0
SOFT_REACH = 3.5


class Frames(NamedTuple):
    """The arrays of `Groups`, and room for the frames."""

    members: Array
    nested: Array
    margins: Array
    title_widths: Array
    rectangles: Array


class Laws(NamedTuple):
    """What acts on the points, which are the vertices, the bends, and then the labels."""

    halves: Array  # (points, 2)
    links: Array  # (links, 2)
    tension: Array  # (links,)
    joints: Array  # (joints, 3): points in a row on an edge, which resists bending there
    struts: Array  # (struts, 2): the ends of an edge,
    strut_room: Array  # (struts, 3): and the room between their boxes: a length, and half the size of its label
    hinges: Array  # (hinges, 3): from one point, about the second, counter-clockwise to the third
    hinge_angles: Array  # (hinges,) the least that is wanted
    crossings: Array  # (crossings, 2): links
    carriers: Array  # (labels, 2): the ends of the link that each label is fixed to,
    carried: Array  # (labels, 3): how far along it, and the vector from there
    steps: Array  # (steps, 2): the second vertex should be further along `axis` than the first,
    step_laws: Array  # (steps, 2): by this much, which is signed, and with at most this force
    axis: int
    rows: Array  # (points,) the first vertex of a point's row, with which it moves along `axis`
    homes: Array  # (points, 3): where a point is drawn to, and how stiffly; inf for one that is pinned
    softness: float  # Of the repulsion that evens the picture out.


class Contacts(NamedTuple):
    """What may touch before the next call, and how much room each pair wants. A negative room asks for none."""

    with_links: Array  # (pairs, 2): a point and a link
    link_room: Array
    with_points: Array  # (pairs, 2)
    point_room: Array


@inner_kernel
def _push(force: Array, point: int, x: float, y: float, stiffness: float) -> None:
    force[point, 0] += x
    force[point, 1] += y
    force[point, 2] += stiffness


@inner_kernel
def _pressure(gap: float, room: float, softness: float) -> tuple[float, float]:
    """A force, and its stiffness."""
    lack, soft = max(0.0, room - gap), softness * min(1.0, max(0.0, 1 - gap / SOFT_REACH))
    return soft + lack * (1 + 4 * min(lack, 1.0)), soft + (1 + 8 * min(lack, 1.0) if lack > 0 else 0.0)


@inner_kernel
def _keep_clear(laws: Laws, contacts: Contacts, points: Array, force: Array, gaps: Array) -> None:
    halves, real = laws.halves, len(points) - len(laws.carriers)
    for pair in range(len(contacts.with_links)):
        point, link = contacts.with_links[pair, 0], contacts.with_links[pair, 1]
        start, stop = laws.links[link, 0], laws.links[link, 1]
        x, y, share = nearest_on_link(points, point, start, stop)
        if point < real:
            distance = math.sqrt(x * x + y * y)
            gaps[point], gaps[start] = min(gaps[point], distance), min(gaps[start], distance)
            gaps[stop] = min(gaps[stop], distance)
        if contacts.link_room[pair] >= 0:
            gap, x, y = gap_to_link(points, halves, point, start, stop)
            is_vertex = point < real and halves[point, 0] > 0
            size, stiffness = _pressure(gap, contacts.link_room[pair], laws.softness * is_vertex)
            _push(force, point, size * x, size * y, stiffness)
            _push(force, start, (share - 1) * size * x, (share - 1) * size * y, (1 - share) * stiffness)
            _push(force, stop, -share * size * x, -share * size * y, share * stiffness)
    for pair in range(len(contacts.with_points)):
        one, other = contacts.with_points[pair, 0], contacts.with_points[pair, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        gap, x, y = gap_between(x, y, halves[one, 0] + halves[other, 0], halves[one, 1] + halves[other, 1])
        are_vertices = one < real and halves[one, 0] > 0
        size, stiffness = _pressure(gap, contacts.point_room[pair], laws.softness * are_vertices)
        _push(force, one, size * x, size * y, stiffness)
        _push(force, other, -size * x, -size * y, stiffness)


@inner_kernel
def _shape_edges(laws: Laws, points: Array, force: Array) -> None:
    halves = laws.halves
    for link in range(len(laws.links)):
        start, stop = laws.links[link, 0], laws.links[link, 1]
        x, y, tension = points[stop, 0] - points[start, 0], points[stop, 1] - points[start, 1], laws.tension[link]
        _push(force, start, tension * x, tension * y, tension)
        _push(force, stop, -tension * x, -tension * y, tension)
    for strut in range(len(laws.struts)):
        one, other = laws.struts[strut, 0], laws.struts[strut, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        length = math.sqrt(x * x + y * y) + 1e-300
        x, y = x / length, y / length
        hidden = 1 / max(abs(x) / (halves[one, 0] + halves[other, 0]), abs(y) / (halves[one, 1] + halves[other, 1]))
        room = laws.strut_room[strut, 0] + 2 * (abs(x) * laws.strut_room[strut, 1] + abs(y) * laws.strut_room[strut, 2])
        lack = hidden + room - length
        if lack > 0:
            _push(force, one, 0.7 * lack * x, 0.7 * lack * y, 0.7)
            _push(force, other, -0.7 * lack * x, -0.7 * lack * y, 0.7)
    for step in range(len(laws.steps)):
        one, other, wanted = laws.steps[step, 0], laws.steps[step, 1], laws.step_laws[step, 0]
        way = math.copysign(1.0, wanted)
        lack = way * (wanted - points[other, laws.axis] + points[one, laws.axis])
        if lack > 0:
            size = laws.step_laws[step, 1] * lack / (lack + 1)
            force[other, laws.axis] += way * size
            force[one, laws.axis] -= way * size
            force[one, 2] += size / lack
            force[other, 2] += size / lack


@inner_kernel
def _turn(points: Array, force: Array, pivot: int, tip: int, torque: float, stiffness: float) -> None:
    """Counter-clockwise."""
    x, y = points[tip, 0] - points[pivot, 0], points[tip, 1] - points[pivot, 1]
    inverse = 1 / (x * x + y * y + 0.1)
    _push(force, tip, -torque * y * inverse, torque * x * inverse, stiffness * inverse)
    _push(force, pivot, torque * y * inverse, -torque * x * inverse, stiffness * inverse)


@inner_kernel
def _angle(points: Array, a: int, b: int, c: int, d: int) -> float:
    """From the direction a to b, counter-clockwise to the direction c to d."""
    ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    vx, vy = points[d, 0] - points[c, 0], points[d, 1] - points[c, 1]
    return math.atan2(ux * vy - uy * vx, ux * vx + uy * vy)


@inner_kernel
def _open_angles(laws: Laws, points: Array, force: Array) -> None:
    for hinge in range(len(laws.hinges)):
        one, pivot, other = laws.hinges[hinge, 0], laws.hinges[hinge, 1], laws.hinges[hinge, 2]
        angle, least = _angle(points, pivot, one, pivot, other), laws.hinge_angles[hinge]
        if 0 <= angle < least:
            _turn(points, force, pivot, one, -9 * (1 - angle / least), 9 / least)
            _turn(points, force, pivot, other, 9 * (1 - angle / least), 9 / least)
    for joint in range(len(laws.joints)):
        before, bend, after = laws.joints[joint, 0], laws.joints[joint, 1], laws.joints[joint, 2]
        angle = _angle(points, before, bend, bend, after)
        _turn(points, force, bend, after, -_BENDING * angle, 2 * _BENDING)
        _turn(points, force, bend, before, _BENDING * angle, 2 * _BENDING)
    for crossing in range(len(laws.crossings)):
        one, other = laws.crossings[crossing, 0], laws.crossings[crossing, 1]
        a, b, c, d = laws.links[one, 0], laws.links[one, 1], laws.links[other, 0], laws.links[other, 1]
        angle = _angle(points, a, b, c, d)
        angle -= math.pi * math.floor(angle / math.pi + 0.5)
        if abs(angle) < 0.8:
            torque = math.copysign(12 * (0.8 - abs(angle)), angle)
            _turn(points, force, a, b, -torque, 12.0)
            _turn(points, force, c, d, torque, 12.0)


@inner_kernel
def _push_group(frames: Frames, force: Array, group: int, x: float, y: float, stiffness: float) -> None:
    count = 0
    for vertex in range(frames.members.shape[1]):
        count += frames.members[group, vertex]
    for vertex in range(frames.members.shape[1]):
        if frames.members[group, vertex]:
            _push(force, vertex, x / count, y / count, stiffness / count)


@inner_kernel
def _clear_frames(laws: Laws, frames: Frames, points: Array, force: Array) -> None:
    halves, at = laws.halves, frames.rectangles
    measure_frames(points, halves, frames, at)
    for group in range(len(at)):
        for vertex in range(frames.members.shape[1]):
            x, y = points[vertex, 0] - at[group, 0], points[vertex, 1] - at[group, 1]
            if frames.members[group, vertex]:
                _push(force, vertex, -0.01 * x, -0.01 * y, 0.01)
                continue
            gap, x, y = gap_between(x, y, halves[vertex, 0] + at[group, 2], halves[vertex, 1] + at[group, 3])
            if gap < 1.2:
                size, stiffness = _pressure(gap, 1.2, 0.0)
                _push(force, vertex, size * x, size * y, stiffness)
                _push_group(frames, force, group, -size * x, -size * y, stiffness)
        for other in range(len(at)):
            x, y = at[group, 0] - at[other, 0], at[group, 1] - at[other, 1]
            gap, x, y = gap_between(x, y, at[group, 2] + at[other, 2], at[group, 3] + at[other, 3])
            if gap < 1.4 and not frames.nested[group, other]:
                size, stiffness = _pressure(gap, 1.4, 0.0)
                _push_group(frames, force, group, size * x, size * y, stiffness)


@lean_kernel
def relax(
    laws: Laws,
    contacts: Contacts,
    frames: Frames,
    points: Array,
    state: Array,
    steps: int,
    horizon: float,
    swing: float,
) -> None:
    """`contacts` has every point and link within `horizon`. `state` is (velocity, force and stiffness, gap)."""
    velocity, force, gaps, axis = state[:, :2], state[:, 2:5], state[:, 5], laws.axis
    real = len(points) - len(laws.carriers)
    for _ in range(steps):
        for point in range(len(points)):
            force[point, 0], force[point, 1], force[point, 2], gaps[point] = 0.0, 0.0, 0.15, horizon / steps
        for label in range(len(laws.carriers)):
            start, stop, share = laws.carriers[label, 0], laws.carriers[label, 1], laws.carried[label, 0]
            for side in range(2):
                on_link = (1 - share) * points[start, side] + share * points[stop, side]
                points[real + label, side] = on_link + laws.carried[label, 1 + side]
        _keep_clear(laws, contacts, points, force, gaps)
        _shape_edges(laws, points, force)
        _open_angles(laws, points, force)
        _clear_frames(laws, frames, points, force)
        for label in range(len(laws.carriers)):
            x, y, stiffness = force[real + label, 0], force[real + label, 1], force[real + label, 2]
            for side in range(2):
                share = laws.carried[label, 0] if side else 1 - laws.carried[label, 0]
                _push(force, laws.carriers[label, side], share * x, share * y, share * (stiffness - 0.15))
        for point in range(real):
            hold = laws.homes[point, 2]
            gaps[point] = 0.0 if hold == math.inf else _SAFE_SHARE * max(0.0, gaps[point] - _LEAST_GAP)
            if hold < math.inf:
                x, y = laws.homes[point, 0] - points[point, 0], laws.homes[point, 1] - points[point, 1]
                _push(force, point, hold * x, hold * y, hold)
            step = swing * velocity[point, 1 - axis] + 0.6 * force[point, 1 - axis] / force[point, 2]
            velocity[point, 1 - axis] = min(gaps[point], max(-gaps[point], step))
            points[point, 1 - axis] += velocity[point, 1 - axis]
            first = laws.rows[point]
            if first != point:
                force[first, axis] += force[point, axis]
                force[first, 2] += force[point, 2]
                gaps[first] = min(gaps[first], gaps[point])
        for point in range(real):
            first = laws.rows[point]
            if first == point:
                step = swing * velocity[point, axis] + 0.6 * force[point, axis] / force[point, 2]
                velocity[point, axis] = min(gaps[point], max(-gaps[point], step))
            points[point, axis] += velocity[first, axis]

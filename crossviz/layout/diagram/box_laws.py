"""The laws by which the boxes, labels and frames of a diagram make room, for the force engine."""

from __future__ import annotations

import math
from typing import NamedTuple

from crossviz.geometry.contact import gap_between, gap_to_link, nearest_on_link
from crossviz.layout.forces import Frame, State, advance, begin_step, guard, push, push_apart
from crossviz.support.compiled import Array, inner_kernel, lean_kernel

HORIZON, SOFT_REACH = 8.0, 3.5
_SOFTNESS = 0.12  # Of the repulsion that evens the picture out.


class Frames(NamedTuple):
    """The arrays of `Groups` as kernels take them, and room for the rectangles of the frames."""

    members: Array
    nested: Array
    margins: Array
    title_widths: Array
    rectangles: Array


class Laws(NamedTuple):
    """What acts on a diagram's points besides their `Frame`. The points are the vertices, bends, and then labels."""

    halves: Array  # (points, 2)
    struts: Array  # (struts, 2): the ends of an edge,
    strut_room: Array  # (struts, 3): and the room between their boxes: a length, and half the size of its label
    crossings: Array  # (crossings, 2): links
    carriers: Array  # (labels, 2): the ends of the link that each label is fixed to,
    carried: Array  # (labels, 3): how far along it, and the vector from there
    steps: Array  # (steps, 2): the second vertex should be further along the frame's axis than the first,
    step_laws: Array  # (steps, 2): by this much, which is signed, and with at most this force


class Contacts(NamedTuple):
    """The pairs that may touch before the next `relax`, and the room that each wants. A negative room asks for none."""

    with_links: Array  # (pairs, 2): a point and a link
    link_room: Array
    with_points: Array  # (pairs, 2)
    point_room: Array


@inner_kernel
def _pressure(gap: float, room: float, softness: float) -> tuple[float, float]:
    """The force across a gap that should be `room` wide, and its stiffness."""
    lack, soft = max(0.0, room - gap), softness * min(1.0, max(0.0, 1 - gap / SOFT_REACH))
    return soft + lack * (1 + 4 * min(lack, 1.0)), soft + (1 + 8 * min(lack, 1.0) if lack > 0 else 0.0)


@inner_kernel
def _keep_clear(laws: Laws, links: Array, contacts: Contacts, points: Array, force: Array, gaps: Array) -> None:
    halves, real = laws.halves, len(points) - len(laws.carriers)
    for pair in range(len(contacts.with_links)):
        point, link = contacts.with_links[pair, 0], contacts.with_links[pair, 1]
        start, stop = links[link, 0], links[link, 1]
        if point < real:
            share = guard(points, gaps, point, start, stop)[2]
        else:
            share = nearest_on_link(points, point, start, stop)[2]
        if contacts.link_room[pair] >= 0:
            gap, x, y = gap_to_link(points, halves, point, start, stop)
            is_vertex = point < real and halves[point, 0] > 0
            size, stiffness = _pressure(gap, contacts.link_room[pair], _SOFTNESS * is_vertex)
            push_apart(force, point, start, stop, share, x, y, size, stiffness)
    for pair in range(len(contacts.with_points)):
        one, other = contacts.with_points[pair, 0], contacts.with_points[pair, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        gap, x, y = gap_between(x, y, halves[one, 0] + halves[other, 0], halves[one, 1] + halves[other, 1])
        are_vertices = one < real and halves[one, 0] > 0
        size, stiffness = _pressure(gap, contacts.point_room[pair], _SOFTNESS * are_vertices)
        push(force, one, size * x, size * y, stiffness)
        push(force, other, -size * x, -size * y, stiffness)


@inner_kernel
def _space_ends(laws: Laws, axis: int, points: Array, force: Array) -> None:
    halves = laws.halves
    for strut in range(len(laws.struts)):
        one, other = laws.struts[strut, 0], laws.struts[strut, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        length = math.sqrt(x * x + y * y) + 1e-300
        x, y = x / length, y / length
        hidden = 1 / max(abs(x) / (halves[one, 0] + halves[other, 0]), abs(y) / (halves[one, 1] + halves[other, 1]))
        room = laws.strut_room[strut, 0] + 2 * (abs(x) * laws.strut_room[strut, 1] + abs(y) * laws.strut_room[strut, 2])
        lack = hidden + room - length
        if lack > 0:
            push(force, one, 0.7 * lack * x, 0.7 * lack * y, 0.7)
            push(force, other, -0.7 * lack * x, -0.7 * lack * y, 0.7)
    for step in range(len(laws.steps)):
        one, other, wanted = laws.steps[step, 0], laws.steps[step, 1], laws.step_laws[step, 0]
        way = math.copysign(1.0, wanted)
        lack = way * (wanted - points[other, axis] + points[one, axis])
        if lack > 0:
            size = laws.step_laws[step, 1] * lack / (lack + 1)
            force[other, axis] += way * size
            force[one, axis] -= way * size
            force[one, 2] += size / lack
            force[other, 2] += size / lack


@inner_kernel
def _turn(points: Array, force: Array, pivot: int, tip: int, torque: float, stiffness: float) -> None:
    """Turn the arm from `pivot` to `tip` counter-clockwise."""
    x, y = points[tip, 0] - points[pivot, 0], points[tip, 1] - points[pivot, 1]
    inverse = 1 / (x * x + y * y + 0.1)
    push(force, tip, -torque * y * inverse, torque * x * inverse, stiffness * inverse)
    push(force, pivot, torque * y * inverse, -torque * x * inverse, stiffness * inverse)


@inner_kernel
def _widen_crossings(laws: Laws, links: Array, points: Array, force: Array) -> None:
    for crossing in range(len(laws.crossings)):
        one, other = laws.crossings[crossing, 0], laws.crossings[crossing, 1]
        a, b, c, d = links[one, 0], links[one, 1], links[other, 0], links[other, 1]
        ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
        vx, vy = points[d, 0] - points[c, 0], points[d, 1] - points[c, 1]
        angle = math.atan2(ux * vy - uy * vx, ux * vx + uy * vy)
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
            push(force, vertex, x / count, y / count, stiffness / count)


@inner_kernel
def measure_frames(points: Array, halves: Array, groups: Frames, frames: Array) -> None:
    """Fill each row of `frames` with the centre and half size of a group's frame, as in `Groups.frames`."""
    members, margins, title_widths = groups.members, groups.margins, groups.title_widths
    for group in range(len(members)):
        for axis in range(2):
            low, high = math.inf, -math.inf
            for vertex in range(members.shape[1]):
                if members[group, vertex]:
                    low = min(low, points[vertex, axis] - halves[vertex, axis])
                    high = max(high, points[vertex, axis] + halves[vertex, axis])
            low, high = low - margins[group, axis], high + margins[group, 2 + axis]
            frames[group, axis], frames[group, 2 + axis] = (low + high) / 2, (high - low) / 2
        frames[group, 2] = max(frames[group, 2], title_widths[group] / 2)


@inner_kernel
def _clear_frames(laws: Laws, frames: Frames, points: Array, force: Array) -> None:
    halves, at = laws.halves, frames.rectangles
    measure_frames(points, halves, frames, at)
    for group in range(len(at)):
        for vertex in range(frames.members.shape[1]):
            x, y = points[vertex, 0] - at[group, 0], points[vertex, 1] - at[group, 1]
            if frames.members[group, vertex]:
                push(force, vertex, -0.01 * x, -0.01 * y, 0.01)
                continue
            gap, x, y = gap_between(x, y, halves[vertex, 0] + at[group, 2], halves[vertex, 1] + at[group, 3])
            if gap < 1.2:
                size, stiffness = _pressure(gap, 1.2, 0.0)
                push(force, vertex, size * x, size * y, stiffness)
                _push_group(frames, force, group, -size * x, -size * y, stiffness)
        for other in range(len(at)):
            x, y = at[group, 0] - at[other, 0], at[group, 1] - at[other, 1]
            gap, x, y = gap_between(x, y, at[group, 2] + at[other, 2], at[group, 3] + at[other, 3])
            if gap < 1.4 and not frames.nested[group, other]:
                size, stiffness = _pressure(gap, 1.4, 0.0)
                _push_group(frames, force, group, size * x, size * y, stiffness)


@lean_kernel
def relax(
    frame: Frame, laws: Laws, contacts: Contacts, frames: Frames, state: State, steps: int, momentum: float
) -> None:
    """Move a diagram's points for so many steps. `contacts` must have every point and link within `HORIZON`."""
    points, force, real = state.points, state.force, len(state.points) - len(laws.carriers)
    for _ in range(steps):
        for label in range(len(laws.carriers)):
            start, stop, share = laws.carriers[label, 0], laws.carriers[label, 1], laws.carried[label, 0]
            for side in range(2):
                on_link = (1 - share) * points[start, side] + share * points[stop, side]
                points[real + label, side] = on_link + laws.carried[label, 1 + side]
        begin_step(frame, state, HORIZON)
        _keep_clear(laws, frame.links, contacts, points, force, state.gap)
        _space_ends(laws, frame.axis, points, force)
        _widen_crossings(laws, frame.links, points, force)
        _clear_frames(laws, frames, points, force)
        for label in range(len(laws.carriers)):  # A label hands its forces on to the link that carries it.
            x, y, stiffness = force[real + label, 0], force[real + label, 1], force[real + label, 2] - frame.inertia
            for side in range(2):
                share = laws.carried[label, 0] if side else 1 - laws.carried[label, 0]
                push(force, laws.carriers[label, side], share * x, share * y, share * stiffness)
        advance(frame, state, real, HORIZON / steps, momentum)

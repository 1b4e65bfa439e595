"""The laws by which the points of a plane straight-line graph keep their distance, for the force engine."""

from __future__ import annotations

import math
from typing import NamedTuple

from crossviz.geometry.contact import nearest_on_link
from crossviz.layout.forces import Frame, State, advance, begin_step, guard, push, push_apart
from crossviz.support.compiled import Array, inner_kernel, lean_kernel

HORIZON, VERTEX_REACH = 1.0, 2.2
_BARRIER, _REPULSION = 4.0, 0.6
_OWN_ROOM = 0.2  # Between the points and links of one segment: more would push it longer, and so bend it.


class Laws(NamedTuple):
    """What acts on the points of a mesh besides its `Frame`."""

    owners: Array  # (links, 3): the segment and its two nodes, or -1 on a loop
    homes: Array  # (points,) the segment of a bend; or -2
    stays: Array  # (stays, 3): the second point is drawn to the line between the others
    stay_stiffness: Array  # (stays,)
    elbow_room: Array  # (points,) how far each keeps links away


@inner_kernel
def _pull_stays(laws: Laws, points: Array, force: Array) -> None:
    for stay in range(len(laws.stays)):
        start, point, stop = laws.stays[stay, 0], laws.stays[stay, 1], laws.stays[stay, 2]
        x, y, share = nearest_on_link(points, point, start, stop)
        push_apart(force, point, start, stop, share, x, y, -laws.stay_stiffness[stay], laws.stay_stiffness[stay])


@inner_kernel
def _is_own(laws: Laws, point: int, link: int) -> bool:
    segment, source, target = laws.owners[link, 0], laws.owners[link, 1], laws.owners[link, 2]
    return bool(segment == laws.homes[point] or source == point or target == point)


@inner_kernel
def _keep_clear(laws: Laws, links: Array, state: State, near: Array) -> None:
    points, force, gap = state.points, state.force, state.gap
    for pair in range(len(near)):
        point, link = near[pair, 0], near[pair, 1]
        start, stop = links[link, 0], links[link, 1]
        x, y, share, distance = guard(points, gap, point, start, stop)
        if distance >= laws.elbow_room[point]:
            continue
        room = _OWN_ROOM if _is_own(laws, point, link) else laws.elbow_room[point]
        if 0 < distance < room:
            ratio = room / distance
            size, stiffness = _BARRIER * (ratio - 1) ** 2 / distance, 2 * _BARRIER * (ratio - 1) * ratio / distance
            push_apart(force, point, start, stop, share, x, y, size, stiffness)


@inner_kernel
def _repel(points: Array, force: Array, pairs: Array) -> None:
    for pair in range(len(pairs)):
        one, other = pairs[pair, 0], pairs[pair, 1]
        x, y = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        square = x * x + y * y + 1e-12
        if square < VERTEX_REACH * VERTEX_REACH:
            size = _REPULSION * (1 / square - 1 / (VERTEX_REACH * VERTEX_REACH)) / math.sqrt(square)
            push(force, one, size * x, size * y, size)


@lean_kernel
def relax(frame: Frame, laws: Laws, state: State, near: Array, neighbours: Array, steps: int, momentum: float) -> None:
    """Move a mesh's points for so many steps, in which none travels half of `HORIZON`.

    `near` has every (point, link) pair of a face within `HORIZON`, and `neighbours` the pairs of vertices within
    `VERTEX_REACH`, both ways round.
    """
    for _ in range(steps):
        begin_step(frame, state, HORIZON)
        _pull_stays(laws, state.points, state.force)
        _keep_clear(laws, frame.links, state, near)
        _repel(state.points, state.force, neighbours)
        advance(frame, state, len(state.points), HORIZON / steps, momentum)

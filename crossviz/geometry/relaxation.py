"""From first coordinates to an even, calm picture with the same crossings."""

from __future__ import annotations

import math

import numpy as np

from crossviz.control import Control
from crossviz.geometry.forces import Frame, State, relax
from crossviz.geometry.mesh import Mesh
from crossviz.geometry.nearness import meeting_links, near_pairs

_HORIZON = 1.0
_STEPS_PER_CALL = 8
_VERTEX_REACH = 2.2
_VERTEX_ROOM, _CROSSING_ROOM, _BEND_ROOM = 0.7, 0.45, 0.3
_BENDING, _CROSSING_ANGLE, _VERTEX_ANGLE = 0.8, 1.0, 0.7
_LINK = 1.0
_LOOP_SLACK = 2
_WANTED_GAP = 0.36


def relax_mesh(mesh: Mesh, control: Control) -> None:
    """Edges move as elastic rods with many bends first. Then the bends that are not needed go."""
    mesh.scale_to(1.5)
    rounds = min(12, 2 + len(mesh.paths) // 3)
    pull = 1.0
    for _ in range(rounds):
        mesh.drop_bends(0.8 * _LINK, height=_LINK)
        mesh.add_bends(_LINK)
        tightest = _settle(mesh, pull, 8, control)
        # Nested cycles add up their pressure, so the edges slacken until the vertices have room again.
        pull = min(1.0, max(0.15, pull * min(1.5, max(0.5, (tightest / _WANTED_GAP) ** 3))))
    for height in (0.05, 0.08, 0.12):
        for _ in range(2):
            mesh.drop_bends(math.inf, height)
        _settle(mesh, pull, 4, control)


def _settle(mesh: Mesh, pull: float, calls: int, control: Control) -> float:
    """Returns how close the more crowded vertices lie to a link."""
    control.checkpoint()
    frame, points = _frame(mesh, pull), mesh.points
    state = State(points, np.zeros_like(points), np.zeros((len(points), 3)), np.zeros(len(points)))
    spots = np.repeat(np.arange(frame.vertices, dtype=np.int64), 2).reshape(-1, 2)
    before = points.copy()
    for call in range(calls):
        control.checkpoint()
        near = near_pairs(points, frame.links, np.full(len(frame.links), _HORIZON))
        control.checkpoint()
        neighbours = near_pairs(points[: frame.vertices], spots, np.full(frame.vertices, _VERTEX_REACH))
        relax(
            frame, state, near, neighbours, _STEPS_PER_CALL, _HORIZON, _VERTEX_REACH, 1.0 if call < calls - 1 else 0.5
        )
    if len(meeting_links(points, frame.links)):  # Only rounding can cause this, in a start with hairline gaps.
        points[:] = before
    return float(np.quantile(state.gap[: frame.vertices], 0.1))


def _frame(mesh: Mesh, pull: float) -> Frame:
    view, links = mesh.view, mesh.links()
    pieces = np.array([len(path) - 1 for path in mesh.paths])
    length = np.add.reduceat(mesh.lengths(links), np.cumsum(pieces) - pieces)
    # However many bends it has, a segment pulls as one spring, and a long one not much harder than a short one.
    slack = np.array([_LOOP_SLACK if path[0] == path[-1] else 1 for path in mesh.paths])
    tension = np.repeat(pull * pieces / slack / np.maximum(length, 1) ** 0.15, pieces)

    straight = [tuple(path[place - 1 : place + 2]) for path in mesh.paths for place in range(1, len(path) - 1)]
    hinges: list[tuple[float, ...]] = []
    for node, ring in enumerate(view.rings):
        around = [mesh.neighbour(dart) for dart in ring]
        if node >= len(view.vertices):
            straight += [(around[0], node, around[2]), (around[1], node, around[3])]
        if len(ring) > 1:
            is_vertex = node < len(view.vertices)
            rest = 0.7 * 2 * math.pi / len(ring) if is_vertex else 0.45 * math.pi
            stiffness = _VERTEX_ANGLE if is_vertex else _CROSSING_ANGLE
            hinges += [(around[place - 1], node, around[place], rest, stiffness) for place in range(len(ring))]
    hinges += [(*corner[::way], math.pi, _BENDING) for corner in straight for way in (1, -1)]
    table = np.array(hinges, float).reshape(-1, 5)

    room = np.full(len(mesh.points), _BEND_ROOM)
    room[: len(view.rings)] = _CROSSING_ROOM
    room[: len(view.vertices)] = _VERTEX_ROOM
    corners = table[:, :3].astype(np.int64)
    return Frame(links, tension, corners, table[:, 3].copy(), table[:, 4].copy(), room, len(view.vertices))

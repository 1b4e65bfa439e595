"""The mechanics of a mesh: edges are elastic rods, hinged at the nodes, and every point wants elbow room."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.nearness import facing_pairs, meeting_links, near_pairs
from crossviz.layout.forces import Frame, at_rest
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.mirrors import Mirror
from crossviz.layout.planar.rod_laws import HORIZON, VERTEX_REACH, Laws, relax
from crossviz.support.control import Control

_STEPS_PER_CALL = 8
_VERTEX_ROOM, _CROSSING_ROOM, _BEND_ROOM, _BOW_ROOM = 0.7, 0.45, 0.25, 0.4
_VERTEX_HINGE, _CROSSING_HINGE = 0.7, 1.6
_CROSSING_REST, _CROSSING_PINCH = math.radians(76), math.radians(63)
_LOOP_SLACK = 2
_SLACK_MOMENTUM, _TAUT_MOMENTUM, _LAST_MOMENTUM = 0.95, 0.8, 0.45


class Rods:
    """A force model that moves a mesh's points towards equilibrium without changing its crossings."""

    def __init__(
        self, mesh: Mesh, control: Control, mirrors: Sequence[Mirror] = (), anchors: Points | None = None
    ) -> None:
        """Set up the hinges. With `mirrors`, the mesh must keep its bends. `anchors` are as in `Frame`."""
        self._anchors = np.empty((0, 3)) if anchors is None else anchors
        self._mesh, self._control, self._mirrors = mesh, control, mirrors
        view, origin = mesh.view, mesh.segment_ends.ravel()
        self._darts = np.flatnonzero(mesh.degrees[origin] > 1)
        self._pivots, self._previous = origin[self._darts], np.array(view.previous, np.int64)[self._darts]
        sides = np.array([max(3, len(face)) for face in view.faces])[np.array(view.face_of)[self._previous]]
        # No more than the corner of a regular polygon, or small faces would bulge.
        rest = np.minimum(0.7 * 2 * math.pi / mesh.degrees[self._pivots], math.pi * (1 - 2 / sides))
        laws = np.where(
            self._pivots[:, None] < mesh.vertices,
            np.c_[rest, np.cos(rest), np.full_like(rest, _VERTEX_HINGE), np.zeros_like(rest)],
            (_CROSSING_REST, math.cos(_CROSSING_REST), _CROSSING_HINGE, _CROSSING_PINCH),
        )
        self._hinge_laws = np.c_[laws, laws[:, 2]]

    def settle(self, calls: int, tautness: Points | None = None) -> None:
        """Move the points by so many calls of `relax`. `tautness` is how stiffly each edge is drawn to its chord."""
        mesh, control = self._mesh, self._control
        control.checkpoint()
        (frame, laws), walks, points = self._frame(tautness), mesh.walks(), mesh.points
        state = at_rest(points)
        spots = np.repeat(np.arange(mesh.vertices, dtype=np.int64), 2).reshape(-1, 2)
        before = points.copy()
        for momentum in [_SLACK_MOMENTUM if tautness is None else _TAUT_MOMENTUM] * (calls - 1) + [_LAST_MOMENTUM]:
            if control.budget.out_of_time:
                break
            near = facing_pairs(points, mesh.links, walks, HORIZON)
            neighbours = near_pairs(points[: mesh.vertices], spots, np.full(mesh.vertices, VERTEX_REACH))
            control.checkpoint()
            relax(frame, laws, state, near, neighbours, _STEPS_PER_CALL, momentum)
            for mirror in self._mirrors:  # A figure under pressure would twist from rounding alone.
                mirror.impose(points)
        if len(meeting_links(points, mesh.links)):  # Only rounding can cause this, in a start with hairline gaps.
            points[:] = before

    def _frame(self, tautness: Points | None) -> tuple[Frame, Laws]:
        mesh = self._mesh
        links, segment_of, into = mesh.links, mesh.segment_of, mesh.joints()
        pieces, length = np.bincount(segment_of), np.bincount(segment_of, mesh.lengths(links))
        # However many bends it has, a segment pulls as one spring. A long one pulls hardly harder than a short one,
        # or nested cycles would add up their pressure and crush the middle.
        tension = pieces / np.where(mesh.is_loop, _LOOP_SLACK, 1) / np.maximum(length, 1) ** 0.9
        homes, room = np.empty(len(mesh.points), np.int64), np.empty(len(mesh.points))
        homes[links[:, 1]] = segment_of
        homes[: mesh.nodes] = -2
        room[links[:, 1]] = np.where((mesh.is_parallel | mesh.is_loop)[segment_of], _BOW_ROOM, _BEND_ROOM)
        room[: mesh.nodes] = _CROSSING_ROOM
        room[: mesh.vertices] = _VERTEX_ROOM
        around = mesh.neighbours()
        owners = np.where(mesh.is_loop[segment_of, None], -1, np.c_[segment_of, mesh.segment_ends[segment_of]])
        frame = Frame(
            links,
            tension[segment_of],
            joints=np.c_[links[into], links[into + 1, 1]],
            hinges=np.c_[around[self._previous], self._pivots, around[self._darts]],
            hinge_laws=self._hinge_laws,
            anchors=self._anchors,
            anchor_reach=1.0,  # A point that the embedding keeps from its spot must not crush what is between.
            bending=2.5,
            stub=1e-4,
            inertia=0.1,
            gain=0.7,
        )
        return frame, Laws(owners, homes, *self._stays(into, tautness), room)

    def _stays(self, joints: Indices, tautness: Points | None) -> tuple[Indices, Points]:
        mesh = self._mesh
        stiffness = np.zeros(len(joints)) if tautness is None else tautness[mesh.edge_of[joints]]
        joints = joints[stiffness > 0]
        ends = mesh.edge_ends[mesh.edge_of[joints]]
        return np.c_[ends[:, 0], mesh.links[joints, 1], ends[:, 1]], stiffness[stiffness > 0]

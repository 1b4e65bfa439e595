"""Pictures that are held in place: near the picture of another drawing, or within a circle."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.outer_face import outer_face
from crossviz.layout.planar.relaxation import relax_curved
from crossviz.layout.planar.shaping import Picture, best_picture
from crossviz.layout.planar.start import place, place_on_grid
from crossviz.model.half_edges import direction_from, edge_of
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control

_PULL, _PINNED = 1.0, 1e6
_FRAMES_TRIED, _LONGEST_TRIED = 3, 2
_CLEAR_MAJORITY = 1.5  # Gluing may mirror a whole piece. A flip turns less, and is to be seen.
_FRAMES_TRIED_UP_TO = 300  # Nodes.
_USUAL_SEGMENT = 0.7, 1.8  # The median length in a relaxed picture lies between these.


def fitting(points: Points, wanted: Points, mirrors: bool | None = None) -> tuple[Points, Points]:
    """The turn or mirroring, and then the shift, that bring the points closest to the wanted ones.

    `mirrors` says which of the two it has to be, if any.
    """
    left, _, right = np.linalg.svd((points - points.mean(axis=0)).T @ (wanted - wanted.mean(axis=0)))
    if mirrors is not None and mirrors != (np.linalg.det(left @ right) < 0):
        left[:, 1] *= -1
    turn = left @ right
    return turn, wanted.mean(axis=0) - points.mean(axis=0) @ turn


def mirrors_like(drawing: Planarization, other: Planarization, layout: Layout) -> bool:
    """Whether a drawing has to be mirrored for most of it to lie the same way round as in the other's layout."""
    telling = [(vertex, ends) for vertex, ends in drawing.rotation.items() if len(ends) > 2]
    same, opposite = (sum(other.turns_like(vertex, ends[::way]) for vertex, ends in telling) for way in (1, -1))
    return _is_mirrored(layout, other) != (opposite > _CLEAR_MAJORITY * same)


def _is_mirrored(layout: Layout, drawing: Planarization) -> bool:
    """Whether the layout has the drawing's rotations clockwise, at most of the vertices where that can be told."""
    votes = []
    for ends in (ends for ends in drawing.rotation.values() if len(ends) > 2):
        curves = (layout.curves[edge_of(end)][:: direction_from(end)] for end in ends)
        angles = np.array([math.atan2(*(curve[1] - curve[0])[::-1]) for curve in curves])
        votes.append(int((np.roll(angles, -1) < angles).sum()) > 1)
    return 2 * sum(votes) > len(votes)


def unit_of(layout: Layout) -> float:
    """How many times larger the layout is than a relaxed picture, as one with boxes or on a grid can be."""
    cuts = np.bincount(layout.crossing_edges.ravel(), minlength=len(layout.curves))
    lengths = np.array([math.dist(curve[0], curve[-1]) for curve in layout.curves]) / (1 + cuts)
    median = float(np.median(lengths[lengths > 0])) if lengths.any() else 1
    return median / float(np.clip(median, *_USUAL_SEGMENT))


def picture_near(
    view: PlaneMap, control: Control, wanted: Points, mirrors: bool | None
) -> tuple[Picture, Points, Points]:
    """A picture with each vertex near its wanted place, after the turn and the shift that are returned with it."""
    starts = []
    for outer in [] if control.budget.out_of_time else _frames(view, wanted):
        mesh = Mesh(view)
        if place(mesh, control, outer):
            mesh.points *= _radius(wanted) / _radius(mesh.points[: mesh.vertices])
            turn, shift = fitting(mesh.points[: mesh.vertices], wanted, mirrors)
            misfit = np.hypot(*(mesh.points[: mesh.vertices] @ turn + shift - wanted).T).sum()
            starts.append((misfit, mesh, turn, shift))
    if not starts:
        picture = best_picture(view, control, None)
        return picture, *fitting(picture.mesh.points[: len(wanted)], wanted, mirrors)
    _, mesh, turn, shift = min(starts, key=lambda start: start[0])
    anchors = np.c_[(wanted - shift) @ turn.T, np.full(len(wanted), _PULL)]
    return Picture(mesh, relax_curved(mesh, control, anchors)), turn, shift


def _frames(view: PlaneMap, wanted: Points) -> list[int]:
    """The faces that would enclose the most, with their vertices at the wanted places, and those with most sides."""
    at = (wanted @ np.array([1, 1j])).tolist()
    areas = []
    for face in view.faces:
        corners = [at[node] for dart in face if (node := view.origin[dart]) < len(at)]
        areas.append(abs(sum((corners[place - 1].conjugate() * corner).imag for place, corner in enumerate(corners))))
    if not max(areas):
        return [outer_face(view)]
    largest = sorted(range(len(areas)), key=lambda face: -areas[face])
    if len(view.rings) > _FRAMES_TRIED_UP_TO:
        return largest[:1]
    longest = sorted(range(len(areas)), key=lambda face: -len(view.faces[face]))[:_LONGEST_TRIED]
    return list(dict.fromkeys([*(f for f in largest[:_FRAMES_TRIED] if areas[f] > areas[largest[0]] / 3), *longest]))


def _radius(points: Points) -> float:
    return max(float(np.sqrt(points.var(axis=0).sum())), 1e-9)


def picture_in_disc(view: PlaneMap, control: Control, outer: int, rim: Sequence[int], radius: float) -> Picture:
    """A picture whose outer face is the cycle of the nodes `rim`, evenly spread on a circle around the origin."""
    mesh = Mesh(view)
    if not place(mesh, control, outer):
        place_on_grid(mesh, outer)
        straight = relax_curved(mesh, control)
        mesh.points -= mesh.points.mean(axis=0)
        mesh.points *= radius / np.hypot(*mesh.points.T).max()
        return Picture(mesh, straight)
    mesh.points *= radius
    anchors = np.c_[mesh.points[: mesh.vertices], np.zeros(mesh.vertices)]
    anchors[list(rim), 2] = _PINNED
    return Picture(mesh, relax_curved(mesh, control, anchors))

"""The best of the pictures that a connected planarization can be given."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.geometry.links import Flags
from crossviz.geometry.nearness import meeting_links, near_pairs
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.outer_face import outer_face, straight_frames
from crossviz.layout.planar.relaxation import AREA_PER_NODE, relax_curved, relax_straight
from crossviz.layout.planar.start import place, place_on_grid
from crossviz.layout.planar.straightening import sharpest_crossings
from crossviz.layout.planar.tiling import tiling
from crossviz.plane.faces import PlaneMap
from crossviz.support.control import Control

_AMPLE_CLEARANCE = 0.04  # As a share of the picture's size.
_AMPLE_ANGLE = math.radians(30)
_NEARLY = 0.75
_TILE_GAP = 0.5
_LEAST_SECONDS, _SECONDS_FROM_GRID = 1e-4, 1e-3  # For each segment. With less time, a picture gains too little.


class Picture(NamedTuple):
    """A mesh with its final coordinates, and which of its edges are straight."""

    mesh: Mesh
    straight: Flags  # By edge.


def best_picture(view: PlaneMap, control: Control, outer: int | None) -> Picture:
    """A picture of regular tiles if they fit, of straight edges if about as legible as curves, or else of curves."""
    if control.budget.seconds_left < _LEAST_SECONDS * len(view.edge_of):
        return _plain(view, control, outer)
    frame = outer_face(view) if outer is None else outer
    if tiled := _tiled(view, frame):
        return tiled
    candidates = [_straight(view, control, face) for face in straight_frames(view, outer)]
    straight = max(filter(None, candidates), key=lambda picture: _legibility(picture.mesh), default=None)
    if straight and _legibility(straight.mesh) >= 1:
        return straight
    mesh = Mesh(view)
    if not place(mesh, control, frame):
        if straight:
            return straight
        if control.budget.seconds_left < _SECONDS_FROM_GRID * len(view.edge_of):
            return _plain(view, control, frame)
        place_on_grid(mesh, frame)
    curved = Picture(mesh, relax_curved(mesh, control))
    return straight if straight and _legibility(straight.mesh) >= _NEARLY * min(1, _legibility(mesh)) else curved


def _plain(view: PlaneMap, control: Control, outer: int | None) -> Picture:
    """A picture that is valid and no more, for when time is short."""
    control.budget.call_time()
    mesh = Mesh(view, bends=0)
    place_on_grid(mesh, max(range(len(view.faces)), key=lambda at: len(view.faces[at])) if outer is None else outer)
    mesh.scale_to(AREA_PER_NODE)
    return Picture(mesh, np.zeros(len(view.segments), bool))


def _tiled(view: PlaneMap, outer: int) -> Picture | None:
    points = tiling(view, outer) if len(view.rings) == len(view.vertices) else None
    if points is None:
        return None
    mesh = Mesh(view, bends=0)
    if len(mesh.points) > len(points):
        return None
    mesh.points = points
    touching = near_pairs(points, mesh.links, np.full(len(mesh.links), _TILE_GAP))
    if len(touching) or len(meeting_links(points, mesh.links)):
        return None
    return Picture(mesh, np.ones(len(mesh.links), bool))


def _straight(view: PlaneMap, control: Control, outer: int) -> Picture | None:
    mesh = Mesh(view, bends=0)
    if len(mesh.points) > mesh.nodes or not place(mesh, control, outer):
        return None
    straight = relax_straight(mesh, control)
    return Picture(mesh, straight) if straight.all() else None


def _legibility(mesh: Mesh) -> float:
    """The least clearance or the sharpest crossing, whichever is worse, as a share of what is ample."""
    ample = _AMPLE_CLEARANCE * 2 * np.hypot(*(mesh.points - mesh.points.mean(axis=0)).T).max()
    clearance = mesh.clearances(most=min(4 * ample, 2.0)).min()
    return float(min(clearance / ample, sharpest_crossings(mesh).min() / _AMPLE_ANGLE))

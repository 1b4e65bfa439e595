"""The turns with which a regular figure stands upright."""

from __future__ import annotations

import math

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.geometry.links import Flags
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.mirrors import mirrors_of

_TOLERANCE = 0.01  # As a share of the figure's radius.
_MOST_TRIED = 24
_MOSTLY = 0.6


def upright_angles(mesh: Mesh, straight: Flags) -> Points | None:
    """Angles to turn by, counter-clockwise, or None if the picture has no direction of its own.

    Edges that mostly run in two directions at a right angle become level and upright, and failing that a mirror axis
    does. A figure with such an axis, or with straight edges only, rests on a wide base.
    """
    if mesh.nodes < 2:
        return None
    centred = mesh.points[: mesh.nodes] - mesh.points[: mesh.nodes].mean(axis=0)
    at = centred @ np.array([1, 1j])
    at /= np.abs(at).max()
    sides = at[mesh.edge_ends[straight, 1]] - at[mesh.edge_ends[straight, 0]]
    squareness = np.exp(4j * np.angle(sides)).sum() / len(straight)
    if abs(squareness) > _MOSTLY:
        return _quarter_turns(np.angle([squareness]) / 4)
    axes = np.array([mirror.axis for mirror in mirrors_of(centred, mesh.segment_ends, mesh.vertices, 2 * _TOLERANCE)])
    if len(axes):
        angles = _quarter_turns(axes)
    elif straight.all():
        directions = np.angle(sides[np.argsort(-np.abs(sides), kind="stable")[:_MOST_TRIED]])
        angles = np.concatenate([-directions, math.pi - directions])
    else:
        return None
    bases = np.array([_base(at * np.exp(1j * angle)) for angle in angles])
    if bases.max() > 0.3:
        resting: Points = angles[bases >= 0.9 * bases.max()]
        return resting
    return np.concatenate([math.pi / 2 - axes, -math.pi / 2 - axes]) if len(axes) else None


def _quarter_turns(directions: Points) -> Points:
    return (np.arange(4)[:, None] * math.pi / 2 - directions).ravel()


def _base(at: Points) -> float:
    return float(np.ptp(at.real[at.imag < at.imag.min() + _TOLERANCE]))

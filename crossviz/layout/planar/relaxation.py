"""The stages that take a mesh from first coordinates to an even, calm picture with the same crossings."""

from __future__ import annotations

import math

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.geometry.links import Flags
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.mirrors import mirrors_of
from crossviz.layout.planar.rods import Rods
from crossviz.layout.planar.spreading import spread
from crossviz.layout.planar.straightening import may_be_straight, sags, sharpest_crossings, snap_straight
from crossviz.support.control import Control

AREA_PER_NODE = 2.0
_LINK = 1.2
_SPARE_LINKS = 10_000
_MOST_ROUNDS, _ROUNDS_WITHOUT_FLOW = 14, 3
_FLOW_FROM_NODES = 300
_TAUT_SAGS = (0.25, 0.2, 0.12, 0.06)  # Round by round, as shares of the chord.
_LONGEST_CHORD = 8  # A longer edge may sag no more than one of this length.
_TAUT_ANGLE = math.radians(30)


def relax_curved(mesh: Mesh, control: Control, anchors: Points | None = None) -> Flags:
    """Let the edges move as elastic rods with many bends. Returns the edges that end up straight.

    With `anchors`, as in `forces.Frame`, the mesh must have its size already.
    """
    if anchors is None:
        mesh.scale_to(AREA_PER_NODE)
    rods = Rods(mesh, control, anchors=anchors)
    rounds = min(_MOST_ROUNDS, 2 + len(mesh.segment_ends) // 3)
    for done in range(rounds):
        if control.budget.out_of_time:
            break
        if anchors is None and mesh.nodes >= _FLOW_FROM_NODES and 0 < done < rounds - _ROUNDS_WITHOUT_FLOW:
            spread(mesh, control)
        link = _link_length(mesh)
        mesh.drop_bends(0.8 * link, height=1)
        mesh.add_bends(link)
        rods.settle(8)
    return _draw_taut(mesh, rods, control)


def _link_length(mesh: Mesh) -> float:
    """The length for links: more in a deeply nested picture, whose total length grows with the square of its size."""
    return max(_LINK, float(mesh.lengths(mesh.links).sum()) / (_SPARE_LINKS + 2 * len(mesh.segment_ends)))


def _draw_taut(mesh: Mesh, rods: Rods, control: Control) -> Flags:
    """Pull nearly straight edges to their chords with a bounded force, and let go of those that resist it."""
    allowed, link = may_be_straight(mesh), _link_length(mesh)
    for most_sag in _TAUT_SAGS:
        if control.budget.out_of_time:
            return np.zeros_like(allowed)
        taut = allowed & (sags(mesh) <= most_sag * np.minimum(mesh.lengths(mesh.edge_ends), _LONGEST_CHORD))
        taut &= sharpest_crossings(mesh) > _TAUT_ANGLE
        for _ in range(3):
            mesh.drop_bends(np.where(taut[mesh.edge_of], math.inf, 0.7 * link), height=0.1)
        mesh.add_bends(np.where(taut[mesh.edge_of], math.inf, 1.25 * link))
        rods.settle(5, tautness=taut / (sags(mesh) + 0.05))
    for _ in range(2):
        mesh.drop_bends(2 * link, height=0.03)
    return snap_straight(mesh, allowed & (sags(mesh) < 0.1))


def relax_straight(mesh: Mesh, control: Control) -> Flags:
    """Draw all edges ever more taut, and keep any symmetry. Returns the edges that end up straight."""
    mesh.scale_to(AREA_PER_NODE)
    mesh.points -= mesh.points.mean(axis=0)
    rods = Rods(mesh, control, mirrors_of(mesh.points, mesh.links, mesh.vertices, tolerance=1e-7))
    allowed = may_be_straight(mesh)
    for stiffness in (3.0, 10.0, 30.0, 100.0):
        rods.settle(12, tautness=np.where(allowed, stiffness, 0.0))
    return snap_straight(mesh, allowed)

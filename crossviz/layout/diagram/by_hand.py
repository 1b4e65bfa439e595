"""What a user can do to a layout. Each function gives the new coordinates, and leaves the counting to its caller."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from crossviz.geometry.curves import points_at, station_of, travelled
from crossviz.geometry.layout import Layout, MovedLabel, Points
from crossviz.layout.diagram.boxed import needs_of
from crossviz.layout.diagram.fitting import fitted
from crossviz.layout.diagram.room import make_room
from crossviz.model.graph import Graph, Pair
from crossviz.support.control import Control

_POINTS_IN_BEND = 25
_EMS_PER_EDGE, _DOT = 6, 0.5  # Dots are tidied as small boxes.
_HOLD = 0.08  # Tidying keeps the user's arrangement far more stiffly than the first layout keeps its start.


def with_vertex_at(layout: Layout, edges: Sequence[Pair], vertex: int, point: Points) -> Layout:
    """The layout with the vertex moved to the point and pinned. Its edges follow, each spot the more the nearer."""
    positions, curves, shift = layout.positions.astype(float), list(layout.curves), point - layout.positions[vertex]
    positions[vertex] = point
    for edge, (source, target) in enumerate(edges):
        if vertex in (source, target):
            along = travelled(curves[edge])
            shares = np.interp(along, along[[0, -1]], [source == vertex, target == vertex])
            curves[edge] = curves[edge] + shares[:, None] * shift
            curves[edge][[0, -1]] = positions[[source, target]]
    return replace(layout, positions=positions, curves=curves, pinned=tuple(sorted({*layout.pinned, vertex})))


def bent(layout: Layout, edge: int, grip: Points, point: Points) -> Layout:
    """The layout with the edge's spot at `grip` dragged to `point`, and the rest of the edge in a smooth bow."""
    curve = layout.curves[edge]
    along = travelled(curve)
    stations = along if len(curve) >= _POINTS_IN_BEND else np.linspace(0, along[-1], _POINTS_IN_BEND + 1)
    shares, held = stations / along[-1], np.clip(station_of(curve, grip) / along[-1], 0.1, 0.9)
    bow = 1 - ((shares - held) / np.where(shares < held, held, 1 - held)) ** 2
    new = points_at(curve, stations) + bow[:, None] * (point - grip)
    new[[0, -1]] = curve[[0, -1]]
    return with_curve(layout, edge, new)


def with_curve(layout: Layout, edge: int, curve: Points) -> Layout:
    return replace(layout, curves=[*layout.curves[:edge], curve, *layout.curves[edge + 1 :]])


def with_label_at(layout: Layout, owner: int, point: Points, em: float) -> Layout:
    """The layout with the label of `owner`, a vertex or ~edge, at the point. `em` is the font size in its units."""
    number, share = max(owner, ~owner), 0.0
    if owner < 0:
        curve = layout.curves[number]
        station = station_of(curve, point)
        anchor, share = points_at(curve, np.array(station)), station / float(travelled(curve)[-1])
    else:
        anchor = layout.positions[number]
    right, up = ((point - anchor) / em).tolist()
    moved = MovedLabel(owner < 0, number, share, right, up)
    return replace(layout, moved_labels=(*(each for each in layout.moved_labels if each[:2] != moved[:2]), moved))


def with_pin_switched(layout: Layout, vertex: int) -> Layout:
    return replace(layout, pinned=tuple(sorted(set(layout.pinned) ^ {vertex})))


def turned(layout: Layout, graph: Graph, labelled: bool, degrees: float, mirrored: bool = False) -> Layout:
    """The layout turned clockwise. Boxes stay upright, so the figure may have to grow around them, or may shrink."""
    cosine, sine = (round(each(math.radians(degrees)), 15) for each in (math.cos, math.sin))
    matrix = np.array([[cosine, -sine], [sine, cosine]]) * (-1 if mirrored else 1, 1)
    offsets = (np.array([each.right, each.up]) @ matrix for each in layout.moved_labels)
    labels = [
        each._replace(right=float(x), up=float(y)) for each, (x, y) in zip(layout.moved_labels, offsets, strict=True)
    ]
    new = replace(layout.transformed(matrix), moved_labels=tuple(labels))
    if layout.em is None or degrees % 180 == 0:
        return new
    needs = needs_of(graph, labelled)
    return fitted(new, graph.edges, needs.halves, needs.labels, 2 * layout.em)


def tidied(layout: Layout, graph: Graph, labelled: bool, control: Control) -> Layout | None:
    """The layout evened out, with the same pairs of edges crossing and the pins in place, or None if that fails."""
    needs, em = needs_of(graph, labelled), layout.em or (layout.typical_length or 1) / _EMS_PER_EDGE
    in_ems = replace(layout.transformed(np.eye(2) / em), boxes=None, em=None)
    if layout.em is None:
        needs = replace(needs, halves=np.full_like(needs.halves, _DOT), length=_EMS_PER_EDGE - 2 * _DOT)
    framed = needs.groups.have_frames(in_ems.positions, 0 * needs.halves) & (layout.em is not None)
    needs = replace(needs, groups=needs.groups.only(framed), arcs=(), pinned=layout.pinned, hold=_HOLD)
    if (roomy := make_room(in_ems, needs, control)) is None:
        return None
    back = roomy.transformed(np.eye(2) * em)
    back.positions[list(layout.pinned)] = layout.positions[list(layout.pinned)]  # Scaling has rounded them.
    for curve, ends in zip(back.curves, graph.edges, strict=True):
        curve[[0, -1]] = back.positions[list(ends)]
    new = replace(layout, positions=back.positions, curves=back.curves)
    return new if layout.em is None else fitted(new, graph.edges, needs.halves, needs.labels, layout.em)

"""A layout whose vertices are boxes."""

from __future__ import annotations

import itertools
import math
import random
from dataclasses import replace

import numpy as np

from crossviz.geometry.layout import Layout, Points, packing
from crossviz.geometry.recount import recount
from crossviz.layout.diagram.boxes import boxes_of, halves_of
from crossviz.layout.diagram.edge_labels import label_halves, place_edge_labels
from crossviz.layout.diagram.fitting import fitted, largest_em
from crossviz.layout.diagram.groups import MOST_FRAMES, Groups
from crossviz.layout.diagram.room import Needs, make_room
from crossviz.layout.diagram.rows import in_rows
from crossviz.model.graph import Graph, components
from crossviz.structure.arcs import reading_order
from crossviz.support.control import Control

_LEAST_SHARE = 0.35  # Of the font size that suits the typical edge.
_FIRST_FIT = 0.7  # The share of the font size that the boxes have room for before they push.
_MOST_GROWTH = 1.5  # Of the page. If it would grow more, the pushing has jammed.


def needs_of(graph: Graph, labelled: bool) -> Needs:
    groups = Groups.of(graph, labelled)
    groups = groups.only(np.full(len(groups.groups), len(groups.groups) <= MOST_FRAMES))
    way = 1 if graph.flow in ("up", "right") else -1
    arcs = [graph.tail_first(edge) for edge in graph.proper_edges if graph.of_edge(edge).directed]
    place = reading_order(arcs)
    return Needs(
        graph.edges,
        halves_of(boxes_of(graph, labelled)),
        label_halves(graph) if labelled else {},
        groups,
        axis=int(graph.flow not in ("left", "right")),
        arcs=[(tail, head) if way > 0 else (head, tail) for tail, head in arcs if place[tail] < place[head]],
    )


def with_boxes(layout: Layout, needs: Needs, at_any_size: bool) -> Layout | None:
    """The layout unmoved, with boxes at the largest font size that has room. None if the boxes would look lost."""
    most = 1 / _unit(layout, needs)
    found = fitted(layout, needs.edges, needs.halves, needs.labels, most)
    return found if at_any_size or (found.em or 0) >= _LEAST_SHARE * most else None


def boxed(plain: Layout, needs: Needs, rng: random.Random | None, control: Control) -> Layout:
    """A layout without cells, with room for boxes and as many crossings as `plain`. With `rng`, they may be others."""
    start = plain.transformed(_unit(plain, needs) * _along_flow(plain.positions, needs))
    rows = None if rng is None else in_rows(start, needs, rng, control)
    if rows is None:
        needs = replace(needs, groups=needs.groups.only(needs.groups.have_frames(start.positions, 0 * needs.halves)))
    start = rows or start
    # An edge that begins deep inside a box would be trapped there.
    start = start.transformed(np.eye(2) * min(_FIRST_FIT / largest_em(start, needs.edges, needs.halves, _FIRST_FIT), 5))
    roomy = make_room(start, replace(needs, in_rows=rows is not None), control, 10 if rows else 18) or start
    found = [fitted(each, needs.edges, needs.halves, needs.labels, most=1) for each in (roomy, start)]
    sizes = [np.ptp(each.bounds, axis=0).sum() / (each.em or 1) for each in found]
    return in_units(_packed(found[bool(sizes[0] > _MOST_GROWTH * sizes[1])], needs))


def _packed(layout: Layout, needs: Needs) -> Layout:
    """The layout with its parts moved side by side, where no edge, crossing or group ties them together."""
    assert layout.boxes is not None and layout.em is not None
    em, edges, groups = layout.em, needs.edges, needs.groups
    ties = [*edges, *((edges[one][0], edges[other][0]) for one, other in layout.crossing_edges.tolist())]
    ties += [tie for own in groups.members for tie in itertools.pairwise(np.flatnonzero(own).tolist())]
    parts = components(range(len(layout.positions)), dict(enumerate(ties)))
    if len(parts) == 1:
        return layout
    rectangles = [(at, half) for at, half in zip(layout.positions, layout.boxes, strict=True)]
    owners = list(range(len(rectangles)))
    for edge, label in place_edge_labels(layout, dict(enumerate(edges)), needs.labels, em).items():
        rectangles.append((label.centre, em * needs.labels[edge]))
        owners.append(edges[edge][0])
    rectangles += zip(*(em * each for each in groups.frames(layout.positions / em, layout.boxes / em)), strict=True)
    owners += groups.members.argmax(axis=1).tolist()
    extents: list[list[Points]] = [[] for _ in layout.positions]
    for vertex, (at, half) in zip(owners, rectangles, strict=True):
        extents[vertex].append(np.array([at - half, at + half]))
    for (source, _), curve in zip(edges, layout.curves, strict=True):
        extents[source].append(curve)
    shifts = np.zeros_like(layout.positions)
    clouds = [np.concatenate([points for vertex in members for points in extents[vertex]]) for members, _ in parts]
    for (members, _), shift in zip(parts, packing(clouds, gap=1.8 * em), strict=True):
        shifts[members] = shift
    curves = [curve + shifts[source] for (source, _), curve in zip(edges, layout.curves, strict=True)]
    return recount(replace(layout, positions=layout.positions + shifts, curves=curves), edges).layout


def in_units(layout: Layout) -> Layout:
    """The layout scaled so that a typical edge is one unit long."""
    return layout.transformed(np.eye(2) / (layout.typical_length or 8 * (layout.em or 1)))


def _unit(layout: Layout, needs: Needs) -> float:
    """How many ems a unit of the layout should be for most boxes to fit."""
    labels = np.reshape(list(needs.labels.values()) or [np.zeros(2)], (-1, 2))
    length = float(1.25 * needs.halves.sum(axis=1).mean() + labels.sum(axis=1).mean() + needs.length)
    return length / (layout.typical_length or 1)


def _along_flow(positions: Points, needs: Needs) -> Points:
    """The turn after which the arrows point along the flow as much as they can."""
    at = positions @ np.array([1, 1j])
    drift = sum((at[head] - at[tail]) / abs(at[head] - at[tail]) for tail, head in needs.arcs)
    angle = needs.axis * math.pi / 2 - float(np.angle(drift)) if abs(drift) > 1e-6 else 0
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

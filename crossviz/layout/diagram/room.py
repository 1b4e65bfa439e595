"""Making room: boxes, labels and frames push the picture apart, and edges pull it together. Lengths are ems."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points, distances_to
from crossviz.geometry.links import lengths_of, repeated
from crossviz.geometry.nearness import near_pairs
from crossviz.layout.diagram.box_laws import HORIZON, SOFT_REACH, Contacts, Frames, Laws, relax
from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.layout.diagram.groups import Groups
from crossviz.layout.diagram.wireframe import Wireframe
from crossviz.layout.forces import Frame, at_rest
from crossviz.model.graph import Pair
from crossviz.support.control import Control

_STEPS, _CALLS = 12, 4
_BOX_TO_EDGE, _BOX_TO_BOX, _BOX_TO_BEND, _BOX_TO_LOOP = 1.0, 1.5, 1.1, 1.9
_BEND_TO_EDGE, _AROUND_LABEL, _LABEL_TO_EDGE = 1.4, 0.5, 1.0
_BETWEEN_ROWS = 2.6
_FLOW_FORCE = 0.7
_ROUNDS_OF_CURVING, _CURVE_LINK = 4, 3.5  # In the last rounds, the edges that are still bent get bends enough to curve.


@dataclass(frozen=True)
class Needs:
    """What a figure has to make room for, and what it should keep."""

    edges: Sequence[Pair]
    halves: Points
    labels: Mapping[int, Points]
    groups: Groups
    length: float = 2.8  # Of the part of an edge that shows.
    axis: int = 1  # Of the flow and the rows.
    arcs: Sequence[Pair] = ()  # In each, the second vertex should be further up or right.
    in_rows: bool = False  # Vertices that are level stay so.
    pinned: Sequence[int] = ()
    hold: float = 0.001  # How stiffly each vertex is drawn to where it began.

    @property
    def frames(self) -> Frames:
        own = self.groups
        return Frames(own.members, own.nested, own.margins, own.title_widths, np.zeros((len(own.groups), 4)))


def make_room(layout: Layout, needs: Needs, control: Control, rounds: int = 12) -> Layout | None:
    """The layout with room for its needs and the same pairs of edges crossing. None if rounding has spoilt that."""
    if not needs.edges:
        return None
    wires, homes = Wireframe(layout, needs.edges), layout.positions.astype(float)
    crossings = len(layout.crossings)
    for height in (0.03, 0.1, 0.25):
        while wires.drop_bends(height, needs.halves, 0.3):
            control.checkpoint()
    for done in range(rounds):
        if done < rounds - _ROUNDS_OF_CURVING:
            wires.drop_bends(0.7, needs.halves, 0.5)
        elif done < rounds - 2:
            wires.add_bends(_CURVE_LINK)
        # Boxes that start too large for the picture grow into it.
        _settle(wires, needs, min(1, 0.6 + 0.15 * done), homes, control, 0.85 if done < rounds - 2 else 0.4)
    found = wires.smoothed(needs.halves + 0.3)
    return found if found is not None and len(found.crossings) == crossings else None


def _settle(wires: Wireframe, needs: Needs, growth: float, homes: Points, control: Control, momentum: float) -> None:
    order, real = wires.order, len(wires.points)
    shown = replace(wires.polylines(), boxes=growth * needs.halves)
    placed = place_edge_labels(shown, dict(enumerate(needs.edges)), needs.labels, growth)
    carriers, carried = np.zeros((len(placed), 2), np.int64), np.zeros((len(placed), 3))
    for number, (edge, label) in enumerate(placed.items()):
        own = wires.links[wires.edge_of == edge]
        carriers[number] = own[distances_to(wires.points[own], label.anchor).argmin()]
        start, stop = wires.points[carriers[number]]
        carried[number] = math.dist(start, label.anchor) / math.dist(start, stop), *(label.centre - label.anchor)
    points = np.vstack([wires.points, *(label.centre for label in placed.values())])
    halves = growth * np.vstack([needs.halves, np.zeros((real - order, 2)), *(needs.labels[e] for e in placed)])
    owners = np.full(len(points), -1)  # The edge of a bend or a label.
    owners[wires.links[:, 1]] = wires.edge_of
    owners[:order], owners[real:] = -1, list(placed)
    anchors, rows = np.c_[homes, np.full(order, needs.hold)], np.arange(real * needs.in_rows, dtype=np.int64)
    anchors[list(needs.pinned), 2] = math.inf
    if needs.in_rows:
        _, firsts, row = np.unique(homes[:, needs.axis], return_index=True, return_inverse=True)
        rows[:order] = firsts[row]
    proper = np.flatnonzero(~wires.is_loop)
    room = np.array([(needs.length, *needs.labels.get(edge, (0, 0))) for edge in proper.tolist()]).reshape(-1, 3)
    elastic = wires.links, _tension(wires), wires.joints(), *_hinges(wires, needs), anchors
    frame = Frame(*elastic, math.inf, bending=3.0, stub=0.1, inertia=0.15, gain=0.6, rows=rows, axis=needs.axis)
    crossings, steps, state = np.ascontiguousarray(wires.crossing_links()), _steps(needs, homes), at_rest(points)
    laws = Laws(halves, wires.ends[proper], growth * room, crossings, carriers, carried, *steps)
    for _ in range(_CALLS):
        control.checkpoint()
        relax(frame, laws, _contacts(wires, points, halves, owners), needs.frames, state, _STEPS, momentum)
    wires.points = points[:real]


def _tension(wires: Wireframe) -> Points:
    """The tension of each link. An edge pulls as one spring, and a long one only a little harder than a short one."""
    lengths = np.bincount(wires.edge_of, lengths_of(wires.points, wires.links))
    tension: Points = (0.1 * np.bincount(wires.edge_of) / np.sqrt(np.maximum(lengths, 4)))[wires.edge_of]
    return tension


def _hinges(wires: Wireframe, needs: Needs) -> tuple[Indices, Points]:
    darts, edges = np.concatenate([wires.links, wires.links[:, ::-1]]), np.tile(wires.edge_of, 2)
    darts, edges = darts[darts[:, 0] < wires.order], edges[darts[:, 0] < wires.order]
    x, y = np.diff(wires.points[darts], axis=1)[:, 0].T
    by_angle = np.lexsort((np.arctan2(y, x), darts[:, 0]))
    (pivots, tips), edges = darts[by_angle].T, edges[by_angle]
    degrees, firsts = np.bincount(pivots)[pivots], np.searchsorted(pivots, pivots)
    following = firsts + (np.arange(len(pivots)) - firsts + 1) % degrees
    room = np.where(edges == edges[following], 2.4, 1.3)  # A loop opens wider.
    least = np.minimum(room / (needs.halves.mean(axis=1)[pivots] + 0.6), np.minimum(1.2, 3.6 / degrees))
    laws = np.c_[least, np.cos(least), 9 / least, np.zeros((len(least), 2))]
    return np.c_[tips, pivots, tips[following]][degrees > 1], laws[degrees > 1]


def _steps(needs: Needs, homes: Points) -> tuple[Indices, Points]:
    heights, pairs, force = needs.halves[:, needs.axis], list(needs.arcs), _FLOW_FORCE
    if needs.in_rows:
        tallest = {homes[vertex, needs.axis]: vertex for vertex in np.argsort(heights, kind="stable").tolist()}
        pairs, force = list(itertools.pairwise(tallest[level] for level in sorted(tallest))), 40
    steps = np.array(pairs, np.int64).reshape(-1, 2)
    between = np.full(len(steps), _BETWEEN_ROWS)
    for edge, half in needs.labels.items() if needs.in_rows else ():
        low, high = np.sort(homes[list(needs.edges[edge]), needs.axis])
        spanned = (homes[steps, needs.axis] == (low, high)).all(axis=1)
        between[spanned] = np.maximum(between[spanned], _BETWEEN_ROWS + 2 * half[needs.axis])
    return steps, np.c_[heights[steps].sum(axis=1) + between, np.full(len(steps), float(force))]


def _contacts(wires: Wireframe, points: Points, halves: Points, owners: Indices) -> Contacts:
    order, real, radii = wires.order, len(wires.points), np.hypot(*halves.T)
    reach = radii.max() + SOFT_REACH + 1
    with_links = near_pairs(points, wires.links, np.full(len(wires.links), max(reach, HORIZON)))
    point, edge = with_links[:, 0], wires.edge_of[with_links[:, 1]]
    is_own, ends_here = owners[point] == edge, (wires.ends[edge] == point[:, None]).any(axis=1)
    is_parallel = repeated(wires.ends)
    link_room = np.select(
        [is_own, point >= real, point >= order, ends_here],
        [-1, _LABEL_TO_EDGE, np.where(is_parallel[edge], _BEND_TO_EDGE, 0.7 * _BEND_TO_EDGE), -1],
        _BOX_TO_EDGE,
    )
    # Edges from one vertex cannot be apart near it.
    is_bend, theirs = (point >= order) & (point < real) & ~is_own, wires.ends[edge]
    mine = wires.ends[np.where(is_bend, owners[point], 0)]
    for side in (0, 1):
        away = (np.abs(points[point] - points[mine[:, side]]) - halves[mine[:, side]]).max(axis=1)
        shared = is_bend & (theirs == mine[:, side, None]).any(axis=1)
        link_room = np.where(shared, np.minimum(link_room, np.maximum(0.15, 0.6 + 0.3 * away)), link_room)
    solid = np.flatnonzero(radii > 0).astype(np.int64)
    one, other = near_pairs(points, np.c_[solid, solid], radii[solid] + reach).T
    other = solid[other]
    is_bend = (one >= order) & (one < real)
    wanted = np.where(is_bend, other < order, one > other)
    one, other, is_bend = one[wanted], other[wanted], is_bend[wanted]
    of_loop = np.append(wires.is_loop, False)[owners[one]]
    point_room = np.select(
        [is_bend & of_loop, is_bend, one >= real], [_BOX_TO_LOOP, _BOX_TO_BEND, _AROUND_LABEL], _BOX_TO_BOX
    )
    # A curve runs freely into the boxes at its ends, but the middle of a loop keeps away.
    is_home = is_bend & (np.append(wires.ends, [[-1, -1]], axis=0)[owners[one]] == other[:, None]).any(axis=1)
    shown = ~is_home | np.isin(one, wires.middle_bends())
    return Contacts(np.ascontiguousarray(with_links), link_room, np.c_[one, other][shown], point_room[shown])

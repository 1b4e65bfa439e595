"""Where the labels of edges go: beside their edges, and clear of everything else if there is room."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from crossviz.geometry.curves import box_gaps, link_gaps, points_at, travelled, way_out
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.diagram.lettering import size_of, wrapped
from crossviz.layout.diagram.shapes import outline
from crossviz.model.graph import Graph

_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75, 0.16, 0.84])
_BESIDE, _DOT = 0.22, 0.6  # In ems: from a label to its edge, and half the room that a dot takes.
_AMBIGUOUS = 0.9  # In ems. Another edge so near might be taken for the label's own.


class EdgeLabel(NamedTuple):
    """The place of an edge's label."""

    centre: Points
    anchor: Points  # On its edge.
    is_clear: bool  # Of vertices and other labels.
    on_edge: bool  # Some edge runs under it.


def label_halves(graph: Graph) -> dict[int, Points]:
    """Half the size of each edge's label, in ems."""
    texts = ((edge, each.label) for edge, each in enumerate(graph.edge_attributes) if each.label)
    return {edge: np.array(size_of(wrapped(text))) / 2 - (0, 0.1) for edge, text in texts}


def place_edge_labels(
    layout: Layout, ends: Mapping[int, tuple[int, int]], halves: Mapping[int, Points], em: float
) -> dict[int, EdgeLabel]:
    """Place the labels whose half sizes in ems are `halves`. Each takes its best place in turn, and then once more."""
    if not halves:
        return {}
    boxes = np.full_like(layout.positions, _DOT * em, float) if layout.boxes is None else layout.boxes
    links, owners = layout.links, layout.link_edges
    low, high = links.min(axis=1), links.max(axis=1)
    moved = {label.number: label for label in layout.moved_labels if label.of_edge}
    sizes, options = np.array(list(halves.values())) * em, []
    for edge, half in zip(halves, sizes, strict=True):
        curve = layout.curves[edge]
        if edge in moved:
            anchors = points_at(curve, travelled(curve)[-1:] * moved[edge].share)
            centres, cost = anchors + np.multiply((moved[edge].right, moved[edge].up), em), np.zeros(1)
        else:
            anchors, centres = _choices(curve, boxes[list(ends[edge])], half, em)
            cost = np.tile(0.5 * np.abs(_SHARES - 0.5), 2)
        least, most = centres.min(axis=0) - half - em, centres.max(axis=0) + half + em
        near = np.flatnonzero(((high >= least) & (low <= most)).all(axis=1))
        gaps = link_gaps(centres[:, None], half, links[near]) / em
        to_any, to_other = gaps.min(axis=1, initial=1), gaps[:, owners[near] != edge].min(axis=1, initial=1)
        cost += 3 * _is_cut_off(anchors, centres, links[near[owners[near] != edge]])
        near = np.flatnonzero(((layout.positions + boxes >= least) & (layout.positions - boxes <= most)).all(axis=1))
        to_box = box_gaps(centres[:, None], half, layout.positions[near], boxes[near]).min(axis=1, initial=em) / em
        cost += _price(to_any, 1.5) + _price(to_box, 4) + 0.8 * np.maximum(0, _AMBIGUOUS - to_other)
        options.append((anchors, centres, cost, to_box >= 0, to_any < 0))
    taken, placed = np.full_like(sizes, np.inf), {}
    for _ in range(2):
        for number, (edge, (anchors, centres, cost, is_free, on_edge)) in enumerate(zip(halves, options, strict=True)):
            taken[number] = np.inf
            near = np.flatnonzero(box_gaps(centres[0], np.ptp(centres, axis=0) + sizes[number], taken, sizes) < em)
            gaps = box_gaps(centres[:, None], sizes[number], taken[near], sizes[near]).min(axis=1, initial=em) / em
            best = int((cost + _price(gaps, 4)).argmin())
            taken[number], is_clear = centres[best], edge in moved or bool(is_free[best] and gaps[best] >= 0)
            placed[edge] = EdgeLabel(centres[best], anchors[best], is_clear, bool(on_edge[best]))
    return placed


def _is_cut_off(anchors: Points, centres: Points, links: Points) -> np.ndarray:
    """Whether one of the links runs between a label and its edge."""
    a, b = (each[:, None] @ np.array([1, 1j]) for each in (anchors, centres))
    c, d = (links @ np.array([1, 1j])).T

    def parts(start: Points, stop: Points, one: Points, other: Points) -> np.ndarray:
        way = np.conj(stop - start)
        return np.asarray(((one - start) * way).imag * ((other - start) * way).imag < 0)

    return np.asarray((parts(a, b, c, d) & parts(c, d, a, b)).any(axis=1))


def _price(gaps: Points, of_touching: float) -> Points:
    return np.asarray(of_touching * ((gaps < 0) + np.maximum(0, 0.2 - gaps)), float)


def _choices(curve: Points, boxes: Points, half: Points, em: float) -> tuple[Points, Points]:
    """The anchors and centres that a label may take, on both sides of the part of its edge between the boxes."""
    start = way_out(curve, outline("box", boxes[0], em))
    stop = travelled(curve)[-1] - way_out(curve[::-1], outline("box", boxes[1], em))
    stations = start + _SHARES * (stop - start)
    anchors = np.tile(points_at(curve, stations), (2, 1))
    normals = (points_at(curve, stations + 0.3 * em) - points_at(curve, stations - 0.3 * em))[:, ::-1] * (-1, 1)
    normals /= np.maximum(np.hypot(*normals.T), 1e-300)[:, None]
    normals *= 1 if normals[0] @ (0.3, 1) >= 0 else -1  # Above or to the right comes first.
    normals = np.concatenate([normals, -normals])
    return anchors, anchors + normals * (np.abs(normals) @ half + _BESIDE * em)[:, None]

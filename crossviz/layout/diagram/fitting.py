"""The font size at which boxes and labels fit into a layout as it stands. A smaller one makes the figure larger."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from crossviz.geometry.curves import separations
from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.nearness import near_pairs
from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.model.graph import Pair

_TO_EDGE, _TO_BOX, _LOOP = 0.2, 0.25, 0.9  # In ems: the least room around a box, and how far a loop sticks out.
_ARROW = 0.65  # Around each of two neighbours, so that an arrowhead fits between them.
_SHRINKING = 0.92
_TRIES_OFF_EDGES, _TRIES = 5, 30


def fitted(layout: Layout, edges: Sequence[Pair], halves: Points, labels: Mapping[int, Points], most: float) -> Layout:
    """The layout with boxes, at a font size up to `most` at which they fit. `halves` and `labels` are in ems."""
    em = largest_em(layout, edges, halves, most)
    for tries in range(_TRIES):
        layout = replace(layout, boxes=halves * em, em=em)
        placed = place_edge_labels(layout, dict(enumerate(edges)), labels, em).values()
        if all(label.is_clear and not (label.on_edge and tries < _TRIES_OFF_EDGES) for label in placed):
            break
        em *= _SHRINKING
    return layout


def largest_em(layout: Layout, edges: Sequence[Pair], halves: Points, most: float) -> float:
    ends, at = np.array(edges, np.int64).reshape(-1, 2), layout.positions
    limits = [touching(layout, ends, halves + _TO_EDGE, halves + _TO_BOX, most)[2].min(initial=most)]
    u, v = ends[ends[:, 0] != ends[:, 1]].T
    limits.append((np.abs(at[u] - at[v]) / (halves[u] + halves[v] + 2 * _ARROW)).max(axis=1).min(initial=most))
    loops = ((layout.curves[edge], vertex) for edge, (vertex, other) in enumerate(edges) if vertex == other)
    limits += [(np.abs(curve - at[vertex]) / (halves[vertex] + _LOOP)).max() for curve, vertex in loops]
    return float(min(limits))


def touching(
    layout: Layout, ends: Indices, for_edges: Points, for_boxes: Points, em: float
) -> tuple[Indices, Indices, Points]:
    """Where boxes of these half sizes meet: the vertices, the edge or else -1, and the font size that parts them."""
    at, links, order = layout.positions.astype(float), layout.links.astype(float), len(layout.positions)
    reach = em * float(np.hypot(*for_boxes.T).max())
    spots = np.repeat(np.arange(order, dtype=np.int64), 2).reshape(-1, 2)
    one, other = near_pairs(at, spots, np.full(order, 2 * reach)).T
    between = (np.abs(at[one] - at[other]) / (for_boxes[one] + for_boxes[other])).max(axis=1, initial=0)
    numbered = np.arange(order, order + 2 * len(links), dtype=np.int64).reshape(-1, 2)
    vertex, link = near_pairs(np.concatenate([at, links.reshape(-1, 2)]), numbered, np.full(len(links), reach), order).T
    edge = layout.link_edges[link]
    distances, reaches = separations(at[vertex], for_edges[vertex], links[link])
    beside = np.where((ends[edge] == vertex[:, None]).any(axis=1), np.inf, (distances / reaches).max(axis=1, initial=0))
    sizes = np.append(between, beside)
    return np.append(one, vertex)[sizes < em], np.append(np.full(len(one), -1), edge)[sizes < em], sizes[sizes < em]

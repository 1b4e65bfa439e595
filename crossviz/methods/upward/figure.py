"""The layout of the upward drawings of all components: with its boxes and labels, and turned into the flow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from crossviz.geometry.layout import Layout, side_by_side
from crossviz.geometry.recount import recount
from crossviz.layout.diagram.boxed import in_units, needs_of
from crossviz.layout.diagram.boxes import wants_boxes
from crossviz.layout.diagram.edge_labels import label_halves
from crossviz.layout.diagram.fitting import fitted
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.rising import Sizes, rising_layout
from crossviz.methods.upward.spec import flow_of
from crossviz.model.graph import Graph, Pair
from crossviz.model.options import Options
from crossviz.support.control import Control

_TURNS = {"up": [(1, 0), (0, 1)], "down": [(1, 0), (0, -1)], "right": [(0, -1), (1, 0)], "left": [(0, -1), (-1, 0)]}
_DOT = 0.7  # Half the room of a dot, in ems.


@dataclass(frozen=True)
class Part:
    """A connected component. Its own numbers for vertices and edges are places in these lists, with the loops last."""

    vertices: list[int]
    edges: list[int]
    ends: list[Pair]  # The lower one first.


def figure(
    graph: Graph, options: Options, parts: Sequence[Part], drawings: Sequence[UpwardDrawing], control: Control
) -> Layout:
    labelled, turn = options.labels is not False, np.array(_TURNS[flow_of(graph, options)], float)
    crossings = sum(drawing.crossings for drawing in drawings)
    needs = needs_of(graph, labelled) if wants_boxes(graph, options, crossings) else None
    halves = needs.halves if needs else np.full((len(graph.ids), 2), _DOT)
    labels, found, extents = label_halves(graph) if labelled else {}, [], []
    for part, drawing in zip(parts, drawings, strict=True):
        words = {place: labels[edge] @ abs(turn) for place, edge in enumerate(part.edges) if edge in labels}
        sizes = Sizes(halves[part.vertices] @ abs(turn), words, are_dots=not needs and len(parts) == 1)
        layout = rising_layout(drawing.rows(), part.ends, sizes, control)
        ways = (
            1 if part.vertices[u] == graph.edges[e][0] else -1 for e, (u, _) in zip(part.edges, part.ends, strict=True)
        )
        curves = [curve[::way] for curve, way in zip(layout.curves, ways, strict=True)]
        layout = Layout(layout.positions, curves).transformed(turn)
        low, high = replace(layout, boxes=halves[part.vertices]).bounds
        margin = 2 * np.max([np.zeros(2), *words.values()], axis=0) @ abs(turn)
        found.append((part.vertices, part.edges, layout))
        extents.append(np.array([low - margin, high + margin]))
    layout = side_by_side(found, 2.5, extents)
    if needs:
        layout = fitted(recount(layout, graph.edges).layout, graph.edges, needs.halves, needs.labels, most=1)
    return in_units(layout)

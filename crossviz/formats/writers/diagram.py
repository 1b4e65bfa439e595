"""A drawing as the writers take it, with its crossings either left alone or made vertices."""

from __future__ import annotations

import itertools
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from crossviz.engine.record import Record
from crossviz.geometry.curves import travelled
from crossviz.geometry.layout import Layout, Points, distances_to
from crossviz.model.graph import Graph

_SAME_SPOT = 1e-9


class Node(NamedTuple):
    id: str
    label: str
    position: Points
    crossing: bool = False


class Curve(NamedTuple):
    source: int
    target: int
    points: Points
    edge: int  # The input edge that this is, or is a segment of.


@dataclass(frozen=True)
class Diagram:
    name: str
    nodes: list[Node]
    curves: list[Curve]
    planarized: bool = False

    def scaled(self, factor: float) -> Diagram:
        nodes = [node._replace(position=node.position * factor) for node in self.nodes]
        return replace(self, nodes=nodes, curves=[c._replace(points=c.points * factor) for c in self.curves])


def diagram_of(record: Record, planarized: bool) -> Diagram:
    """The diagram of the run's final drawing, with its crossings as nodes if `planarized`."""
    graph, layout = record.drawn_graph(), record.final_layout()
    nodes = [Node(*vertex) for vertex in zip(graph.ids, graph.labels, layout.positions, strict=True)]
    drawing = Diagram(graph.name, nodes, [Curve(*ends, layout.curves[e], e) for e, ends in enumerate(graph.edges)])
    return _planarized(drawing, graph, layout) if planarized else drawing


def _planarized(drawing: Diagram, graph: Graph, layout: Layout) -> Diagram:
    """The diagram in which each crossing is a node of degree 4, listed after the vertices."""
    taken = set(graph.ids)
    nodes = drawing.nodes + [
        Node(unused(f"crossing{number}", taken), "", position, True)
        for number, position in enumerate(layout.crossings, 1)
    ]
    passed: list[list[int]] = [[] for _ in graph.edges]
    for node, pair in enumerate(layout.crossing_edges.tolist(), len(graph.ids)):
        for edge in pair:
            passed[edge].append(node)
    segments = [segment for curve in drawing.curves for segment in _segments(curve, passed[curve.edge], nodes)]
    return Diagram(graph.name, nodes, segments, planarized=True)


def unused(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def _segments(curve: Curve, crossings: list[int], nodes: list[Node]) -> list[Curve]:
    if not crossings:
        return [curve]
    links = np.stack([curve.points[:-1], curve.points[1:]], axis=1)
    along = travelled(curve.points)

    def station(node: int) -> float:
        link = distances_to(links, nodes[node].position).argmin()
        return float(along[link] + np.hypot(*(nodes[node].position - links[link, 0])))

    stops = [(0.0, curve.source), *sorted((station(node), node) for node in crossings), (along[-1], curve.target)]
    segments = []
    for (start, source), (stop, target) in itertools.pairwise(stops):
        bends = curve.points[(along > start + _SAME_SPOT) & (along < stop - _SAME_SPOT)]
        segments.append(
            Curve(source, target, np.vstack([nodes[source].position, bends, nodes[target].position]), curve.edge)
        )
    return segments

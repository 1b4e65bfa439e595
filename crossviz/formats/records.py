"""Vertex and edge records, as the readers of declared graphs collect them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx

from crossviz.formats.text import Source


@dataclass
class VertexRecord:
    line: int
    id: str | None = None
    label: str = ""
    x: str = ""
    y: str = ""


@dataclass
class EdgeRecord:
    line: int
    source: str | None = None
    target: str | None = None


def graph_from(
    source: Source, vertices: Iterable[VertexRecord], edges: Iterable[EdgeRecord], graphs: int
) -> nx.MultiGraph:
    """The records are those of the first of the file's `graphs`."""
    if graphs > 1:
        source.notice(f"The file holds {graphs} graphs; the first was read.")
    graph = nx.MultiGraph()
    for vertex in vertices:
        if vertex.id is None:
            raise source.error(vertex.line, "this node has no id")
        if vertex.id in graph:
            raise source.error(vertex.line, f"a second node has the id '{vertex.id}'")
        graph.add_node(vertex.id, label=vertex.label.strip() or vertex.id)
        with contextlib.suppress(ValueError):
            graph.nodes[vertex.id].update(x=float(vertex.x), y=float(vertex.y))
    for edge in edges:
        for role, end in (("source", edge.source), ("target", edge.target)):
            if end is None:
                raise source.error(edge.line, f"this edge has no {role}")
            if end not in graph:
                raise source.error(edge.line, f"this edge's {role} is '{end}', but no node has that id")
        graph.add_edge(edge.source, edge.target)
    return graph

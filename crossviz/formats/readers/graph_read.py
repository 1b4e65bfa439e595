"""A graph as it was read from a file, and as `read_graph` hands it out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from crossviz.model.attributes import stated
from crossviz.model.graph import Graph, Point

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class GraphRead:
    """A graph that was read from a file, with what else the file says."""

    graph: Graph
    points: Mapping[str, Point]  # As in the file, even if only some vertices have one.
    y_up: bool
    title: str
    number: int = 1  # Within the file.
    count: int = 1  # Of the file's graphs.
    weights: str | None = None  # The name that the file has for them, if the user gave one.

    def to_networkx(self) -> nx.MultiGraph:
        import networkx as nx

        graph, ids = self.graph, self.graph.ids
        network = nx.MultiGraph(name=graph.name, notices=list(graph.notices), number=self.number, count=self.count)
        further: dict[str, object] = {
            "y_up": self.y_up,
            "title": self.title,
            "reading": graph.reading,
            "flow": graph.flow,
            "groups": list(graph.groups),
            "crossviz original": graph.original,
            "crossviz oriented": graph.oriented,
        }
        network.graph |= {key: value for key, value in further.items() if value}
        for vertex, name in enumerate(ids):
            point = dict(zip("xy", self.points.get(name, ()), strict=False))
            network.add_node(name, label=graph.labels[vertex], **point, **stated(graph.of_vertex(vertex)))
        for edge, (source, target) in enumerate(graph.edges):
            tail = ids[graph.tail_first(edge)[0]]
            attributes = {"tail": tail} | stated(graph.of_edge(edge))
            named = {self.weights: attributes["weight"]} if self.weights and "weight" in attributes else {}
            network.add_edges_from([(ids[source], ids[target], named | attributes)])
        return network

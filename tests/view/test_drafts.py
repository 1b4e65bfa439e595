"""Editing a graph."""

import networkx as nx
import numpy as np

from crossviz.model.graph import Graph
from crossviz.view import drafts


def test_attributes_stay_with_their_vertices_and_edges():
    given = nx.DiGraph([(0, 1, {"label": "a"}), (1, 2, {"label": "b"}), (2, 3, {"label": "c"}), (3, 1, {"label": "d"})])
    given.nodes[2]["color"] = "red"
    graph = drafts.pinned(Graph.from_networkx(given), np.array([[0, 0], [1, 0], [1, 1], [0, 1]]))
    graph = drafts.without_edge(drafts.without_vertex(graph, 0), 1)
    graph = drafts.with_edge(drafts.with_vertex(graph, np.array([2, 2])), 3, 0)
    assert [graph.of_vertex(vertex).color for vertex in range(4)] == [None, "red", None, None]
    arcs = [(*(graph.ids[end] for end in graph.tail_first(edge)), *graph.of_edge(edge)[:2]) for edge in range(3)]
    assert arcs == [("1", "2", True, "b"), ("3", "1", True, "d"), ("4", "1", True, None)]

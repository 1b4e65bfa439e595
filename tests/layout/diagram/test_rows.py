"""A diagram drawn anew in rows."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from crossviz.geometry.layout import Layout
from crossviz.layout.diagram.boxed import needs_of
from crossviz.layout.diagram.rows import MOST_VERTICES, in_rows
from crossviz.model.graph import Graph
from crossviz.support.control import Control
from tests.helpers.layouts import assert_joined, crossing_pairs, least_box_gap

ARCS = [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (3, 5)]


def rows_of(graph, control=None):
    """From vertices on a circle, on which these edges do not cross."""
    order = [0, 1, 5, 2, 3, 4] if len(graph.ids) == 6 else range(len(graph.ids))
    at = (9 * np.exp(2j * np.pi * np.array(order) / len(order))).view(float).reshape(-1, 2)
    plain = Layout(at, [at[list(ends)] for ends in graph.edges])
    return in_rows(plain, needs_of(graph, True), random.Random(0), control or Control())


@pytest.mark.parametrize(("flow", "way"), [("down", (0, -1)), ("up", (0, 1)), ("right", (1, 0)), ("left", (-1, 0))])
def test_arcs_follow_the_flow_from_one_row_to_the_next(flow, way):
    graph = replace(Graph.from_networkx(nx.DiGraph(ARCS)), flow=flow)
    layout = rows_of(graph)
    rows = np.unique((layout.positions @ way).round(9), return_inverse=True)[1]
    assert rows.tolist() == list(nx.shortest_path_length(nx.DiGraph(ARCS), 0).values())
    assert not crossing_pairs(layout) and least_box_gap(layout, graph.edges, needs_of(graph, True).halves) > 0
    assert_joined(layout, graph.edges)


def test_there_are_no_rows_without_edges_for_too_many_vertices_or_without_time():
    assert rows_of(Graph.from_networkx(nx.empty_graph(3))) is None
    assert rows_of(Graph.from_networkx(nx.path_graph(MOST_VERTICES + 1))) is None
    assert rows_of(Graph.from_networkx(nx.DiGraph(ARCS)), Control().lasting(0)) is None

"""Parallel edges as one, and the way back to a layout of all edges."""

import random

import networkx as nx
import numpy as np
import pytest
import shapely

from crossviz.layout.bundles import Bundles
from tests.helpers.layouts import assert_joined, crossing_pairs

SQUARE = np.array([(0, 0), (4, 0), (4, 4), (0, 4)], float)
K4 = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]


def drawn(edges, crossings, bends=None, width=0.2):
    bundles, bends = Bundles(4, edges), bends or {}
    pairs = list(map(tuple, bundles.ends.tolist()))
    points = np.vstack([SQUARE, [bends.get(pair, (9, 9)) for pair in pairs]])
    return bundles.layout(points, np.array([pair in bends for pair in pairs]), crossings, width)


@pytest.mark.parametrize("seed", range(5))
def test_each_edge_is_in_the_bundle_of_its_ends(seed):
    rng = random.Random(seed)
    edges = [(rng.randrange(5), rng.randrange(5)) for _ in range(20)]
    graph, bundles = nx.MultiGraph((u, v, edge, {}) for edge, (u, v) in enumerate(edges)), Bundles(5, edges)
    assert bundles.members == [list(graph[u][v]) for u, v in bundles.ends]
    assert bundles.weights.tolist() == [graph.number_of_edges(u, v) for u, v in bundles.ends]
    assert bundles.loops == {vertex: list(graph[vertex][vertex]) for vertex in nx.nodes_with_selfloops(graph)}
    assert bundles.weights.sum() + nx.number_of_selfloops(graph) == len(edges)


@pytest.mark.parametrize("width", [0.2, 5])
def test_parallel_edges_and_loops_cross_only_what_their_bundle_crosses(width):
    edges = [*K4, (1, 0), (0, 1), (2, 2), (2, 2), (3, 3)]
    layout = drawn(edges, 1, width=width)
    assert_joined(layout, edges)
    assert crossing_pairs(layout) == {(4, 5): 1}
    assert all(shapely.LineString(curve).is_simple for curve in layout.curves)


def test_a_bend_takes_an_edge_round_the_outside():
    layout = drawn(K4, 0, {(0, 2): (7, -3)})
    assert not crossing_pairs(layout) and layout.curves[4].tolist() == [[0, 0], [7, -3], [4, 4]]


def test_another_number_of_crossings_is_refused():
    assert [drawn(K4, crossings) is not None for crossings in range(3)] == [False, True, False]


def test_a_crossing_of_edges_with_a_common_end_is_refused():
    assert drawn([(0, 1), (0, 2)], 0, {(0, 2): (2, 1)}) is not None
    assert drawn([(0, 1), (0, 2)], 1, {(0, 2): (2, -1)}) is None

"""A new curve for one edge, held against a shortest path through the regions that shapely finds."""

import networkx as nx
import numpy as np
import pytest
import shapely

from crossviz.geometry.layout import Layout
from crossviz.layout.diagram.by_hand import with_curve
from crossviz.layout.diagram.rerouting import rerouted
from tests.helpers.layouts import assert_joined, crossing_pairs, rectangle, scattered


def fewest_crossings(layout, edge):
    others = [shapely.LineString(curve) for other, curve in enumerate(layout.curves) if other != edge]
    page = rectangle((0, 0), (99, 99)).exterior
    regions = shapely.polygonize([shapely.union_all([page, *others])]).geoms
    dual = nx.Graph()
    for one, region in enumerate(regions):
        dual.add_weighted_edges_from((one, n, 1) for n in range(one) if region.intersection(regions[n]).length)
        for side, end in zip(("source", "target"), layout.curves[edge][[0, -1]], strict=True):
            dual.add_weighted_edges_from([(side, one, 100)] * region.intersects(shapely.Point(end)))
    return nx.shortest_path_length(dual, "source", "target", "weight") - 200


@pytest.mark.parametrize("seed", range(4))
def test_the_most_crossed_edge_gets_the_fewest_crossings(seed):
    graph, layout = scattered(seed, size=15)
    edge = int(np.bincount(layout.crossing_edges.ravel()).argmax())
    tries = [with_curve(layout, edge, curve) for curve in rerouted(layout, graph.edges, edge, np.ones(15))]
    for each in tries:
        assert_joined(each, graph.edges)
    crossings = sum(times for pair, times in crossing_pairs(tries[-1]).items() if edge in pair)
    assert crossings == fewest_crossings(layout, edge)


@pytest.mark.parametrize("cheapest", [1, 2, 3])
def test_the_way_out_of_a_triangle_crosses_its_cheapest_side(cheapest):
    at, edges = np.array([(0, 0), (9, 0), (4, -4), (4, 4), (-4, 0)], float), [(0, 1), (2, 3), (3, 4), (4, 2)]
    layout = Layout(at, [at[list(ends)] for ends in edges])
    curve = rerouted(layout, edges, 0, np.where(np.arange(4) == cheapest, 1.0, 3.0))[-1]
    assert crossing_pairs(with_curve(layout, 0, curve)) == {(0, cheapest): 1}


def test_a_curve_goes_round_a_box():
    at = np.array([(0, 0), (10, 0), (5, 0.1)])
    layout = Layout(at, [at[:2]], boxes=np.ones((3, 2)))
    curve = rerouted(layout, [(0, 1)], 0, np.ones(1))[-1]
    assert not shapely.LineString(curve).intersects(rectangle(at[2], (1, 1)))

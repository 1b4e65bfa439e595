"""A straight drawing, its hanging trees and its layout, against shapely."""

import random

import networkx as nx
import numpy as np
import pytest

from crossviz.layout.bundles import Bundles
from crossviz.methods.straight.annealing import Prices
from crossviz.methods.straight.drawing import StraightDrawing, straight_curves, with_trees
from crossviz.structure.blocks import hanging_trees
from crossviz.support.control import Control
from tests.helpers.kinds import crossing_segments, crossings_in, random_acyclic

PRICES = Prices(0.011, 0.05, 0.05, 0.0, may_add=True)


def at_random(bundles, seed):
    points = np.random.default_rng(seed).normal(500, 40, (bundles.order, 2))
    return StraightDrawing(points, bundles.ends, bundles.weights, random.Random(seed), Control()), points


@pytest.mark.parametrize("seed", range(5))
def test_annealing_keeps_count_and_ends_no_worse_even_if_it_is_hot(seed):
    bundles = Bundles(*random_acyclic(seed))
    drawing, points = at_random(bundles, seed)
    assert drawing.crossings == len(crossing_segments(points, bundles.edges))
    for hot, cold in (0.3, 0.1), (50, 50):
        before = drawing.crossings
        drawing.anneal(PRICES, hot, cold, 1000)
        assert before >= drawing.crossings == len(crossing_segments(drawing.points, bundles.edges))


def test_annealing_reaches_the_floor_and_then_moves_nothing():
    drawing, _ = at_random(Bundles(7, list(nx.complete_graph(7).edges)), 0)
    drawing.anneal(PRICES, 0.3, 0.1, 10_000, floor=9)
    points = drawing.points
    drawing.anneal(PRICES, 0.3, 0.1, 10_000, floor=9)
    assert drawing.crossings == 9 and (drawing.points == points).all()


@pytest.mark.parametrize("seed", range(6))
def test_hanging_trees_cross_nothing(seed):
    rng, rest = random.Random(seed), list(nx.complete_graph(6).edges)
    edges = rest + [(rng.randrange(vertex), vertex) for vertex in range(6, 30)]
    points = np.random.default_rng(seed).random((30, 2))
    placed = with_trees(points, np.array(rest), hanging_trees(dict(enumerate(edges))))
    assert (placed[:6] == points[:6]).all() and len(np.unique(placed, axis=0)) == 30
    assert crossing_segments(placed, edges) == crossing_segments(points, rest)


@pytest.mark.parametrize("seed", range(5))
def test_loops_and_parallel_edges_bow_without_a_further_crossing(seed):
    order, edges = random_acyclic(seed)
    bundles = Bundles(order, [*edges, (0, 0), (0, 0), (3, 3)])
    drawing, _ = at_random(bundles, seed)
    drawing.anneal(PRICES, 0.3, 0.1, 1000)
    layout = straight_curves(bundles, drawing.points, drawing.crossings)
    assert sorted(crossings_in(layout, bundles.edges)) == crossing_segments(drawing.points, edges)
    assert all(len(layout.curves[own[0]]) == 2 for own in bundles.members if len(own) == 1)

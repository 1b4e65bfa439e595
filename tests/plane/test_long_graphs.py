"""The beam search, and the families whose known values annealing alone misses."""

import random

import networkx as nx
import pytest

import crossviz
from crossviz.plane.sweep import sweep_order, swept
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, numbered, random_biconnected, shuffled


def petersen(order, step):
    spokes = [(v, order + v) for v in range(order)]
    rings = [edge for v in range(order) for edge in ((v, (v + 1) % order), (order + v, order + (v + step) % order))]
    return nx.Graph(spokes + rings)


def sweep(edges, rng, weights=None, beam=200):
    return swept(edges, sweep_order(edges, rng, 1)[0], weights or {}, beam, 0.4, Control())


@pytest.mark.parametrize("seed", range(25))
def test_any_beam_gives_a_drawing(seed):
    rng = random.Random(seed)
    edges = numbered(random_biconnected(rng, rng.randint(3, 25)), rng)
    weights = {edge: rng.randint(1, 5) for edge in edges}
    assert_drawing_of(sweep(edges, rng, weights, beam=rng.choice([1, 3, 50])), edges)


def test_a_ladder_is_swept_without_a_crossing():
    assert sweep(numbered(nx.circular_ladder_graph(30), rng := random.Random(1)), rng).crossings == 0


def test_the_beam_keeps_heavy_edges_uncrossed():
    edges = numbered(nx.complete_bipartite_graph(3, 3))
    pairs = [(one, other) for one in edges for other in edges if one < other and not {*edges[one]} & {*edges[other]}]
    costs = []
    for light in pairs:
        weights = {edge: 1 if edge in light else 9 for edge in edges}
        costs.append(min(sweep(edges, random.Random(seed), weights).cost(weights) for seed in range(12)))
    assert costs == [1] * len(pairs)


def product(first, order):
    return nx.cartesian_product(first, nx.cycle_graph(order))


@pytest.mark.parametrize(
    ("graph", "known"),
    [
        (petersen(48, 3), 16),
        (nx.circulant_graph(90, [1, 3]), 30),
        pytest.param(product(nx.cycle_graph(6), 26), 104, marks=pytest.mark.slow),
        pytest.param(product(nx.cycle_graph(7), 35), 175, marks=pytest.mark.slow),
        pytest.param(product(nx.complete_graph(4), 40), 120, marks=pytest.mark.slow),
        pytest.param(petersen(150, 3), 50, marks=pytest.mark.slow),
    ],
)
def test_long_graphs_reach_their_known_values(graph, known):
    assert crossviz.solve(shuffled(graph, random.Random(0)), method="search").crossings == known

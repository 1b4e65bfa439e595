"""Guiding paths of least congestion, and the pulling of clusters along them."""

import random
from collections import Counter

import networkx as nx
import pytest

import crossviz
from crossviz.examples import example_graph
from crossviz.methods.canonize import method
from crossviz.methods.canonize.congestion import least_congested
from crossviz.methods.clusters.guiding import pull_together
from crossviz.model.half_edges import twin, vertex_at
from crossviz.support.control import Control
from tests.helpers.graphs import numbered, random_triconnected
from tests.helpers.judge import assert_sound


def least_by_networkx(edges, weights, terminals, centre):
    network = nx.MultiDiGraph()
    for edge, pair in edges.items():
        for way in pair, pair[::-1]:
            for load in range(1, len(terminals) + 1):
                network.add_edge(*way, capacity=1, weight=weights[edge] * (2 * load - 1))
    for vertex in network:
        network.nodes[vertex]["demand"] = len(terminals) * (vertex == centre) - terminals.count(vertex)
    return nx.min_cost_flow_cost(network)


@pytest.mark.parametrize("seed", range(8))
def test_the_congestion_is_the_least_for_any_centre(seed):
    rng = random.Random(seed)
    edges = numbered(nx.connected_watts_strogatz_graph(9, 4, 0.5, seed=seed))
    weights, terminals = {edge: rng.choice([0, 1, 1, 2, 5]) for edge in edges}, rng.choices(range(9), k=8)
    found = least_congested(edges, weights, terminals, Control())
    congestion = sum(weights[edge] * load**2 for edge, load in found.loads.items())
    assert congestion == min(least_by_networkx(edges, weights, terminals, centre) for centre in range(9))
    waiting = Counter(terminals)
    for vertex, exits in found.exits.items():
        assert waiting.pop(vertex) == sum(exits.values())
        for end, load in exits.items():
            assert vertex_at(edges, end) == vertex
            waiting[vertex_at(edges, twin(end))] += load
    assert waiting == {found.centre: len(terminals)}


def test_paths_that_part_give_a_sound_drawing_that_trees_do_not_beat(monkeypatch):
    forks, gains, pulled_face = [], [], method.pulled_face

    def always_spread(skeleton, number, drawing, control):
        choice = pulled_face(skeleton, number, drawing, control)
        forks.extend(len(exits) > 1 for each in choice.spread.paths.values() for exits in each.exits.values())
        trees, taken = pull_together(skeleton, number, drawing), choice.taken
        gains.append(trees.untangled.cost(trees.weights) - taken.untangled.cost(trees.weights))
        return choice._replace(trees=None)

    monkeypatch.setattr(method, "pulled_face", always_spread)
    for graph in example_graph("tutte-coxeter"), *(random_triconnected(random.Random(n), 24) for n in range(3)):
        assert_sound(crossviz.solve(graph, method="canonize", effort="quick").to_dict(), graph)
    assert sum(forks) > 1 and min(gains) >= 0 < max(gains)

"""The order with few backward arcs, against networkx and against all orders."""

import itertools
import random

import networkx as nx
import pytest

from crossviz.methods.upward.feedback import forward_order
from crossviz.support.control import Control


def random_weights(order, size, seed):
    rng = random.Random(seed)
    return {arc: rng.randint(1, 4) for arc in nx.gnm_random_graph(order, size, seed=seed, directed=True).edges}


def backward(order, weights):
    place = {vertex: at for at, vertex in enumerate(order)}
    return {(u, v): weight for (u, v), weight in weights.items() if place[u] > place[v]}


@pytest.mark.parametrize("seed", range(8))
def test_only_an_arc_on_a_cycle_runs_backwards(seed):
    weights = random_weights(40, 30 + 8 * seed, seed)
    order, graph = forward_order(40, weights, Control()), nx.DiGraph(list(weights))
    assert sorted(order) == list(range(40))
    assert all(nx.has_path(graph, head, tail) for tail, head in backward(order, weights))


def test_small_graphs_nearly_always_get_the_least_weight_backwards():
    excess = []
    for seed in range(20):
        weights = random_weights(6, 14, seed)
        least = min(sum(backward(order, weights).values()) for order in itertools.permutations(range(6)))
        excess.append(sum(backward(forward_order(6, weights, Control()), weights).values()) - least)
    assert excess.count(0) >= 18


@pytest.mark.parametrize("light", range(5))
def test_a_cycle_is_broken_at_its_lightest_arc(light):
    weights = {(tail, (tail + 1) % 5): 1 if tail == light else 2 for tail in range(5)}
    assert list(backward(forward_order(5, weights, Control()), weights)) == [(light, (light + 1) % 5)]


def test_vertices_without_any_arc_are_ordered_too():
    assert sorted(forward_order(3, {}, Control())) == [0, 1, 2]

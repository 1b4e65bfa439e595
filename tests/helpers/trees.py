"""What the tests of `bisection` and `grid` share."""

import random

import networkx as nx

from crossviz.methods.bisection.cuts import Cutter
from crossviz.methods.bisection.decompose import Decomposer
from crossviz.model.graph import Graph, incidence
from crossviz.support.control import Control


def random_multigraph(seed, most_degree=99):
    """With loops, bundles of parallel edges and several components; it may be empty."""
    rng = random.Random(seed)
    order = rng.randint(0, rng.choice([4, 12, 24]))
    graph = nx.empty_graph(order, nx.MultiGraph)
    for _ in range(rng.randint(0, 3 * order)):
        u, v = rng.randrange(order), rng.randrange(order)
        for _ in range(rng.choice([1, 1, 1, 1, 2, 4])):
            graph.add_edge(u, v)
            if max(graph.degree(u), graph.degree(v)) > most_degree:
                graph.remove_edge(u, v)
    return graph


def cutter_of(edges, seed=0):
    return Cutter(incidence(edges), random.Random(seed), Control())


def decomposed(graph, on_guess=lambda guess, outcome: None):
    """The tree with estimators, and the edges."""
    edges = Graph.from_networkx(graph).proper_edges
    return Decomposer(cutter_of(edges)).tree(frozenset(range(len(graph))), len(edges), on_guess), edges


def assert_decomposition_tree(root, order, edges):
    assert root.vertices == set(range(order))
    for node in root.top_down():
        if not node.children:
            assert (len(node.vertices), node.cut) == (1, ())
            continue
        one, other = (child.vertices for child in node.children)
        assert (one | other, one & other) == (node.vertices, set())
        assert set(node.cut) == {edge for edge, pair in edges.items() if one & set(pair) and other & set(pair)}

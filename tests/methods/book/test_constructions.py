"""Hill's and Zarankiewicz's drawings against their formulas."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

from crossviz.geometry.recount import recount
from crossviz.methods.book.constructions import hill_layout, hill_pages, zarankiewicz_book, zarankiewicz_layout
from tests.helpers.graphs import shuffled
from tests.helpers.kinds import alternating_pairs, crossings_in, hill, zarankiewicz


@pytest.mark.parametrize("n", range(5, 26))
def test_the_constructions_meet_their_formulas(n):
    edges = list(nx.complete_graph(n).edges)
    found = recount(hill_layout(n, edges), edges)
    assert (found.faults, len(found.layout.crossings)) == ([], hill(n))
    sides = range(m := 3 + n % 7), range(m, m + n)
    found = recount(zarankiewicz_layout(sides, edges := list(itertools.product(*sides))), edges)
    assert (found.faults, len(found.layout.crossings)) == ([], zarankiewicz(m, n))


@pytest.mark.parametrize("n", range(5, 10))
def test_shapely_counts_as_many_in_the_plane(n):
    edges = list(nx.complete_graph(n).edges)
    assert len(crossings_in(hill_layout(n, edges), edges)) == hill(n)
    edges = list(itertools.product(*(sides := (range(4), range(4, 4 + n)))))
    assert len(crossings_in(zarankiewicz_layout(sides, edges), edges)) == zarankiewicz(4, n)


@pytest.mark.parametrize("n", range(4, 15))
def test_hills_pattern_on_two_pages_meets_his_formula(n):
    ends = np.array(nx.complete_graph(n).edges)
    assert len(alternating_pairs(range(n), ends, hill_pages(ends, n))) == hill(n)


@pytest.mark.parametrize(("m", "n"), [(1, 4), (3, 3), (3, 6), (4, 5), (7, 5), (6, 8)])
def test_zarankiewiczs_pattern_on_two_pages_meets_his_formula(m, n):
    ends = np.array(list(shuffled(nx.complete_bipartite_graph(m, n), random.Random(m)).edges()))
    order, pages = zarankiewicz_book(ends, m + n)
    assert sorted(order) == list(range(m + n))
    assert len(alternating_pairs(order, ends, pages)) == zarankiewicz(m, n)


@pytest.mark.parametrize("seed", range(8))
def test_only_a_bipartite_graph_has_zarankiewiczs_pattern(seed):
    graph = nx.random_labeled_tree(9, seed=seed)
    graph.add_edge(*random.Random(seed).choice(sorted(nx.non_edges(graph))))
    assert (zarankiewicz_book(np.array(graph.edges), 9) is not None) == nx.is_bipartite(graph)

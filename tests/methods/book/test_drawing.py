"""A book drawing and the orders that it starts from, against a count of all pairs of edges."""

import itertools
import random

import networkx as nx
import pytest

from crossviz.layout.bundles import Bundles
from crossviz.methods.book.drawing import BookDrawing, outerplanar_order, subhamiltonian_order
from crossviz.support.control import Control
from tests.helpers.graphs import numbered
from tests.helpers.kinds import alternating_pairs, hill, random_acyclic


def crossings(drawing, bundles):
    """With each parallel edge by itself."""
    pages = {edge: page for own, page in zip(bundles.members, drawing.page, strict=True) for edge in own}
    return len(alternating_pairs(drawing.order, bundles.edges, pages))


@pytest.mark.parametrize(("seed", "pages"), list(itertools.product(range(4), (1, 2))))
def test_annealing_keeps_count_and_ends_no_worse_even_if_it_is_hot(seed, pages):
    rng, bundles = random.Random(seed), Bundles(*random_acyclic(seed))
    order = rng.sample(range(bundles.order), bundles.order)
    drawing = BookDrawing(order, bundles, pages, Control()).on_pages(0)
    assert drawing.order == order and drawing.crossings == crossings(drawing, bundles)
    for hot, cold in (0.8, 0.15), (50, 50):
        before = drawing.crossings
        drawing.anneal(hot, cold, 500, 0, rng)
        assert before >= drawing.crossings == crossings(drawing, bundles)


@pytest.mark.parametrize("n", [5, 6, 7, 8])
def test_annealing_reaches_hills_number_from_one_page(n):
    drawing = BookDrawing(range(n), Bundles(n, list(nx.complete_graph(n).edges)), 2, Control()).on_pages(0)
    drawing.anneal(0.8, 0.15, 3000, 0, random.Random(n))
    assert drawing.crossings == hill(n)


@pytest.mark.parametrize("seed", range(4))
def test_the_edges_that_get_their_pages_first_do_not_cross(seed):
    """In K8, two fans fit on a page each."""
    edges = random.Random(seed).sample(list(nx.complete_graph(8).edges), 28)
    bundles, first = Bundles(8, edges), [edge for edge, ends in enumerate(edges) if {0, 3} & set(ends)]
    drawing = BookDrawing(range(8), bundles, 2, Control()).with_pages_chosen(first)
    pairs = alternating_pairs(drawing.order, edges, drawing.page)
    assert len(pairs) == drawing.crossings and not any(set(pair) <= set(first) for pair in pairs)


@pytest.mark.parametrize("seed", range(4))
def test_the_outer_face_of_an_outerplanar_graph_is_an_order_without_crossings(seed):
    edges = numbered(nx.ladder_graph(8) if seed % 2 else nx.dorogovtsev_goltsev_mendes_graph(2), random.Random(seed))
    size = len(set(itertools.chain(*edges.values())))
    order = outerplanar_order(size, edges, Control())
    assert sorted(order) == list(range(size))
    assert not alternating_pairs(order, edges.values(), [0] * len(edges))


@pytest.mark.parametrize("graph", [nx.icosahedral_graph(), nx.grid_2d_graph(5, 5), nx.complete_bipartite_graph(2, 6)])
def test_a_planar_graph_gets_an_order_that_two_pages_hold_with_or_without_a_hamiltonian_cycle(graph):
    edges = numbered(graph, rng := random.Random(0))
    order = subhamiltonian_order(len(graph), edges, rng, Control())
    assert sorted(order) == list(range(len(graph)))
    assert nx.is_bipartite(nx.Graph(alternating_pairs(order, edges.values(), [0] * len(edges))))

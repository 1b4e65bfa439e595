"""The kernels for books, against a count of all pairs of edges."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

from crossviz.geometry.links import edges_around
from crossviz.methods.book.annealing import Book, anneal_book, choose_pages, count_at_edges, grow_cycle
from tests.helpers.kinds import alternating_pairs


def random_book(seed, pages, order=9, size=20):
    rng, ends = np.random.default_rng(seed), np.array(nx.gnm_random_graph(order, size, seed=seed).edges, np.int64)
    rooms = np.zeros((pages, order + 1), np.int64), np.zeros(order, np.int64)
    place, page = rng.permutation(order), rng.integers(pages, size=size)
    return Book(ends, rng.integers(1, 4, size), *edges_around(order, ends), place, page, *rooms)


def cost(book, order=None, page=None):
    order, page = book.place.argsort() if order is None else order, book.page if page is None else page
    return sum(book.weights[one] * book.weights[other] for one, other in alternating_pairs(order, book.ends, page))


@pytest.mark.parametrize(("seed", "pages"), list(itertools.product(range(4), (1, 2))))
def test_each_edge_is_given_its_crossings(seed, pages):
    book, counts, wanted = random_book(seed, pages), np.zeros(20, np.int64), np.zeros(20, np.int64)
    for one, other in alternating_pairs(book.place.argsort(), book.ends, book.page):
        wanted[[one, other]] += book.weights[one] * book.weights[other]
    count_at_edges(book, counts)
    assert counts.tolist() == wanted.tolist()


@pytest.mark.parametrize(("pages", "temperature"), list(itertools.product((1, 2), (0.01, 1.0, 50.0))))
def test_moves_report_the_change_in_the_crossings(pages, temperature):
    book = random_book(pages, pages)
    for seed in range(10):
        before = cost(book)
        change = anneal_book(book, np.random.default_rng(seed).integers(9, size=5), temperature, seed)
        assert cost(book) == before + change
        assert sorted(book.place) == list(range(9)) and set(book.page) <= set(range(pages))


@pytest.mark.parametrize(("seed", "pages"), list(itertools.product(range(4), (1, 2))))
def test_a_cold_move_finds_the_best_gap_and_pages(seed, pages):
    book = random_book(seed, pages, order=7, size=13)
    for vertex in range(7):
        rest, own = [v for v in book.place.argsort() if v != vertex], (book.ends == vertex).any(axis=1)
        costs, page = [], book.page.copy()
        for gap, chosen in itertools.product(range(7), itertools.product(range(pages), repeat=own.sum())):
            page[own] = chosen
            costs.append(cost(book, [*rest[:gap], vertex, *rest[gap:]], page))
        anneal_book(book, np.array([vertex]), 0.01, seed)
        assert cost(book) == min(costs)


def test_pages_without_a_crossing_are_found_whenever_the_order_allows_them():
    outcomes = set()
    for seed in range(30):
        book = random_book(seed, 2, size=14)
        conflicts = nx.Graph(alternating_pairs(book.place.argsort(), book.ends, [0] * 14))
        choose_pages(book, 14, np.zeros(14, np.int64))
        outcomes.add((nx.is_bipartite(conflicts), cost(book) == 0))
    assert outcomes == {(True, True), (False, False)}


@pytest.mark.parametrize(
    ("graph", "wanted", "exists"),
    [(nx.dodecahedral_graph(), 20, True), (nx.petersen_graph(), 9, True), (nx.petersen_graph(), 10, False)],
)
def test_a_cycle_through_the_wanted_vertices_is_found_if_there_is_one(graph, wanted, exists):
    rng, order = random.Random(0), len(graph)
    neighbours = np.array([other for vertex in range(order) for other in rng.sample(list(graph[vertex]), 3)])
    path, place = np.zeros(order, np.int64), np.array([0] + [-1] * (order - 1))
    length = grow_cycle(3 * np.arange(order + 1), neighbours, wanted, path, place, 1, 20_000)
    found = path[: abs(length)].tolist()
    assert nx.is_simple_path(graph, found) and place[found].tolist() == list(range(len(found)))
    assert (length < 0) == exists
    assert not exists or (graph.has_edge(found[0], found[-1]) and set(found) >= set(range(wanted)))

"""The search for an upward drawing, against known numbers of crossings."""

import itertools
import random

import networkx as nx
import pytest

from crossviz.methods.upward.search import UpwardSearch
from crossviz.support.control import Control
from tests.helpers.kinds import hill, random_acyclic


def vertices_in(drawing):
    return sorted(entry for row in drawing.rows().rows for entry in row if entry >= 0)


@pytest.mark.parametrize("seed", range(6))
def test_a_start_has_the_two_core_and_the_trees_then_add_no_crossing(seed):
    rng, (core, arcs) = random.Random(seed), random_acyclic(seed)
    arcs += [tuple(rng.sample([rng.randrange(leaf), leaf], 2)) for leaf in range(core, core + 15)]
    search = UpwardSearch(core + 15, arcs, rng, Control())
    order, drawing = search.start(tries_embedding=bool(seed % 2))
    assert sorted(order) == vertices_in(drawing) == sorted(nx.k_core(nx.Graph(arcs), 2))
    before = drawing.crossings
    search.complete(drawing)
    assert (vertices_in(drawing), drawing.crossings) == (list(range(core + 15)), before)


@pytest.mark.parametrize("seed", range(4))
def test_a_planar_graph_between_one_source_and_one_sink_starts_without_a_crossing(seed):
    rng, graph = random.Random(seed), nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 8))
    arcs = rng.sample([(min(ends), max(ends)) for ends in graph.edges], len(graph.edges))
    assert UpwardSearch(len(graph), arcs, rng, Control()).start(tries_embedding=True)[1].crossings == 0


@pytest.mark.parametrize("n", [4, 5, 6, 7])
def test_a_transitive_tournament_anneals_to_hills_number(n):
    """Two pages reach that number, and all their arcs rise if the spine is upright."""
    search = UpwardSearch(n, list(itertools.combinations(range(n), 2)), random.Random(n), Control())
    _, drawing = search.start(tries_embedding=False)
    drawing.move(range(n), 20.0)
    search.anneal(drawing, 60, 0)
    assert drawing.crossings == hill(n)


@pytest.mark.parametrize("seed", range(4))
def test_annealing_never_ends_worse_and_stops_at_its_floor(seed):
    search = UpwardSearch(*random_acyclic(seed), random.Random(seed), Control())
    _, drawing = search.start(tries_embedding=True)
    counts = [drawing.crossings]
    for _ in range(10):
        search.anneal(drawing, 2, 0)
        counts.append(drawing.crossings)
    assert counts == sorted(counts, reverse=True)
    rows = drawing.rows()
    search.anneal(drawing, 20, drawing.crossings)
    assert drawing.rows() == rows

"""The method `book`, held to its promise by its coordinates alone."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.cli import main
from crossviz.examples import example_graph, example_options
from tests.helpers.graphs import shuffled
from tests.helpers.kinds import drawn, hill, random_arcs, zarankiewicz


@pytest.mark.parametrize(
    ("graph", "crossings"),
    [
        *((nx.complete_graph(n), hill(n)) for n in (5, 8, 13)),
        *((nx.complete_bipartite_graph(m, n), zarankiewicz(m, n)) for m, n in ((3, 3), (4, 7), (9, 8))),
        (nx.grid_2d_graph(7, 9), 0),
        (nx.petersen_graph(), 2),
    ],
)
def test_two_pages(graph, crossings):
    drawing = drawn(shuffled(graph, random.Random(1)), "book")
    assert (drawing["crossings"], {vertex["y"] for vertex in drawing["vertices"]}) == (crossings, {0})
    assert all(len(set(np.sign(np.array(edge["points"])[1:-1, 1]))) <= 1 for edge in drawing["edges"])


@pytest.mark.parametrize("seed", range(4))
def test_an_outerplanar_graph_has_no_crossing_on_one_page(seed):
    rng, graph, rim = random.Random(seed), nx.path_graph(2), [(0, 1)]
    for vertex in range(2, 60):
        ends = rim.pop(rng.randrange(len(rim)))
        rim += [(end, vertex) for end in ends]
        graph.add_edges_from(rim[-2:])
    graph.remove_edges_from(rng.sample(list(graph.edges), 12 * seed))
    assert drawn(shuffled(graph, rng), "book", pages=1)["crossings"] == 0


@pytest.mark.parametrize("seed", range(4))
def test_one_page_against_all_orders(seed):
    graph = nx.gnm_random_graph(7, 10 + 2 * seed, seed=seed)

    def crossings(at):
        chords = sorted(sorted((at[u], at[v])) for u, v in graph.edges)
        return sum(a < c < b < d for (a, b), (c, d) in itertools.combinations(chords, 2))

    fewest = min(crossings((0, *rest)) for rest in itertools.permutations(range(1, 7)))
    assert drawn(graph, "book", pages=1)["crossings"] == fewest


@pytest.mark.parametrize(("seed", "pages"), list(itertools.product(range(6), (1, 2))))
def test_a_book_holds_any_multigraph(seed, pages):
    graph = random_arcs(seed)
    assert len(drawn(graph, "book", pages=pages, effort="quick")["edges"]) == len(graph.edges)


@pytest.mark.parametrize(("name", "title"), [("hill", "Hill's"), ("zarankiewicz", "Zarankiewicz's")])
def test_the_gallery_shows_the_constructions(name, title):
    result = crossviz.solve(example_graph(name), record=True, **example_options(name))
    assert f"gives {result.crossings} crossings" in {s.title: s.caption for s in result.steps}[f"{title} construction"]


@pytest.mark.parametrize("flags", ["--method book --pages 3", "--method search --pages 1"])
def test_bad_options(flags, capsys):
    assert main(["solve", "example:k6", *flags.split()]) == 2
    assert "pages" in capsys.readouterr().err

"""The method `straight`, held to its promise by its coordinates alone."""

import itertools
import random
from collections import Counter

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from tests.helpers.graphs import shuffled
from tests.helpers.kinds import drawn, random_arcs


@pytest.mark.parametrize(("order", "crossings"), [(5, 1), (6, 3), (7, 9), (8, 19), (9, 36), (10, 62)])
@pytest.mark.slow
def test_straight_reaches_the_rectilinear_crossing_number(order, crossings):
    drawing = drawn(shuffled(nx.complete_graph(order), random.Random(order)), "straight")
    assert (drawing["crossings"], {len(edge["points"]) for edge in drawing["edges"]}) == (crossings, {2})


def test_optimal_is_not_claimed_from_the_crossing_number_of_curves():
    assert not crossviz.solve(nx.complete_graph(8), method="straight").optimal


@pytest.mark.parametrize("seed", range(3))
def test_a_planar_graph_needs_no_crossing_with_straight_edges(seed):
    """Triangles nested in triangles leave very little room."""
    rng, graph, faces = random.Random(seed), nx.complete_graph(3), [(0, 1, 2)]
    for vertex in range(3, 45):
        face = faces.pop(rng.randrange(max(0, len(faces) - 3 - 9 * seed), len(faces)))
        graph.add_edges_from((vertex, corner) for corner in face)
        faces += [(vertex, *pair) for pair in itertools.combinations(face, 2)]
    drawing = drawn(shuffled(graph, rng), "straight")
    assert (drawing["crossings"], {len(edge["points"]) for edge in drawing["edges"]}) == (0, {2})


@pytest.mark.parametrize("seed", range(8))
def test_straight_bends_only_loops_and_parallel_edges(seed):
    edges = drawn(random_arcs(seed), "straight", effort="quick")["edges"]
    copies = Counter(pairs := [frozenset((edge["source"], edge["target"])) for edge in edges])
    assert all(
        len(e["points"]) == 2 or len(ends) == 1 or copies[ends] > 1 for e, ends in zip(edges, pairs, strict=True)
    )


def test_bad_options(capsys):
    assert main(["solve", "example:k6", "--method", "straight", "--refine"]) == 2
    assert "refine" in capsys.readouterr().err

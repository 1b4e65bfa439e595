"""Small graphs come out symmetric, whatever the order of their files."""

import random

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.formats.drawing_file import verify
from tests.helpers.graphs import shuffled
from tests.helpers.judge import assert_sound


def symmetries(graph, positions):
    """How many turns and reflections take the vertices onto vertices, and are automorphisms."""
    nodes = list(graph)
    at = np.array([complex(*positions[node]) for node in nodes])
    at -= at.mean()
    first, edges, count = at[np.abs(at).argmax()], set(map(frozenset, graph.edges())), 0
    for image in at:
        for moved in (at * image / first, (at / first).conj() * image):
            errors = np.abs(moved[:, None] - at)
            images = dict(zip(nodes, (nodes[place] for place in errors.argmin(axis=1)), strict=True))
            is_exact = errors.min(axis=1).max() < 1e-9 and np.isclose(abs(image), abs(first))
            count += is_exact and {frozenset(map(images.get, edge)) for edge in edges} == edges
    return count


@pytest.mark.parametrize(
    ("graph", "crossings", "least"),
    [
        (nx.hypercube_graph(4), 8, 4),
        (nx.complete_bipartite_graph(4, 6), 12, 4),
        (nx.grid_2d_graph(5, 5, periodic=True), 15, 5),
        (nx.heawood_graph(), 3, 2),
        (nx.complete_graph(6), 3, 6),
        (nx.petersen_graph(), 2, 2),
        (nx.dodecahedral_graph(), 0, 10),
    ],
)
def test_a_shuffled_graph_is_drawn_exactly_symmetric_with_the_fewest_crossings(graph, crossings, least):
    graph = shuffled(graph, random.Random(5))
    result = crossviz.solve(graph)
    assert_sound(result.to_dict(), graph)
    assert result.crossings == crossings and symmetries(graph, result.positions) >= least


def test_the_steps_end_on_the_symmetric_drawing_and_say_so():
    graph = nx.hypercube_graph(4)
    result = crossviz.solve(graph, record=True)
    place = [step.title for step in result.steps].index("A symmetric drawing")
    assert result.steps[place - 1].title == "Refined drawing"
    assert result.steps[-1].positions == result.positions == crossviz.solve(graph).positions
    assert symmetries(graph, result.steps[place - 1].positions) < symmetries(graph, result.positions)


def test_a_method_whose_own_drawing_is_asked_for_keeps_it():
    result = crossviz.solve(nx.hypercube_graph(4), refine=False, record=True)
    assert "A symmetric drawing" not in [step.title for step in result.steps]
    assert verify(result.to_dict()).faults == []

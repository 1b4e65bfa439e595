import random

import networkx as nx
import pytest

from crossviz.model.graph import only, without
from crossviz.plane.editor import Editor
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed, greedy_rejects, kuratowski
from crossviz.plane.planarization import Planarization
from crossviz.plane.routing import UNCROSSABLE
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, numbered, random_biconnected, random_triconnected, same_up_to_flip


def test_planarity_agrees_with_networkx_and_gives_evidence():
    rng = random.Random(1)
    answers = set()
    for _ in range(1500):
        order = rng.randint(2, 24)
        graph = nx.MultiGraph([rng.sample(range(order), 2) for _ in range(rng.randint(1, 2 * order + 2))])
        edges = numbered(graph, rng)
        drawing = embed(edges)
        assert (drawing is not None) == nx.is_planar(graph)
        answers.add(drawing is None)
        if drawing is not None:
            assert_drawing_of(drawing, edges)
        else:
            witness = kuratowski(edges)
            found = nx.Graph(list(only(edges, witness.edges).values()))
            assert not nx.is_planar(found)
            degrees = [degree for _, degree in found.degree if degree != 2]
            assert degrees == {"K5": [4] * 5, "K3,3": [3] * 6}[witness.name]
    assert answers == {True, False}


def test_a_long_ladder_needs_no_recursion():
    edges = numbered(nx.ladder_graph(20_000))
    assert_drawing_of(embed(edges), edges)


def test_the_greedy_subgraph_is_maximal_planar():
    rng = random.Random(2)
    for seed in range(25):
        edges = numbered(nx.gnm_random_graph(14, 36, seed), rng)
        rejected = list(greedy_rejects(edges, Control()))
        kept = list(without(edges, rejected).values())
        assert nx.is_planar(nx.Graph(kept))
        assert not any(nx.is_planar(nx.Graph([*kept, edges[edge]])) for edge in rejected)


def test_an_inserted_edge_takes_a_cheapest_dual_path():
    rng = random.Random(3)
    for _ in range(40):
        edges = numbered(random_triconnected(rng, 25), rng)
        weights = {edge: rng.choice([1, 1, 2, 5]) for edge in edges}
        *others, last = edges
        editor = Editor(Planarization(), edges, rng, Control(), weights)
        editor.insert(others)
        before, view = editor.cost, PlaneMap(editor.drawing())
        dual = nx.MultiDiGraph()
        for dart, face in enumerate(view.face_of):
            dual.add_edge(face, view.face_of[dart ^ 1], weight=weights[view.edge_of[dart >> 1]])
        source, target = (view.rings[view.vertices.index(vertex)] for vertex in edges[last])
        dual.add_edges_from([("s", view.face_of[dart]) for dart in source], weight=0)
        dual.add_edges_from([(view.face_of[dart], "t") for dart in target], weight=0)
        editor.insert([last])
        assert editor.cost - before == weights[last] * nx.shortest_path_length(dual, "s", "t", "weight")
        assert_drawing_of(editor.drawing(), edges)
        assert editor.drawing().cost(weights) == editor.cost


def test_local_search_keeps_a_valid_drawing_and_never_ends_worse():
    rng = random.Random(4)
    for _ in range(60):
        edges = numbered(random_biconnected(rng, 16, 1), rng)
        weights = {edge: rng.choice([1, 1, 3]) for edge in edges}
        editor = Editor(Planarization(), edges, rng, Control(), weights)
        editor.insert(edges)
        before = editor.cost
        editor.anneal([(2.0, 20_000), (0.3, 20_000)])
        editor.reroute()
        assert_drawing_of(editor.drawing(), edges)
        assert editor.drawing().cost(weights) == editor.cost <= before


def test_rotations_are_kept_up_to_a_flip():
    rng = random.Random(5)
    for _ in range(60):
        edges = numbered(random_biconnected(rng, 14, 1), rng)
        rotation = {}
        for end in rng.sample(range(2 * len(edges)), 2 * len(edges)):
            rotation.setdefault(edges[end >> 1][end & 1], []).append(end)
        editor = Editor(Planarization(), edges, rng, Control(), rotation=rotation)
        editor.insert(edges)
        editor.retry_stars()
        editor.reroute()
        drawing = editor.drawing()
        assert_drawing_of(drawing, edges)
        assert all(same_up_to_flip(drawing.rotation[vertex], rotation[vertex]) for vertex in rotation)


@pytest.mark.parametrize("seed", range(5))
def test_an_uncrossable_edge_is_not_crossed(seed):
    edges = numbered(nx.complete_graph(8))
    editor = Editor(Planarization(), edges, random.Random(seed), Control(), dict.fromkeys(range(7), UNCROSSABLE))
    editor.insert(edges)
    drawing = editor.drawing()
    assert drawing.crossings >= 18
    assert not any(drawing.routes[edge] for edge in range(7))


def test_untangle_cuts_out_a_curl_with_what_crosses_it():
    drawing = Planarization({0: [0], 1: [1], 2: [2], 3: [3]}, {0: [7, 1, 2, -1], 1: [-7, -2]})
    drawing.untangle()
    assert drawing.routes == {0: [7], 1: [-7]}

"""The method `surface` against the claims of CMS appendix D."""

import itertools
import random

import networkx as nx
import pytest

from crossviz.examples import example_graph, example_options
from crossviz.methods.surface.embedding import Surface
from crossviz.model.graph import incidence, without
from crossviz.plane.planarization import restricted
from crossviz.support.control import Control
from tests.helpers.drawings import faces_of
from tests.helpers.graphs import Recording, numbered, shuffled


def cuts(recording):
    return [step.added[0].edges for step in recording.steps if step.title == "Handle cut"]


def is_handle_cycle(edges, face, chosen):
    """Its duals make one cycle, and no set of vertices has just these edges leaving it."""
    dual = nx.MultiGraph([(face[2 * edge], face[2 * edge + 1]) for edge in chosen])
    if any(degree != 2 for _, degree in dual.degree) or not nx.is_connected(dual):
        return False
    rest = nx.MultiGraph(list(without(edges, chosen).values()))
    rest.add_nodes_from(itertools.chain(*edges.values()))
    return nx.is_connected(rest)


@pytest.mark.parametrize("seed", range(25))
def test_each_cut_is_a_shortest_non_separating_cycle_and_removes_one_handle(seed):
    rng = random.Random(seed)
    if seed % 5:
        edges = numbered(nx.MultiGraph([*nx.cycle_graph(6).edges, *(rng.sample(range(6), 2) for _ in range(8))]), rng)
        ends = {v: [2 * e + (edges[e][0] != v) for _, e in pairs] for v, pairs in incidence(edges).items()}
        rotation = {vertex: rng.sample(around, len(around)) for vertex, around in ends.items()}
    else:
        name = f"doughnut:3,{3 + seed % 2}"
        edges = numbered(example_graph(name))
        end = {pair[::way]: 2 * edge + (way < 0) for edge, pair in edges.items() for way in (1, -1)}
        rotation = {v: [end[v, other] for other in around] for v, around in example_options(name)["rotation"].items()}
    surface = Surface(rotation)
    for genus in range(surface.genus, 0, -1):
        faces = faces_of(surface.rotation)
        assert len(rotation) - len(surface.edges) + len(faces) == 2 - 2 * genus
        face, cut = {end: found for found in faces for end in found}, surface.shortest_handle_cycle(Control())
        assert is_handle_cycle(surface.edges, face, cut)
        assert all(set(surface.dual[a]) & set(surface.dual[b]) for a, b in itertools.pairwise(cut))
        shorter = (chosen for size in range(1, len(cut)) for chosen in itertools.combinations(surface.edges, size))
        assert not any(is_handle_cycle(surface.edges, face, chosen) for chosen in shorter)
        surface = Surface(restricted(surface.rotation, without(surface.edges, cut)))
    assert surface.genus == 0
    assert nx.is_planar(nx.MultiGraph(list(surface.edges.values())))


@pytest.mark.parametrize(("m", "n"), [(m, n) for m in range(3, 8) for n in (m, m + 1, 12)])
def test_a_torus_grid_loses_m_edges_and_gets_at_most_m_times_n_minus_2_crossings(m, n):
    for name in (f"doughnut:{m},{n}", f"doughnut:{n},{m}"):
        recording = Recording(example_graph(name), effort="quick", seed=n, **example_options(name))
        assert list(map(len, cuts(recording))) == [m]
        assert (m - 2) * n <= recording.result.crossings <= m * (n - 2)


@pytest.mark.parametrize(
    ("graph", "genus"),
    [
        (nx.dodecahedral_graph(), 0),
        *((nx.complete_graph(n), 1) for n in (5, 6, 7)),
        *((nx.grid_2d_graph(m, n, periodic=True), 1) for m, n in [(3, 3), (3, 12), (4, 4), (4, 15), (5, 9), (20, 20)]),
        (nx.complete_bipartite_graph(4, 4), 1),
        (nx.heawood_graph(), 1),
        (nx.complete_bipartite_graph(3, 7), 2),
        (nx.disjoint_union(nx.petersen_graph(), nx.complete_graph(5)), 2),
    ],
)
def test_the_search_finds_the_known_genus(graph, genus):
    assert len(cuts(Recording(shuffled(graph, random.Random(0)), method="surface"))) == genus


def test_a_given_rotation_is_used_even_if_it_is_a_poor_one():
    graph = nx.MultiGraph([*nx.complete_graph(4).edges, (0, 0)])
    rotation = {0: [1, 0, 2, 0, 3], 1: [0, 2, 3], 2: [0, 1, 3], 3: [0, 1, 2]}
    recording = Recording(graph, method="surface", rotation=rotation)
    assert len(cuts(recording)) == 1
    assert recording.result.crossings == 0

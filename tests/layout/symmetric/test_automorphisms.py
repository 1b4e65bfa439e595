"""The symmetries that a picture could show, held against all automorphisms that networkx finds."""

import random

import networkx as nx
import numpy as np
import pytest

from crossviz.layout.bundles import Bundles
from crossviz.layout.symmetric.automorphisms import Automorphisms
from tests.helpers.graphs import shuffled

GRAPHS = {
    "petersen": nx.petersen_graph(),
    "cube": nx.hypercube_graph(3),
    "wheel": nx.wheel_graph(7),
    "k33": nx.complete_bipartite_graph(3, 3),
    "doubled": nx.MultiGraph([*nx.cycle_graph(6).edges, (0, 1), (2, 3), (4, 5)]),
}


def symmetries_of(graph, crossings=0):
    return Automorphisms(Bundles(len(graph), list(graph.edges())), random.Random(0)).symmetries(crossings)


def all_automorphisms(graph):
    return {tuple(image[vertex] for vertex in range(len(graph))) for image in nx.vf2pp_all_isomorphisms(graph, graph)}


def fold_of(images):
    """The length of all cycles but for one fixed vertex, or None if they differ."""
    lengths = sorted(map(len, nx.connected_components(nx.Graph(enumerate(images)))))
    rest = set(lengths[lengths[0] == 1 :])
    return rest.pop() if len(rest) == 1 else None


@pytest.mark.parametrize("name", GRAPHS)
def test_each_symmetry_is_a_cyclic_or_dihedral_group_and_every_fold_is_found(name):
    graph = shuffled(GRAPHS[name], random.Random(1))
    found, known, still = symmetries_of(graph), all_automorphisms(graph), np.arange(len(graph))
    for fold, turn, mirror, _ in found:
        assert tuple(turn) in known and fold_of(turn.tolist()) == fold
        if mirror is not None:
            assert tuple(mirror) in known and (mirror != still).any()
            assert np.array_equal(mirror[mirror], still) and np.array_equal(turn[mirror][turn[mirror]], still)
    assert {each.fold for each in found} - {1} == set(map(fold_of, known)) - {1, None}
    assert any(each.mirror is not None for each in found)


@pytest.mark.parametrize(("crossings", "folds"), [(0, {2, 3, 6}), (1, {2}), (3, {2, 3}), (4, {2})])
def test_a_turn_must_suit_the_number_of_crossings(crossings, folds):
    assert {each.fold for each in symmetries_of(nx.cycle_graph(6), crossings)} - {1} == folds


def test_an_asymmetric_graph_has_none():
    assert len(all_automorphisms(nx.frucht_graph())) == 1 and symmetries_of(nx.frucht_graph()) == []

"""A drawing keeps its symmetry however it is annealed."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest
import shapely
from shapely import affinity

from crossviz.layout.bundles import Bundles
from crossviz.layout.symmetric.automorphisms import Symmetry
from crossviz.layout.symmetric.orbits import SymmetricDrawing

PETERSEN = Bundles(10, list(nx.petersen_graph().edges))
TURN, MIRROR = np.array([1, 2, 3, 4, 0, 6, 7, 8, 9, 5]), np.array([0, 4, 3, 2, 1, 5, 9, 8, 7, 6])
SYMMETRIES = {
    "turn": Symmetry(5, TURN),
    "mirror": Symmetry(1, np.arange(10), MIRROR),
    "both": Symmetry(5, TURN, MIRROR),
}


def lines_of(drawing, bundles):
    paths = ([u, *[bundles.order + n] * int(drawing.bent[n]), v] for n, (u, v) in enumerate(bundles.ends))
    return [shapely.LineString(drawing.points[path]) for path in paths]


@pytest.mark.parametrize("may_bend", [False, True])
@pytest.mark.parametrize("name", SYMMETRIES)
def test_the_generators_map_the_picture_onto_itself(name, may_bend):
    symmetry = SYMMETRIES[name]
    drawing = SymmetricDrawing(PETERSEN, symmetry, may_bend, random.Random(0))
    drawing.search(20)
    at, picture = drawing.points[:10] @ (1, 1j), shapely.MultiLineString(lines_of(drawing, PETERSEN))
    assert np.allclose(at[symmetry.turn], at * np.exp(2j * np.pi / symmetry.fold))
    assert picture.hausdorff_distance(affinity.rotate(picture, 360 / symmetry.fold, origin=(0, 0))) < 1e-9
    if symmetry.mirror is not None:
        assert np.allclose(at[symmetry.mirror], -at.conj())
        assert picture.hausdorff_distance(affinity.scale(picture, -1, origin=(0, 0))) < 1e-9
    assert may_bend or not drawing.bent.any()


@pytest.mark.parametrize("seed", range(4))
def test_a_crossing_counts_for_each_pair_of_parallel_edges(seed):
    bundles = Bundles(10, [*PETERSEN.edges, *((vertex, vertex + 5) for vertex in range(5))])
    drawing = SymmetricDrawing(bundles, SYMMETRIES["turn"], False, random.Random(seed))
    pairs = itertools.combinations(zip(lines_of(drawing, bundles), bundles.weights, strict=True), 2)
    assert drawing.crossings == sum(v * w for (one, v), (other, w) in pairs if one.crosses(other)) > 0


def test_a_start_that_has_the_symmetry_is_kept():
    start = (np.repeat([2j, 1j], 5) * np.exp(2j * np.pi * np.arange(10) / 5)).view(float).reshape(-1, 2)
    drawing = SymmetricDrawing(PETERSEN, SYMMETRIES["both"], False, random.Random(0), start)
    assert np.allclose(drawing.points[:10], start) and drawing.crossings == 5


def test_the_search_untangles_a_prism():
    prism = Bundles(10, list(nx.circular_ladder_graph(5).edges))
    drawing = SymmetricDrawing(prism, SYMMETRIES["turn"], False, random.Random(1))
    drawing.search(60)
    drawing.polish(20)
    assert shapely.MultiLineString(lines_of(drawing, prism)).is_simple

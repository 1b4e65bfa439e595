"""The kernels for straight drawings, against shapely."""

import networkx as nx
import numpy as np
import pytest
import shapely

from crossviz.geometry.links import edges_around
from crossviz.methods.straight.annealing import Chords, Prices, anneal_chords, count_at_vertices
from tests.helpers.kinds import crossing_segments

ORDER, SIZE = 10, 22


def random_chords(seed):
    rng, ends = np.random.default_rng(seed), np.array(nx.gnm_random_graph(ORDER, SIZE, seed=seed).edges, np.int64)
    rooms = np.zeros((7, SIZE)), np.zeros(SIZE, np.int64)
    return Chords(*rng.random((2, ORDER)), ends, rng.integers(1, 4, SIZE), *edges_around(ORDER, ends), *rooms)


def priced_pairs(chords):
    pairs = crossing_segments(np.column_stack([chords.x, chords.y]), chords.ends)
    return {(one, other): chords.weights[one] * chords.weights[other] for one, other in pairs}


def least_room(chords):
    """Between a vertex and an edge that does not end in it."""
    points = np.column_stack([chords.x, chords.y])
    distances = shapely.distance(shapely.points(points), shapely.linestrings(points[chords.ends])[:, None])
    return np.sort(distances, axis=1)[:, 2].min()


@pytest.mark.parametrize("seed", range(5))
def test_each_vertex_is_given_the_crossings_of_its_edges(seed):
    chords, counts, wanted = random_chords(seed), np.zeros(ORDER, np.int64), np.zeros(ORDER, np.int64)
    for pair, price in priced_pairs(chords).items():
        wanted[chords.ends[list(pair)].ravel()] += price
    count_at_vertices(chords, counts)
    assert counts.tolist() == wanted.tolist()


@pytest.mark.parametrize("may_add", [True, False])
def test_moves_report_their_change_and_add_crossings_only_if_they_may(may_add):
    chords, prices, changes = random_chords(0), Prices(0.02, 0.05, 0.05, 0.1, may_add), []
    for seed in range(30):
        before, old = sum(priced_pairs(chords).values()), chords.x.copy()
        changes.append(anneal_chords(chords, prices, np.array([seed % ORDER]), 20.0, seed))
        assert sum(priced_pairs(chords).values()) == before + changes[-1]
        assert set(np.flatnonzero(chords.x != old)) <= {seed % ORDER}
        assert all(0 < along < 1 for along in [*chords.x, *chords.y])
    assert min(changes) < 0 and (max(changes) > 0) == may_add


@pytest.mark.parametrize("seed", range(3))
def test_a_price_on_crowding_moves_the_vertices_off_the_edges(seed):
    chords = random_chords(seed)
    before = least_room(chords)
    anneal_chords(chords, Prices(0.05, 5.0, 0.002, 0.0, False), np.tile(np.arange(ORDER), 200), 0.01, seed)
    assert before < 0.02 < least_room(chords)

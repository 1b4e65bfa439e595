"""The array helpers for links, held against plain loops."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest

from crossviz.geometry.links import cut_across, divided, edges_around, every_other, lengths_of, ranks, repeated

pytestmark = pytest.mark.parametrize("seed", range(5))


def random_links(seed):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(7, 2)), rng.integers(6, size=(15, 2)), rng.integers(1, 5, 15)


def test_each_vertex_has_its_edges_in_order(seed):
    points, links, _ = random_links(seed)
    firsts, around = edges_around(len(points), links)
    wanted = [[edge for edge, ends in enumerate(links) for end in ends if end == v] for v in range(len(points))]
    assert [around[start:stop].tolist() for start, stop in itertools.pairwise(firsts)] == wanted


def test_ranks_count_up_to_each_number(seed):
    counts = random_links(seed)[2] - 1
    assert ranks(counts).tolist() == [rank for count in counts for rank in range(count)]


def test_a_pair_is_repeated_either_way_round(seed):
    links = random_links(seed)[1]
    times = Counter(map(frozenset, links.tolist()))
    assert repeated(links).tolist() == [times[frozenset(pair)] > 1 for pair in links.tolist()]


def test_links_are_divided_evenly(seed):
    points, links, pieces = random_links(seed)
    more, parts = divided(points, links, pieces)
    cuts = (np.linspace(*points[link], count + 1) for link, count in zip(links, pieces, strict=True))
    wanted = [pair for line in cuts for pair in itertools.pairwise(line)]
    assert np.allclose(more[parts], wanted) and len(more) == len(points) + (pieces - 1).sum()
    assert np.allclose(lengths_of(more, parts), [math.dist(*pair) for pair in wanted])


def test_cutting_across_all_bends_undoes_the_division(seed):
    points, links, pieces = random_links(seed)
    more, parts = divided(points, links, pieces, skew=0.01)
    while len(into := np.flatnonzero(parts[:, 1] >= len(points))):
        more, parts = cut_across(more, parts, every_other(into))
    assert np.array_equal(more, points) and np.array_equal(parts, links)


def test_every_other_number_is_taken_greedily(seed):
    numbers, wanted = np.flatnonzero(np.random.default_rng(seed).random(40) < 0.7), []
    for number in numbers:
        if number - 1 not in wanted:
            wanted.append(number)
    assert every_other(numbers).tolist() == wanted

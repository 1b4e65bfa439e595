"""The force engine under both of its models: pins stay, rows stay level, and no point passes through a link."""

import itertools
import math

import numpy as np
import pytest
import shapely

from crossviz.layout.diagram import box_laws
from crossviz.layout.forces import Frame, at_rest
from crossviz.layout.planar import rod_laws

pytestmark = pytest.mark.parametrize("model", ["rods", "boxes"])
PAIRS, TRIPLES = np.zeros((0, 2), np.int64), np.zeros((0, 3), np.int64)


def frame_of(links, anchors, tension=0.2, **more):
    links = np.array(links, np.int64)
    elastic = links, np.full(len(links), tension), TRIPLES, TRIPLES, np.zeros((0, 5)), anchors
    return Frame(*elastic, anchor_reach=math.inf, bending=1.0, stub=0.1, inertia=0.1, gain=0.7, **more)


def steps(model, frame, points, count, halves=0.1):
    """The points after each step, with every point held against every link that it is no end of."""
    size, state, reals, table = len(points), at_rest(points.copy()), np.zeros(0), np.zeros((0, 3))
    near = np.array([(point, n) for point in range(size) for n, link in enumerate(frame.links) if point not in link])
    near = near.reshape(-1, 2).astype(np.int64)
    for _ in range(count):
        if model == "rods":
            owners = np.full((len(frame.links), 3), -1, np.int64)
            laws = rod_laws.Laws(owners, np.full(size, -2, np.int64), TRIPLES, reals, np.full(size, 0.3))
            rod_laws.relax(frame, laws, state, near, PAIRS, 1, 0.8)
        else:
            laws = box_laws.Laws(np.full((size, 2), halves), PAIRS, table, PAIRS, PAIRS, table, PAIRS, np.zeros((0, 2)))
            contacts = box_laws.Contacts(near, np.full(len(near), 0.2), PAIRS, reals)
            frames = box_laws.Frames(np.zeros((0, size), bool), np.zeros((0, 0), bool), table, reals, table)
            box_laws.relax(frame, laws, contacts, frames, state, 1, 0.8)
        yield state.points.copy()


def torn_grid(seed):
    """The points and links of a plane grid, and stiff anchors that pull its points across each other."""
    rng = np.random.default_rng(seed)
    points = np.c_[np.divmod(np.arange(16), 4)].astype(float)
    links = [(u, v) for u, v in itertools.combinations(range(16), 2) if math.dist(points[u], points[v]) == 1]
    return points, links, np.c_[rng.uniform(-3, 6, (16, 2)), np.full(16, 50.0)]


def test_a_spring_between_a_pin_and_an_anchor_obeys_hookes_law(model):
    frame = frame_of([(0, 1)], np.array([[0, 0, math.inf], [6, 3, 2.0]]), tension=1.0)
    *_, last = steps(model, frame, np.array([[0.0, 0.0], [-1.0, 5.0]]), 300)
    assert np.allclose(last, [(0, 0), (4, 2)])


@pytest.mark.parametrize("seed", range(3))
def test_pins_stay_and_the_rest_moves(model, seed):
    points, links, anchors = torn_grid(seed)
    pinned = np.arange(16) % 5 == seed
    anchors[pinned, 2] = math.inf
    *_, last = steps(model, frame_of(links, anchors), points, 40)
    assert (last == points).all(axis=1).tolist() == pinned.tolist()


@pytest.mark.parametrize("axis", [0, 1])
def test_rows_stay_level_as_they_move(model, axis):
    points, links, anchors = torn_grid(axis)
    rows = np.array([points[:, axis].tolist().index(level) for level in points[:, axis]], np.int64)
    for now in steps(model, frame_of(links, anchors, rows=rows, axis=axis), points, 40):
        assert np.array_equal(now[:, axis], now[rows, axis])
    assert (now != points).all()


@pytest.mark.parametrize("in_rows", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_no_point_passes_through_a_link(model, seed, in_rows):
    points, links, anchors = torn_grid(seed)
    rows = np.arange(16 * in_rows, dtype=np.int64) % 4
    before = points
    assert not shapely.MultiLineString(list(anchors[:, :2][np.array(links)])).is_simple
    for now in steps(model, frame_of(links, anchors, rows=rows), points, 60):
        for share in (0.25, 0.5, 0.75, 1):
            assert shapely.MultiLineString(list((before + share * (now - before))[np.array(links)])).is_simple
        before = now
    assert np.abs(now - points).max() > 0.4

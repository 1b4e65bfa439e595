"""The coordinates of an upward drawing, against shapely."""

import itertools
import random

import numpy as np
import pytest
import shapely

from crossviz.methods.upward.drawing import Rows, UpwardDrawing
from crossviz.methods.upward.rising import Sizes, rising_layout
from crossviz.support.control import Control
from tests.helpers.kinds import crossings_in, random_acyclic


def laid_out(seed, are_dots, loops=()):
    order, arcs = random_acyclic(seed)
    drawing = UpwardDrawing(order, arcs, random.Random(seed), Control())
    drawing.move([*range(order)] * 3)
    halves = np.full((order, 2), 0.7) if are_dots else np.random.default_rng(seed).uniform(0.7, 3, (order, 2))
    edges = [*arcs, *loops]
    return drawing, edges, halves, rising_layout(drawing.rows(), edges, Sizes(halves, {}, are_dots), Control())


@pytest.mark.parametrize(("seed", "are_dots"), list(itertools.product(range(4), (True, False))))
def test_arcs_rise_all_the_way_with_the_crossings_of_the_drawing(seed, are_dots):
    drawing, edges, _, layout = laid_out(seed, are_dots, loops=[(0, 0), (2, 2), (2, 2)])
    assert len(crossings_in(layout, edges)) == drawing.crossings
    assert all((np.diff(curve[:, 1]) > 0).all() for curve in layout.curves[:-3])


@pytest.mark.parametrize("seed", range(4))
def test_a_box_meets_no_other_box_and_only_its_own_arcs(seed):
    _, edges, halves, layout = laid_out(seed, are_dots=False)
    boxes = shapely.box(*(layout.positions - halves).T, *(layout.positions + halves).T)
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))
    for ends, curve in zip(edges, layout.curves, strict=True):
        assert set(np.flatnonzero(shapely.intersects(boxes, shapely.LineString(curve)))) == set(ends)


def test_a_label_gets_room_between_its_arc_and_the_next():
    rows, sizes = Rows([[0], [1]], [[0, 1], []], [[0, 1], []]), Sizes(np.ones((2, 2)), {0: np.array([5, 0.5])}, False)
    layout = rising_layout(rows, [(0, 1), (0, 1)], sizes, Control())
    middle = layout.positions[:, 1].mean()
    left, right = (np.interp(middle, curve[:, 1], curve[:, 0]) for curve in layout.curves)
    assert right - left > 10

"""An upward drawing, against the crossings that its rows imply."""

import itertools
import random

import pytest

from crossviz.methods.upward import drawing as module
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.model.errors import InputError
from crossviz.support.control import Control
from tests.helpers.kinds import random_acyclic


def grown(order, arcs, temperature=1.0):
    drawing = UpwardDrawing(order, arcs, random.Random(0), Control())
    drawing.move(range(order), temperature)
    return drawing


def entries(line, row, arcs, side):
    """The entries of the row that these arcs meet, from left to right."""
    return [entry for entry, _ in itertools.groupby(~arc if ~arc in row else arcs[arc][side] for arc in line)]


@pytest.mark.parametrize("seed", range(8))
def test_arcs_rise_through_the_rows_and_cross_only_between_them(seed):
    order, arcs = random_acyclic(seed)
    drawing = grown(order, arcs, 0.01)
    rows, swaps = drawing.rows(), 0
    level = {entry: at for at, row in enumerate(rows.rows) for entry in row if entry >= 0}
    assert sorted(entry for row in rows.rows for entry in row if entry >= 0) == list(range(order))
    assert all(level[tail] < level[head] for tail, head in arcs)
    for at, (lower, upper) in enumerate(itertools.pairwise(rows.rows)):
        below, above = rows.leaving[at], rows.arriving[at]
        between = [arc for arc, (tail, head) in enumerate(arcs) if level[tail] <= at < level[head]]
        assert sorted(below) == sorted(above) == between
        for row, met in (lower, entries(below, lower, arcs, 0)), (upper, entries(above, upper, arcs, 1)):
            assert met == [entry for entry in row if entry in met]
        swaps += sum(above.index(one) > above.index(other) for one, other in itertools.combinations(below, 2))
    assert swaps == drawing.crossings


def test_a_saved_drawing_comes_back_after_other_moves():
    order, arcs = random_acyclic(0)
    drawing = grown(order, arcs)
    saved, rows, crossings = drawing.saved(), drawing.rows(), drawing.crossings
    drawing.move(range(order), 20.0)
    assert drawing.rows() != rows
    drawing.restore(saved)
    assert (drawing.rows(), drawing.crossings) == (rows, crossings)


def test_leaves_that_are_added_on_the_right_keep_their_order():
    drawing = UpwardDrawing(5, [(0, leaf) for leaf in range(1, 5)], random.Random(0), Control())
    drawing.add_on_the_right([0, 3, 1, 4, 2])
    assert drawing.rows().rows == [[0], [3, 1, 4, 2]]


def test_a_drawing_with_too_many_crossings_is_refused(monkeypatch):
    monkeypatch.setattr(module, "MOST_CROSSINGS", 5)
    with pytest.raises(InputError, match="too large for an upward drawing"):
        grown(8, list(itertools.combinations(range(8), 2)))

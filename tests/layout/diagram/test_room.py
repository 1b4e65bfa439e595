"""Boxes push a picture apart, and its crossings stay."""

from dataclasses import replace

import numpy as np
import pytest

from crossviz.geometry.layout import Layout
from crossviz.layout.diagram.boxed import needs_of
from crossviz.layout.diagram.room import make_room
from crossviz.support.control import Control
from tests.helpers.layouts import assert_joined, crossing_pairs, least_box_gap, scattered


@pytest.mark.parametrize("seed", range(3))
def test_crowded_boxes_come_clear_with_the_same_crossings(seed):
    graph, layout = scattered(seed, size=9, spacing=3)
    needs = needs_of(graph, True)
    roomy = make_room(layout, needs, Control())
    assert least_box_gap(layout, graph.edges, needs.halves) == 0 < least_box_gap(roomy, graph.edges, needs.halves)
    assert crossing_pairs(roomy) == crossing_pairs(layout)
    assert_joined(roomy, graph.edges)


def test_only_the_pinned_vertices_stay():
    graph, layout = scattered(3, bends=1)
    roomy = make_room(layout, replace(needs_of(graph, True), pinned=(1, 6)), Control())
    assert np.flatnonzero((roomy.positions == layout.positions).all(axis=1)).tolist() == [1, 6]


@pytest.mark.parametrize("axis", [0, 1])
def test_rows_stay_level_and_in_order_and_make_room_for_their_boxes(axis):
    edges = ((0, 1), (0, 2), (1, 3), (2, 3), (2, 4))
    graph = replace(scattered(0, 5, 4)[0], edges=edges)
    at = np.array([(0, 0), (-2, 1.5), (2, 1.5), (0, 3), (4, 3)])[:, [1 - axis, axis]].copy()
    needs = replace(needs_of(graph, True), in_rows=True, axis=axis)
    levels = make_room(Layout(at, [at[list(ends)] for ends in edges]), needs, Control()).positions[:, axis]
    assert levels[1] == levels[2] and levels[3] == levels[4]
    assert np.diff(levels[[0, 1, 3]]).min() > 2 * needs.halves[:, axis].max()

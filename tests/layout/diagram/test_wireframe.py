"""Bends come and go, and curves are smoothed, with the same crossings."""

import numpy as np
import pytest
import shapely

from crossviz.geometry.layout import Layout
from crossviz.layout.diagram.wireframe import Wireframe
from tests.helpers.layouts import assert_joined, crossing_pairs, scattered


def detour(obstacle):
    """An edge with one bend, and a vertex without edges."""
    at = np.array([(0, 0), (10, 0), obstacle], float)
    return Wireframe(Layout(at, [np.array([at[0], (5, 3), at[1]])]), [(0, 1)])


@pytest.mark.parametrize("seed", range(4))
def test_more_bends_leave_the_curves_where_they_are(seed):
    graph, layout = scattered(seed, bends=2)
    wires = Wireframe(layout, graph.edges)
    assert all(map(np.array_equal, wires.polylines().curves, layout.curves))
    wires.add_bends(0.1)
    for old, new in zip(layout.curves, wires.polylines().curves, strict=True):
        assert len(new) == 7 and shapely.LineString(old).hausdorff_distance(shapely.LineString(new)) < 1e-9


@pytest.mark.parametrize("at_once", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_fewer_bends_keep_the_crossings(seed, at_once):
    graph, layout = scattered(seed, bends=4)
    wires, halves = Wireframe(layout, graph.edges), np.full((8, 2), 0.2)
    before = len(wires.points)
    if at_once:
        wires.straighten(5, halves, 0.1)
    while not at_once and wires.drop_bends(5, halves, 0.1):
        pass
    assert len(wires.points) < before and crossing_pairs(wires.polylines()) == crossing_pairs(layout)
    assert_joined(wires.polylines(), graph.edges)


@pytest.mark.parametrize(
    ("obstacle", "height", "goes"), [((5, -9), 4, True), ((5, -9), 2, False), ((5, 1.5), 4, False)]
)
def test_a_bend_stays_if_it_is_high_or_leads_round_a_vertex(obstacle, height, goes):
    wires = detour(obstacle)
    assert wires.drop_bends(height, np.full((3, 2), 0.2), 0.1) == goes
    assert len(wires.polylines().curves[0]) == 3 - goes


@pytest.mark.parametrize("rising", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_smooth_curves_keep_the_crossings(seed, rising):
    graph, layout = scattered(seed, bends=2)
    smooth = Wireframe(layout, graph.edges).smoothed(rising=rising)
    assert_joined(smooth, graph.edges)
    assert crossing_pairs(smooth) == crossing_pairs(layout) and len(smooth.links) > len(layout.links)


def test_a_rising_edge_keeps_rising():
    zigzag = np.array([(0, 0), (6, 0.2), (-5, 3), (7, 3.1), (0, 6)])
    (curve,) = Wireframe(Layout(zigzag[[0, -1]], [zigzag]), [(0, 1)]).smoothed(rising=True).curves
    assert len(curve) > 20 and (np.diff(curve[:, 1]) > 0).all()


def test_links_through_a_vertex_make_no_drawing():
    assert detour((2.5, 1.5)).smoothed() is None

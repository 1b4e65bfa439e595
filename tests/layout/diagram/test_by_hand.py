"""What a user can do to a layout."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from crossviz.layout.diagram import by_hand
from crossviz.layout.diagram.boxed import needs_of, with_boxes
from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.support.control import Control
from tests.helpers.layouts import assert_joined, crossing_pairs, least_box_gap, scattered


@pytest.mark.parametrize("vertex", range(3))
def test_a_moved_vertex_takes_only_its_own_edges_along_and_is_pinned(vertex):
    graph, layout = scattered(0, bends=3)
    new = by_hand.with_vertex_at(layout, graph.edges, vertex, np.array([30.0, -7.0]))
    assert new.positions[vertex].tolist() == [30, -7] and new.pinned == (vertex,)
    assert_joined(new, graph.edges)
    assert_joined(layout, graph.edges)
    assert list(map(np.array_equal, layout.curves, new.curves)) == [vertex not in ends for ends in graph.edges]
    assert by_hand.with_pin_switched(by_hand.with_pin_switched(new, 7), vertex).pinned == (7,)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_a_bent_edge_passes_through_the_pointer(share):
    graph, layout = scattered(0)
    grip = np.array(shapely.LineString(layout.curves[2]).interpolate(share, normalized=True).coords[0])
    new = by_hand.bent(layout, 2, grip, point := np.add(grip, (2, 1)))
    assert shapely.LineString(new.curves[2]).distance(shapely.Point(point)) < 0.02
    assert_joined(new, graph.edges)


def test_a_label_is_where_it_was_last_put():
    graph, layout = scattered(0, bends=2)
    for owner, point in (~3, (1.0, 1.0)), (3, (9.0, 2.0)), (~3, (4.0, 5.0)):
        layout = by_hand.with_label_at(layout, owner, np.array(point), 0.5)
    of_vertex, _ = layout.moved_labels
    assert np.allclose(layout.positions[3] + 0.5 * np.array([of_vertex.right, of_vertex.up]), (9, 2))
    assert np.allclose(place_edge_labels(layout, dict(enumerate(graph.edges)), {3: np.ones(2)}, 0.5)[3].centre, (4, 5))


@pytest.mark.parametrize(("degrees", "mirrored"), [(90, False), (30, False), (180, False), (0, True)])
def test_a_figure_turns_clockwise_and_its_boxes_stay_clear(degrees, mirrored):
    graph, layout = scattered(1, bends=1)
    new = by_hand.turned(with_boxes(layout, needs_of(graph, True), True), graph, True, degrees, mirrored)
    wanted = affinity.rotate(shapely.MultiLineString(layout.curves), -degrees, origin=(0, 0))
    assert np.allclose(np.concatenate(new.curves), shapely.get_coordinates(wanted) * (-1 if mirrored else 1, 1))
    assert least_box_gap(new, graph.edges, new.boxes) > 0


@pytest.mark.parametrize("has_boxes", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_tidying_keeps_the_crossings_and_the_pins(seed, has_boxes):
    graph, layout = scattered(seed, bends=2)
    layout = with_boxes(layout, needs_of(graph, True), True) if has_boxes else layout
    new = by_hand.tidied(by_hand.with_pin_switched(layout, 4), graph, True, Control())
    assert crossing_pairs(new) == crossing_pairs(layout) and (new.boxes is not None) == has_boxes
    assert np.array_equal(new.positions[4], layout.positions[4]) and not np.allclose(new.positions, layout.positions)
    assert_joined(new, graph.edges)

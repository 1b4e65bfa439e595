"""Where the labels of edges go, held against shapely."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from crossviz.geometry.layout import Layout, MovedLabel
from crossviz.layout.diagram.edge_labels import place_edge_labels
from tests.helpers.layouts import rectangle, scattered

HALF = np.array([1.5, 0.5])


def level_edges(*heights):
    curves = [np.array([(0, y), (20, y)], float) for y in heights]
    return Layout(np.concatenate(curves), curves), {edge: (2 * edge, 2 * edge + 1) for edge in range(len(curves))}


@pytest.mark.parametrize("em", [0.3, 1])
@pytest.mark.parametrize("seed", range(4))
def test_a_label_is_beside_its_edge_and_says_what_it_touches(seed, em):
    graph, layout = scattered(seed)
    layout = replace(layout, boxes=np.full((8, 2), em))
    placed = place_edge_labels(layout, dict(enumerate(graph.edges)), dict.fromkeys(range(12), HALF), em)
    lines, boxes = shapely.MultiLineString(layout.curves), list(map(rectangle, layout.positions, layout.boxes))
    areas = [rectangle(placed[edge].centre, em * HALF) for edge in range(12)]
    for edge, label in placed.items():
        own = lines.geoms[edge]
        assert own.distance(shapely.Point(label.anchor)) < 1e-9 and 0 < own.distance(areas[edge]) < em
        assert label.on_edge == lines.intersects(areas[edge])
        assert not (label.is_clear and shapely.intersects(areas[edge], boxes + areas[:edge]).any())


@pytest.mark.parametrize(("other", "side"), [(30, 1), (0.8, -1), (-0.8, 1)])
def test_a_label_is_above_its_edge_unless_another_runs_there(other, side):
    label = place_edge_labels(*level_edges(0, other), {0: HALF}, 1)[0]
    assert np.sign(label.centre[1]) == side and label.centre[0] == pytest.approx(10) and not label.on_edge


def test_a_moved_label_stays_where_it_was_put():
    layout, ends = level_edges(0, 3)
    layout = replace(layout, moved_labels=(MovedLabel(True, 0, 0.25, 1, 1.5),))
    assert place_edge_labels(layout, ends, {0: HALF}, 2)[0].centre.tolist() == [7, 3]

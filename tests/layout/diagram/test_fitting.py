"""The font size at which boxes and labels fit, held against shapely."""

import itertools

import numpy as np
import pytest
import shapely

from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.layout.diagram.fitting import fitted, largest_em, touching
from tests.helpers.layouts import least_box_gap, rectangle, scattered

pytestmark = pytest.mark.parametrize("seed", range(4))


def random_halves(seed):
    return np.random.default_rng(seed).uniform(1, 4, (8, 2))


def test_all_that_touches_a_box_is_found(seed):
    (graph, layout), halves = scattered(seed, bends=2), random_halves(seed)
    boxes = list(map(rectangle, layout.positions, halves))
    wanted = {(u, -1) for u, v in itertools.permutations(range(8), 2) if boxes[u].intersects(boxes[v])}
    for edge, (curve, ends) in enumerate(zip(layout.curves, graph.edges, strict=True)):
        wanted |= {(v, edge) for v in range(8) if v not in ends and boxes[v].intersects(shapely.LineString(curve))}
    vertices, edges, _ = touching(layout, np.array(graph.edges), halves, halves, 1)
    assert wanted and set(zip(vertices.tolist(), edges.tolist(), strict=True)) == wanted


def test_the_largest_font_size_leaves_the_boxes_clear_and_twice_as_much_does_not(seed):
    (graph, layout), halves = scattered(seed, bends=1), random_halves(seed)
    em = largest_em(layout, graph.edges, halves, 10)
    assert least_box_gap(layout, graph.edges, em * halves) > 0 == least_box_gap(layout, graph.edges, 2 * em * halves)
    assert largest_em(layout, graph.edges, halves, em / 2) == em / 2


def test_labels_shrink_the_font_until_they_are_clear(seed):
    (graph, layout), halves = scattered(seed), random_halves(seed)
    labels = dict.fromkeys(range(12), np.array([12.0, 4.0]))
    found = fitted(layout, graph.edges, halves, labels, 10)
    assert found.em < largest_em(layout, graph.edges, halves, 10)
    placed = place_edge_labels(found, dict(enumerate(graph.edges)), labels, found.em)
    areas = [rectangle(label.centre, found.em * labels[edge]) for edge, label in placed.items()]
    areas += map(rectangle, found.positions, found.boxes)
    assert not any(one.intersects(other) for one, other in itertools.combinations(areas, 2))
    assert np.array_equal(found.positions, layout.positions) and np.allclose(found.boxes, found.em * halves)

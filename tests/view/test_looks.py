import itertools

import networkx as nx
import numpy as np
import pytest
import shapely
from matplotlib.colors import to_rgb

from crossviz.layout.input_layout import input_layout
from crossviz.model.graph import Graph
from crossviz.narration.glossary import with_terms
from crossviz.support.control import Control
from crossviz.view.labels import place_labels
from crossviz.view.layers import ROLES
from crossviz.view.scene import compose
from crossviz.view.sight import Sight
from crossviz.view.theme import THEMES

# On linear RGB, from Machado, Oliveira and Fernandes (2009), at full severity.
VISIONS = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
SEEN_TOGETHER = [
    ("ground", "type 1", "type 2", "context", "focus"),
    ("ground", "edge", "removed", "added"),
    ("ground", "faint", "piece 0", "removed"),
    ("piece 0", "virtual 0"),
    ("ground", "edge", "crossing"),
]


def linear(colour):
    rgb = np.array(to_rgb(colour))
    return np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)


def lab(colour, vision):
    xyz = TO_XYZ @ np.clip(np.array(vision) @ linear(colour), 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("theme", THEMES)
def test_colours_that_meet_stay_apart_for_colour_blind_viewers(theme):
    close = [
        (name, one, other, round(distance))
        for name, vision in VISIONS.items()
        for group in SEEN_TOGETHER
        for one, other in itertools.combinations(group, 2)
        if (distance := np.linalg.norm(lab(THEMES[theme][one], vision) - lab(THEMES[theme][other], vision))) < 15
    ]
    assert close == []


@pytest.mark.parametrize("theme", THEMES)
def test_text_has_the_contrast_that_wcag_asks(theme):
    for text, ground in itertools.product(("ink", "muted", "accent", "good", "bad"), ("ground", "panel")):
        dark, light = sorted(TO_XYZ[1] @ linear(THEMES[theme][name]) + 0.05 for name in (text, ground))
        assert light / dark >= 4.5, (text, ground)


def test_no_two_roles_of_a_layer_differ_in_colour_alone():
    def form(role):
        looks = role.tint, role.halo, role.line, role.dot
        return role.layer, [[(s.size, s.dashes, s.shape, bool(s.outline)) for s in styles[:1]] for styles in looks]

    listed = [role for role in ROLES.values() if role.legend]
    assert [pair for pair in itertools.combinations(listed, 2) if form(pair[0]) == form(pair[1])] == []


def test_labels_cover_neither_each_other_nor_a_vertex_and_avoid_edges():
    graph = Graph.from_networkx(nx.les_miserables_graph())
    layout = input_layout(graph, Control())

    def to_pixels(points):
        return (points - layout.bounds[0]) * 110 + 60

    scene = compose(Sight(layout, [], []), graph.labels)
    labels = place_labels(scene, to_pixels, (1000, 900), 9, lambda text: (6 * len(text), 10))
    placed = [label[:4] for label, has_room in labels if has_room]
    boxes = [shapely.box(x - 3 * len(text), y - 5, x + 3 * len(text), y + 5) for text, x, y, _ in placed]
    edges = shapely.MultiLineString([to_pixels(curve) for curve in layout.curves])
    assert len(placed) > 60
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))
    assert not any(box.intersects(shapely.MultiPoint(to_pixels(layout.positions))) for box in boxes)
    clear = [box for box, (*_, on_edge) in zip(boxes, placed, strict=True) if not on_edge]
    assert len(clear) > 20
    assert not any(box.buffer(-3).intersects(edges) for box in clear)


def test_terms_are_found_once_and_as_whole_words():
    text = "A bridge has legs. Bridges, a legend, well-linked terminals and a fake edge."
    parts = list(with_terms(text))
    assert "".join(stretch for stretch, _ in parts) == text
    assert [term for _, term in parts if term] == ["bridge", "leg", "well-linked", "terminal", "fake edge"]

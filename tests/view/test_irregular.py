"""Irregular vertices and edges (CMS §2), and the window's part in the methods of that paper."""

import random

import networkx as nx
from PySide6.QtCore import Qt

from crossviz.cli.arguments import Parser, add_options, given_options
from crossviz.layout.planar.drawing import lay_out
from crossviz.model.options import Options
from crossviz.plane.irregular import irregular
from crossviz.plane.planarization import restricted
from crossviz.support.control import Control
from crossviz.view.irregular import irregular_marks
from tests.helpers.graphs import Recording, random_nested, same_up_to_flip

# Two vertices of degree 4, joined by the edges 0 and 1, the path 2-3-4 and the path 5-6.
BUNDLE = {0: [0, 2, 4, 10], 1: [13, 9, 3, 1], 2: [5, 6], 3: [7, 8], 4: [11, 12]}


def test_a_mirror_image_is_regular():
    assert irregular(BUNDLE, {vertex: ends[::-1] for vertex, ends in BUNDLE.items()}) == ([], [])


def test_one_mirrored_end_makes_the_first_and_last_edge_of_each_path_irregular():
    assert irregular(BUNDLE, BUNDLE | {0: [4, 2, 0, 10]}) == ([], [0, 1, 2, 4, 5, 6])


def test_no_edge_at_an_irregular_vertex_is_irregular():
    assert irregular(BUNDLE, BUNDLE | {0: [2, 0, 4, 10], 1: [1, 3, 9, 13]}) == ([0], [])


def test_the_pictures_tell_the_same_as_the_drawings_behind_them():
    recordings = [Recording(random_nested(random.Random(3)), method="insertion", seed=seed) for seed in (0, 1)]
    edges, drawings = recordings[0].graph.proper_edges, [r.drawings["canonical"] for r in recordings]
    vertices, twisted = irregular_marks(edges, *(lay_out(drawing, Control()) for drawing in drawings))
    one, other = (restricted(drawing.rotation, edges) for drawing in drawings)
    assert list(vertices.vertices) == [v for v in sorted(one) if not same_up_to_flip(one[v], other[v])] != []
    assert list(twisted.edges) == irregular(one, other)[1]


def test_the_linear_and_the_circular_drawing_of_one_order_are_regular():
    recording = Recording(nx.gnm_random_graph(30, 90, seed=1), method="bisection")
    line, circle = (recording.drawings[view].layout for view in ("canonical", "circle"))
    assert [mark.amount for mark in irregular_marks(recording.graph.proper_edges, line, circle)] == [0, 0]


def irregular_counts(user):
    return [user.viewer.panel.count_text(f"irregular {kind}") for kind in ("vertex", "edge")]


def test_the_layer_holds_a_run_against_its_refinement_or_against_the_run_beside_it(user):
    playback = user.open(nx.complete_graph(8), Options(method="insertion"))
    assert "irregular" not in playback.offered_layers
    user.viewer.tabs.setCurrentWidget(user.viewer.options)
    playback = user.press(user.viewer.options.controls["refine"])
    plain = user.picture()
    user.key(user.viewer.panel.keys["irregular"])
    marks = irregular_marks(playback.graph.proper_edges, playback.layouts["canonical"], playback.layouts["refined"])
    assert irregular_counts(user) == [str(mark.amount) for mark in marks] != ["0", "0"]
    alone = user.picture()
    assert alone != plain

    user.press("Compare")
    first, second = (pane.run for pane in user.viewer.panes)
    marks = irregular_marks(playback.graph.proper_edges, first.layout, second.layout)
    assert irregular_counts(user) == [str(mark.amount) for mark in marks]
    for pane in user.viewer.panes:
        (dots,) = (shape for shape in pane.canvas.scene.shapes if shape.style.colour == "added")
        assert len(dots.points) == marks[0].amount
    user.press("Compare")
    assert user.picture() == alone


def test_the_apex_and_the_planarizer_are_set_in_the_options(user):
    graph = nx.complete_graph(6)
    nx.set_node_attributes(graph, {0: "a, b", 1: "c"}, "label")
    user.open(graph, Options(method="insertion"))
    panel = user.viewer.options
    user.viewer.tabs.setCurrentWidget(panel)
    assert user.type(panel.controls["apex"], '"a, b", 1').options.apex == ("0", "1")
    assert (panel.controls["apex"].text(), user.playback.counts()["removed"]) == ('"a, b", c', 9)
    user.type(panel.controls["apex"], "nobody")
    assert "'nobody', which is not in the graph" in user.window.runs.trouble.message
    assert user.press(panel.automatic).options.apex is None
    panel.controls["planarizer"].setFocus()
    assert "Balanced cut" in [step.title for step in user.key(Qt.Key_Down).steps]
    user.go_to("Balanced cut")
    assert user.painted("piece 0") | user.painted("piece 1")


def test_an_examples_own_options_end_with_it(user):
    assert user.open("doughnut:3,4").options.rotation
    user.go_to("Handle cut")
    assert len(user.painted("removed")) == 3
    assert user.open("tunnel").options.method == "insertion"
    assert user.open("k5").options == Options()


def test_the_command_line_overrides_an_examples_own_options():
    def options(*words):
        parser = Parser("crossviz")
        parser.add_argument("input")
        add_options(parser)
        return given_options(parser.parse_args(words))

    assert (
        options("example:doughnut", "--method", "surface").rotation == options("example:doughnut").rotation is not None
    )
    assert options("example:doughnut", "--method", "search") == Options(method="search")
    assert options("example:tunnel", "--apex", "u0", "--apex", "v0") == Options(method="insertion", apex=("u0", "v0"))

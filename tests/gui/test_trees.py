import numpy as np
import pytest

import crossviz
from crossviz.examples import example_graph
from crossviz.figures.slide import slide
from crossviz.model.options import Options
from crossviz.view.theme import THEMES


@pytest.mark.parametrize(
    ("name", "method", "trees"),
    [("comet", "bisection", ["Decomposition", "Bifurcator"]), ("crossbar", "grid", ["Decomposition", "Balanced"])],
)
def test_the_window_shows_the_methods_own_geometry_and_its_trees(user, name, method, trees):
    playback = user.open(example_graph(name), Options(method=method))
    document = crossviz.solve(example_graph(name), method=method).to_dict()
    assert [curve.tolist() for curve in playback.layout.curves] == [edge["points"] for edge in document["edges"]]
    assert playback.counts()["crossing"] == document["crossings"]
    assert not user.window.tools.can_use("outer")
    for index, step in enumerate(playback.steps):
        user.viewer.go(index)
        assert playback.view == step.view
        assert {sketch for mark in step.focus for sketch in mark.sketches} <= playback.layout.sketches.keys()

    user.press("Trees")
    tabs = user.viewer.trees
    assert [tabs.tabText(place) for place in range(tabs.count()) if tabs.isTabVisible(place)] == trees
    user.go_to("The whole tree")
    assert slide(playback, THEMES["dark"]).axes
    tree = tabs.pages["Decomposition"]
    tree.setCurrentItem(tree.topLevelItem(0).child(0))
    user.settle()
    assert user.selected == "Part 2"
    assert "P1" in user.facts()
    spots = [s.points for s in user.viewer.canvas.scene.shapes if s.style.colour == "selected" and hasattr(s, "points")]
    assert playback.layout.sketches["Decomposition 1"].spot.tolist() in np.concatenate(spots).tolist()


def test_grid_can_stand_beside_another_method_and_refuses_in_a_banner(user):
    first = user.open(example_graph("petersen"), Options(method="bisection"))
    user.press("Compare")
    user.window.runs.change_option("method", "grid")
    second = user.settle()
    user.go_to("The whole tree")
    assert (first.step.title, second.options.method) == ("The whole tree", "grid")
    user.open(example_graph("k6"), Options(method="grid"))
    assert user.viewer.banner.isVisible()
    assert "has degree 5" in user.window.runs.trouble.message


def test_a_small_trees_leaves_are_named_and_no_fork_is_painted_twice(user):
    playback = user.open("comet")
    user.go_to("The whole tree")
    scene = user.viewer.canvas.scene
    assert set(playback.graph.labels) < set(scene.tag_texts)
    curves = [id(curve) for shape in scene.shapes for curve in getattr(shape, "curves", ())]
    assert len(curves) == len(set(curves))

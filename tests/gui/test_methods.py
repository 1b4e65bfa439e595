"""What the window does for every method alike."""

import networkx as nx
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from crossviz.engine.options import OPTIONS
from crossviz.engine.registry import METHODS
from crossviz.gui.method_chooser import MethodChooser
from crossviz.model.options import Options
from crossviz.view.layers import LAYER_TITLES
from tests.helpers.driver import CTRL


@pytest.mark.parametrize(
    ("name", "layers"),
    [
        ("doughnut:3,4", ["surface", "blocks", "tunnels", "insertion", "drawing", "planarizing", "bounds"]),
        ("crossbar", ["tree", "grid", "drawing", "bounds"]),
        ("knotted-grid", ["core", "planarizing", "insertion", "drawing", "separator", "bounds"]),
    ],
)
def test_the_digits_switch_the_layers_in_the_order_in_which_they_are_listed(user, name, layers):
    user.open("k5")
    user.viewer.tabs.setCurrentWidget(user.viewer.panel)
    playback, switches = user.open(name), user.viewer.panel.switches
    listed = [layer for layer in switches if switches[layer].isVisible()]
    assert sorted(listed, key=lambda layer: switches[layer].parent().y()) == layers
    entries = user.commands.named[LAYER_TITLES["drawing"]].associatedObjects()
    (menu,) = (entry for entry in entries if entry is not user.window)
    assert [action.text() for action in menu.actions() if action.isVisible()][:-1] == [LAYER_TITLES[n] for n in layers]
    for digit, layer in enumerate(layers, 1):
        before = playback.layers
        assert user.key(str(digit)).layers == before ^ {layer}
    before = playback.layers
    assert user.key(str(len(layers) + 1)).layers == before


def test_only_the_part_that_the_separator_cuts_has_the_colours_of_the_sides(user):
    playback = user.open("knotted-grid")
    user.viewer.go(max(index for index, step in enumerate(playback.steps) if step.title == "Balanced cut"))
    user.settle()
    sides = [set(mark.edges) for mark in playback.step.focus if mark.role == "side"]
    assert [user.painted("piece 0"), user.painted("piece 1")] == sides


def test_each_method_can_stand_beside_another_with_its_irregularities(user):
    first = user.open(nx.DiGraph(nx.grid_2d_graph(3, 3, periodic=True).edges))
    user.press("Compare")
    for method in OPTIONS["method"].choices:
        user.window.runs.change_option("method", method)
        second = user.settle()
        for index in range(second.last + 1):
            user.viewer.go(index)
        assert (second.options.method, first.index) == (method, first.last)
        if "irregular" not in second.layers:
            user.key(user.viewer.panel.keys["irregular"])
        if not second.final_layout().split:  # That has other vertices, and so no irregular ones.
            assert first.counts()["irregular vertex"] == second.counts()["irregular vertex"]


def test_a_method_is_chosen_by_its_card(user):
    def choose(name):
        user.key("M", CTRL)
        chooser = user.window.findChildren(MethodChooser)[-1]
        assert list(chooser.cards) == list(METHODS)
        assert not any(card.findChild(QLabel).pixmap().isNull() for card in chooser.cards.values())
        user.qtbot.mouseClick(chooser.cards[name], Qt.LeftButton)
        user.return_to_window()
        return user.settle()

    user.open("cube")
    user.window.greet()
    assert (choose("upward").graph.name, user.playback.options.method) == ("dinner", "upward")
    assert (choose("book").graph.name, user.playback.options.method) == ("dinner", "book")


def test_a_split_drawing_can_be_picked_and_touched_up(user):
    run = user.open("split")
    layout = run.final_layout()
    part = len(layout.positions) - 1
    user.click(layout.positions[part])
    assert user.window.selection.item.number == layout.split.whole[part]
    user.key("M")
    assert (user.playback.is_touched_up, user.playback.outcome.crossings) == (True, 3)


def test_an_example_brings_its_options_to_each_method_that_takes_them_and_to_no_other_graph(user):
    own = user.open("twist:4").options
    for method, removed in (("search", None), ("insertion", own.planarizing_set), ("clusters", own.planarizing_set)):
        user.window.runs.change_option("method", method)
        assert user.settle().options.planarizing_set == removed and user.window.runs.trouble is None
    assert user.playback.options == own
    user.window.runs.change_option("seed", 5)
    user.settle()
    assert user.open("k5").options == Options(seed=5)

"""Proofs and lower bounds in the window."""

import networkx as nx

from crossviz.model.graph import Graph
from crossviz.model.options import Options
from tests.helpers.driver import PATIENCE


def test_both_bounds_are_charted_while_a_proof_runs_and_cancel_keeps_them(user, qtbot):
    user.window.open(lambda: Graph.from_networkx(nx.complete_graph(9)), Options("exact"))

    def shows_an_obstruction():
        return user.playback is not None and user.playback.step.title.startswith("Obstruction")

    qtbot.waitUntil(shows_an_obstruction, timeout=PATIENCE)
    live = user.playback.tallies()[-1]
    assert user.viewer.active.runner.busy
    assert 0 < live.bound < live.crossings == 36

    user.commands.named["Cancel the run, selection or tool"].trigger()
    playback = user.settle()
    assert "Proof stopped" in [step.title for step in playback.steps]
    assert live.bound <= playback.step.bound < 36
    assert playback.step.title == f"Between {playback.step.bound} and 36"
    assert len(playback.layout.crossings) == 36


def test_the_layer_of_the_bound_paints_its_witnesses(user):
    playback = user.open(nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5)), Options("search"))
    plain = user.picture()
    assert (playback.step.title, playback.counts()["witness"]) == ("Optimal", 2)
    user.key(user.viewer.panel.keys["bounds"])
    assert "bounds" in playback.layers
    assert user.picture() != plain


def test_the_core_does_not_cover_an_obstruction(user):
    playback = user.open("fewest-edges")
    user.go_to("Obstruction")
    assert "core" not in playback.layers
    user.go_to("Smaller set")
    assert "core" in playback.layers


def test_the_time_limit_is_set_and_lifted_in_the_options(user):
    user.open("k5")
    panel = user.viewer.options
    user.viewer.tabs.setCurrentWidget(panel)
    assert panel.controls["time_limit"].text() == "none"
    assert user.type(panel.controls["time_limit"], "2.5").options.time_limit == 2.5
    assert user.type(panel.controls["time_limit"], "0").options.time_limit is None


def test_a_narrow_pane_keeps_both_bounds_in_its_summary(user):
    user.open(nx.complete_graph(8), Options("search", effort="quick"))
    assert user.viewer.first.status.text.brief == "18 crossings; between 14 and 18"

import signal
import threading

import networkx as nx
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog

import crossviz
from crossviz.engine.warmup import ROUTING
from crossviz.examples import example_graph, example_options
from crossviz.gui.window import Window
from crossviz.methods.clusters.narration.faces import FaceNarrator
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.run import background
from crossviz.support.compiled import Kernels
from crossviz.view.playback import Framing
from tests.helpers.driver import PATIENCE


@pytest.fixture
def window(user):
    return user.window


def settle(qtbot, window):
    qtbot.waitUntil(lambda: not window.runner.busy and window.viewer.settled, timeout=PATIENCE)
    return window.viewer.playback


def open_to_the_end(window, name):
    """As a file is opened: an example would stay at its first step."""
    window.open(lambda: Graph.from_networkx(example_graph(name)), window.runs.next_options(example_options(name)))


def picture(qtbot, window):
    settle(qtbot, window)
    return window.viewer.canvas.grab().toImage()


@pytest.fixture
def stuck_in_stage_4(monkeypatch):
    """Makes the first run wait there until it is cancelled."""
    reached, real = threading.Event(), FaceNarrator.told

    def wait(narrator, *arguments):
        if not reached.is_set():
            reached.set()
            while not threading.Event().wait(0.005):
                narrator.job.control.checkpoint()
        return real(narrator, *arguments)

    monkeypatch.setattr(FaceNarrator, "told", wait)


def open_until_stage_4(qtbot, window, framing=None):
    window.open(lambda: Graph.from_networkx(example_graph("cylinder")), framing=framing)
    qtbot.waitUntil(lambda: window.viewer.first.status.text.text() == "Skeleton faces…", timeout=PATIENCE)
    return window.viewer.playback


def test_a_run_ends_on_the_final_drawing_with_both_counts(qtbot, window):
    open_to_the_end(window, "torus")
    playback = settle(qtbot, window)
    assert (playback.index, playback.view, playback.layers) == (playback.last, "refined", {"drawing"})
    assert window.viewer.panel.count_text("crossing") == "12"
    assert (
        f"12 crossings ({len(playback.layouts['canonical'].crossings)} before" in window.viewer.first.status.text.text()
    )


def test_each_layer_switches_by_itself_and_changes_the_picture(qtbot, window):
    open_to_the_end(window, "telescope")
    playback = settle(qtbot, window)
    window.viewer.first.choose_view(window.viewer.first.views.findData("canonical"))
    qtbot.keyClick(window, "5")
    pictures = [picture(qtbot, window)]
    for number, layer in enumerate(playback.offered_layers[:5], 1):
        qtbot.keyClick(window, str(number))
        assert playback.layers == {layer}
        pictures.append(picture(qtbot, window))
        assert pictures[-1] not in pictures[:-1]
        window.viewer.panel.switches[layer].click()
    assert picture(qtbot, window) == pictures[0]


def test_going_back_shows_exactly_what_was_there(qtbot, window):
    open_to_the_end(window, "petersen")
    playback = settle(qtbot, window)
    qtbot.keyClick(window, Qt.Key.Key_Home)
    seen = []
    for _ in range(playback.last):
        seen.append((window.viewer.caption.text.text(), picture(qtbot, window)))
        qtbot.keyClick(window, Qt.Key.Key_Right)
    assert playback.index == playback.last
    for before in reversed(seen):
        qtbot.keyClick(window, Qt.Key.Key_Left)
        assert (window.viewer.caption.text.text(), picture(qtbot, window)) == before


def test_stage_keys_the_slider_and_play(qtbot, window):
    open_to_the_end(window, "petersen")
    playback, bar = settle(qtbot, window), window.viewer.step_bar
    visited = []
    for key in [Qt.Key.Key_PageUp] * 6 + [Qt.Key.Key_PageDown, Qt.Key.Key_End]:
        qtbot.keyClick(window, key)
        visited.append(playback.step.stage)
    assert visited == ["faces", "clusters", "blocks", "planarizing", "input", "input", "planarizing", "drawing"]
    window.viewer.outline.stage_buttons["blocks"].click()
    assert playback.step.stage == "blocks"
    bar.slider.setValue(playback.last - 3)
    for key in [Qt.Key.Key_Plus] * 5 + [Qt.Key.Key_Space]:
        qtbot.keyClick(window, key)
    assert (bar.speed.currentText(), bar.playing, playback.index) == ("16× speed", True, playback.last - 2)
    qtbot.waitUntil(lambda: not bar.playing)
    assert playback.index == playback.last


def test_pan_zoom_and_fit(qtbot, window):
    open_to_the_end(window, "k6")
    settle(qtbot, window)
    canvas = window.viewer.canvas
    fitted, spot = canvas.camera, QPointF(100, 80)
    canvas.zoom(2, spot)
    held = canvas.camera.transform().map(fitted.transform().inverted()[0].map(spot))
    assert (held.x(), held.y(), canvas.camera.scale) == pytest.approx((100, 80, 2 * fitted.scale))
    zoomed = canvas.camera
    qtbot.mousePress(canvas, Qt.MouseButton.LeftButton, pos=QPoint(50, 50))
    qtbot.mouseMove(canvas, QPoint(90, 50))
    qtbot.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=QPoint(90, 50))
    assert canvas.camera.x == pytest.approx(zoomed.x - 40 / zoomed.scale)
    qtbot.keyClick(window, "F")
    assert canvas.camera == fitted


def test_earlier_stages_show_during_a_run_and_stay_after_cancel(qtbot, window, stuck_in_stage_4):
    playback = open_until_stage_4(qtbot, window)
    assert playback.step.title == "Acceptable clusters"
    qtbot.keyClick(window, Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: not window.runner.has_threads, timeout=PATIENCE)
    assert "Cancelled" in window.viewer.first.status.text.text()
    assert window.viewer.panel.count_text("type 2") == "1"
    qtbot.keyClick(window, "R", Qt.KeyboardModifier.ControlModifier)
    assert settle(qtbot, window).finished


def test_a_bad_file_in_mid_run_leaves_the_run_going(qtbot, window, stuck_in_stage_4, tmp_path):
    open_until_stage_4(qtbot, window)
    window.open_file(str(tmp_path / "missing.gml"))
    qtbot.waitUntil(window.viewer.banner.isVisible)
    assert (window.viewer.first.status.text.text(), window.runner.busy) == ("Skeleton faces…", True)


def test_playing_up_to_the_newest_step_follows_the_run_again(qtbot, window, stuck_in_stage_4):
    open_until_stage_4(qtbot, window)
    qtbot.keyClick(window, Qt.Key.Key_Left)
    assert not window.viewer.first.follows_run
    qtbot.keyClick(window, Qt.Key.Key_Space)
    assert window.viewer.first.follows_run


def test_the_geometry_key_comes_round_to_automatic(qtbot, window):
    open_to_the_end(window, "k6")
    playback, chosen = settle(qtbot, window), []
    for _ in range(5):
        qtbot.keyClick(window, "V")
        chosen.append(playback.chosen_view)
    assert chosen == ["input", "planar", "canonical", "refined", None]


def test_opening_another_graph_in_mid_run(qtbot, window, stuck_in_stage_4):
    open_until_stage_4(qtbot, window, Framing(frozenset(["blocks"]), 999, "input"))
    for name in ("torus", "dumbbell", "petersen"):
        open_to_the_end(window, name)
    playback = settle(qtbot, window)
    assert (playback.graph.name, len(playback.layouts["refined"].crossings)) == ("petersen", 2)
    assert (playback.view, playback.layers, window.runs.trouble) == ("refined", {"drawing"}, None)


def test_closing_in_mid_run(qtbot, window, stuck_in_stage_4):
    open_until_stage_4(qtbot, window)
    assert window.close()
    qtbot.waitUntil(lambda: not window.runner.has_threads, timeout=PATIENCE)


def test_a_failing_stage_shows_its_error_and_leaves_the_earlier_ones(qtbot, window, monkeypatch):
    monkeypatch.setattr(FaceNarrator, "told", lambda *_: 1 / 0)
    open_to_the_end(window, "cylinder")
    playback = settle(qtbot, window)
    assert window.viewer.banner.isVisible()
    assert "Skeleton faces failed: ZeroDivisionError" in window.viewer.banner.text.text()
    assert (playback.step.stage, playback.view) == ("clusters", "planar")


def test_a_refused_set_shows_its_kuratowski_subgraph(qtbot, window):
    window.open(lambda: Graph.from_networkx(nx.complete_graph(5)), Options(planarizing_set=()))
    *paths, corners = settle(qtbot, window).step.focus
    assert (len(paths), len(corners.vertices)) == (10, 5)
    assert "K5" in window.viewer.banner.text.text()


def test_a_bad_file_loses_nothing(qtbot, window, tmp_path):
    open_to_the_end(window, "k6")
    before, status = settle(qtbot, window), window.viewer.first.status.text.text()
    (tmp_path / "bad.txt").write_text("<b>x</b>\n")
    window.open_file(str(tmp_path / "bad.txt"))
    assert (settle(qtbot, window), window.viewer.first.status.text.text()) == (before, status)
    assert "bad.txt, line 1" in window.viewer.banner.text.text()
    assert window.viewer.banner.text.textFormat() == Qt.TextFormat.PlainText


def test_the_first_launch_shows_the_graph_and_says_that_it_is_compiling(qtbot, window, monkeypatch):
    compiled = threading.Event()
    monkeypatch.setattr(Kernels, "is_cold", property(lambda kernels: kernels == ROUTING))
    monkeypatch.setattr(background, "compile_ahead", lambda *_, **__: compiled.wait(PATIENCE / 1000))
    open_to_the_end(window, "k6")
    qtbot.waitUntil(
        lambda: "first launch" in window.viewer.first.status.text.text() and window.viewer.settled, timeout=PATIENCE
    )
    compiled.set()
    assert settle(qtbot, window).finished


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(1), nx.MultiGraph([(0, 0), (1, 2), (1, 2)])])
def test_every_step_of_a_trivial_graph_paints(qtbot, window, graph):
    window.open(lambda: Graph.from_networkx(graph))
    playback = settle(qtbot, window)
    for index in range(len(playback.steps)):
        window.viewer.go(index)
        window.viewer.canvas.finish_painting()
    assert (window.runs.trouble, window.viewer.first.status.text.text()) == (
        None,
        "0 crossings (0 before refinement); optimal",
    )


def test_ctrl_c_ends_show_even_with_a_dialog_open(qapp):
    dialog = QDialog(modal=True)
    QTimer.singleShot(0, dialog.exec)
    QTimer.singleShot(100, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        crossviz.show(nx.complete_graph(5))
    assert not dialog.isVisible()


def test_equal_drawings_are_laid_out_once(qtbot, window):
    window.open(lambda: Graph.from_networkx(nx.cubical_graph()))
    layouts = settle(qtbot, window).layouts
    assert layouts["planar"] is layouts["canonical"] is layouts["refined"]


def test_show_returns_when_its_window_is_closed(qapp):
    statuses = []

    def close_when_done():
        for widget in QApplication.topLevelWidgets():
            if isinstance(widget, Window) and widget.isVisible() and not widget.runner.busy:
                statuses.append(widget.viewer.first.status.text.text())
                widget.close()

    timer = QTimer(interval=20, timeout=close_when_done)
    timer.start()
    look = qapp.styleSheet(), qapp.palette()
    crossviz.show(nx.complete_graph(5), refine=False)
    timer.stop()
    assert (qapp.styleSheet(), qapp.palette()) == look
    assert statuses == ["1 crossing; optimal, by Euler's formula"]

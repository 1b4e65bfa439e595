import itertools
import json
import time

import networkx as nx
import numpy as np
import pytest
import shapely
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox, QTextBrowser

from crossviz.geometry.recount import recount
from crossviz.gui.preferences import Preferences
from tests.helpers.driver import ALT, CTRL, LEFT, SHIFT

PENTAGON = [(2.5 * np.sin(turn), 2.5 * np.cos(turn)) for turn in np.arange(5) * 0.4 * np.pi]


def test_k5_is_drawn_on_an_empty_canvas_and_run(user):
    user.open("cube")
    assert user.press("New").graph.ids == ()
    for point in PENTAGON:
        user.click(point)
    for start, stop in itertools.combinations(PENTAGON, 2):
        user.drag(start, stop)
    assert user.viewer.panel.count_text("crossing") == "5"
    assert user.playback.layout.positions == pytest.approx(np.array(PENTAGON), abs=0.03)
    user.key(Qt.Key_Return)
    assert user.viewer.first.status.text.text().startswith("1 crossing ")


def test_edits_are_undone_and_redone_one_by_one(user):
    graphs = [user.open("petersen").graph]
    user.press("Draw")
    user.click(user.on_edge(0))
    graphs.append(user.key(Qt.Key_Delete).graph)
    user.click(user.at_vertex("7"))
    graphs.append(user.key(Qt.Key_Delete).graph)
    start = user.at_vertex("2")
    graphs.append(user.drag(start, start + 0.4).graph)  # To a new vertex.
    assert user.drag(start, start - 0.4, start).graph is graphs[-1]  # Given up.
    graphs.append(user.drag(start, user.at_vertex("1")).graph)  # A parallel edge.
    graphs.append(user.drag(start, start - 0.2, modifier=SHIFT).graph)
    assert [(len(g.ids), len(g.edges)) for g in graphs] == [(10, 15), (10, 14), (9, 11), (10, 12), (10, 13), (10, 13)]
    wanted = nx.petersen_graph()
    wanted.remove_edge(0, 1)
    wanted.remove_node(7)
    assert [(int(graphs[2].ids[u]), int(graphs[2].ids[v])) for u, v in graphs[2].edges] == list(wanted.edges)
    assert [user.key("Z", CTRL).graph for _ in graphs[1:]] == graphs[-2::-1]
    assert [user.key("Y", CTRL).graph for _ in graphs[1:]] == graphs[1:]


def test_opening_another_graph_can_be_undone(user):
    user.open("k5")
    edited = user.key("A").graph
    user.open("cube")
    QApplication.activeModalWidget().button(QMessageBox.Discard).click()
    user.settle()
    user.return_to_window()
    assert user.window.tools.tool == "select"
    assert user.key("Z", CTRL).graph == edited


def test_dragging_a_vertex_counts_live_and_keeps_the_run(user):
    graph = nx.Graph([("a", "b"), ("c", "d")])
    for name, (x, y) in zip("abcd", [(0, 0), (2, 2), (0, 2), (2, 0)], strict=True):
        graph.add_node(name, x=x, y=y)
    playback, counts = user.open(graph), []
    user.key(Qt.Key_Home)
    a, b, camera = user.at_vertex("a"), user.at_vertex("b"), user.viewer.canvas.camera
    status = user.viewer.first.status.text
    stops = (a + share * (b - a) for share in (0.2, 0.7, 0.3))
    assert user.drag(a, *stops, meanwhile=lambda: counts.append(status.text().split()[3])) is playback
    assert (counts, user.viewer.canvas.camera) == (["1", "no", "1"], camera)
    assert user.key("Z", CTRL).layouts["input"].positions[0] == pytest.approx(a)


def test_a_graph_is_edited_by_keyboard_alone(user):
    user.open("cube")
    user.key("N", CTRL)
    for _ in range(3):
        user.key("A")

    def answer():
        dialog = QApplication.activeModalWidget()
        user.qtbot.keyClicks(dialog.focusWidget(), "1")
        user.qtbot.keyClick(dialog.focusWidget(), Qt.Key_Return)

    QTimer.singleShot(50, answer)
    assert user.key("J").graph.edges == ((2, 0),)
    user.return_to_window()
    user.key(".")
    before = user.at_vertex("2").copy()
    user.key(Qt.Key_Up, ALT)
    assert user.at_vertex("2")[1] > before[1]
    assert user.key(Qt.Key_Delete).graph.ids == ("1", "3")


def test_a_clicked_face_becomes_the_outer_one(user):
    playback = user.open("petersen")
    old = playback.layout
    inner = min((n for n, cell in enumerate(old.cells) if not cell.unbounded), key=lambda n: len(old.cells[n].borders))
    user.press("Outer face")
    user.click(shapely.Polygon(old.cells[inner].outline).representative_point().coords[0])
    assert [number for number, cell in enumerate(playback.layout.cells) if cell.unbounded] == [inner]
    found = recount(playback.layout, playback.graph.edges)
    assert (len(found.layout.crossings), found.faults) == (2, [])


def test_an_outer_face_is_undone_before_the_options(user):
    user.open("cube")
    user.key("4", CTRL)
    playback = user.type(user.viewer.options.controls["seed"], "3")
    old = playback.layout
    user.press("Outer face")
    user.click(old.positions.mean(axis=0))
    assert playback.layout is not old
    assert (user.key("Z", CTRL), playback.layout) == (playback, old)


def test_the_rotation_method_follows_a_dragged_vertex(user):
    user.open("k6")
    user.window.runs.change_option("method", "rotation")
    before = user.settle().options.rotation
    user.key(Qt.Key_Home)
    start = user.at_vertex("0")
    assert user.drag(start, start - (0.1, 0.9)).options.rotation != before
    user.key("A")
    assert user.key(Qt.Key_Return).options.method == "rotation"
    assert user.window.runs.trouble is None


def test_drawing_right_after_a_run_starts_keeps_tool_and_edits(user):
    user.open("k5")
    for count in range(6, 12):
        user.qtbot.keyClick(user.window, "A")
        assert (user.window.tools.tool, len(user.playback.graph.ids)) == ("draw", count)
        user.qtbot.keyClick(user.window, Qt.Key_Return)
        time.sleep(0.002 * (count - 6))  # The run opens, unseen by the window, or does not.


def test_the_find_box_stays_in_the_narrowest_window(user):
    user.open("k5")
    user.window.resize(1, 1)
    user.key("F", CTRL)
    assert user.window.finder.hasFocus()


def test_a_face_is_reached_from_its_edge_and_turned_outward(user):
    playback = user.open("cube")
    user.click(user.on_edge(0))
    user.follow_link("Drawn face")
    face = user.window.selection.item.number
    user.press(user.viewer.inspector.outer)
    assert playback.layout.cells[face].unbounded


def test_finding_a_vertex(user):
    user.open(nx.path_graph(["Ada", "Adam", "Bob", "<b>&"]))
    user.key("F", CTRL)
    assert user.window.finder.hasFocus()
    for text, found in (("ada", "Ada"), ("OB", "Bob"), ("<b>", "<b>&")):
        user.type(user.window.finder, text)
        user.window.finder.completer().popup().hide()
        assert user.selected == f"Vertex {found}"
    user.type(user.window.finder, "Eve")
    assert "No vertex has “Eve”" in user.viewer.banner.text.text()


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")
def test_a_dropped_file_opens_and_is_remembered_with_the_arrangement(launch, tmp_path):
    memory, path = tmp_path / "window.json", tmp_path / "a&b.edges"
    path.write_text("a b\nb c\n")
    user = launch(memory=memory)
    user.open("k5")
    for dropped in (tmp_path / "missing.gml", path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(dropped)])
        for kind, place in ((QDragEnterEvent, QPoint(300, 300)), (QDropEvent, QPointF(300, 300))):
            QApplication.sendEvent(user.window, kind(place, Qt.CopyAction, data, LEFT, Qt.NoModifier))
        user.settle()
    assert user.playback.graph.ids == ("a", "b", "c")
    user.key("C")
    user.key("T")
    user.commands.named["Dark"].trigger()
    user.window.resize(user.window.width(), 601)
    user.window.close()

    again = launch(memory=memory)
    assert (again.viewer.trees.isVisible(), again.viewer.chart.isVisible()) == (True, True)
    assert (again.window.theme, again.window.height()) == ("dark", 601)
    recent = again.commands.recent
    recent.popup(QPoint(50, 50))
    (entry,) = recent.actions()
    assert entry.text().startswith("a&&b.edges")
    again.qtbot.mouseClick(recent, LEFT, pos=recent.actionGeometry(entry).center())
    assert again.settle().graph.ids == ("a", "b", "c")


@pytest.mark.parametrize(
    "content", ["", "[1]", "\xff", json.dumps({"theme": "pink", "recent": [3], "chart": "no", "x": 1})]
)
def test_damaged_preferences_are_ignored(tmp_path, content):
    (tmp_path / "window.json").write_bytes(content.encode("latin-1"))
    assert Preferences.load(tmp_path / "window.json") == Preferences()


def test_every_shortcut_is_listed_and_none_is_taken_twice(user):
    user.open("k5")
    keys = [key.toString() for action in user.window.actions() for key in action.shortcuts()]
    assert len(keys) == len(set(keys)) > 60
    user.key(Qt.Key_F1)
    listed = user.window.findChild(QDialog).findChild(QTextBrowser).toPlainText().splitlines()
    assert {action.shortcut().toString() for action in user.window.actions()} - {""} <= set(listed)


def test_tab_reaches_the_controls_and_space_works_them(user):
    playback, viewer, reached = user.open("petersen"), user.viewer, []
    for _ in range(50):
        user.key(Qt.Key_Tab)
        reached.append(QApplication.focusWidget())
    wanted = [viewer.canvas, viewer.first.views, viewer.step_bar.slider, viewer.tabs.tabBar(), user.window.finder]
    assert {*wanted, *viewer.outline.stage_buttons.values()} <= set(reached)
    viewer.outline.stage_buttons["blocks"].setFocus()
    user.key(Qt.Key_Space)
    assert (playback.step.stage, viewer.step_bar.playing) == ("blocks", False)

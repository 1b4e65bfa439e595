import threading

import networkx as nx
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QListView, QMessageBox

from crossviz.cli import main
from crossviz.document import file
from crossviz.document.file import read_document
from crossviz.engine.options import OPTIONS
from crossviz.model.options import Options
from tests.helpers.documents import CURRENT, SAMPLE, edited, portrait
from tests.helpers.driver import CTRL, SHIFT


def choosing(path, then=lambda: None):
    """Answers the next file dialog; None cancels it."""

    def answer():
        dialog = QApplication.activeModalWidget()
        if path is None:
            dialog.reject()
        else:
            dialog.findChild(QListView, "listView").clearSelection()  # As typing would.
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()
        then()

    QTimer.singleShot(0, answer)


def save_as(user, path):
    choosing(path)
    user.key("S", CTRL | SHIFT)
    user.return_to_window()


def reply(user, button, path=""):
    box = QApplication.activeModalWidget()
    assert box.text().startswith("Save the changes")
    if path != "":
        choosing(path)
    user.qtbot.mouseClick(box.button(button), Qt.LeftButton)
    user.settle()
    if user.window.isVisible():
        user.return_to_window()


def reopened(launch, path):
    user = launch(animated=False)
    user.window.open_file(str(path))
    user.settle()
    return user


def add_a_vertex(user):
    user.key("A")
    return user.key(Qt.Key_Return)


def title(user):
    return user.window.windowHandle().title().removesuffix(" – crossviz")


def test_a_comparison_reopens_as_it_was_without_a_run(user, launch, tmp_path, monkeypatch):
    user.open("petersen")
    user.key("B")
    user.window.runs.change_option("method", "planarize")
    user.settle()
    user.key(Qt.Key_F6)
    for key in (Qt.Key_Left, Qt.Key_Left, "2", "V", "V"):
        user.key(key)
    user.viewer.canvas.zoom(2, QPointF(100, 100))
    save_as(user, tmp_path / "two")
    assert (title(user), user.window.preferences.recent) == ("two.crossviz", [str(tmp_path / "two.crossviz")])
    before = [portrait(pane.run) for pane in user.viewer.panes]

    monkeypatch.setattr("crossviz.run.solver.run", None)
    monkeypatch.setattr("crossviz.layout.planar.drawing.lay_out", None)
    again = reopened(launch, tmp_path / "two.crossviz")
    assert [portrait(pane.run) for pane in again.viewer.panes] == before
    assert (title(again), again.viewer.active) == ("two.crossviz", again.viewer.first)
    for old, new in zip(user.viewer.panes, again.viewer.panes, strict=True):
        assert (new.status.text.text(), new.canvas.camera) == (old.status.text.text(), old.canvas.camera)
        assert again.picture(new) == user.picture(old)


def test_a_reopened_run_can_be_inspected_turned_and_edited(launch, tmp_path):
    path = tmp_path / "sample.crossviz"
    path.write_bytes(SAMPLE.read_bytes())
    user = reopened(launch, path)
    assert user.viewer.active is user.viewer.second
    user.key("B")
    assert title(user) == "sample.crossviz*"
    user.key("F")
    user.key("T")
    (piece,) = (item for item in user.viewer.trees.pages["SPQR"].rows if item.kind == "piece")
    user.window.selection.select(piece)
    user.settle()
    assert "3-connected" in user.facts()
    part = user.press(user.viewer.inspector.closeup)
    assert (part.finished, len(part.graph.edges), part.layouts["canonical"].counted) == (True, 15, True)
    user.key("W", CTRL)

    user.key("S", CTRL)
    assert (title(user), len(read_document(path).runs)) == ("sample.crossviz", 1)
    old = user.playback.layout
    user.window.tools._make_outer(next(n for n, cell in enumerate(old.cells) if not cell.unbounded))
    assert user.settle().layout is not old
    assert title(user) == "sample.crossviz*"
    assert len(add_a_vertex(user).graph.ids) == 13
    user.key("S", CTRL)
    assert (title(user), read_document(path).runs[0].outcome.crossings) == ("sample.crossviz", 2)
    assert read_document(path).graph == user.playback.graph


def test_only_work_by_hand_marks_a_graph_without_a_document(user):
    user.open("k5")
    user.window.runs.change_option("seed", 3)
    user.settle()
    assert not user.window.isWindowModified()
    add_a_vertex(user)
    assert title(user).endswith("(edited)*")
    user.key("Z", CTRL)
    assert not user.window.isWindowModified()
    user.window.runs.change_option("planarizing_set", (user.playback.graph.ids[:2],))
    user.settle()
    assert user.window.isWindowModified()


def test_a_dot_in_the_name_is_no_ending(user, tmp_path):
    user.open("k5")
    save_as(user, tmp_path / "alpha 0.25")
    assert title(user) == "alpha 0.25.crossviz"
    before = (tmp_path / "alpha 0.25.crossviz").read_bytes()
    user.open("k33")
    choosing(tmp_path / "alpha 0.25", then=lambda: choosing(None))
    user.key("S", CTRL)
    assert (tmp_path / "alpha 0.25.crossviz").read_bytes() == before


@pytest.mark.parametrize("method", OPTIONS["method"].choices)
def test_each_method_shows_from_its_document_and_leaves_no_options_behind(user, method):
    user.window.open_file(str(CURRENT / f"{method}.crossviz"))
    run = user.settle()
    assert (run.options.method, run.finished, title(user)) == (method, True, f"{method}.crossviz")
    user.key(Qt.Key_Home)
    while run.index < run.last:
        user.key(Qt.Key_PageDown)
    assert user.open("cube").options == Options()


def drop(user):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(SAMPLE)])
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier))


def paste(user):
    QApplication.clipboard().setText("a b\nb c\n")
    user.key("V", CTRL)


def open_by_dialog(user):
    choosing(SAMPLE)
    user.key("O", CTRL)


@pytest.mark.parametrize(
    ("act", "order"),
    [
        (drop, 12),
        (open_by_dialog, 12),
        (paste, 3),
        (lambda user: user.window.open_example("petersen"), 10),
        (lambda user: user.key("N", CTRL), 0),
    ],
)
def test_edits_are_not_replaced_unasked(user, act, order):
    user.open("k5")
    user.key("A")
    act(user)
    reply(user, QMessageBox.Cancel)
    assert len(user.playback.graph.ids) == 6
    act(user)
    reply(user, QMessageBox.Discard)
    assert (len(user.playback.graph.ids), user.window.isWindowModified()) == (order, False)


def test_closing_waits_until_a_draft_is_saved(user, launch, tmp_path):
    user.open("k5")
    user.key("A")
    for path in (None, tmp_path / "drawing.svg", tmp_path / "locked.crossviz"):
        (tmp_path / "locked.crossviz").unlink(missing_ok=True)
        (tmp_path / "locked.crossviz").symlink_to(tmp_path / "no folder" / "locked.crossviz")
        assert not user.window.close()
        reply(user, QMessageBox.Save, path)
        assert user.window.isVisible() and user.window.isWindowModified()
    assert user.viewer.banner.text.text().startswith("cannot write")
    user.key("Q", CTRL)
    reply(user, QMessageBox.Save, tmp_path / "draft")
    assert not user.window.isVisible()
    again = reopened(launch, tmp_path / "draft.crossviz")
    assert (len(again.playback.graph.ids), again.playback.finished, title(again)) == (6, True, "draft.crossviz")


def test_the_window_works_while_it_saves_and_later_edits_stay_unsaved(user, tmp_path, monkeypatch):
    user.open("k5")
    save_as(user, tmp_path / "k5")
    may_go_on, write = threading.Event(), file.write_whole
    monkeypatch.setattr(file, "write_whole", lambda *arguments: may_go_on.wait(60) and write(*arguments))
    for key, modifier in (("S", CTRL), ("A", Qt.NoModifier)):
        user.qtbot.keyClick(user.viewer.canvas, key, modifier)
    assert (user.viewer.first.status.text.text(), len(user.playback.graph.ids)) == ("Saving…", 6)
    assert not user.window.close()
    may_go_on.set()
    user.settle()
    reply(user, QMessageBox.Cancel)
    assert (title(user), len(read_document(tmp_path / "k5.crossviz").graph.ids)) == ("k5.crossviz*", 5)


def test_escape_cancels_the_saving_and_the_closing_that_waits_for_it(user, tmp_path, monkeypatch):
    user.open("k5")
    save_as(user, tmp_path / "k5")
    before, may_go_on = (tmp_path / "k5.crossviz").read_bytes(), threading.Event()
    monkeypatch.setattr(file, "_release", lambda: may_go_on.wait(60))
    user.key("A")
    user.qtbot.keyClick(user.viewer.canvas, "S", CTRL)
    assert not user.window.close()
    user.key(Qt.Key_Escape)
    may_go_on.set()
    user.window.join()
    assert (user.window.isVisible(), title(user)) == (True, "k5.crossviz*")
    assert (tmp_path / "k5.crossviz").read_bytes() == before


def test_undo_into_another_graph_does_not_save_over_this_document(user, tmp_path):
    user.open("k5")
    user.open("petersen")
    save_as(user, tmp_path / "petersen")
    user.key("Z", CTRL)
    choosing(None)
    user.key("S", CTRL)
    user.return_to_window()
    assert len(read_document(tmp_path / "petersen.crossviz").graph.ids) == 10
    user.key("Y", CTRL)
    assert title(user) == "petersen.crossviz"


def test_a_run_that_stopped_early_keeps_its_steps(user, launch, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("crossviz.methods.clusters.method.GlueNarrator", None)
        steps = len(user.open(nx.petersen_graph(), Options(seed=4)).steps)
    save_as(user, tmp_path / "part")
    again = reopened(launch, tmp_path / "part.crossviz")
    assert (len(again.playback.steps), again.playback.finished) == (steps, False)
    assert again.viewer.first.status.text.text().startswith("Saved before its end")
    assert (again.key("R", CTRL).finished, again.playback.options.seed, title(again)) == (True, 4, "part.crossviz*")


def test_a_damaged_document_leaves_the_window_as_it_was(user, tmp_path):
    run = user.open("k5")
    user.window.open_file(str(edited(tmp_path, "runs.1.view.step", 999)))
    assert user.settle() is run
    assert "damaged at runs[1]" in user.viewer.banner.text.text()
    assert "edited" not in title(user)


def test_a_documents_words_stay_text(launch, tmp_path):
    marked = {"facts": [{"name": "<i>a</i>", "value": "b"}]}
    marked["conditions"] = [{"definition": "<i>c</i>", "claim": "d", "measured": "e", "holds": True}]
    user = reopened(launch, edited(tmp_path, "runs.0.story.details", lambda details: [marked] * len(details)))
    user.key(Qt.Key_F6)
    user.window.selection.select(user.playback.catalogue.trees["SPQR"][0].item)
    user.settle()
    assert "<i>a</i> b <i>c</i>" in user.facts()


def test_the_command_line_opens_a_document(qapp, tmp_path, capsys):
    shot = ["--screenshot", str(tmp_path / "window.png")]
    pictures = set()
    for flags in ([], ["--step", "last"], ["--method", "search"]):
        assert main([str(SAMPLE), *shot, *flags]) == 0
        pictures.add((tmp_path / "window.png").read_bytes())
    assert len(pictures) == 3
    assert main([str(edited(tmp_path, "version", 99)), *shot]) == 2
    assert "format version 99" in capsys.readouterr().err

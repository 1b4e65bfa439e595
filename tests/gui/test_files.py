import re

import networkx as nx
from PIL import Image
from PySide6.QtCore import QMimeData, Qt, QTimer, QUrl
from PySide6.QtWidgets import QApplication, QInputDialog, QLabel, QLineEdit, QPushButton

import crossviz
from crossviz.formats import origin, reading
from crossviz.model.options import Options
from crossviz.view.theme import THEMES

CONTROL = Qt.ControlModifier


def test_pasted_cells_open_and_pasted_nonsense_leaves_the_graph(user):
    QApplication.clipboard().setText("Source\tTarget\r\nKöln\tBad Ems\r\nBad Ems\t<b>\r\n")
    assert user.key("V", CONTROL).graph.labels == ("Köln", "Bad Ems", "<b>")
    QApplication.clipboard().setText("graph { a -- ")
    assert user.key("V", CONTROL).graph.labels == ("Köln", "Bad Ems", "<b>")
    assert user.viewer.banner.text.text().startswith("pasted text, line 1")
    assert user.window.preferences.recent == []


def test_a_copied_file_of_many_graphs_offers_a_choice(user, tmp_path):
    path, data = tmp_path / "cycles.g6", QMimeData()
    path.write_bytes(b"".join(nx.to_graph6_bytes(nx.cycle_graph(order), header=False) for order in range(3, 8)))
    data.setUrls([QUrl.fromLocalFile(path)])
    QApplication.clipboard().setMimeData(data)
    assert "holds 5 graphs" in user.key("V", CONTROL).steps[0].caption
    QApplication.clipboard().clear()
    assert [len(user.key(key).graph.ids) for key in "[]]["] == [3, 4, 5, 4]

    def answer():
        dialog = QApplication.activeModalWidget()
        user.qtbot.keyClicks(dialog.focusWidget(), "5\r")

    QTimer.singleShot(0, answer)
    assert len(user.key("G", CONTROL).graph.ids) == 7
    assert user.window.windowTitle().startswith("cycles.g6 (graph 5 of 5)")
    user.return_to_window()
    user.open("k5")
    assert not user.commands.named["Choose a graph of the file"].isEnabled()


def test_leafing_reads_the_file_again_only_if_it_has_changed(user, tmp_path, monkeypatch):
    def write(orders):
        path.write_bytes(b"".join(nx.to_graph6_bytes(nx.cycle_graph(order), header=False) for order in orders))

    path, loaded, load = tmp_path / "cycles.g6", [], reading.load
    monkeypatch.setattr(reading, "load", lambda path: loaded.append(path) or load(path))
    monkeypatch.setattr(origin, "_REACH", 2)
    write(range(3, 8))
    user.window.open_file(str(path))
    user.settle()
    assert [(len(user.key(key).graph.ids), len(loaded)) for key in "]]]["] == [(4, 1), (5, 1), (6, 2), (5, 2)]
    write(range(10, 16))
    assert user.key("]").graph.name == "cycles.g6 (graph 4 of 6)"
    assert len(user.playback.graph.ids) == 13


def test_a_recent_file_is_read_as_it_was_before(launch, tmp_path):
    path, memory = tmp_path / "table.csv", tmp_path / "window.json"
    path.write_text("x,a,b\ny,b,a\n")
    first = launch(memory=memory)
    first.window.opening.open(origin.Origin(str(path), options={"columns": "2,3", "header": False, "simple": True}))
    assert first.settle().graph.structure == (("a", "b"), ("a", "b"), ((0, 1),))
    again = launch(memory=memory)
    again.commands.recent.aboutToShow.emit()
    again.commands.recent.actions()[0].trigger()
    assert again.settle().graph == first.playback.graph


def export(user, what, path, meanwhile=lambda: None):
    def answer():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QInputDialog):  # It asks for the steps, and offers all.
            QTimer.singleShot(100, answer)
        else:
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    QTimer.singleShot(0, answer)
    user.commands.named[f"Export the {what}"].trigger()
    meanwhile()
    user.settle()
    user.return_to_window()


def test_exports_hold_what_the_window_shows(user, tmp_path):
    user.open(nx.relabel_nodes(nx.complete_graph(6), "v{}".format), Options("search"))
    export(user, "planarization", tmp_path / "planar")
    assert len(crossviz.read_graph(tmp_path / "planar.graphml")) == 6 + 3
    export(user, "drawing", tmp_path / "k6.dot")
    assert nx.is_isomorphic(nx.Graph(crossviz.read_graph(tmp_path / "k6.dot")), nx.complete_graph(6))
    export(user, "run", tmp_path / "run.gif")
    assert Image.open(tmp_path / "run.gif").n_frames == len(user.playback.steps)

    user.commands.named["Dark"].trigger()
    user.viewer.canvas.bring_into_view(user.at_vertex("v2"), least_scale=4000)
    export(user, "view", tmp_path / "close.svg")
    image = (tmp_path / "close.svg").read_text()
    assert re.findall(r">(v\d)<", image) == ["v2"]
    assert THEMES["dark"]["ground"].lower() in image


def test_a_refused_or_cancelled_export_writes_nothing(user, tmp_path):
    user.open("cylinder")
    export(user, "run", tmp_path / "run.svg")
    assert "end it in .pdf, .html, .gif" in user.viewer.banner.text.text()

    def cancel():
        user.qtbot.mouseClick(QApplication.activeModalWidget().findChild(QPushButton), Qt.LeftButton)

    export(user, "run", tmp_path / "run.pdf", cancel)
    user.window.join()
    assert not list(tmp_path.glob("run.*"))


def test_an_ambiguous_file_shows_its_readings_and_the_choice_is_remembered(user, tmp_path):
    def asked():
        user.qtbot.waitUntil(lambda: opening.readings is not None and opening.readings.isVisible())
        user.qtbot.waitUntil(lambda: not opening.readings.task.busy)
        return opening.readings

    def shows(edges):
        user.qtbot.waitUntil(lambda: opening.origin is not None and len(user.viewer.first.run.graph.edges) == edges)
        user.return_to_window()

    path, opening = tmp_path / "counted.txt", user.window.opening
    path.write_text("5 4\n1 2\n2 3\n3 4\n4 1\n")
    user.window.open_file(str(path))
    dialog = asked()
    assert {"5 vertices, 4 edges", "5 vertices, 5 edges"} <= {label.text() for label in dialog.findChildren(QLabel)}
    assert not any(picture.pixmap().isNull() for picture in dialog.pictures)
    dialog.choices[1].click()
    dialog.accept()
    shows(5)
    user.open("k5")
    user.window.open_file(str(path))
    shows(5)
    assert not dialog.isVisible()
    assert opening.has_other_readings
    opening.read_otherwise()
    asked().accept()
    shows(4)
    assert user.window.preferences.choices == {str(path): {"header": True}}


def test_a_netlist_can_be_read_again_with_its_nets(user, tmp_path):
    (path := tmp_path / "and.bench").write_text("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n")
    user.window.open_file(str(path))
    orders = [len(user.settle().graph.ids)]
    for _ in range(2):
        user.commands.named["A vertex for each net"].trigger()
        orders.append(len(user.settle().graph.ids))
    assert orders == [3, 5, 3]
    user.open("cube")
    assert not user.commands.named["A vertex for each net"].isEnabled()

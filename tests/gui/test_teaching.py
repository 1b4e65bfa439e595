import os
import subprocess
import sys

import networkx as nx
import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage, QTextDocumentFragment
from PySide6.QtWidgets import QDialogButtonBox, QToolTip

from crossviz.examples import EXAMPLES
from crossviz.view.theme import THEMES
from tests.helpers.driver import CTRL, LEFT


def test_the_gallery_has_a_picture_of_each_example_and_opens_a_family_at_any_size(user):
    user.open("k5")
    user.press("Examples")
    gallery = user.window.gallery
    assert gallery.grid.count() >= 25
    assert not any(gallery.grid.item(row).icon().isNull() for row in range(gallery.grid.count()))
    user.qtbot.mouseClick(gallery.groups, LEFT, pos=gallery.groups.tabRect(3).center())
    entry = gallery.grid.item(list(EXAMPLES).index("bipartite"))
    user.qtbot.mouseClick(gallery.grid.viewport(), LEFT, pos=gallery.grid.visualItemRect(entry).center())
    for box, size in zip(gallery.sizes, "35", strict=True):
        box.selectAll()
        user.qtbot.keyClicks(box, size)
    user.settle()
    assert gallery.known.text() == "Crossing number 4"
    playback = user.press(gallery.buttons.button(QDialogButtonBox.Open))
    assert (playback.graph.name, playback.index, playback.outcome.crossings) == ("bipartite:3,5", 0, 4)
    assert playback.steps[0].caption.endswith("Crossing number 4.")


def test_a_term_explains_itself_on_hover(user):
    user.open("shortcuts")
    user.go_to("Face merge")
    label = user.viewer.caption.text
    for x in (2, 100):  # "The violet bridge …"
        user.qtbot.mouseMove(label, QPoint(x, 9))
    user.qtbot.waitUntil(lambda: "<b>bridge</b>" in QToolTip.text())


def test_labels_stay_text(user):
    names = ["<b>x</b>", "$a_1$", "R&D", "<img src=x>", "&amp;"]
    graph = nx.complete_graph(names)
    graph.name = "[*]<i>"
    playback = user.open(graph)
    for index, step in enumerate(playback.steps):
        user.viewer.go(index)
        assert QTextDocumentFragment.fromHtml(user.viewer.caption.text.text()).toPlainText() == step.caption
    user.key(".")
    assert all(name in user.facts() for name in names)
    assert user.window.windowHandle().title().startswith("[*]<i>")


def test_a_click_on_the_chart_goes_to_that_step(user):
    playback, chart = user.open("dumbbell"), user.viewer.chart
    user.key("C")
    for index in (20, 0, playback.last):
        user.qtbot.mouseClick(chart, LEFT, pos=QPoint(round(chart.x_of(index)), 50))
        assert playback.index == index


def test_the_picture_moves_from_one_geometry_to_the_next(launch):
    user = launch()
    playback, seen = user.open("petersen"), []
    user.key(Qt.Key_Home)
    user.key(Qt.Key_End)
    user.click(playback.layout.crossings[0])  # Which the moving picture does not have.
    user.qtbot.keyClick(user.window, Qt.Key_Home)
    user.qtbot.waitUntil(lambda: seen.append(user.viewer.canvas.scene.layout) or user.viewer.settled)
    ends = playback.layouts["refined"], playback.layouts["input"]
    assert seen[-1] is ends[1]
    assert any(not any(np.allclose(layout.positions, end.positions) for end in ends) for layout in seen)


def test_presenting_leaves_the_picture_and_large_captions(user):
    playback, viewer = user.open("petersen"), user.viewer
    parts = viewer.tabs, viewer.chart, user.window.menuBar(), user.window.toolbar
    small = viewer.caption.title.height()
    user.key(".")
    user.key("C")
    user.key(Qt.Key_F5, Qt.ShiftModifier)
    assert user.key(Qt.Key_Backspace) is playback
    assert user.window.isFullScreen() and user.window.way_out.isVisible()
    assert not any(part.isVisible() for part in parts)
    assert viewer.caption.title.height() > 1.25 * small
    assert user.key(Qt.Key_PageUp).index == playback.last - 1
    count = viewer.first.status.text
    assert count.isVisible() and count.text() == playback.crossings_in_words() and count.font().pixelSize() >= 24
    user.key(Qt.Key_Escape)
    assert not user.window.isFullScreen() and not user.window.way_out.isVisible()
    assert all(part.isVisible() for part in parts)


def test_the_theme_changes_canvas_chart_and_panels(user):
    user.open("k5")
    user.key("C")
    for theme in ("dark", "light"):
        user.commands.named[theme.capitalize()].trigger()
        assert user.picture().pixelColor(2, 2).name() == THEMES[theme]["ground"]
        whole = user.window.grab().toImage()
        for panel in (user.viewer.chart, user.viewer.outline, user.viewer.caption):
            assert whole.pixelColor(panel.mapTo(user.window, QPoint(2, 2))).name() == THEMES[theme]["panel"]


def test_keys_pan_and_zoom(user):
    user.open("k5")
    before = user.viewer.canvas.camera
    user.key(Qt.Key_Right, CTRL)
    user.key(Qt.Key_Plus, CTRL)
    after = user.viewer.canvas.camera
    assert (after.x > before.x, after.y == before.y, after.scale > before.scale) == (True, True, True)


def test_a_high_dpi_screen_gets_all_its_pixels(tmp_path):
    command = [sys.executable, "-m", "crossviz", "example:k5", "--theme", "dark", "--screenshot", tmp_path / "a.png"]
    subprocess.run(command, env=os.environ | {"QT_SCALE_FACTOR": "2"}, check=True)
    image = QImage(str(tmp_path / "a.png")).convertToFormat(QImage.Format_Grayscale8)
    canvas = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)[300:1400, :1900].astype(int)
    assert image.width() == 2560
    # In an image that was scaled up, an edge would take two pixels to go from dark to light.
    assert np.abs(np.diff(canvas)).max() > 0.8 * np.ptp(canvas)

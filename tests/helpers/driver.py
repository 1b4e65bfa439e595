"""A user at the window: real clicks and keys, each followed by waiting until the window has caught up."""

import os
import re

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtWidgets import QApplication

from crossviz.model.graph import Graph

PATIENCE = int(os.environ.get("CROSSVIZ_TEST_PATIENCE", "120000"))  # Milliseconds; only a hang waits this long.
LEFT, CTRL, SHIFT, ALT = Qt.LeftButton, Qt.ControlModifier, Qt.ShiftModifier, Qt.AltModifier


class User:
    def __init__(self, qtbot, window, commands):
        self.qtbot, self.window, self.viewer = qtbot, window, window.viewer
        self.commands = commands
        with qtbot.waitExposed(window):
            window.show()
        self.return_to_window()

    @property
    def playback(self):
        return self.viewer.playback

    @property
    def selected(self):
        item = self.window.selection.item
        return item and item.title

    def return_to_window(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def settle(self):
        def idle():
            return not any(pane.runner.busy for pane in self.viewer.panes) and self.viewer.settled

        QApplication.processEvents()
        self.qtbot.waitUntil(idle, timeout=PATIENCE)
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)  # A toolbar shows a button only then.
        return self.playback

    def open(self, graph, options=None):
        if isinstance(graph, str):
            self.window.open_example(graph)
            self.viewer.go(self.settle().last)
        else:
            self.window.open(lambda: Graph.from_networkx(graph), options)
        return self.settle()

    def go_to(self, title):
        self.viewer.step_bar.slider.setValue([step.title for step in self.playback.steps].index(title))
        self.settle()

    def key(self, key, modifier=Qt.NoModifier):
        self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        return self.settle()

    def type(self, widget, text):
        """Replace the widget's text, and press Enter."""
        widget.setFocus()
        self.qtbot.keyClick(widget, "A", CTRL)
        self.qtbot.keyClicks(widget, text)
        self.qtbot.keyClick(widget, Qt.Key_Return)
        return self.settle()

    def press(self, button):
        """A widget, or the name of a command on the toolbar."""
        if isinstance(button, str):
            button = self.commands.toolbar.buttons[button]
        assert button.isVisible()
        self.qtbot.mouseClick(button, LEFT)
        return self.settle()

    def pixel(self, point, pane=None):
        return QPointF(*(pane or self.viewer.active).canvas.camera.pixels(np.array(point))).toPoint()

    def click(self, point, pane=None):
        self.qtbot.mouseClick((pane or self.viewer.active).canvas, LEFT, pos=self.pixel(point, pane))
        return self.settle()

    def drag(self, start, *stops, modifier=Qt.NoModifier, meanwhile=lambda: None):
        canvas = self.viewer.canvas
        self.qtbot.mousePress(canvas, LEFT, modifier, self.pixel(start))
        for stop in stops:
            self.qtbot.mouseMove(canvas, self.pixel(stop))
            meanwhile()
        self.qtbot.mouseRelease(canvas, LEFT, modifier, self.pixel(stops[-1]))
        return self.settle()

    def follow_link(self, text):
        page = self.viewer.inspector.page
        cursor = page.document().find(text)
        assert not cursor.isNull(), f"no '{text}' in: {page.toPlainText()}"
        cursor.setPosition(cursor.selectionStart() + 1)
        page.setTextCursor(cursor)
        self.qtbot.mouseClick(page.viewport(), LEFT, pos=page.cursorRect(cursor).center())
        self.settle()

    def at_vertex(self, label):
        return self.playback.layout.positions[self.playback.graph.labels.index(label)]

    def on_edge(self, edge, pane=None):
        """The point of the edge that lies farthest from every vertex and crossing."""
        layout = (pane or self.viewer.active).playback.layout
        curve, shares = layout.curves[edge], np.linspace(0, 1, 9)[:, None, None]
        points = (shares * curve[:-1] + (1 - shares) * curve[1:]).reshape(-1, 2)
        others = np.concatenate([layout.positions, layout.crossings])
        return points[np.linalg.norm(points[:, None] - others, axis=2).min(axis=1).argmax()]

    def facts(self):
        return " ".join(self.viewer.inspector.page.toPlainText().split())

    def picture(self, pane=None):
        self.settle()
        return (pane or self.viewer.active).canvas.grab().toImage()

    def painted(self, colour, pane=None):
        """The edges whose curves the scene paints in this colour, or in any of its tones."""
        scene = (pane or self.viewer.active).canvas.scene
        curves = {
            id(c)
            for shape in scene.shapes
            if re.fullmatch(rf"{colour}( \d+)?", shape.style.colour)
            for c in getattr(shape, "curves", ())
        }
        return {edge for edge, curve in enumerate(scene.layout.curves) if id(curve) in curves}

"""docs/tour.md, carried out word for word. Under X, xdotool presses the keys and moves the pointer."""

import itertools
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence, QTextDocumentFragment
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QTextBrowser

TOUR = Path(__file__).parents[2] / "docs" / "tour.md"
KEY = re.compile(r"((Ctrl|Shift)\+)*([A-Z←→↓]|F\d+|Enter|Esc|Space|Home|End|Page Down)")
X_NAMES = {"Enter": "Return", "Esc": "Escape", "Space": "space", "Page Down": "Next", "→": "Right", "↓": "Down"}
QT_NAMES = {"Enter": "Return", "Page Down": "PgDown", "→": "Right", "↓": "Down"}


class Tourist:
    def __init__(self, user):
        self.user, self.window, self.viewer, self.qtbot = user, user.window, user.viewer, user.qtbot
        self.is_real = QApplication.platformName() == "xcb" and shutil.which("xdotool")

    @property
    def front(self):
        return QApplication.activeModalWidget() or self.window

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True)
        self.qtbot.wait(150)

    def settle(self):
        """Xvfb has no window manager to hand the focus to a dialog and back."""
        self.user.settle()
        if not self.front.isActiveWindow():
            self.front.activateWindow()
            self.qtbot.waitUntil(self.front.isActiveWindow)

    def key(self, name):
        if self.is_real:
            self.xdotool("key", X_NAMES.get(name, re.sub(r"Ctrl|Shift|\b[A-Z]$", lambda word: word[0].lower(), name)))
        else:
            key = QKeySequence(QT_NAMES.get(name, name))[0]
            self.qtbot.keyClick(QApplication.focusWidget() or self.front, key.key(), key.keyboardModifiers())

    def click(self, widget, place=None):
        place = widget.rect().center() if place is None else place
        assert widget.isVisible() and widget.visibleRegion().contains(place)
        if self.is_real:
            self.xdotool("mousemove", *widget.mapToGlobal(place).toTuple(), "click", 1)
        else:
            self.qtbot.mouseClick(widget, Qt.LeftButton, pos=place)

    def click_edge(self, edge):
        self.click(self.viewer.canvas, self.user.pixel(self.user.on_edge(edge)))

    def do(self, words):
        playback, gallery, tabs = self.viewer.playback, self.window.gallery, self.viewer.tabs.tabBar()
        if KEY.fullmatch(words):
            self.key(words)
        elif self.front is gallery:
            self.open_example(gallery, words)
        elif words == "a dashed edge":
            self.click_edge(next(iter(playback.catalogue.entries)))
        elif ends := re.fullmatch(r"the edge between (\w+) and (\w+)", words):
            graph = playback.graph
            self.click_edge(
                next(e for e, pair in enumerate(graph.edges) if {graph.ids[v] for v in pair} == {*ends.groups()})
            )
        elif value := re.fullmatch(r"set α to (.*)", words):
            self.set_alpha(value[1])
        elif words.startswith("click five times"):
            self.draw_k5()
        elif words in self.viewer.pages:
            self.click(tabs, tabs.tabRect(list(self.viewer.pages).index(words)).center())
        elif words.startswith("Face "):
            tree = self.viewer.trees.currentWidget()
            row = next(row for item, row in tree.rows.items() if item.title == words)
            tree.scrollToItem(row)
            self.click(tree.viewport(), tree.visualItemRect(row).center())
        elif (action := self.user.commands.named.get(words)) in self.user.commands.exercises.actions():
            assert action.isEnabled()
            action.trigger()
        else:
            buttons = self.front.findChildren(QAbstractButton)
            self.click(next(each for each in buttons if each.isVisible() and each.text().strip() == words))

    def open_example(self, gallery, title):
        for group in range(gallery.groups.count()):
            self.click(gallery.groups, gallery.groups.tabRect(group).center())
            for item in gallery.grid.findItems(title, Qt.MatchExactly):
                gallery.grid.scrollToItem(item)
                self.click(gallery.grid.viewport(), gallery.grid.visualItemRect(item).center())
                return self.key("Enter")
        raise AssertionError(f"no example is called {title}")

    def set_alpha(self, text):
        field = self.viewer.options.controls["alpha"]
        self.viewer.options.ensureWidgetVisible(field)
        self.click(field)
        self.key("Ctrl+A")
        self.xdotool("type", text) if self.is_real else self.qtbot.keyClicks(field, text)
        self.key("Enter")
        self.settle()
        assert self.viewer.playback.options.own["alpha"] == float(text)

    def draw_k5(self):
        canvas = self.viewer.canvas
        places = [
            canvas.rect().center() + QPoint(int(150 * np.cos(a)), int(150 * np.sin(a))) for a in 1.2566 * np.arange(5)
        ]
        for place in places:
            self.click(canvas, place)
        for ends in itertools.combinations(places, 2):
            if self.is_real:
                start, stop = (canvas.mapToGlobal(end).toTuple() for end in ends)
                self.xdotool("mousemove", *start, "mousedown", 1, "mousemove", *stop, "mouseup", 1)
            else:
                self.user.drag(*map(canvas.camera.point, ends))

    def screen(self):
        front = self.front  # PySide lets go of its children with it.
        words = [each.text() for each in front.findChildren(QAbstractButton) if each.isVisible()]
        words += [each.toPlainText() for each in front.findChildren(QTextBrowser) if each.isVisible()]
        for label in (each for each in front.findChildren(QLabel) if each.isVisible()):
            is_rich = label.textFormat() == Qt.RichText
            words.append(QTextDocumentFragment.fromHtml(label.text()).toPlainText() if is_rich else label.text())
        return " | ".join(words)


def test_the_tour_is_true(user):
    user.window.setGeometry(0, 0, 1280, 720)
    user.window.greet()
    user.window.open_example("two-wheels")
    tourist = Tourist(user)
    script = iter(re.findall(r"\*\*(.+?)\*\*|“(.+?)”", " ".join(TOUR.read_text(encoding="utf-8").split())))
    failures, done = [], []

    def go_on_in_a_dialog():
        """One that waits for its answer does not return until then."""
        if tourist.front is not user.window:
            go_on()

    def go_on():
        try:
            for action, quotation in script:
                tourist.settle()
                if action:
                    waiting = QTimer(interval=50)
                    waiting.timeout.connect(go_on_in_a_dialog)
                    if action == "Ctrl+Shift+R":
                        waiting.start()
                    tourist.do(action)
                    waiting.stop()
                else:
                    assert quotation in tourist.screen(), (
                        f"after {done[-3:]}, the caption is {user.playback.step.caption}"
                    )
                done.append(action or quotation)
        except Exception as error:
            failures.append(error)
            if tourist.front is not user.window:
                tourist.front.close()

    go_on()
    if failures:
        raise failures[0]
    tourist.settle()
    assert len(done) > 60 and tourist.front is user.window and not user.window.presenting

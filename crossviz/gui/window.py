"""The main window: its commands, and how a run's events reach the viewer."""

from __future__ import annotations

import functools
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent, QKeySequence
from PySide6.QtWidgets import QFileDialog, QMainWindow, QMenu, QToolButton

from crossviz.errors import InputError
from crossviz.examples import EXAMPLES, example_graph
from crossviz.formats.reading import read_file
from crossviz.graph import Graph
from crossviz.gui.look import icon, plain_label
from crossviz.gui.runner import Runner
from crossviz.gui.status import RunStatus
from crossviz.gui.viewer import Viewer
from crossviz.options import Options
from crossviz.story.layers import LAYER_TITLES
from crossviz.story.playback import Framing
from crossviz.story.steps import Step
from crossviz.watch import Event, Failed, Finished, LaidOut, Opened, Solved, Working

_FILE_FILTER = "Graphs (*.graphml *.gml *.xml *.edges *.edgelist *.el *.txt *.csv *.tsv);;All files (*)"


class Window(QMainWindow):
    closed = Signal()

    def __init__(self, options: Options, framing: Framing, animated: bool = True) -> None:
        super().__init__()
        self.trouble: Failed | None = None
        self.runner = Runner(self)
        self.viewer = Viewer(animated)
        self._options = options
        self._framing, self._next_framing = Framing(), framing  # It holds for the first graph only.
        self._task = ""
        self._folder = ""
        self._resting_status = ""
        self._cancel = self._action("Cancel", self.cancel, "Esc")
        self.status = RunStatus(self._cancel)
        self.runner.news.connect(self._take)
        self.runner.refused.connect(self._refuse)
        self.runner.progressed.connect(self.status.show_progress)
        self._build_commands()
        self.setCentralWidget(self.viewer)
        self.setWindowTitle("crossviz")
        self.setWindowIcon(icon("crossviz"))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setMinimumSize(860, 540)
        room = self.screen().availableSize()
        self.resize(*((min(1280, room.width()), min(900, room.height() - 40)) if animated else (1280, 900)))

    def open(self, load: Callable[[], Graph], options: Options | None = None) -> None:
        self.viewer.banner.hide()
        self.trouble = None
        self.runner.start(load, options or self._options)
        self.status.say("Reading…", busy=True)

    def open_file(self, path: str) -> None:
        self._folder = str(Path(path).parent)
        self._open_another(lambda: Graph.from_networkx(read_file(path)))

    def open_example(self, name: str) -> None:
        self._open_another(lambda: Graph.from_networkx(example_graph(name)))

    def cancel(self) -> None:
        self.runner.cancel()
        if not (self.viewer.playback and self.viewer.playback.finished):
            self._resting_status = "Cancelled. Ctrl+R runs it again."
        self._show_status()

    def run_again(self) -> None:
        if playback := self.viewer.playback:
            self.open(lambda: playback.graph)

    def picture(self) -> bytes:
        """The window as a PNG image."""
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.viewer.canvas.finish_painting()
        image = QBuffer()
        self.grab().save(image, "PNG")
        return bytes(image.data().data())

    def closeEvent(self, event: QCloseEvent) -> None:
        self.runner.cancel()
        self.viewer.stop()
        self.closed.emit()

    def _open_another(self, load: Callable[[], Graph]) -> None:
        """A planarizing set or a rotation system belongs to the graph that it was given with."""
        method = "clusters" if self._options.rotation is not None else self._options.method
        self.open(load, replace(self._options, method=method, planarizing_set=None, rotation=None))

    def _ask_for_file(self) -> None:
        if path := QFileDialog.getOpenFileName(self, "Open a graph", self._folder, _FILE_FILTER)[0]:
            self.open_file(path)

    def _take(self, events: list[Event]) -> None:
        viewer = self.viewer
        for event in events:
            if isinstance(event, Opened):
                self._options = event.options
                self._framing, self._next_framing = self._next_framing, Framing()
                self._task = "Starting…"
                event.playback.chosen_layers, event.playback.chosen_view = self._framing.layers, self._framing.view
                viewer.replace_playback(event.playback)
                self.setWindowTitle(f"{event.playback.graph.name or 'graph'} – crossviz")
            playback = viewer.playback
            assert playback is not None
            if isinstance(event, Step):
                playback.steps.append(event)
            elif isinstance(event, LaidOut):
                playback.layouts[event.view] = event.layout
            elif isinstance(event, Working):
                self._task = f"{event.task}…"
            elif isinstance(event, Solved):
                playback.solved = True
            elif isinstance(event, Finished):
                playback.finished, self._resting_status = True, event.summary
            elif isinstance(event, Failed):
                self._resting_status = "Stopped by an error"
                self._refuse(event)
            if isinstance(event, Working | Finished | Failed) and viewer.follows_run:
                playback.go(playback.last)
            if isinstance(event, Finished):
                self._frame()
        self._show_status()
        viewer.refresh(smoothly=not viewer.follows_run)  # Moving pictures would take time from the run.

    def _frame(self) -> None:
        try:
            if self.viewer.playback:
                self._framing.finish(self.viewer.playback)
        except InputError as error:
            self._refuse(Failed(str(error), bad_input=True))

    def _refuse(self, failure: Failed) -> None:
        self.trouble = failure
        self.viewer.banner.say(failure.message)
        print(failure.details, end="", file=sys.stderr)
        self._show_status()

    def _show_status(self) -> None:
        self.status.say(self._task if self.runner.busy else self._resting_status, self.runner.busy)

    def _action(self, text: str, act: Callable[[], object], *keys: str) -> QAction:
        action = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: act())
        return action

    def _build_commands(self) -> None:
        viewer, canvas = self.viewer, self.viewer.canvas
        open_file, fit = self._action("&Open…", self._ask_for_file, "Ctrl+O"), self._action("&Fit", canvas.fit, "F")
        examples = QMenu("&Examples", self, toolTipsVisible=True)
        for name, example in EXAMPLES.items():
            examples.addAction(self._action(name, functools.partial(self.open_example, name)))
            examples.actions()[-1].setToolTip(example.description)

        menu = self.menuBar().addMenu("&File")
        menu.addAction(open_file)
        menu.addMenu(examples)
        menu.addSeparator()
        menu.addActions([self._action("&Run again", self.run_again, "Ctrl+R"), self._cancel])
        menu.addSeparator()
        menu.addAction(self._action("&Quit", self.close, "Ctrl+Q"))
        menu = self.menuBar().addMenu("&View")
        menu.addAction(fit)
        menu.addAction(self._action("Zoom &in", lambda: canvas.zoom(1.3), "Ctrl++", "Ctrl+="))
        menu.addAction(self._action("Zoom &out", lambda: canvas.zoom(1 / 1.3), "Ctrl+-"))
        menu.addAction(self._action("Next &geometry", viewer.next_view, "V"))
        menu.addSeparator()
        for number, (layer, title) in enumerate(LAYER_TITLES.items(), 1):
            menu.addAction(self._action(f"{title} on or off", viewer.panel.switches[layer].click, str(number)))
        menu.addAction(self._action("Layers follow the stage", viewer.panel.follow.click, "0"))
        self.menuBar().addMenu("&Steps").addActions(list(viewer.step_bar.commands.values()))

        bar = self.addToolBar("Main")
        bar.setMovable(False)
        bar.addAction(open_file)
        gallery = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        gallery.setText("Examples ")
        gallery.setMenu(examples)
        bar.addWidget(gallery)
        bar.addSeparator()
        bar.addWidget(plain_label(" Geometry "))
        bar.addWidget(viewer.views)
        bar.addAction(fit)
        bar.addWidget(self.status)

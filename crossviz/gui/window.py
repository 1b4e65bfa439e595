"""The main window: opening graphs, its arrangement, and presenting."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QCoreApplication, QEvent, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QInputDialog, QLineEdit, QMainWindow, QWidget

from crossviz.engine.options import over_example
from crossviz.engine.registry import METHODS
from crossviz.engine.warmup import FOR_ANY_RUN, cold
from crossviz.examples import brought_options, example_graph
from crossviz.formats.origin import Origin
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.exporting import Exporting
from crossviz.gui.gallery import Gallery
from crossviz.gui.keys import FocusKeeper
from crossviz.gui.look import dress, icon
from crossviz.gui.method_chooser import MethodChooser
from crossviz.gui.opening import Opening, first_file
from crossviz.gui.panels.finder import Finder
from crossviz.gui.panels.status import Notice
from crossviz.gui.preferences import Preferences
from crossviz.gui.runs import Runs
from crossviz.gui.saving import Load, Saving
from crossviz.gui.tools.pointer import Tools
from crossviz.gui.tools.selection import Selection
from crossviz.gui.twist.dialog import TwistDialog
from crossviz.gui.viewer import Viewer
from crossviz.gui.welcome import Welcome
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.wording import shortened
from crossviz.narration.elements import Vertex
from crossviz.run.twist import Trial
from crossviz.view.playback import Framing


class Window(QMainWindow):
    """The main window. `Commands` gives it its menus, keys and toolbar buttons."""

    closed = Signal()
    rearranged = Signal()
    restyled = Signal()

    def __init__(
        self, options: Options, animated: bool = True, memory: Path | None = None, theme: str | None = None
    ) -> None:
        """Build the window. `memory` is its file of preferences; `theme` overrides theirs for this launch."""
        self.preferences = Preferences.load(memory)
        self.theme = theme or self.preferences.theme
        dress(self.theme or None)
        super().__init__()
        self.presenting = False
        self.way_out = Notice("Esc leaves the presentation", self)
        self.viewer, self.finder = Viewer(animated), Finder()
        self.runner = self.viewer.first.runner
        self.runs, self.selection = Runs(self.viewer, options), Selection(self.viewer)
        self.tools = Tools(self.viewer, self.runs, self.selection)
        self.opening = Opening(self, self.viewer, self.preferences, self.open)
        self.saving = Saving(self, self.viewer, self.runs, self.preferences)
        self.exporting = Exporting(self, self.viewer, self.preferences)
        self.toolbar = self.addToolBar("Main")
        self.gallery: Gallery | None = None
        self.twist: TwistDialog | None = None
        self.welcome: Welcome | None = None
        self._memory = memory
        self._may_close = False
        self._state_before = self.windowState()
        self.opening.file_opened.connect(self._note_file)
        self.saving.saved.connect(lambda path: self._note_file(Origin(path)))
        self.saving.changed.connect(self._keep_up)
        self.viewer.inspector.closeup_wanted.connect(self.open_closeup)
        self.viewer.banner.said.connect(self.show_viewer)
        self.finder.found.connect(self._found)
        self.finder.missed.connect(self._missed)
        for task in self.findChildren(BackgroundTask):
            task.failed.connect(self.runs.report)
        QApplication.styleHints().colorSchemeChanged.connect(self._restyle)
        self.setCentralWidget(self.viewer)
        self.setWindowTitle("crossviz")
        self.setWindowIcon(icon("crossviz"))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(True)
        self.setMinimumSize(900, 560)
        room = self.screen().availableSize()
        self.resize(*((min(1280, room.width()), min(900, room.height() - 40)) if animated else (1280, 900)))
        self.restoreGeometry(QByteArray.fromHex(self.preferences.geometry.encode(errors="ignore")))
        self.viewer.splitter.restoreState(QByteArray.fromHex(self.preferences.splitter.encode(errors="ignore")))
        self.viewer.rearranged.connect(self._show_parts)
        self.viewer.options_wanted.connect(lambda: self.go_to_tab(self.viewer.options))
        self._show_parts()
        self.focus = FocusKeeper(self, self._home_of_the_focus)
        self.focus.rest()

    def greet(self) -> None:
        """Cover the viewer with the first screen. What is opened next gets ready behind it, as the example."""
        self.welcome = Welcome()
        self.welcome.chosen.connect(self._leave_welcome)
        self.viewer.first.status.said.connect(self._report_on_welcome)
        self.takeCentralWidget()
        self.viewer.setParent(self)
        self.viewer.hide()
        self.setCentralWidget(self.welcome)
        self._show_parts()
        self.focus.rest()

    def open(
        self,
        load: Load,
        options: Options | None = None,
        framing: Framing | None = None,
        path: str | None = None,
        beside: Options | None = None,
    ) -> None:
        """Open what `load` gives, with `options` or else those in force, less any that belong to the graph shown now.

        If `load` gives a document, Save writes it back to `path`. The options `beside` run in the second pane.
        """
        options = options or self.runs.next_options({})
        if self.viewer.playback:
            self.show_viewer()
        self.saving.once_safe(lambda: self.runs.open(self.saving.noting(load, path), options, framing, beside))

    def start_afresh(self) -> None:
        def start() -> None:
            self.show_viewer()
            self.tools.start_afresh()
            if self.tools.tool == "draw":
                self.saving.begin_anew()

        self.saving.once_safe(start)

    def show_viewer(self) -> None:
        if self.welcome:
            self.welcome = None
            self.setCentralWidget(self.viewer)
            self.viewer.show()
            self._show_parts()
            self._keep_up()
            self.focus.rest()

    def close_unasked(self) -> None:
        """Close the window without a question, even if changes are lost."""
        self._may_close = True
        self.close()

    def open_file(self, path: str) -> None:
        self.opening.open(Origin(path))

    def open_example(self, name: str, *, beside: Options | None = None, **further: object) -> None:
        options = self.runs.next_options(over_example(further, brought_options(name)))
        self.open(lambda: Graph.from_networkx(example_graph(name)), options, Framing(stage="input"), beside=beside)

    def show_gallery(self) -> None:
        if self.gallery is None:
            self.gallery = Gallery(self)
            self.gallery.chosen.connect(self.open_example)
            self.restyled.connect(self.gallery.restyle)
        self.gallery.open()

    def show_twist(self) -> None:
        if self.twist is None:
            self.twist = TwistDialog(self)
            self.twist.runs_wanted.connect(self._open_trials)
            self.twist.example_wanted.connect(self.open_example)
            self.restyled.connect(self.twist.restyle)
        self.viewer.step_bar.pause()
        self.twist.open()

    def _open_trials(self, first: Trial, second: Trial) -> None:
        self.open_example(first.example, beside=second.options, seed=first.options.seed, **first.keywords)

    def show_methods(self) -> None:
        """Offer the methods. The chosen one runs on the graph or, as the first screen has none, on its example."""
        has_graph = not self.welcome and self.viewer.active.run is not None
        hint = "Click a method to " + ("run it on this graph." if has_graph else "see it on an example.")
        chooser = MethodChooser(self, str(self.viewer.active.requested_options.method), hint)
        chooser.chosen.connect(partial(self.runs.change_option, "method") if has_graph else self._show_method)
        chooser.open()

    def _show_method(self, name: str) -> None:
        try:
            self.open_example(METHODS[name].example if name in METHODS else "petersen", method=name)
        except InputError as error:  # A plug-in may fail to load.
            self.show_viewer()
            self.viewer.banner.say(str(error))

    def open_closeup(self) -> None:
        if self.selection.details and self.selection.details.closeup:
            self.runs.open_closeup(self.selection.details.closeup)

    def start_finding(self) -> None:
        if self.presenting:
            self.toggle_presenting()
        self.finder.setFocus()
        self.finder.selectAll()

    def ask_for_neighbour(self) -> None:
        if isinstance(source := self.tools.editable_selection, Vertex):
            name, given = QInputDialog.getText(self, "Add an edge", "Join the selected vertex to the vertex named:")
            if given and (matches := self.finder.graph.search(name)):
                self.tools.join(source.number, matches[0])
            elif given:
                self._missed(name)

    def escape(self) -> None:
        """End the first that is going on of: presenting, typing, saving, the run, the selection, the tool."""
        if self.presenting:
            self.toggle_presenting()
        elif isinstance(self.focusWidget(), QLineEdit | QAbstractSpinBox):
            self.focus.rest()
        elif self.saving.busy:
            self.saving.cancel()
        elif self.viewer.active.runner.busy and self.tools.tool == "select":
            self.viewer.active.interrupt()
        elif self.selection.item:
            self.selection.select(None)
        else:
            self.viewer.banner.hide()
            self.tools.choose("select")

    def toggle_part(self, part: str) -> None:
        """Show or hide the `trees`, the `panel` or the `chart`. A panel that gave way to a second pane comes back."""
        gave_way, self.viewer.panel_gives_way = self.viewer.panel_gives_way and part == "panel", False
        setattr(self.preferences, part, gave_way or not getattr(self.preferences, part))
        self._show_parts()

    def go_to_tab(self, page: QWidget) -> None:
        self.preferences.panel, self.viewer.panel_gives_way = True, False
        self._show_parts()
        self.viewer.tabs.setCurrentWidget(page)
        self.viewer.tabs.tabBar().setFocus()
        self.focusNextChild()

    def choose_theme(self, theme: str) -> None:
        self.theme = self.preferences.theme = theme
        self._restyle()

    def toggle_presenting(self, from_the_start: bool = False) -> None:
        if not self.presenting:
            self.tools.choose("select")
            if from_the_start:
                self.viewer.step_bar.jump(0)
            self._note_arrangement()
            self._state_before = self.windowState()
        self.presenting = not self.presenting
        self._show_parts()
        self.viewer.present(self.screen().size().height() if self.presenting else None)
        self.setWindowState(Qt.WindowState.WindowFullScreen if self.presenting else self._state_before)
        if self.presenting:
            self.way_out.flash()
        else:
            self.way_out.hide()
        self.viewer.canvas.setFocus()

    def picture(self) -> bytes:
        """The window as a PNG image."""
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        while self.viewer.playback and not self.viewer.settled:
            QCoreApplication.processEvents()
            self.thread().msleep(2)
        image = QBuffer()
        self.grab().save(image, "PNG")
        return bytes(image.data().data())

    def join(self) -> None:
        """Wait for the threads of a closed window."""
        for pane in self.viewer.panes:
            pane.runner.join()
        for task in self.findChildren(BackgroundTask):
            task.join()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if first_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := first_file(event.mimeData()):
            event.acceptProposedAction()
            self.open_file(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.isVisible() and not self._may_close and (self.saving.busy or self.saving.modified):
            event.ignore()
            self.saving.once_safe(self.close_unasked)
            return
        if self.isVisible():
            self._note_arrangement()
            self.preferences.save(self._memory)
        self.viewer.step_bar.pause()
        if self.twist:
            self.twist.close()
        for pane in self.viewer.panes:
            pane.runner.cancel()
            pane.stop()
        self.closed.emit()

    def _note_arrangement(self) -> None:
        if not self.presenting:
            self.preferences.geometry = bytes(self.saveGeometry().data()).hex()
            self.preferences.splitter = bytes(self.viewer.splitter.saveState().data()).hex()

    def _show_parts(self) -> None:
        viewer, wanted = self.viewer, self.preferences
        viewer.show_parts(*(shown and not self.presenting for shown in (wanted.trees, wanted.panel, wanted.chart)))
        self.menuBar().setVisible(not self.presenting)
        self.toolbar.setVisible(not (self.presenting or self.welcome))
        self.rearranged.emit()

    def _home_of_the_focus(self) -> QWidget:
        return self.welcome.buttons["watch"] if self.welcome else self.viewer.canvas

    def _leave_welcome(self, way: str) -> None:
        ways = {"watch": self.show_viewer, "why": self.show_twist, "open": self.opening.ask_for_file}
        ways.get(way, self.start_afresh)()

    def _report_on_welcome(self, words: str) -> None:
        if self.welcome:
            self.welcome.status.setText(words if cold(FOR_ANY_RUN) else "")

    def _restyle(self) -> None:
        dress(self.theme or None)
        self.viewer.restyle()
        self.restyled.emit()

    def _note_file(self, origin: Origin) -> None:
        self.preferences.note_file(origin)
        self.preferences.save(self._memory)

    def _keep_up(self) -> None:
        if self.viewer.playback and not self.welcome:
            self.finder.graph = self.viewer.playback.graph
            self.setWindowTitle(f"{self.saving.name.replace('[*]', '[*][*]')}[*] – crossviz")
            self.setWindowModified(self.saving.modified)

    def _found(self, vertex: int) -> None:
        self.viewer.banner.hide()
        self.selection.reveal(Vertex(self.finder.graph, vertex))
        self.viewer.canvas.setFocus()

    def _missed(self, name: str) -> None:
        self.viewer.banner.say(f"No vertex has “{shortened(name, 60)}” in its label or id.")

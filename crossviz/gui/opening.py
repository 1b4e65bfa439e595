"""Graphs from files and from the clipboard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QMimeData, QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog, QWidget

from crossviz.document.head import ENDING
from crossviz.document.model import Document
from crossviz.formats.origin import Doubt, Origin
from crossviz.formats.readers.doubt import AmbiguousError
from crossviz.formats.table import READ_ENDINGS
from crossviz.gui.preferences import Preferences
from crossviz.gui.readings import Readings
from crossviz.gui.saving import Load
from crossviz.gui.viewer import Viewer
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.view.playback import Framing

Open = Callable[[Load, Options | None, Framing | None, str | None], None]


class Opening(QObject):
    """The commands that open graphs, with the origin of the one on screen."""

    file_opened = Signal(object)  # Its origin.

    def __init__(self, window: QWidget, viewer: Viewer, preferences: Preferences, open_graph: Open) -> None:
        super().__init__(window)
        self._window, self._viewer, self._preferences, self._open = window, viewer, preferences, open_graph
        self._newest: tuple[Graph, Origin] | None = None
        self._arrived: list[tuple[Graph, Origin]] = []
        self._doubts: list[Doubt] = []
        self._chosen: Origin | None = None
        self.readings: Readings | None = None
        viewer.first.opened.connect(self._opened)
        viewer.first.failed.connect(self._offer_readings, Qt.ConnectionType.QueuedConnection)

    @property
    def origin(self) -> Origin | None:
        """Where the graph shown was read from, unless it has been edited."""
        run = self._viewer.first.run
        return self._newest[1] if self._newest and run and run.graph.structure == self._newest[0].structure else None

    def open(self, origin: Origin, ask_again: bool = False) -> None:
        """Open a file or a text. An ambiguous one is read as was chosen before, or else the user is asked."""
        doubts = self._doubts = []
        chosen = None if ask_again else self._preferences.choice_for(origin)

        def read() -> tuple[Graph | Document, Origin]:
            try:
                return (document, origin) if (document := origin.document()) else origin.read()
            except AmbiguousError as error:
                doubt = origin.doubt(error)
                for choice in doubt.choices:
                    if choice.origin.options == chosen:
                        return choice.graph, choice.origin
                doubts.append(doubt)
                raise

        self.show(read, origin.path)

    @property
    def has_other_readings(self) -> bool:
        shown = self.origin
        return shown is not None and (shown == self._chosen or self._preferences.choice_for(shown) == shown.options)

    def read_otherwise(self) -> None:
        if origin := self.origin:
            self.open(Origin(origin.path, origin.text), ask_again=True)

    def ask_for_vertex_table(self) -> None:
        if origin := self.origin:
            folder = str(self._preferences.folder)
            if path := QFileDialog.getOpenFileName(self._window, "Add a table of vertices", folder)[0]:
                self.open(Origin(origin.path, origin.text, {**origin.options, "vertex_table": path}, origin.number))

    @property
    def is_netlist(self) -> bool:
        return self.origin is not None and self._newest is not None and "netlist" in self._newest[0].reading

    @property
    def has_nets(self) -> bool:
        return (origin := self.origin) is not None and bool(origin.options.get("nets"))

    def switch_nets(self) -> None:
        if origin := self.origin:
            self.open(Origin(origin.path, origin.text, {**origin.options, "nets": not self.has_nets}, origin.number))

    def show(
        self,
        read: Callable[[], tuple[Graph | Document, Origin]],
        path: str | None,
        options: Options | None = None,
        framing: Framing | None = None,
    ) -> None:
        arrived = self._arrived = []  # Its own list, as a slow file asked for earlier may yet arrive.

        def load() -> Graph | Document:
            loaded, origin = read()
            arrived.append((loaded if isinstance(loaded, Graph) else loaded.graph, origin))
            return loaded

        self._open(load, options, framing, path)

    def ask_for_file(self) -> None:
        patterns = " ".join(f"*.{ending}" for ending in (ENDING, *READ_ENDINGS))
        kinds = f"Graphs and documents ({patterns});;crossviz documents (*.{ENDING});;All files (*)"
        if path := QFileDialog.getOpenFileName(self._window, "Open", str(self._preferences.folder), kinds)[0]:
            self.open(Origin(path))

    def paste(self) -> None:
        """Open what is on the clipboard: a copied file, or a text in any format, such as cells of a spreadsheet."""
        clipboard = QApplication.clipboard()
        self.open(Origin(first_file(clipboard.mimeData()), clipboard.text()))

    def has_neighbour(self, offset: int) -> bool:
        return (origin := self.origin) is not None and 1 <= origin.number + offset <= origin.count

    def leaf(self, offset: int) -> None:
        if (origin := self.origin) and self.has_neighbour(offset):
            self.open(replace(origin, number=origin.number + offset))

    def ask_for_number(self) -> None:
        if origin := self.origin:
            prompt = f"Which of the {origin.count:,} graphs?"
            number, given = QInputDialog.getInt(self._window, "Choose a graph", prompt, origin.number, 1, origin.count)
            if given:
                self.open(replace(origin, number=number))

    def _offer_readings(self) -> None:
        if self._doubts and (doubt := self._doubts.pop()).choices:
            self.readings = Readings(self._window, doubt)
            self.readings.chosen.connect(self._settle)
            self.readings.open()

    def _settle(self, origin: Origin) -> None:
        self._chosen = origin
        self._preferences.note_choice(origin)
        self.open(origin)

    def _opened(self) -> None:
        run = self._viewer.first.run
        if self._arrived and run and self._arrived[0][0] is run.graph:
            self._newest = self._arrived.pop()
            self.file_opened.emit(self._newest[1])


def first_file(data: QMimeData | None) -> str | None:
    return next((url.toLocalFile() for url in (data.urls() if data else ()) if url.isLocalFile()), None)

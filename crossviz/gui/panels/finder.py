"""Finding a vertex by its name."""

from __future__ import annotations

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from crossviz.model.graph import Graph


class Finder(QLineEdit):
    found = Signal(int)
    missed = Signal(str)

    def __init__(self) -> None:
        super().__init__(placeholderText="Find a vertex (Ctrl+F)", clearButtonEnabled=True)
        self.graph = Graph((), (), ())
        self._last = -1
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(completer)
        self.setAccessibleName("Find a vertex")
        self.setFixedWidth(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 16)
        self.returnPressed.connect(self._find)
        if popup := completer.popup():
            popup.clicked.connect(self._find, Qt.ConnectionType.QueuedConnection)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._names.setStringList(sorted(set(self.graph.labels)))
        super().focusInEvent(event)

    def _find(self) -> None:
        """Signal the vertex that matches the text or, when asked again, the next one that does."""
        if not self.text().strip():
            return
        if matches := self.graph.search(self.text()):
            self._last = next((vertex for vertex in matches if vertex > self._last), matches[0])
            self.found.emit(self._last)
        else:
            self.missed.emit(self.text())

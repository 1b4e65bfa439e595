"""The preview of a file that can be read in several ways."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLabel, QRadioButton, QWidget

from crossviz.formats.origin import Choice, Doubt
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.look import column_of, plain_label
from crossviz.gui.thumbnails import input_scene, thumbnail
from crossviz.model.graph import Graph
from crossviz.model.wording import capitalized, counted, counted_vertices, shortened
from crossviz.view.scene import Scene

_PICTURE = QSize(220, 170)
_MOST_EDGES_DRAWN = 5000


class Readings(QDialog):
    """A dialog that offers each reading of a file, with its counts, its first edges and a small picture."""

    chosen = Signal(object)  # The origin, with the options that read it so.

    def __init__(self, parent: QWidget, doubt: Doubt) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which graph is meant?")
        self.choices = [QRadioButton(f"Reading &{number}") for number in range(1, len(doubt.choices) + 1)]
        self.pictures = [QLabel(alignment=Qt.AlignmentFlag.AlignCenter) for _ in doubt.choices]
        self.task = BackgroundTask(self)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel)
        heading = plain_label(f"{doubt.name} can be read in more than one way.", bold=True, wrap=True)
        cause = plain_label(f"{capitalized(doubt.cause)}.", wrap=True)
        column_of(heading, cause, self._cards(doubt.choices), buttons, on=self)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: self.chosen.emit(doubt.choices[self._checked].origin))
        self.finished.connect(self.task.drop)
        self.choices[0].setChecked(True)
        self.choices[0].setFocus()
        self._draw([choice.graph for choice in doubt.choices], 0)

    @property
    def _checked(self) -> int:
        return [button.isChecked() for button in self.choices].index(True)

    def _cards(self, choices: Sequence[Choice]) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(18)
        for column, (choice, button, picture) in enumerate(zip(choices, self.choices, self.pictures, strict=True)):
            graph = choice.graph
            picture.setFixedSize(_PICTURE)
            picture.mousePressEvent = lambda _, button=button: button.click()  # type: ignore[method-assign,misc]
            button.setAccessibleDescription(choice.title)
            counts = f"{counted_vertices(len(graph.ids))}, {counted(len(graph.edges), 'edge')}"
            edges = ["–".join(shortened(graph.ids[end], 14) for end in ends) for ends in graph.edges[:4]]
            labels = (
                plain_label(f"As {choice.title}", wrap=True),
                plain_label(counts, bold=True),
                plain_label(", ".join(edges) + ", …" * (len(graph.edges) > 4), name="muted", wrap=True),
            )
            for row, widget in enumerate((picture, button, *labels)):
                widget.setFixedWidth(_PICTURE.width())
                grid.addWidget(widget, row, column, Qt.AlignmentFlag.AlignTop)
        return grid

    def _draw(self, graphs: Sequence[Graph], place: int) -> None:
        def deliver(scene: Scene) -> None:
            self.pictures[place].setPixmap(thumbnail(scene, _PICTURE, self.devicePixelRatioF(), dot=0.6))
            self._draw(graphs, place + 1)

        if place < len(graphs) and len(graphs[place].edges) > _MOST_EDGES_DRAWN:
            self.pictures[place].setText("Too large for a small picture")
            self._draw(graphs, place + 1)
        elif place < len(graphs):
            self.task.start(partial(input_scene, graphs[place]), deliver)

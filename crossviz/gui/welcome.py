"""The first screen, for a launch without a file."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QWidget

from crossviz.engine.registry import method_of
from crossviz.gui.look import column_of, plain_label, row_of, set_font
from crossviz.gui.panels.terms import term_image
from crossviz.model.options import Options
from crossviz.narration.outline import stage_heading

_WORDS = (
    "Crossings make a drawing hard to read, and no fast way is known to find the fewest: the crossing number. "
    "The obvious plan is to set a few edges aside, draw the rest without crossings, and put them back. "
    "That can go badly wrong, as the rest may have only one drawing, and the wrong one.\n\n"
    "These five stages avoid the trap: they keep only the parts that are safe to keep, and leave those free to flip. "
    "Their worth is a guarantee; on ordinary graphs, plain search does better."
)
_WAYS = {
    "watch": "&Watch an example",
    "why": "Why &not just put the edges back?",
    "open": "&Open a graph…",
    "draw": "&Draw one",
}
_TERMS = {
    "input": "K5",
    "planarizing": "E′",
    "blocks": "piece",
    "clusters": "skeleton",
    "faces": "canonical drawing",
    "drawing": "crossing number",
}
_ENDS = {"input": "A drawing with 5 crossings", "drawing": "The same graph, with 1 crossing"}


class Welcome(QFrame):
    """The first screen, which says why the pipeline exists and offers four ways in."""

    chosen = Signal(str)  # "watch", "why", "open" or "draw".

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self.status = plain_label(name="muted")
        self.buttons: dict[str, QPushButton] = {}
        for way, text in _WAYS.items():
            made = self.buttons[way] = QPushButton(text, autoDefault=True)
            set_font(made, 17, bold=way == "watch")
            made.ensurePolished()
            made.setMinimumSize(made.sizeHint().width() + 24, 44)
            made.clicked.connect(lambda _=False, way=way: self.chosen.emit(way))
        strip, stages = QGridLayout(), method_of(Options()).stages
        for place, stage in enumerate(stages):
            strip.addWidget(_Picture(_TERMS[stage]), 0, place)
            strip.addWidget(_centred(stage_heading(stage, stages), 14, bold=True), 1, place)
            strip.addWidget(_centred(_ENDS.get(stage, stages[stage].purpose), 14), 2, place)
            strip.setColumnStretch(place, 1)
        question, words = _centred("How few crossings can a drawing have?", 28, bold=True), _centred(_WORDS, 18)
        ways = row_of(None, *self.buttons.values(), None)
        column = column_of(None, question, words, strip, ways, None, on=self, margins=(36, 10, 36, 10), spacing=18)
        column.addWidget(self.status, 0, Qt.AlignmentFlag.AlignHCenter)
        strip.setVerticalSpacing(2)


class _Picture(QWidget):
    def __init__(self, term: str) -> None:
        super().__init__()
        self._term = term
        self.setFixedHeight(140)

    def paintEvent(self, event: QPaintEvent) -> None:
        if image := term_image(self._term, self.width(), self.height(), self.devicePixelRatioF()):
            with QPainter(self) as painter:
                painter.drawImage(0, 0, image)


def _centred(text: str, pixels: int, bold: bool = False) -> QLabel:
    label = plain_label(text, wrap=True, bold=bold, size=pixels)
    label.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
    return label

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
    "The same graph can be drawn in many ways, with more or fewer crossings of its edges. "
    "Its crossing number is the fewest that any drawing has: for the graph on the left, it is 1. "
    "In five stages, crossviz sets aside the edges that are in the way, narrows down where crossings "
    "arise, fixes the parts that can stay as they are, routes the other edges between them, and tidies up."
)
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
    """The first screen, which says what the problem is and offers three ways in."""

    chosen = Signal(str)  # "watch", "open" or "draw".

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self.status = plain_label(name="muted")
        self.buttons: dict[str, QPushButton] = {}
        for way, text in (("watch", "&Watch an example"), ("open", "&Open a graph…"), ("draw", "&Draw one")):
            made = self.buttons[way] = QPushButton(text, autoDefault=True)
            made.setMinimumSize(200, 44)
            set_font(made, 17, bold=way == "watch")
            made.clicked.connect(lambda _=False, way=way: self.chosen.emit(way))
        strip, stages = QGridLayout(), method_of(Options()).stages
        for place, stage in enumerate(stages):
            strip.addWidget(_Picture(_TERMS[stage]), 0, place)
            strip.addWidget(_centred(stage_heading(stage, stages), 14, bold=True), 1, place)
            strip.addWidget(_centred(_ENDS.get(stage, stages[stage].purpose), 14), 2, place)
            strip.setColumnStretch(place, 1)
        question, words = _centred("How few crossings can a drawing have?", 28, bold=True), _centred(_WORDS, 18)
        ways = row_of(None, *self.buttons.values(), None)
        column = column_of(None, question, words, strip, ways, None, on=self, margins=(50, 10, 50, 10), spacing=18)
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

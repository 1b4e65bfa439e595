"""The methods by what a user wants of them, each with a sentence and a picture."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLabel, QPushButton, QWidget

from crossviz.engine.method import AIMS
from crossviz.engine.plug_ins import plug_in_names, summary_of
from crossviz.engine.registry import METHODS, methods_for
from crossviz.gui.look import Scroller, column_of, plain_label, row_of
from crossviz.support.resources import RESOURCES

_PICTURE, _COLUMNS = QSize(110, 88), 3


class MethodChooser(QDialog):
    """A dialog with a card for each method, which a click chooses."""

    chosen = Signal(str)

    def __init__(self, parent: QWidget, current: str, hint: str) -> None:
        super().__init__(parent)
        self.cards: dict[str, QPushButton] = {}
        shelf, scroller = QWidget(), Scroller()
        grid = QGridLayout(shelf)
        row = left = 0
        groups = {aim: list(methods_for(aim)) for aim in AIMS}
        groups |= {"Plug-ins": plug_in_names()} if plug_in_names() else {}
        for aim, names in groups.items():
            if left + len(names) > _COLUMNS:  # Small groups share a row.
                row, left = grid.rowCount(), 0
            grid.addWidget(plain_label(aim, bold=True, size=16), row, left)
            for place, name in enumerate(names, left):
                self.cards[name] = self._card(name)
                grid.addWidget(self.cards[name], row + 1 + place // _COLUMNS, place % _COLUMNS)
            left += len(names)
        scroller.setWidget(shelf)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        advice = plain_label(hint, name="muted")
        column_of(scroller, row_of(advice, buttons, growing=advice), on=self)
        self.cards.get(current, next(iter(self.cards.values()))).setFocus()
        self.setWindowTitle("Methods")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(QSize(1180, 720).boundedTo(self.screen().availableSize() - QSize(20, 50)))

    def _card(self, name: str) -> QPushButton:
        method, card, picture = METHODS.get(name), QPushButton(), QLabel(scaledContents=True)
        summary = method.summary if method else summary_of(name)
        picture.setPixmap(QPixmap(str(RESOURCES / "methods" / f"{name}.png")) if method else QPixmap())
        picture.setFixedSize(_PICTURE if method else QSize(0, 0))
        words = column_of(plain_label(f"{name}: {method.title}" if method else name, wrap=True, bold=True))
        words.addWidget(plain_label(summary, wrap=True), 1, Qt.AlignmentFlag.AlignTop)
        row_of(picture, words, on=card, growing=words, margins=(5, 5, 5, 5))
        card.setObjectName("card")
        card.setAccessibleName(f"{method.title if method else name}. {summary}")
        card.setMinimumSize(2 * _PICTURE.width(), _PICTURE.height() + 12)
        card.clicked.connect(self.accept)
        card.clicked.connect(lambda: self.chosen.emit(name))
        return card

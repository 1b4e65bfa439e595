"""The methods by what a user wants of them, each with a sentence and a picture."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from crossviz.engine.method import AIMS
from crossviz.engine.plug_ins import plug_in_names, summary_of
from crossviz.engine.registry import METHODS, methods_for
from crossviz.gui.look import plain_label, set_font
from crossviz.support.resources import RESOURCES

_PICTURE, _COLUMNS = QSize(110, 88), 3


class MethodChooser(QDialog):
    """A click on a method's card chooses it."""

    chosen = Signal(str)

    def __init__(self, parent: QWidget, current: str, hint: str) -> None:
        super().__init__(parent)
        self.cards: dict[str, QPushButton] = {}
        shelf, scroller = QWidget(), QScrollArea(widgetResizable=True)
        grid = QGridLayout(shelf)
        row = left = 0
        groups = {aim: list(methods_for(aim)) for aim in AIMS} | (
            {"Plug-ins": plug_in_names()} if plug_in_names() else {}
        )
        for aim, names in groups.items():
            heading = plain_label(aim)
            if left + len(names) > _COLUMNS:  # Small groups share a row.
                row, left = grid.rowCount(), 0
            set_font(heading, 16, bold=True)
            grid.addWidget(heading, row, left)
            for place, name in enumerate(names, left):
                self.cards[name] = self._card(name)
                grid.addWidget(self.cards[name], row + 1 + place // _COLUMNS, place % _COLUMNS)
            left += len(names)
        scroller.setWidget(shelf)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        column, foot = QVBoxLayout(self), QHBoxLayout()
        foot.addWidget(plain_label(hint, name="muted"), 1)
        foot.addWidget(buttons)
        column.addWidget(scroller)
        column.addLayout(foot)
        self.cards.get(current, next(iter(self.cards.values()))).setFocus()
        self.setWindowTitle("Methods")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(QSize(1180, 720).boundedTo(self.screen().availableSize() - QSize(20, 50)))

    def _card(self, name: str) -> QPushButton:
        method, card, picture = METHODS.get(name), QPushButton(), QLabel(scaledContents=True)
        summary, works = (method.summary, True) if method else summary_of(name)
        picture.setPixmap(QPixmap(str(RESOURCES / "methods" / f"{name}.png")) if method else QPixmap())
        picture.setFixedSize(_PICTURE if method else QSize(0, 0))
        card.setEnabled(works)
        row, words = QHBoxLayout(card), QVBoxLayout()
        words.addWidget(plain_label(f"{name}: {method.title}" if method else name, wrap=True, bold=True))
        words.addWidget(plain_label(summary, wrap=True), 1, Qt.AlignmentFlag.AlignTop)
        row.setContentsMargins(5, 5, 5, 5)
        row.addWidget(picture)
        row.addLayout(words, 1)
        card.setObjectName("card")
        card.setAccessibleName(f"{method.title if method else name}. {summary}")
        card.setMinimumSize(2 * _PICTURE.width(), _PICTURE.height() + 12)
        card.clicked.connect(self.accept)
        card.clicked.connect(lambda: self.chosen.emit(name))
        return card

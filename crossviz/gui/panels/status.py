"""What the run is doing, and messages above the picture."""

from __future__ import annotations

import html
import re
from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar, QPushButton, QSizePolicy, QWidget

from crossviz.gui.look import NO_MARGINS, button, plain_label, row_of, set_font


class SnugLabel(QLabel):
    """Plain text that takes the room it is given: in one line if it fits, and otherwise smaller, in two."""

    brief = ""  # If set, it stands in for a text that is too long even then.

    def __init__(self, alignment: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, alignment=alignment | Qt.AlignmentFlag.AlignVCenter)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.text()
            if self.fontMetrics().horizontalAdvance(text) > self.width():
                font = self.font()
                font.setPixelSize(int(self.height() / 2.3))
                painter.setFont(font)
                metrics, room = painter.fontMetrics(), int(1.7 * self.width())
                text = self.brief if self.brief and metrics.horizontalAdvance(text) > room else text
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
            painter.drawText(self.rect(), self.alignment() | Qt.TextFlag.TextWordWrap, text)


class RunStatus(QWidget):
    said = Signal(str)

    def __init__(self, cancel: Callable[[], None]) -> None:
        super().__init__()
        self.text = SnugLabel(Qt.AlignmentFlag.AlignRight)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(90, 10)
        self._button = button("Cancel", cancel)
        row_of(self.text, self._bar, self._button, on=self, growing=self.text, margins=NO_MARGINS)
        self.set_size(None)
        self.say("", busy=False)

    def set_size(self, pixels: int | None) -> None:
        """Write the words at this size, or with None at the ordinary one."""
        set_font(self.text, pixels, bold=True)
        self.setFixedHeight(max(26, self._button.sizeHint().height(), round(1.7 * (pixels or 0))))

    def say(self, text: str, busy: bool) -> None:
        self.text.brief = re.sub(r"crossing number |, by [^;]*| refinement", "", text)
        self.text.setText(text)
        self.text.setToolTip(text and f"<p>{html.escape(text)}</p>")
        self._bar.setVisible(busy)
        self._button.setVisible(busy)
        self.said.emit(text)

    def show_progress(self, share: float | None) -> None:
        self._bar.setMaximum(0 if share is None else 100)
        self._bar.setValue(round(100 * (share or 0)))


class Notice(QLabel):
    """A few words in the top left corner of a window, which go away by themselves."""

    def __init__(self, text: str, window: QWidget) -> None:
        super().__init__(text, window, margin=10)
        self.setObjectName("hint")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        set_font(self, 18, bold=True)
        self._timer = QTimer(self, singleShot=True, interval=4000)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def flash(self) -> None:
        self.adjustSize()
        self.show()
        self.raise_()
        self._timer.start()


class Banner(QFrame):
    """A message above the picture, not over it, so that nothing is hidden. `name` is `error` or `hint`."""

    said = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.text = plain_label(wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._row = row_of(self.text, on=self, growing=self.text, margins=(14, 3, 10, 3))
        self.hide()

    def add_button(self, text: str, act: Callable[[], object]) -> QPushButton:
        self.add(added := button(text, act))
        return added

    def add(self, control: QWidget, before_last: bool = False) -> None:
        self._row.insertWidget(self._row.count() - before_last, control)

    def say(self, message: str) -> None:
        self.text.setText(message if len(message) < 600 else message[:600] + "…")
        self.show()
        self.said.emit()

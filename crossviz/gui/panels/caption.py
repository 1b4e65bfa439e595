"""The words for the current step."""

from __future__ import annotations

from collections.abc import Container

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from crossviz.gui.look import button, column_of, plain_label, row_of, set_font
from crossviz.gui.panels.terms import explain, marked_up, phrase_in
from crossviz.narration.steps import Step

ORDINARY_SIZE = 15
_LINES = 4


class Caption(QWidget):
    """The current step's words. Long ones get smaller letters, so that neither the window nor the picture jumps."""

    pointed = Signal(object)  # The number of the phrase under the pointer, or None.
    asked = Signal()  # "What if not?"

    def __init__(self) -> None:
        super().__init__()
        self.title = plain_label()
        self.text = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.stage = plain_label(name="accent")
        self._source = QLabel(textFormat=Qt.TextFormat.RichText)
        self._source.setObjectName("muted")
        self._checks = plain_label(name="muted")
        self.what_if = button("What if not?", self.asked.emit)
        self.what_if.setToolTip("See what leaving this decision out would cost on this graph (Shift+W)")
        self.what_if.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.what_if.hide()
        self._size = ORDINARY_SIZE
        self._checks.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._checks.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.text.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for signal in (self.text.linkHovered, self.text.linkActivated, self._source.linkHovered):
            signal.connect(lambda link: explain(link, self.text))
        for signal in (self.text.linkHovered, self.text.linkActivated):
            signal.connect(lambda link: self.pointed.emit(phrase_in(link)))
        heading = row_of(
            self.stage, self.title, self.what_if, self._source, self._checks, growing=self._checks, spacing=14
        )
        column_of(heading, self.text, on=self, margins=(16, 5, 8, 0), spacing=2)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.set_size(ORDINARY_SIZE)

    def set_size(self, pixels: int) -> None:
        self._size = pixels
        for label in (self.stage, self.title):
            set_font(label, round(1.05 * pixels), bold=True)
        for label in (self._source, self._checks):
            set_font(label, round(0.8 * pixels))
        self.text.setFixedHeight(round(1.25 * _LINES * pixels) + 2)
        self._fit()

    def show_step(self, step: Step, stage: str, labels: Container[str]) -> None:
        self.stage.setText(stage)
        self.title.setText(step.title)
        self.what_if.setVisible(step.what_if is not None)
        self._source.setText(marked_up(step.source))
        self._checks.setText("    ".join(f"{'✓' if check.holds else '✗'} {check.claim}" for check in step.checks))
        if (text := marked_up(step.caption, labels, step.phrases)) != self.text.text():
            self.text.setText(text)
            self._fit()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        for pixels in range(self._size, round(0.65 * self._size), -1):
            set_font(self.text, pixels)
            self.text.ensurePolished()
            if self.text.heightForWidth(self.text.width()) <= self.text.height():
                break

"""The words for the current step."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from crossviz.gui.look import MUTED, plain_label
from crossviz.story.steps import Step


class Caption(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title = plain_label(style="font-size: 16px; font-weight: bold")
        self.text = plain_label(style="font-size: 15px", wrap=True)
        self._source = plain_label(style=f"color: {MUTED}")
        self._checks = plain_label(style=f"color: {MUTED}")
        self._checks.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        # No caption may resize the window or make the picture jump.
        self._checks.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.text.ensurePolished()
        self.text.setFixedHeight(3 * self.text.fontMetrics().lineSpacing() + 2)
        heading = QHBoxLayout()
        heading.setSpacing(14)
        heading.addWidget(self.title)
        heading.addWidget(self._source)
        heading.addWidget(self._checks, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 10, 16, 0)
        column.setSpacing(4)
        column.addLayout(heading)
        column.addWidget(self.text)

    def show_step(self, step: Step) -> None:
        self.title.setText(step.title)
        self.text.setText(step.caption)
        self._source.setText(step.source)
        self._checks.setText("    ".join(f"{'✓' if check.holds else '✗'} {check.claim}" for check in step.checks))

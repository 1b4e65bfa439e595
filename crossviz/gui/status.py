"""What the run is doing, and what went wrong."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QPushButton, QSizePolicy, QToolButton, QWidget

from crossviz.gui.look import plain_label


class RunStatus(QWidget):
    def __init__(self, cancel: QAction) -> None:
        super().__init__()
        self.text = plain_label(style="font-weight: bold")
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._cancel = cancel
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(140, 12)
        self._button = QToolButton()
        self._button.setDefaultAction(cancel)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        row = QHBoxLayout(self)
        row.setContentsMargins(24, 0, 10, 0)
        row.addWidget(self.text, 1)
        row.addWidget(self._bar)
        row.addWidget(self._button)

    def say(self, text: str, busy: bool) -> None:
        self.text.setText(text)
        self._cancel.setEnabled(busy)
        self._bar.setVisible(busy)
        self._button.setVisible(busy)

    def show_progress(self, share: float | None) -> None:
        self._bar.setMaximum(0 if share is None else 100)
        self._bar.setValue(round(100 * (share or 0)))


class ErrorBanner(QFrame):
    """Above the picture instead of over it, so that the earlier stages stay in view."""

    def __init__(self) -> None:
        super().__init__()
        self.text = plain_label(style="color: #7a1020", wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setStyleSheet("ErrorBanner { background: #fde7ea; border-bottom: 1px solid #e8a3ad; }")
        dismiss = QPushButton("Dismiss")
        dismiss.clicked.connect(self.hide)
        row = QHBoxLayout(self)
        row.addWidget(self.text, 1)
        row.addWidget(dismiss)
        self.hide()

    def say(self, message: str) -> None:
        self.text.setText(message if len(message) < 600 else message[:600] + "…")
        self.show()

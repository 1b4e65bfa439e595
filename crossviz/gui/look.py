"""Icons, colours and small shared widgets."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QLabel

from crossviz.story.layers import INK

PANEL, MUTED, ACCENT, RULE = "#f4f6f9", "#5f6b7a", "#0b5cad", "#d5dae1"
_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel, and beside it in a checkout.
_RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def icon(name: str) -> QIcon:
    return QIcon(str(_RESOURCES / "icons" / f"{name}.svg"))


def dress(application: QApplication) -> None:
    application.setApplicationName("crossviz")
    application.setStyle("Fusion")
    palette = QPalette(QColor("#fbfcfd"), QColor(PANEL))
    for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.Text, QPalette.ColorRole.ButtonText):
        palette.setColor(role, QColor(INK))
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#9aa3af"))
    palette.setColor(QPalette.ColorRole.Highlight, QColor(ACCENT))
    palette.setColor(QPalette.ColorRole.HighlightedText, QColor("white"))
    application.setPalette(palette)


def plain_label(text: str = "", style: str = "", wrap: bool = False) -> QLabel:
    """Qt would otherwise read a vertex name such as `<b>` as markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setStyleSheet(f"QLabel {{ {style} }}")
    return label

"""The lists of shortcuts and of terms."""

from __future__ import annotations

import html
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMenu, QTextBrowser, QWidget

from crossviz.gui.look import column_of
from crossviz.gui.panels.terms import term_row
from crossviz.narration.glossary import MEANINGS

_OTHER_WAYS = [
    ("Drag", "Pan; on a vertex of the input layout or the final drawing, move it"),
    ("Wheel", "Zoom"),
    ("Click", "Select; again, select what holds it"),
    ("Right click", "List all that is there"),
    ("Tab", "Go through the controls, and the links of the inspector"),
]


def show_shortcuts(parent: QWidget, menus: Iterable[QMenu]) -> None:
    """Show the list of shortcuts, which is read from the menus so that it cannot fall behind them."""
    sections = {
        menu.title().replace("&", ""): [
            (action.shortcut().toString(QKeySequence.SequenceFormat.NativeText), action.text().replace("&", ""))
            for source in (menu, *menu.findChildren(QMenu))
            for action in source.actions()
            if not action.shortcut().isEmpty()
        ]
        for menu in menus
    }
    rows = []
    for heading, entries in {**sections, "Also": _OTHER_WAYS}.items():
        rows.append(f'<tr><td colspan="2" style="padding-top: 10px"><h3>{heading}</h3></td></tr>')
        rows += [
            f'<tr><td style="white-space: pre; padding-right: 14px"><b>{html.escape(key)}</b></td>'
            f"<td>{html.escape(text)}</td></tr>"
            for key, text in entries
        ]
    _show_table(parent, "Shortcuts", rows)


def show_glossary(parent: QWidget) -> None:
    _show_table(parent, "Terms", map(term_row, MEANINGS))


def _show_table(parent: QWidget, title: str, rows: Iterable[str]) -> None:
    dialog, page = QDialog(parent), QTextBrowser()
    page.setHtml(f'<table cellpadding="2">{"".join(rows)}</table>')
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    column_of(page, buttons, on=dialog)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.resize(560, 600)
    dialog.show()

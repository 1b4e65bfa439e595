"""Who gets a key: the window's shortcuts, or the control that has the focus.

The focus rests on the picture, and every command brings it back there. A control keeps keys that are shortcuts only
while someone types in it, or has come to it with the keyboard.
"""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QTabBar,
    QTextBrowser,
    QWidget,
)

_Key, _Reason, _Standard = Qt.Key, Qt.FocusReason, QKeySequence.StandardKey
_ENTER = {_Key.Key_Return, _Key.Key_Enter}
_SIDEWAYS = {_Key.Key_Left, _Key.Key_Right}
_STEPPING = {_Key.Key_Up, _Key.Key_Down}
_EDITING = {*_SIDEWAYS, _Key.Key_Home, _Key.Key_End, _Key.Key_Backspace, _Key.Key_Delete}
_CLIPBOARD = _Standard.SelectAll, _Standard.Copy, _Standard.Cut, _Standard.Paste
_OWN_KEYS: dict[type, set[Qt.Key]] = {
    QAbstractButton: {_Key.Key_Space},
    QComboBox: {_Key.Key_Space},
    QAbstractItemView: _SIDEWAYS,
    QTabBar: _SIDEWAYS,
    QTextBrowser: _ENTER,
    QLabel: _ENTER,
}


class FocusKeeper(QObject):
    """A filter that decides which keys the focused control keeps, and which go to the window's shortcuts."""

    def __init__(self, window: QWidget, home: Callable[[], QWidget]) -> None:
        super().__init__(window)
        self._window, self._home = window, home
        self._in_use = False
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._moved)
        for control in window.findChildren(QWidget):
            self._watch(control)

    def rest(self) -> None:
        self._home().setFocus()

    def eventFilter(self, control: QObject, event: QEvent) -> bool:
        is_field = isinstance(control, QLineEdit | QAbstractSpinBox)
        if isinstance(event, QFocusEvent) and event.gotFocus() and event.reason() != _Reason.ActiveWindowFocusReason:
            self._in_use = is_field or event.reason() not in (_Reason.MouseFocusReason, _Reason.PopupFocusReason)
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(self._keeps(control, event))
            return True
        elif isinstance(control, QAbstractSpinBox):
            self._follow_number(event)
        return False

    def _moved(self, _: QWidget | None, now: QWidget | None) -> None:
        """Watch the control that has got the focus, which may have been made later than the window."""
        if now and now.window() is self._window:
            self._watch(now)

    def _watch(self, control: QWidget) -> None:
        if control.focusPolicy() != Qt.FocusPolicy.NoFocus and control.window() is self._window:
            control.installEventFilter(self)

    def _follow_number(self, event: QEvent) -> None:
        """Send the focus back to the picture once a field's number has been changed by Enter, a click or the wheel."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            self._in_use = event.key() not in _STEPPING
            if event.key() in _ENTER:
                QTimer.singleShot(0, self, self.rest)
        elif event.type() in (QEvent.Type.MouseButtonRelease, QEvent.Type.Wheel):  # Those on its text do not come here.
            QTimer.singleShot(0, self, self.rest)

    def _keeps(self, control: QObject, event: QKeyEvent) -> bool:
        key, text = event.key(), event.text()
        plain = not event.modifiers() & ~(Qt.KeyboardModifier.KeypadModifier | Qt.KeyboardModifier.ShiftModifier)
        if isinstance(control, QLineEdit | QAbstractSpinBox):
            is_number = isinstance(control, QAbstractSpinBox)
            typed = bool(text) and (text in "0123456789.,-" if is_number else text.isprintable())
            edits = key in _EDITING or any(map(event.matches, _CLIPBOARD))
            return (plain and (typed or key in _ENTER)) or (self._in_use and edits)
        if isinstance(control, QTextBrowser | QLabel) and event.matches(_Standard.Copy):
            return True
        if not (plain and self._in_use):
            return False
        if isinstance(control, QComboBox) and text.isalpha():  # It picks an entry by its first letter.
            return True
        return any(isinstance(control, kind) and key in keys for kind, keys in _OWN_KEYS.items())

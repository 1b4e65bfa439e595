"""The toolbar: an icon for each of the main commands, shown only where it applies."""

from __future__ import annotations

from collections.abc import Mapping

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolButton, QWidget

from crossviz.gui.look import inked_icon
from crossviz.gui.twist.words import TITLE as WHY
from crossviz.gui.window import Window

# Those that come and go stand next to the gap in the middle, so that they push no other button from its place.
_LEFT = ("New", "Open", "Examples", "Methods", WHY), ("Select", "Draw", "Set aside", "Outer face", "Touch up")
_FOR_A_RUN = "Compare", "Exercises"
_HISTORY = "Undo", "Redo"
_RIGHT = "Trees", "Fit", "Present"
_WORDS = {"Examples": "Examples", "Methods": "Methods", WHY: "Why?", "Exercises": "Exercises"}


class Toolbar(QObject):
    """The buttons of a window's toolbar. The menus keep every command in sight, also those that do not apply."""

    def __init__(self, window: Window, commands: Mapping[str, QAction], exercises: QMenu) -> None:
        super().__init__(window)
        self.buttons: dict[str, QToolButton] = {}
        self._bar, self._exercises = window.toolbar, exercises
        self._commands = {**commands, "Exercises": QAction("Exercises", self)}
        self._commands["Exercises"].setToolTip("Exercises (Alt+X)\nTest yourself on this graph")
        self._slots: dict[str, QAction] = {}
        self._bar.setMovable(False)
        self._add(*_LEFT[0])
        self._bar.addSeparator()
        self._add(*_LEFT[1], *_FOR_A_RUN)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._bar.addWidget(gap)
        self._add(*_HISTORY, *_RIGHT)
        self._bar.addWidget(window.finder)
        self.buttons["Exercises"].setMenu(exercises)
        self.buttons["Exercises"].setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._restyle()
        window.restyled.connect(self._restyle)
        window.setMinimumWidth(max(window.minimumWidth(), self._bar.sizeHint().width()))

    def refresh(self) -> None:
        for name, slot in self._slots.items():
            # Undo and Redo come as a pair, or a click on one would bring the other under the pointer.
            pair = [self._commands[each] for each in (_HISTORY if name in _HISTORY else (name,))]
            slot.setVisible(any(map(QAction.isEnabled, self._exercises.actions() if name == "Exercises" else pair)))
            self.buttons[name].setEnabled(self._commands[name].isEnabled())

    def _add(self, *names: str) -> None:
        for name in names:
            button, command = QToolButton(), self._commands[name]
            command.setIconVisibleInMenu(False)
            command.setIconText(_WORDS.get(name, name))
            button.setDefaultAction(command)
            button.setAccessibleName(name)
            button.setIconSize(QSize(20, 20))
            button.setFixedHeight(28)  # The picture needs the room, on a projector most of all.
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            if name in _WORDS:
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            self.buttons[name], self._slots[name] = button, self._bar.addWidget(button)

    def _restyle(self) -> None:
        for name in self.buttons:
            self._commands[name].setIcon(inked_icon("why" if name == WHY else name.lower().replace(" ", "-")))

"""The step controls: the transport buttons, the slider and the speed."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QComboBox, QSlider, QToolButton, QWidget

from crossviz.gui.look import inked_icon, plain_label, row_of
from crossviz.view.lecture import reading_seconds
from crossviz.view.playback import Playback

_SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16)
_TRANSPORT = (
    ("first", "First step", ["Home"]),
    ("previous-stage", "Previous stage", ["PgUp", "Shift+Left"]),
    ("back", "Back", ["Left"]),
    ("play", "Play or pause", ["Space"]),
    ("forward", "Forward", ["Right"]),
    ("next-stage", "Next stage", ["PgDown", "Shift+Right"]),
    ("last", "Last step", ["End"]),
)


class StepBar(QWidget):
    wanted = Signal(int)  # The step to go to.

    def __init__(self) -> None:
        super().__init__()
        self.commands: dict[str, QAction] = {}
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.speed = QComboBox()
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._playback: Playback | None = None
        self._position = plain_label(name="muted")
        self._position.setMinimumWidth(self.fontMetrics().horizontalAdvance("Step 000 of 000"))
        self._player = QTimer(self)
        self.by_single_steps = False
        self._player.timeout.connect(self._play_on)

        row = row_of(on=self, margins=(12, 2, 16, 4))
        for name, text, keys in _TRANSPORT:
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(self._command(name, text, keys))
            button.setIconSize(QSize(22, 22))
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Each has its key.
            row.addWidget(button)
        self._command("faster", "Faster", ["+", "="])
        self._command("slower", "Slower", ["-"])
        self.slider.setAccessibleName("Step")
        self.slider.valueChanged.connect(self.jump)
        self.speed.addItems([f"{speed:g}× speed" for speed in _SPEEDS])
        self.speed.setToolTip("How fast Play steps (+ and −)")
        self.speed.currentIndexChanged.connect(self._set_pace)
        self.speed.setCurrentIndex(_SPEEDS.index(1))
        row.addWidget(self.slider, 1)
        row.addWidget(self._position)
        row.addWidget(self.speed)
        self.restyle()

    @property
    def playing(self) -> bool:
        return self._player.isActive()

    def show_state(self, playback: Playback) -> None:
        self._playback = playback
        self._set_pace()
        self.slider.blockSignals(True)
        self.slider.setRange(0, playback.last)
        self.slider.setValue(playback.index)
        self.slider.blockSignals(False)
        self._position.setText(f"Step {playback.index} of {playback.last}")

    def pause(self) -> None:
        self._player.stop()
        self.commands["play"].setIcon(inked_icon("play"))

    def restyle(self) -> None:
        for name, _, _ in _TRANSPORT:
            self.commands[name].setIcon(inked_icon("pause" if name == "play" and self.playing else name))

    def _command(self, name: str, text: str, keys: list[str]) -> QAction:
        action = self.commands[name] = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setToolTip(f"{text} ({keys[0]})")
        action.triggered.connect(lambda: self._carry_out(name))
        return action

    def _carry_out(self, name: str) -> None:
        playback = self._playback
        if name in ("faster", "slower"):
            place = self.speed.currentIndex() + (1 if name == "faster" else -1)
            self.speed.setCurrentIndex(min(max(place, 0), len(_SPEEDS) - 1))
        elif playback is None or (name == "play" and self.playing):
            self.pause()
        elif name == "play":
            self._player.start()
            self.commands["play"].setIcon(inked_icon("pause"))
            self.wanted.emit(0 if playback.index == playback.last else playback.index + 1)
        else:
            targets = {
                "first": 0,
                "previous-stage": playback.index - 1 if self.by_single_steps else playback.previous_stage_end(),
                "back": playback.index - 1,
                "forward": playback.index + 1,
                "next-stage": playback.index + 1 if self.by_single_steps else playback.next_stage_end(),
                "last": playback.last,
            }
            self.jump(targets[name])

    def jump(self, index: int) -> None:
        self.pause()
        self.wanted.emit(index)

    def present(self, on: bool) -> None:
        """Switch the keys for a presenter's remote, whose Page Up and Down, or arrows up and down, go single steps."""
        self.by_single_steps = on
        for name, _, keys in _TRANSPORT:
            extra = {"back": ["Up"], "forward": ["Down"]}.get(name, []) if on else []
            self.commands[name].setShortcuts([QKeySequence(key) for key in (*keys, *extra)])

    def _set_pace(self) -> None:
        """Set the player's pace, so that each step stays for as long as it takes to read at the chosen speed."""
        if self._playback:
            milliseconds = round(1000 * reading_seconds(self._playback.step) / _SPEEDS[self.speed.currentIndex()])
            if milliseconds != self._player.interval():  # Setting it starts the wait anew.
                self._player.setInterval(milliseconds)

    def _play_on(self) -> None:
        assert self._playback is not None
        self.wanted.emit(self._playback.index + 1)
        if self._playback.index == self._playback.last:
            self.pause()

"""The method in pseudocode, with the line of the current step lit."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from crossviz.gui.look import Scroller, button, column_of, plain_label
from crossviz.narration.outline import Stages, stage_heading
from crossviz.view.playback import Playback


class OutlinePanel(Scroller):
    """The method's pseudocode. A heading leads to its stage's end, and a line to its first step, then to the next."""

    wanted = Signal(int)  # The step to go to.

    def __init__(self) -> None:
        super().__init__()
        self.stage_buttons: dict[str, QPushButton] = {}
        self.lines: dict[tuple[str, str], QPushButton] = {}  # By stage and text, with those that are hidden.
        self._steps: dict[tuple[str, str], tuple[int, ...]] = {}
        self._playback: Playback | None = None
        self._listed: object = None
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_state(self, playback: Playback, is_draft: bool) -> None:
        """Show the run's outline with the current line lit or, beside a draft, disabled."""
        self._playback = playback
        self._steps = {entry[:2]: entry.steps for entry in playback.outline()}
        self._build(playback.graph.name if playback.closeup else playback.method.title, playback.stages)
        reached = playback.stage_ends()
        for stage, heading in self.stage_buttons.items():
            heading.setEnabled(stage in reached and not is_draft)
            heading.setChecked(stage == playback.step.stage and not is_draft)
        for key, line in self.lines.items():
            steps = () if is_draft else self._steps.get(key, ())
            line.setVisible(key in self._steps)
            line.setEnabled(bool(steps))
            line.setChecked(playback.index in steps)
            if line.isChecked():
                self.ensureWidgetVisible(line, 0, 30)

    def _build(self, title: str, stages: Stages) -> None:
        """Make a button for every line that a run may come to use, as making them during it would stall the window."""
        if self._listed == (title, stages):
            return
        self._listed = title, stages
        content = QWidget()
        column = column_of(plain_label(title, "method", wrap=True), on=content, margins=(8, 4, 6, 4), spacing=0)
        self.stage_buttons, self.lines = {}, {}
        for stage in stages:
            heading = _row(stage_heading(stage, stages), "stage", partial(self._go_to_stage, stage))
            self.stage_buttons[stage] = heading
            column.addWidget(heading)
            if stage != "input" and stages[stage].purpose:
                column.addWidget(plain_label(stages[stage].purpose, "purpose"))
            for _, text, _ in stages[stage].lines:
                line = _row(text.replace("  ", "     "), "line", partial(self._go_to_line, stage, text))
                self.lines[stage, text] = line
                column.addWidget(line)
                line.hide()
        column.addStretch()
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(content)

    def _go_to_stage(self, stage: str) -> None:
        assert self._playback is not None
        self.wanted.emit(self._playback.stage_ends()[stage])

    def _go_to_line(self, stage: str, text: str) -> None:
        assert self._playback is not None
        steps, here = self._steps[stage, text], self._playback.index
        self.wanted.emit(steps[(steps.index(here) + 1) % len(steps) if here in steps else 0])


def _row(text: str, name: str, act: partial[None]) -> QPushButton:
    row = button(text.replace("&", "&&"), act)
    row.setObjectName(name)
    row.setCheckable(True)
    row.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    row.setCursor(Qt.CursorShape.PointingHandCursor)
    return row

"""Undo and redo, of edits to the graph or the final drawing and of changes to the options alike."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from crossviz.engine.options import missing_code
from crossviz.geometry.layout import Layout, Points
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.view.playback import Playback

_DEPTH = 500


@dataclass(frozen=True)
class State:
    graph: Graph
    options: Options
    positions: Points = field(compare=False)  # Of the input layout.
    figure: Layout | None = None  # The final drawing, if the user has touched it up.
    run: Playback | None = field(default=None, compare=False)  # Where running again would not bring it back.

    @classmethod
    def of(cls, playback: Playback) -> State:
        state = cls(playback.graph, playback.options, playback.layouts["input"].positions)
        if playback.is_touched_up:
            return replace(state, figure=playback.final_layout(), run=playback.copy())
        return replace(state, run=playback.copy()) if playback.finished and missing_code(playback.options) else state


class History:
    def __init__(self) -> None:
        self._states: list[State] = []
        self._place = -1

    @property
    def current(self) -> State | None:
        return self._states[self._place] if self._states else None

    def record(self, state: State) -> None:
        """Add a state after the current one, unless undo or redo has just led to it."""
        if state != self.current:
            self._states = [*self._states[: self._place + 1], state][-_DEPTH:]
            self._place = len(self._states) - 1

    def keep(self, run: Playback) -> None:
        """Keep in the current state a copy of this run, which is about to be touched up."""
        if self.current:
            self._states[self._place] = replace(self.current, run=run.copy())

    def can_move(self, steps: int) -> bool:
        return 0 <= self._place + steps < len(self._states)

    def move(self, steps: int) -> State:
        self._place += steps
        return self._states[self._place]

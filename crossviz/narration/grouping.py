"""A bound on the number of steps, for large graphs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from crossviz.model.wording import listed
from crossviz.narration.own import is_own
from crossviz.narration.steps import VIEW_TITLES, Recorder, Step

if TYPE_CHECKING:
    from crossviz.layout.derived import Derived
    from crossviz.plane.planarization import Planarization

SINGLE_STEPS = 100  # Of a stage. Later ones go into groups, each twice as large as the one before.


class Grouping:
    """A recorder that merges the later steps of a long stage. The last one sums the stage up, and so stays single."""

    def __init__(self, listener: Recorder) -> None:
        self._listener = listener
        self._held: list[Step] = []
        self._heard, self._group_size = 0, 4

    def begin(self, stage: str) -> None:
        self.flush()
        self._heard, self._group_size = 0, 4
        self._listener.begin(stage)

    def tell(self, step: Step) -> None:
        # A proof's steps are followed live, and it thins them out itself. A user's steps are theirs to choose.
        is_exempt = step.bound is not None or is_own(step.stage)
        self._heard += not is_exempt
        if self._heard <= SINGLE_STEPS or is_exempt:
            self.flush()
            self._listener.tell(step)
            return
        if len(self._held) == self._group_size:
            self._listener.tell(merged(self._held))
            self._held, self._group_size = [], 2 * self._group_size
        self._held.append(step)

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        """Pass a view's drawing on. The step that shows a main view comes just before, and is not held back."""
        if view in VIEW_TITLES:
            self.flush()
        self._listener.offer(view, drawing)

    def flush(self) -> None:
        for steps in (self._held[:-1], self._held[-1:]):
            if steps:
                self._listener.tell(merged(steps))
        self._held = []


def merged(steps: Sequence[Step]) -> Step:
    if len(steps) == 1:
        return steps[0]
    added = dict.fromkeys(mark for step in steps for mark in step.added)
    dropped = dict.fromkeys(mark for step in steps for mark in step.dropped)
    gain, crossings = 0, None
    for step in steps:
        gain, crossings = (gain + step.gain, crossings) if step.crossings is None else (0, step.crossings)
    kinds = [f"{count:,} × {title.lower()}" for title, count in Counter(step.title for step in steps).most_common()]
    return Step(
        steps[-1].stage,
        steps[-1].line,
        f"{len(steps):,} steps",
        f"This stage is long, so these come together: {listed(kinds)}. What they decide is yellow.",
        steps[-1].source,
        steps[-1].view,
        focus=(
            *(mark for step in steps if step.view == steps[-1].view for mark in step.focus if mark.role == "focus"),
            *(mark for mark in steps[-1].focus if mark.role not in ("focus", "context", "path", "corner")),
        ),
        added=tuple(mark for mark in added if mark not in dropped),
        dropped=tuple(mark for mark in dropped if mark not in added),
        subjects=tuple(item for step in steps for item in step.subjects if item.kind != "component"),
        outlines=tuple(outline for step in steps for outline in step.outlines),
        gain=gain,
        crossings=None if crossings is None else crossings + gain,
    )

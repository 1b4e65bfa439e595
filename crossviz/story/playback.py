"""Where the viewer is in a run, and what that looks like. The window only adapts this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from crossviz.errors import InputError
from crossviz.geometry.layout import Layout
from crossviz.graph import Graph
from crossviz.story.layers import LAYER_TITLES, STAGE_LAYERS
from crossviz.story.scene import Scene, compose, marked_crossings
from crossviz.story.steps import VIEW_TITLES, Mark, Step, marks_after


@dataclass
class Playback:
    graph: Graph
    stages: Sequence[str]
    steps: list[Step]
    layouts: dict[str, Layout]
    index: int = 0
    chosen_layers: frozenset[str] | None = None  # None: those of the current stage.
    chosen_view: str | None = None  # None: the one that suits the current step.
    solved: bool = field(default=False, init=False)  # All steps are there.
    finished: bool = field(default=False, init=False)  # And so are all layouts.

    @property
    def step(self) -> Step:
        return self.steps[self.index]

    @property
    def last(self) -> int:
        return len(self.steps) - 1

    def go(self, index: int) -> None:
        self.index = min(max(index, 0), self.last)

    def stage_ends(self) -> dict[str, int]:
        return {step.stage: index for index, step in enumerate(self.steps)}

    def next_stage_end(self) -> int:
        return next((end for end in self.stage_ends().values() if end > self.index), self.last)

    def previous_stage_end(self) -> int:
        return max((end for end in self.stage_ends().values() if end < self.index), default=0)

    @property
    def layers(self) -> frozenset[str]:
        if self.chosen_layers is not None:
            return self.chosen_layers
        return frozenset(["drawing"] if self.solved and self.index == self.last else STAGE_LAYERS[self.step.stage])

    @property
    def view(self) -> str:
        """The view wanted, or while its coordinates are being worked out, the nearest one before it."""
        wanted = self.chosen_view or self.step.view
        if self.chosen_view is None and wanted == "refined" and "faces" in self.layers and "faces" in self.stages:
            wanted = "canonical"  # Faces are regions only there.
        order = list(VIEW_TITLES)
        return next(view for view in order[order.index(wanted) :: -1] if view in self.layouts)

    def marks(self) -> list[Mark]:
        return [*marks_after(self.steps[: self.index + 1]), *self.step.focus]

    def scene(self, moving: Layout | None = None) -> Scene:
        """`moving` replaces the view's layout on the way from one view to another."""
        layout = moving or self.layouts[self.view]
        return compose(layout, self.graph.labels, self.marks(), self.layers, regions=self.view == "canonical")

    def counts(self) -> dict[str, int]:
        """For each role that has appeared so far, its number in the legend."""
        marks, layout = self.marks(), self.layouts[self.view]
        counts: Counter[str] = Counter()
        for mark in marks:
            counts[mark.role] += mark.amount
        if counts.pop("crossing", 0) and layout.counted:
            counts["crossing"] = len(marked_crossings(layout, marks))
        return counts


@dataclass(frozen=True)
class Framing:
    """What to show of a run, as the command line asks. None leaves the choice to the playback."""

    layers: frozenset[str] | None = None
    step: int | None = None
    view: str | None = None

    @classmethod
    def checked(cls, layers: str | None, step: int | None, view: str | None) -> Framing:
        names = None if layers is None else frozenset(name.strip() for name in layers.split(",") if name.strip())
        if unknown := sorted((names or set()) - LAYER_TITLES.keys()):
            raise InputError(f"there is no layer '{unknown[0]}'; choose from {', '.join(LAYER_TITLES)}")
        return cls(names, step, view)

    def finish(self, playback: Playback) -> None:
        """Go to the step, now that the run has ended."""
        if self.step is not None:
            if self.step > playback.last:
                raise InputError(f"there is no step {self.step}; this run has the steps 0 to {playback.last}")
            playback.go(self.step)
        if self.view is not None and self.view not in playback.layouts:
            raise InputError(f"this run has no view '{self.view}'; it has {', '.join(playback.layouts)}")

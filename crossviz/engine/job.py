"""What a method is given."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from crossviz.engine.options import refines
from crossviz.layout.derived import Derived
from crossviz.model.graph import Graph
from crossviz.model.options import EFFORTS, Options
from crossviz.model.weights import Weights
from crossviz.narration.memo import Memo
from crossviz.narration.steps import Recorder
from crossviz.plane.planarization import Planarization
from crossviz.structure.bounds import LowerBound
from crossviz.support.control import Control

Value = TypeVar("Value")
DRAWN_STAGES = ("proof", "drawing")
_FULL_EFFORT_UP_TO = 3000  # Edges.


@dataclass(frozen=True)
class Job:
    """All that a method is given: the graph, the options, and the means to report and to be stopped."""

    graph: Graph
    options: Options
    control: Control
    recorder: Recorder | None = None  # None if nobody wants the steps.
    memo: Memo | None = None
    proved: dict[int, LowerBound] = field(default_factory=dict)  # The bounds that stages have found, by a core's name.
    caveats: list[str] = field(default_factory=list)  # Where a proof that was asked for is missing; for the summary.

    @property
    def refines(self) -> bool:
        return refines(self.options)

    @cached_property
    def weights(self) -> Weights | None:
        return Weights.of(self.graph, self.options)

    def begin(self, stage: str) -> None:
        """Start a stage. With one of the `DRAWN_STAGES` there is a drawing, so a time limit no longer ends the run."""
        if stage in DRAWN_STAGES:
            self.control.budget.has_drawing()
        self.control.checkpoint()
        if self.recorder is not None:
            self.recorder.begin(stage)

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        if self.recorder is not None:
            self.recorder.offer(view, drawing)

    def recall(self, name: str, inputs: object, work: Callable[[Job], Value]) -> Value:
        """The work's result, which an earlier run on this graph with equal `inputs` may have left."""
        if self.memo is None or self.recorder is None:
            return work(self)

        def taped(tape: Recorder) -> tuple[Value, dict[int, LowerBound], list[str]]:
            own = replace(self, recorder=tape, proved={}, caveats=[])
            return work(own), own.proved, own.caveats

        value, proved, caveats = self.memo.recall(name, (self.graph.structure, inputs), taped, self.recorder)
        self.proved.update(proved)
        self.caveats.extend(caveats)
        if self.control.budget.out_of_time:  # It may have been cut short.
            self.memo.forget(name)
        return value

    def tries(self, size: int, quick: int, normal: int, thorough: int) -> int:
        """How many tries a task on `size` edges gets at this effort. A large one gets fewer, as they differ little."""
        return max(1, self.by_effort(quick, normal, thorough) * _FULL_EFFORT_UP_TO // max(size, _FULL_EFFORT_UP_TO))

    def by_effort(self, quick: Value, normal: Value, thorough: Value) -> Value:
        return (quick, normal, thorough)[EFFORTS.index(self.options.effort)]

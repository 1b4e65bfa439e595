"""The record of a run. Results, the window, documents and exports all work from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from crossviz.engine.method import Method
from crossviz.engine.options import final_view
from crossviz.engine.registry import method_of
from crossviz.geometry.layout import Layout
from crossviz.layout.input_layout import input_layout
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.user_code import UserCode
from crossviz.narration.outline import Entry, Stages, outline_of
from crossviz.narration.steps import Step, untouched_view
from crossviz.support.control import Control

if TYPE_CHECKING:
    from crossviz.plane.planarization import Planarization
    from crossviz.structure.bounds import LowerBound
    from crossviz.structure.core import Core


class Verdict(NamedTuple):
    """How a drawing stands against the lower bound."""

    summary: str
    lower_bound: int
    basis: tuple[str, ...] = ()  # The arguments that give the bound.
    cost_lower_bound: float | None = None  # With weights. The arguments are then for this one.


@dataclass(frozen=True)
class Outcome:
    """What a method returns. The whole drawing and the lower bound cost time, so they are worked out on demand."""

    crossings: int
    crossings_before_refinement: int
    drawing: Callable[[Control], Planarization] | None = field(default=None, compare=False)  # Unless the record has it.
    cores: Sequence[Core] = field(default=(), compare=False)  # For the lower bound.
    decomposition: list[dict[str, Any]] | None = None  # As in the drawing file.
    area: int | None = None  # Of a drawing on the grid.
    judge: Callable[[], Verdict] | Verdict | None = field(default=None, compare=False)  # The solver supplies it.
    proof: Callable[[], str | None] | str | None = field(default=None, compare=False)  # For `written_proof`.
    cost: float | None = None  # With weights.
    reversed: tuple[int, ...] = ()  # The edges that run against the flow of an upward drawing.
    own_bound: LowerBound | None = field(default=None, compare=False)  # Where those of the cores would not hold.
    encore: UserCode | None = field(default=None, compare=False)  # Tells and answers again as a user's method did.

    @cached_property
    def verdict(self) -> Verdict:
        assert self.judge is not None
        return self.judge if isinstance(self.judge, Verdict) else self.judge()

    @cached_property
    def written_proof(self) -> str | None:
        """The part of a certificate that gives the lower bound, as JSON. None if the run did not keep it."""
        _ = self.verdict  # It may raise the bound.
        return self.proof() if callable(self.proof) else self.proof

    @property
    def optimal(self) -> bool:
        if self.cost is None:
            return self.crossings == self.verdict.lower_bound
        return self.cost == self.verdict.cost_lower_bound


@dataclass(eq=False)
class Record:
    """A run as far as it has got. Without a listener it has no steps, and only its outcome."""

    graph: Graph
    options: Options
    stages: Stages
    steps: list[Step] = field(default_factory=list)
    layouts: dict[str, Layout] = field(default_factory=dict)  # By view.
    _: KW_ONLY
    drawings: dict[str, Planarization] = field(default_factory=dict)  # Behind the layouts.
    outcome: Outcome | None = None  # None until the method has ended, and for a close-up.
    spare: float = math.inf  # The seconds that a time limit has left for the final layout, whenever that is asked for.

    @property
    def method(self) -> Method:
        return method_of(self.options)

    @property
    def has_begun(self) -> bool:
        return len(self.steps) > 1

    @property
    def final_view(self) -> str:
        return final_view(self.options)

    @property
    def is_touched_up(self) -> bool:
        return untouched_view(self.final_view) in self.layouts

    def drawn_graph(self, layout: Layout | None = None) -> Graph:
        """The graph as this layout, or the final one, shows it."""
        split = (layout or self.final_layout()).split
        return split.applied(self.graph) if split else self.graph.as_arcs() if self.method.reads_arcs else self.graph

    def outline(self) -> list[Entry]:
        return outline_of(self.stages, ((step.stage, step.line) for step in self.steps))

    def final_drawing(self) -> Planarization:
        if self.final_view not in self.drawings:
            assert self.outcome and self.outcome.drawing
            self.drawings[self.final_view] = self.outcome.drawing(Control().lasting(self.spare))
        return self.drawings[self.final_view]

    def final_layout(self) -> Layout:
        if self.final_view not in self.layouts:
            from crossviz.engine.final_picture import final_picture  # It loads numba; the window must not wait.

            control = Control().lasting(self.spare)
            like = input_layout(self.graph, control.lasting(self.spare / 4)).positions
            picture = final_picture(self.graph, self.options, self.final_drawing(), control, like)
            self.drawings[self.final_view], self.layouts[self.final_view] = picture
        return self.layouts[self.final_view]

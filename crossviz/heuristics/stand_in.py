"""A plain drawing in place of a method's own, when that cannot be made within the time limit."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable
from dataclasses import replace

from crossviz.engine.job import DRAWN_STAGES, Job
from crossviz.engine.options import final_view, refines
from crossviz.engine.record import Outcome
from crossviz.engine.registry import method_of
from crossviz.geometry.placed import placed
from crossviz.heuristics.local_search import subgraph_start
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.stages import conclude
from crossviz.layout.chords import chord_layout, estimated_crossings
from crossviz.layout.derived import Derived
from crossviz.model.graph import incidence
from crossviz.model.options import Options
from crossviz.narration.steps import Recorder, Step, marks_after
from crossviz.plane.editor import refuse_too_many
from crossviz.plane.planarization import Planarization
from crossviz.structure.bounds import KURATOWSKI, LowerBound
from crossviz.support.time_budget import OutOfTime

_SOURCE = "Handbook §2.5.1"
_SECONDS_PER_CROSSING, _SECONDS_PER_ADJACENT_PAIR = 2e-6, 4e-6  # For counting the crossings of straight edges.
_SECONDS_FOR_SPRINGS = 0.3


def may_be_replaced(options: Options) -> bool:
    """Whether a time limit may bring a stand-in. Whoever turns refinement off wants the method's own drawing."""
    method = method_of(options)
    is_free = method.stand_in is not None and (refines(options) or not method.refines)
    return options.time_limit is not None and is_free and not options.user_code and "decomposition" not in options.own


def with_stand_in(job: Job, work: Callable[[Job], Outcome]) -> Outcome:
    """The method's outcome, or else the best of the cheaper ones that there is time for."""
    held = None if job.recorder is None else _Held(job.recorder)
    own, is_slow = replace(job, recorder=held), method_of(job.options).stand_in == "insertion"
    job.control.budget.demand_drawing("early" if is_slow else "late")
    try:
        return work(own)
    except OutOfTime:
        pass
    except Exception:
        if held:
            held.release()  # The last step may show what is wrong with the input.
        raise
    job.control.budget.demand_drawing()
    parts = Reduction.of(job)
    if is_slow:
        job.control.budget.demand_drawing("late")
        with contextlib.suppress(OutOfTime):
            rng = job.options.rng("stand-in")
            first = CoreDrawings(parts, {core: subgraph_start(job, core, rng).drawing() for core in parts.cores})
            _announce(job, held, "plain edge insertion")
            return conclude(job, parts, first, "The edges are routed one by one through a planar subgraph.", _SOURCE)
        job.control.budget.demand_drawing()
    return _with_straight_edges(job, parts, held)


def _with_straight_edges(job: Job, parts: Reduction, held: _Held | None) -> Outcome:
    graph, weights = job.graph, job.weights
    if weights and weights.uncrossable:
        raise job.control.budget.refusal(
            "straight edges would be quick, but could cross those that must not be crossed"
        )
    layout = chord_layout(graph, job.control.lasting(max(_SECONDS_FOR_SPRINGS, job.control.budget.seconds_left / 2)))
    crossings = estimated_crossings(graph, layout.positions)
    adjacent = sum(math.comb(len(pairs), 2) for pairs in incidence(graph.proper_edges).values())
    job.control.budget.require(_SECONDS_PER_CROSSING * crossings + _SECONDS_PER_ADJACENT_PAIR * adjacent, crossings)
    refuse_too_many(crossings)
    _announce(job, held, "a spring layout")
    drawing = placed(layout, graph.edges, job.control)
    cost = weights.cost(drawing.crossing_pairs()) if weights else None
    job.begin("drawing")
    how = "In this drawing, the edges are straight, and pull the vertices into place like springs."
    DrawingNarrator(graph, job.recorder).drawn(drawing.crossings, how, "", "A quick drawing", cost)
    for view in dict.fromkeys(("canonical", final_view(job.options))):
        job.offer(view, drawing)
    outcome = Outcome(drawing.crossings, drawing.crossings, lambda _: drawing, parts.cores, cost=cost)
    if method_of(job.options).splits_vertices and parts.cores:  # No split makes a block planar.
        return replace(outcome, cores=(), own_bound=LowerBound(len(parts.cores), KURATOWSKI, grounds=parts.cores))
    return outcome


def _announce(job: Job, held: _Held | None, substitute: str) -> None:
    words = f"method {job.options.method} could not finish in time, so {substitute} stands in for it"
    job.control.budget.has_drawing()
    job.caveats[:] = [f"the {words}"]
    if held:
        standing = tuple(marks_after(held.told))
        caption = f"The {words}. That is quick, but may give far more crossings. A longer time limit would help."
        held.listener.tell(Step("drawing", "assemble", "Out of time", caption, "", "input", dropped=standing))


class _Held:
    """A recorder that holds a step back until its view is offered, which a method that is broken off may never do."""

    def __init__(self, listener: Recorder) -> None:
        self.listener = listener
        self.told: list[Step] = []
        self._views: set[str] | None = {"input"}  # None once nothing is held back any more.
        self._waiting: list[Step | str] = []  # Steps, and the stages that begin between them.
        self._derived: dict[str, Derived] = {}

    def begin(self, stage: str) -> None:
        self._waiting.append(stage)
        if stage in DRAWN_STAGES:
            self._views = None
        self._pass_on()

    def tell(self, step: Step) -> None:
        self._waiting.append(step)
        self._pass_on()

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        if isinstance(drawing, Derived) and not self._has(drawing.base):
            self._derived[view] = drawing
            return
        if self._views is not None:
            self._views.add(view)
        self.listener.offer(view, drawing)
        self._pass_on()

    def release(self) -> None:
        self._views = None
        self._pass_on()

    def _has(self, view: str) -> bool:
        return self._views is None or view in self._views

    def _pass_on(self) -> None:
        while view := next((view for view, derived in self._derived.items() if self._has(derived.base)), None):
            self.offer(view, self._derived.pop(view))
        while self._waiting and (isinstance(self._waiting[0], str) or self._has(self._waiting[0].view)):
            if isinstance(entry := self._waiting.pop(0), str):
                self.listener.begin(entry)
            else:
                self.told.append(entry)
                self.listener.tell(entry)

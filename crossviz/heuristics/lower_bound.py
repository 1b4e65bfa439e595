"""The lower bound that every result gets (Handbook §2.2.1)."""

from __future__ import annotations

import itertools
import random
from collections.abc import Sequence
from functools import partial

from crossviz.engine.job import Job
from crossviz.engine.method import CROSSING_NUMBER
from crossviz.engine.options import final_view, quantity_of
from crossviz.engine.record import Outcome, Verdict
from crossviz.engine.registry import method_of
from crossviz.heuristics.narration import priced
from crossviz.model.half_edges import source_end
from crossviz.model.weights import Weights, written
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Narrator, narrates
from crossviz.plane.planarity import Kuratowski
from crossviz.plane.planarization import Planarization
from crossviz.proof.claims import least_price, subdivision_copies
from crossviz.proof.crossings import Crossings
from crossviz.proof.tree import Proof
from crossviz.structure.bounds import LowerBound, strongest
from crossviz.structure.core import Core
from crossviz.structure.packing import disjoint_subdivisions

DISJOINT, FRACTIONAL = "edge-disjoint Kuratowski subdivisions", "overlapping Kuratowski subdivisions"
_PLAINLY = {
    DISJOINT: "copies of K5 or K3,3 without a common edge, each of which needs a crossing",
    FRACTIONAL: "the many copies of K5 or K3,3 in the graph, each of which needs a crossing",
}
_FRACTIONAL_UP_TO = 300  # Edges of a core.
_PACKED_UP_TO = 2000  # Edges of a core so dense that no packing can beat counting; then it is for show only.
_K33_EDGES = 9


def judge(job: Job, outcome: Outcome) -> Verdict:
    """The lower bound and summary of an outcome. The work stops as soon as the bound meets the crossings."""
    # Blocks share no edge, so their bounds add up.
    cores, crossings = outcome.cores, outcome.crossings
    if own := outcome.own_bound:
        verdict = Verdict(_summary(job, outcome, own.value, (own.reason,)), own.value, (own.reason,))
        _Narrator(job, outcome).bounded(verdict, {})
        return verdict
    if weights := job.weights:
        assert outcome.drawing is not None
        pairs = outcome.drawing(job.control).crossing_pairs()
        crossings = sum(weights.whole.get(one, 0) * weights.whole.get(other, 0) for one, other in pairs)
    best = {core: strongest(core.known_bound, job.proved.get(core.name, core.known_bound)) for core in cores}
    witnesses: dict[Core, list[Kuratowski]] = {}
    gap = crossings - sum(bound.value for bound in best.values())

    def offer(core: Core, bound: LowerBound) -> None:
        nonlocal gap
        gap -= max(0, bound.value - best[core].value)
        best[core] = strongest(best[core], bound)

    for core in cores:
        can_win = gap and (core.weights or len(core.edges) // _K33_EDGES > best[core].value)
        if (can_win or job.recorder) and not (len(core.edges) > _PACKED_UP_TO and core.bound > len(core.edges)):
            witnesses[core] = list(disjoint_subdivisions(core.edges, job.control))
            value = sum(least_price(core, found) for found in witnesses[core])
            offer(core, LowerBound(value, DISJOINT, partial(subdivision_copies, core, witnesses[core])))
    rounds = job.by_effort(0, 8, 60)
    for core in cores:
        if gap and rounds and len(core.edges) <= _FRACTIONAL_UP_TO and not job.control.budget.out_of_time:
            offer(core, _fractional(job, core, best[core].value + gap, rounds))
    job.proved.update({core.name: bound for core, bound in best.items()})
    reasons = tuple(dict.fromkeys(bound.reason for bound in best.values()))
    if weights:
        verdict = _weighted_verdict(job, outcome, weights, crossings - gap, reasons)
    else:
        verdict = Verdict(_summary(job, outcome, crossings - gap, reasons), crossings - gap, reasons)
    if outcome.crossings:
        _Narrator(job, outcome).bounded(verdict, witnesses)
    return verdict


def _weighted_verdict(job: Job, outcome: Outcome, weights: Weights, whole: int, reasons: tuple[str, ...]) -> Verdict:
    """The verdict on a cost that `whole` bounds in whole weights. The crossings are bounded by counting alone."""
    bound, cost = weights.at_least(whole), outcome.cost or 0
    reasons = reasons if bound else ()
    claim = "optimal" if cost == bound else f"least cost between {written(bound)} and {written(cost)}"
    parts = [priced(outcome.crossings, cost), f"{claim}, by {listed(reasons)}" if reasons else claim]
    parts += [*dict.fromkeys(job.caveats), *["the weights were rounded"] * (weights.rounded and cost != bound)]
    summary = "; ".join([*parts, *["stopped early"] * job.control.budget.has_settled])
    return Verdict(summary, sum(core.bound for core in outcome.cores), reasons, bound)


def _summary(job: Job, outcome: Outcome, bound: int, reasons: Sequence[str]) -> str:
    crossings = outcome.crossings
    before = f" ({outcome.crossings_before_refinement:,} before refinement)" if job.refines else ""
    parts = [counted(crossings, "crossing") + before, *([] if outcome.area is None else [f"area {outcome.area:,}"])]
    quantity = quantity_of(job.options)
    claim = "optimal" if crossings == bound else f"{quantity} between {bound:,} and {crossings:,}"
    if crossings and not bound and quantity == CROSSING_NUMBER:
        parts.append("the graph is planar")
    else:
        parts += [f"{claim}, by {listed(reasons)}" if reasons else claim, *dict.fromkeys(job.caveats)]
    return "; ".join([*parts, *["stopped early"] * job.control.budget.has_settled])


def _fractional(job: Job, core: Core, enough: int, rounds: int) -> LowerBound:
    """The bound from the exact method's first rounds. Its seed is fixed, so that it depends on the graph alone."""
    problem = Crossings.on(core, random.Random(0), job.control)
    proof = Proof(problem, Planarization(), guessing=False)
    proof.upper = enough
    for _ in itertools.islice(proof.cut_at_root(), rounds):
        job.control.checkpoint()
        if job.control.budget.out_of_time:
            break
    return LowerBound(proof.lower, FRACTIONAL, partial(problem.copies, proof.lower, proof.trace))


class _Narrator(Narrator):
    stage = "drawing"

    def __init__(self, job: Job, outcome: Outcome) -> None:
        super().__init__(job.graph, job.recorder)
        self.view = final_view(job.options)
        self._crossings, self._cost = outcome.crossings, outcome.cost
        self._proves = method_of(job.options).proves
        self._quantity = quantity_of(job.options)

    @narrates
    def bounded(self, verdict: Verdict, witnesses: dict[Core, list[Kuratowski]]) -> None:
        bound, added = verdict.lower_bound, []
        for number, (core, found) in enumerate((core, found) for core, each in witnesses.items() for found in each):
            edges = core.real_paths(found.edges)
            tags = (Tag(str(number + 1), source_end(edges[0])),)
            added.append(Mark("witness", tuple(found.branch_vertices), edges, tone=number, tags=tags))
        optimal, by = bound == self._crossings, f", by {listed(verdict.basis)}" if verdict.basis else ""
        if self._cost is not None:
            self._cost_bounded(self._cost, verdict.cost_lower_bound or 0, by, added)
            return
        is_usual = self._quantity == CROSSING_NUMBER
        if not bound:
            caption = f"The graph is planar, and this drawing has {counted(self._crossings, 'crossing')}."
            caption += "" if is_usual else " A drawing of this kind may need some all the same."
        elif optimal:
            caption = f"No drawing has fewer crossings than this one, so the {self._quantity} is {self._crossings:,}."
        else:
            caption = f"This drawing has {self._crossings:,} crossings, and none can have fewer than {bound:,}."
            caption += "" if self._proves or not is_usual else " The method exact can narrow the gap."
        if bound and verdict.basis:
            caption += f" The bound follows from {listed([_PLAINLY.get(reason, reason) for reason in verdict.basis])}."
        title = "Optimal" if optimal else f"Between {bound:,} and {self._crossings:,}"
        self.tell("compare", title, caption, "Handbook §2.2.1", added=added, bound=bound)

    def _cost_bounded(self, cost: float, bound: float, by: str, added: list[Mark]) -> None:
        if cost == bound:
            title, caption = "Optimal", f"No drawing costs less than this one, {written(cost)}{by}."
        else:
            title = f"Between {written(bound)} and {written(cost)}"
            caption = f"This drawing costs {written(cost)}, and none costs less than {written(bound)}{by}."
            caption += "" if self._proves else " The method exact can narrow the gap."
        self.tell("compare", title, caption, "Handbook §2.4.3", added=added)

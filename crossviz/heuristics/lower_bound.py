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
from crossviz.heuristics.argument.copies import numbered_copy
from crossviz.heuristics.argument.teller import Teller
from crossviz.heuristics.argument.whole import argued, argued_if_split
from crossviz.heuristics.narration import JobNarrator, priced
from crossviz.model.weights import Weights, written
from crossviz.model.wording import counted, listed
from crossviz.narration.steps import narrates
from crossviz.plane.planarity import Kuratowski
from crossviz.plane.planarization import Planarization
from crossviz.proof.claims import least_price, subdivision_copies
from crossviz.proof.crossings import Crossings
from crossviz.proof.tree import Proof
from crossviz.structure.bounds import DISJOINT, FRACTIONAL, LowerBound, strongest
from crossviz.structure.core import Core
from crossviz.structure.packing import disjoint_subdivisions

_FRACTIONAL_UP_TO = 300  # Edges of a core.
_PACKED_UP_TO = 2000  # Edges of a core so dense that no packing can beat counting; then it is for show only.
_K33_EDGES = 9


def judge(job: Job, outcome: Outcome) -> Verdict:
    """The lower bound and summary of an outcome. The work stops as soon as the bound meets the crossings."""
    # Blocks share no edge, so their bounds add up.
    cores, crossings = outcome.cores, outcome.crossings
    if own := outcome.own_bound:
        verdict = Verdict(_summary(job, outcome, own.value, (own.reason,)), own.value, (own.reason,))
        _Narrator(job, outcome).bounded(verdict, {}, {})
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
        _Narrator(job, outcome).bounded(verdict, best, witnesses)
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
    return LowerBound(proof.lower, FRACTIONAL, partial(problem.copies, proof.lower, proof.trace), proof)


class _Narrator(JobNarrator):
    stage = "drawing"

    def __init__(self, job: Job, outcome: Outcome) -> None:
        super().__init__(job)
        self.view, self._outcome = final_view(job.options), outcome

    @narrates
    def bounded(self, verdict: Verdict, bounds: dict[Core, LowerBound], found: dict[Core, list[Kuratowski]]) -> None:
        """Tell the argument for the bound, and then the verdict."""
        options, cost, crossings = self.job.options, self._outcome.cost, self._outcome.crossings
        quantity, is_weighted = quantity_of(options), cost is not None
        has, least = (crossings, verdict.lower_bound) if cost is None else (cost, verdict.cost_lower_bound or 0)
        why = f": {self._argued(bounds, found)}" if least else ""
        if is_weighted:
            caption = f"No drawing costs less than this one, {written(has)}{why}."
            gap = f"This drawing costs {written(has)}, and none costs less than {written(least)}{why}."
        else:
            caption = f"No drawing has fewer crossings than this one{why}. So the {quantity} is {has:,}."
            gap = f"This drawing has {has:,} crossings, and none can have fewer than {least:,}{why}."
        if not (is_weighted or least or not has):
            caption = f"The graph is planar, and this drawing has {counted(crossings, 'crossing')}."
            caption += "" if quantity == CROSSING_NUMBER else " A drawing of this kind may need some all the same."
        elif has != least:
            kind = "" if quantity == CROSSING_NUMBER else "of this kind "
            caption = f"{gap} A better drawing {kind}may exist"
            can_narrow = quantity == CROSSING_NUMBER and not method_of(options).proves
            caption += "; the method exact can narrow the gap." if can_narrow else "."
        title = "Optimal" if has == least else f"Between {written(least)} and {written(has)}"
        copies = ((core, each) for core, own in found.items() for each in own)
        added = [numbered_copy(core, each, number) for number, (core, each) in enumerate(copies)]
        source, bound = ("§2.4.3", None) if is_weighted else ("§2.2.1", verdict.lower_bound)
        self.tell("compare", title, caption, f"Handbook {source}", added=added, bound=bound)

    def _argued(self, bounds: dict[Core, LowerBound], found: dict[Core, list[Kuratowski]]) -> str:
        if own := self._outcome.own_bound:
            teller = Teller(self.job, "input")
            teller.opening = "Here is the graph as it came, with no vertex split."
            return argued_if_split(teller, own)
        return argued(Teller(self.job, self.view), bounds, found)

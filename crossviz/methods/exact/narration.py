"""The steps of a proof."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.proving import MOST_EDGES, described, is_worth_telling, witness_marks
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.model.half_edges import source_end
from crossviz.model.weights import written
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import narrates
from crossviz.proof.counting import CrossingProof
from crossviz.proof.tree import News
from crossviz.structure.core import Core

_SOURCE = "Handbook §2.4.3"
_NOTABLE_RISE = 1.03


class ProofNarrator(JobNarrator):
    stage = "proof"
    view = "searched"

    def __init__(self, job: Job, parts: Reduction, start: CoreDrawings, proofs: Mapping[Core, CrossingProof]) -> None:
        super().__init__(job)
        self._parts, self._start, self._proofs = parts, start, proofs
        self._unproved = {c: (c.bound, d.cost(c.weights)) for c, d in start.drawings.items() if c not in proofs}
        self._rounds: Counter[bool] = Counter()  # In branches, and at roots.
        self._told = self.bounds()
        self._core_name = "the core" if len(parts.cores) == 1 else "this core"
        self._unit = float(job.weights.unit**2) if job.weights else 1

    def bounds(self) -> tuple[int, int]:
        lower = sum(bound for bound, _ in self._unproved.values()) + sum(p.lower for p in self._proofs.values())
        return lower, sum(cost for _, cost in self._unproved.values()) + sum(p.upper for p in self._proofs.values())

    @narrates
    def opened(self) -> None:
        pairs = sum(len(proof.problem.costs) for proof in self._proofs.values())
        caption = (
            f"Could any drawing beat this one? Each of the {pairs:,} pairs of edges without a common end gets a "
            f"variable: 1 if they cross. Their {'cost' if self.job.weights else 'sum'} is to be least. The relaxation "
            "allows fractions too, and is told a rule only when it breaks one."
            if self._proofs
            else "No integer programme is needed."
        )
        for core, (bound, cost) in self._unproved.items():
            if bound < cost:
                caption = caption if self._proofs else ""
                why = f"the limit is {MOST_EDGES:,}" if len(core.edges) > MOST_EDGES else "the time is up"
                caption += f" A core of {len(core.edges):,} edges gets no proof: {why}."
                break
        self._tell("ask", "Integer programme", caption.strip(), source="Handbook §2.4.2")

    @narrates
    def heard(self, core: Core, news: News) -> None:
        proof = self._proofs[core]
        if news.kind == "solution":
            self.view = f"improved to {self.bounds()[1]}"
            drawings = {**self._start.drawings, **{core: each.best for core, each in self._proofs.items()}}
            better = "cheaper drawing" if self.job.weights else "drawing with fewer crossings"
            self._tell("done", "Better drawing", f"The relaxation leads to a {better}.")
            CoreDrawings(self._parts, drawings).offer(self.job, self.view)
        elif news.kind == "pass":
            caption = f"After {counted(proof.nodes, 'branch', 'branches')} in all, each is ruled out: "
            caption += f"{self._core_name} needs at least {self._amount(proof.lower)}."
            self._tell("done", "No drawing so good", caption)
        elif news.kind == "count":
            self._counted(proof, news.bounds)
        elif len(news.found):
            self._rounds[proof.nodes > 0] += 1
            if is_worth_telling(self._rounds[proof.nodes > 0]) or self.bounds()[0] > _NOTABLE_RISE * self._told[0]:
                self._round(core, proof, news)

    @narrates
    def closed(self) -> None:
        if not self._proofs:
            return
        subproofs = [each for proof in self._proofs.values() for each in proof.subproofs]
        proofs = [*self._proofs.values(), *subproofs]
        orderings = sum(len(proof.problem.orderings) for proof in proofs)
        nodes = sum(proof.nodes for proof in proofs)
        caption = (
            f"It took {counted(sum(proof.constraints for proof in proofs), 'constraint')}, "
            f"{counted(nodes, 'branch', 'branches') if nodes else 'no branching'} and "
            f"{counted_or_no(orderings, 'ordering variable')}."
        )
        caption += f" That includes the work on {counted(len(subproofs), 'subgraph')}." if subproofs else ""
        lower, upper = self.bounds()
        if lower == upper:
            self._tell("done", "Proof finished", caption)
        elif all(proof.finished for proof in self._proofs.values()):
            self._tell("done", "Some cores proved", f"Others got no proof. {caption}")
        else:
            self._tell("done", "Proof stopped", f"The bounds reached still hold. {caption}")

    def _counted(self, proof: CrossingProof, bounds: Sequence[int]) -> None:
        each = f"{min(bounds):,}" if min(bounds) == max(bounds) else f"{min(bounds):,} to {max(bounds):,}"
        core = self._core_name
        caption = (
            f"Each drawing of {core} holds drawings of {counted(len(bounds), 'subgraph')} that lack one vertex. These "
            f"are proved to need at least {each} crossings each, and a crossing is in only some of them. "
            f"So {core} needs at least {self._amount(proof.lower)}."
        )
        self._tell("ask", "Counting over subgraphs", caption, source="")

    def _round(self, core: Core, proof: CrossingProof, news: News) -> None:
        problem = proof.problem
        names, witness, found = problem.finder.edge_names, problem.finder.witness(news.found), len(news.found)
        loaded = [names[edge] for edge in np.flatnonzero(problem.loads(news.values) >= 0.5)]
        focus = [*witness_marks(core, witness), Mark("loaded", edges=core.real_paths(loaded), amount=len(loaded))]
        caption = f"{described(witness)} needs an odd number of crossings, which the relaxation has not given it. "
        caption += f"That becomes a rule, with {found - 1:,} like it. " if found > 2 else "That becomes a rule. "
        if not proof.nodes:
            caption += f"The relaxation's bound is then {proof.root.bound * self._unit:.2f}."
            self._tell("obstruct", "Obstruction", caption, focus)
            return
        assumed = problem.pairs(proof.node.low)
        for number, pair in enumerate(assumed, 1):
            paths = [core.real_paths([edge]) for edge in pair]
            tags = tuple(Tag(str(number), source_end(path[0])) for path in paths)
            focus.append(Mark("assumed", edges=(*paths[0], *paths[1]), tags=tags))
        supposes = f"{counted(len(assumed), 'crossing')} (numbered)" if assumed else "no particular crossing"
        self._tell(
            "branch", "Obstruction in a branch", f"Branch {proof.nodes:,} assumes {supposes}. {caption.strip()}", focus
        )

    def _tell(self, line: str, title: str, caption: str, focus: Sequence[Mark] = (), source: str = _SOURCE) -> None:
        lower, upper = self._told = self.bounds()
        least, most = self._amount(lower), self._amount(upper)
        state = f"is {most}" if lower == upper else f"is between {least} and {most}"
        focus = [*focus, self.all_crossings]
        if weights := self.job.weights:  # The chart counts crossings, and has no place for a cost.
            by = " by rounded weights" if weights.rounded else ""
            self.tell(line, title, f"{caption} The least cost{by} {state}.", source, focus=focus)
        else:
            caption += f" The crossing number {state}."
            self.tell(line, title, caption, source, focus=focus, crossings=upper, bound=lower)

    def _amount(self, whole: int) -> str:
        return written(self.job.weights.at_least(whole) if self.job.weights else whole)

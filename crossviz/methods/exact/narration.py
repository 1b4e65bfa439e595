"""The steps of a proof."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from crossviz.engine.job import Job
from crossviz.heuristics.argument.copies import described, witness_marks
from crossviz.heuristics.argument.teller import amount, in_units
from crossviz.heuristics.argument.whole import over_subgraphs
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.proving import (
    MOST_EDGES,
    earlier_assumptions,
    edge_name,
    exceeding,
    forcing,
    is_case_worth_telling,
    is_worth_telling,
)
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.model.half_edges import source_end
from crossviz.model.weights import written
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import narrates
from crossviz.proof.counting import CrossingProof
from crossviz.proof.tree import News
from crossviz.structure.bounds import EULER
from crossviz.structure.core import Core

_SOURCE = "Handbook §2.4.3"
_NOTABLE_RISE, _LEAST_GUESSED = 1.03, 0.01


class ProofNarrator(JobNarrator):
    stage = "proof"
    view = "searched"

    def __init__(self, job: Job, parts: Reduction, start: CoreDrawings, proofs: Mapping[Core, CrossingProof]) -> None:
        super().__init__(job)
        self._parts, self._start, self._proofs = parts, start, proofs
        self._unproved = {c: (c.bound, d.cost(c.weights)) for c, d in start.drawings.items() if c not in proofs}
        self._heard: Counter[str] = Counter()
        self._told = self.bounds()
        self._known = {core: proof.lower for core, proof in proofs.items()}
        self._core_name = "the core" if len(parts.cores) == 1 else "this core"

    def bounds(self) -> tuple[int, int]:
        lower = sum(bound for bound, _ in self._unproved.values()) + sum(p.lower for p in self._proofs.values())
        return lower, sum(cost for _, cost in self._unproved.values()) + sum(p.upper for p in self._proofs.values())

    @narrates
    def opened(self) -> None:
        pairs = sum(len(proof.problem.costs) for proof in self._proofs.values())
        caption = "Could any drawing beat this one? "
        if self._proofs:
            reasons = listed(list(dict.fromkeys(core.known_bound.reason for core in self._parts.cores)))
            counts = sum(core.bound for core in self._parts.cores)
            caption += f"A quick argument, by {reasons}, shows that every drawing has at least "
            caption += f"{amount(self.job, counts)}"
            caption += ", and not every number can occur. " if counts < self._told[0] else ". "
            if EULER in reasons:
                caption += "Only so many edges fit without a crossing, and each further one needs its own. "
            caption += "A proof has to close the gap."
        elif any(cost for _, cost in self._unproved.values()):
            caption += "No, and no cases need be tried. A short argument, which the last steps show, is enough."
        else:
            caption += "No: it has no crossing that counts."
        for core, (bound, cost) in self._unproved.items():
            if bound < cost:
                caption = caption if self._proofs else ""
                why = f"the limit is {MOST_EDGES:,}" if len(core.edges) > MOST_EDGES else "the time is up"
                caption += f" A core of {len(core.edges):,} edges gets no proof: {why}."
                break
        self._tell("ask", "Is there a better drawing?", caption.strip(), source="Handbook §2.4.2")
        if self._proofs:
            caption = (
                f"The proof starts from nothing. It guesses which of the {pairs:,} pairs of edges without a common end "
                f"cross: as {'cheaply' if self.job.weights else 'few'} as its rules allow, and even by fractions. No "
                "drawing can do better than that guess. At first there is no rule, so it guesses that nothing crosses."
            )
            self._tell("ask", "The first guess", caption, source="Handbook §2.4.2", has_state=False)

    @narrates
    def heard(self, core: Core, news: News) -> None:
        proof = self._proofs[core]
        if news.kind == "solution":
            self.view = f"improved to {self.bounds()[1]}"
            drawings = {**self._start.drawings, **{core: each.best for core, each in self._proofs.items()}}
            better = "cheaper drawing" if self.job.weights else "drawing with fewer crossings"
            self._tell("done", "Better drawing", f"The guess leads to a {better}.")
            CoreDrawings(self._parts, drawings).offer(self.job, self.view)
        elif news.kind == "pass":
            caption = f"Every case with {amount(self.job, proof.most)} or less in {self._core_name} has ended in a "
            caption += "contradiction, or mirrors one that has. " if proof.mirrored else "contradiction. "
            caption += f"That took {counted(proof.nodes, 'case')} so far."
            self._tell("done", "No drawing so good", caption)
        elif news.kind == "count":
            caption, mark = over_subgraphs(self, proof)
            self._tell("ask", "Counting over subgraphs", caption.strip(), [mark], source="")
        elif news.kind != "round" or (len(news.found) and not proof.nodes):
            self._heard[news.kind] += 1
            count = self._heard[news.kind]
            if news.kind == "round" and (is_worth_telling(count) or self.bounds()[0] > _NOTABLE_RISE * self._told[0]):
                self._round(core, proof, news)
            elif news.kind == "split" and is_case_worth_telling(count):
                self._split(core, proof, news.column)
            elif news.kind == "closed" and is_case_worth_telling(count):
                self._contradicted(core, proof)

    @narrates
    def closed(self) -> None:
        if not self._proofs:
            return
        subproofs = [each for proof in self._proofs.values() for each in proof.subproofs]
        proofs = [*self._proofs.values(), *subproofs]
        nodes = sum(proof.nodes for proof in proofs)
        caption = f"It took {counted(sum(proof.constraints for proof in proofs), 'rule')} and "
        caption += f"{counted(nodes, 'case')}." if nodes else "no split into cases."
        caption += f" That includes the work on {counted(len(subproofs), 'subgraph')}." if subproofs else ""
        lower, upper = self.bounds()
        if lower == upper:
            self._tell("done", "Proof finished", caption)
        elif all(proof.finished for proof in self._proofs.values()):
            self._tell("done", "Some cores proved", f"Others got no proof. {caption}")
        else:
            self._tell("done", "Proof stopped", f"The bounds reached still hold. {caption}")

    def _round(self, core: Core, proof: CrossingProof, news: News) -> None:
        problem = proof.problem
        witness, found, values = problem.finder.witness(news.found), len(news.found), news.values[: len(problem.costs)]
        marks, column = list(witness_marks(core, witness)), int(np.argmax(values))
        caption = (
            f"In any drawing, the paths of {described(self, marks, witness)} that share no corner cross an odd number "
            "of times in all. The guess, "
        )
        if values[column] < _LEAST_GUESSED:
            caption += "with next to no crossing, " if values.any() else "that nothing crosses, "
        else:
            pair = [problem.finder.edge_names[edge] for edge in problem.variable(column)]
            marks.append(guess := Mark("loaded", edges=core.real_paths(pair), amount=0))
            words = " with ".join(edge_name(self, core, edge) for edge in pair)
            caption += f"which crosses pairs such as {self.at(guess):{words} (bold)}, "
        caption += "breaks this. So it becomes a rule" + (f", with {found - 1:,} like it. " if found > 2 else ". ")
        caption += f"The rules now force {self._forced(proof.root.bound)}"
        is_behind = proof.lower == self._known[core] and proof.root.bound < proof.lower - 1
        caption += ", less than the quick argument." if is_behind else "."
        self._tell("obstruct", "Obstruction", caption, marks)

    def _split(self, core: Core, proof: CrossingProof, column: int) -> None:
        caption = f"Could {amount(self.job, proof.most)} be enough"
        marks = self._assumed(core, proof, proof.node.decisions)
        caption += f", if {self.at(*marks):the orange edges of each number} cross" if marks else ""
        mark, words = self._pair(core, proof, column, "the edges in question")
        caption += f"? The rules force only {self._forced(proof.node.bound)}. So there are two cases, which are "
        caption += f"tried in turn: {words} " + (
            "cross, or they do not." if column < len(proof.problem.costs) else "cross in one order, or in the other."
        )
        self._tell("branch", "Two cases", caption, [*marks, mark])

    def _contradicted(self, core: Core, proof: CrossingProof) -> None:
        node, (rules, marks) = proof.node, forcing(self, core, proof)
        caption = f"Assume a drawing with {amount(self.job, proof.most)} or less"
        if node.decisions:
            (column, is_set), earlier = node.decisions[-1], self._assumed(core, proof, node.decisions[:-1])
            claim = (
                "cross in a given order"
                if column >= len(proof.problem.costs)
                else "cross"
                if is_set
                else "do not cross"
            )
            mark, words = self._pair(core, proof, column, f"assumed: they {claim}")
            caption += f" in which {words} {claim}{earlier_assumptions(node)}"
            caption += f" ({self.at(*earlier):orange edges of one number} cross)" if earlier else ""
            marks = (*marks, *earlier, mark)
        caption += ", and which mirrors no closed case" if proof.mirrored and node.decisions else ""
        forced = exceeding(node.bound, proof.most, self._forced(node.bound))
        caption += f". Then {rules} force {forced}. So this case is impossible."
        self._tell("branch", "Contradiction", caption, marks, has_state=False)

    def _pair(self, core: Core, proof: CrossingProof, column: int, name: str) -> tuple[Mark, str]:
        """The mark of the edges behind a variable, and words that refer to it."""
        edges = [proof.problem.finder.edge_names[edge] for edge in proof.problem.variable(column)]
        mark = Mark("focus", edges=core.real_paths(edges), name=name)
        return mark, f"{self.at(mark):the yellow edges {listed([edge_name(self, core, edge) for edge in edges])}}"

    def _assumed(self, core: Core, proof: CrossingProof, decisions: Sequence[tuple[int, bool]]) -> list[Mark]:
        """A numbered mark for each pair of edges that these decisions make cross."""
        problem, marks = proof.problem, list[Mark]()
        for column in (column for column, is_set in decisions if is_set and column < len(problem.costs)):
            paths = [core.real_paths([problem.finder.edge_names[edge]]) for edge in problem.variable(column)]
            tags = tuple(Tag(str(len(marks) + 1), source_end(path[0])) for path in paths)
            marks.append(Mark("assumed", edges=(*paths[0], *paths[1]), tags=tags))
        return marks

    def _tell(
        self,
        line: str,
        title: str,
        caption: str,
        focus: Sequence[Mark] = (),
        source: str = _SOURCE,
        has_state: bool = True,
    ) -> None:
        lower, upper = self._told = self.bounds()
        least, most = self._amount(lower), self._amount(upper)
        state = f"is {most}" if lower == upper else f"is between {least} and {most}"
        focus, weights = [*focus, self.all_crossings], self.job.weights
        quantity = f"least cost{' by rounded weights' * weights.rounded}" if weights else "crossing number"
        caption += f" The {quantity} {state}." * has_state
        # The chart counts crossings, and has no place for a cost.
        crossings, bound = (None, None) if weights else (upper, lower)
        self.tell(line, title, caption, source, focus=focus, crossings=crossings, bound=bound)

    def _forced(self, bound: float) -> str:
        number = in_units(self.job, bound)
        return f"a cost of {number}" if self.job.weights else f"{number} crossing{'s' * (number != '1')}"

    def _amount(self, whole: int) -> str:
        return written(self.job.weights.at_least(whole) if self.job.weights else whole)

"""The planarizer `exact`: as few edges as any planarizing set can have (Handbook §2.5.2)."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.argument.copies import by_disjoint_copies, by_shares, described, witness_marks
from crossviz.heuristics.argument.counting import Counted, by_euler
from crossviz.heuristics.argument.teller import Teller, decimal
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.proving import (
    MOST_EDGES,
    earlier_assumptions,
    edge_name,
    exceeding,
    forcing,
    is_case_worth_telling,
    is_worth_telling,
    prove_all,
)
from crossviz.model.graph import Edges
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.steps import narrates
from crossviz.plane.planarity import kuratowski
from crossviz.proof.shares import Shares
from crossviz.proof.skewness import Skewness
from crossviz.proof.tree import News, Proof
from crossviz.structure.bounds import SKEWNESS, LowerBound, euler_excess
from crossviz.structure.core import Core
from crossviz.structure.flow import maximum_flow
from crossviz.structure.pieces import Block

_ARGUED = 2  # So many blocks get the steps of an argument.
_UNPROVED = "the planarizing set is not proved least"


def fewest_edges(job: Job, edges: Edges, number: int, start: Sequence[int]) -> list[int]:
    """A least planarizing set of a non-planar block, improved from `start`. Its bound goes into `job.proved`."""
    core = Core(Block(edges, itertools.count(len(job.graph.edges))))
    narrator = _Narrator(job, core)
    if len(core.edges) > MOST_EDGES or job.control.budget.out_of_time:
        narrator.left_out()
        job.caveats.append(_UNPROVED)
        return list(start)
    problem = Skewness.on(core, job.options.rng("skewness", number), job.control)
    proof = Proof(problem, core.share(set(start)), 1)

    def hear(_: Core, news: News) -> None:
        narrator.heard(proof, news)
        job.control.on_bounds("a block's skewness", proof.lower, proof.upper)

    with job.control.budget.improving():
        prove_all({core: proof}, job.control, hear)
    narrator.closed(proof)
    if not proof.finished:
        job.caveats.append(_UNPROVED)
    job.proved[core.name] = LowerBound(proof.lower, SKEWNESS)
    return [real for edge in proof.best for real in _least_cut(core, edge)]


def _least_cut(core: Core, edge: int) -> list[int]:
    source, target = core.edges[edge]
    return maximum_flow(core.real_edges(edge), [source], [target]).cut if edge in core.weights else [edge]


class _Narrator(JobNarrator):
    stage = "planarizing"
    view = "input"

    def __init__(self, job: Job, core: Core) -> None:
        super().__init__(job)
        self._core, self._heard = core, Counter[str]()
        self._earlier = sum(bound.value for bound in job.proved.values())  # The bounds of the blocks before.

    @narrates
    def left_out(self) -> None:
        size = len(self._core.edges)
        why = f"The core has {size:,} edges; the limit is {MOST_EDGES:,}." if size > MOST_EDGES else "The time is up."
        self.tell("prove", "No proof", f"{why} The greedy set stays.", "Handbook §2.5.2")

    @narrates
    def heard(self, proof: Proof[list[int]], news: News) -> None:
        self._heard[news.kind] += 1
        count, core = self._heard[news.kind], self._core
        if news.kind == "pass":
            caption = f"Every case with {counted(proof.most, 'edge')} or fewer has ended in a contradiction."
            self._tell(proof, "No set so small", caption)
        elif news.kind == "solution":
            edges = tuple(real for edge in proof.best for real in _least_cut(core, edge))
            mark = Mark("focus", edges=edges, name="a smaller planarizing set")
            caption = f"The rest is planar without {self.at(mark):the {counted(len(edges), 'yellow edge')}}."
            self._tell(proof, "Smaller set", caption, [mark])
        elif news.kind == "split" and is_case_worth_telling(count):
            mark, name = self._edge(proof, news.column, "the edge in question")
            caption = f"Could {counted(proof.most, 'edge')} be enough? The rules leave that open, so there are two "
            self._tell(proof, "Two cases", f"{caption}cases: {name} goes, or it stays.", [mark])
        elif news.kind == "closed" and is_case_worth_telling(count):
            self._contradicted(proof)
        elif len(news.found) and not proof.nodes and is_worth_telling(count):
            witness = proof.problem.finder.witness(news.found)
            marks = witness_marks(core, witness)
            caption = f"An edge of {described(self, marks, witness)} must go. The proof's guess, which may take "
            caption += "fractions of edges, took less than one, so that becomes a rule for the next guess."
            self._tell(proof, "Obstruction", caption, marks)

    @narrates
    def closed(self, proof: Proof[list[int]]) -> None:
        if len(self.job.proved) < _ARGUED:
            self._argued(proof)
        cases = counted(proof.nodes, "case") if proof.nodes else "no split into cases"
        caption = f"It took {counted(proof.constraints, 'rule')} and {cases}."
        self._tell(proof, "Proof finished" if proof.finished else "Proof stopped", caption)

    def _argued(self, proof: Proof[list[int]]) -> None:
        """Tell why so many edges must go, unless the cases have shown that."""
        teller, core = Teller(self.job, self.view, True, self._earlier), self._core
        teller.least = self._earlier + proof.lower
        if piece := next((each for each in core.block.pieces if euler_excess(each.edges) == proof.lower > 1), None):
            by_euler(teller, Counted(core, piece, piece.edges))
        elif proof.grounds:
            by_shares(teller, core, Shares.simplest(proof.problem, proof.grounds))
        elif proof.lower == 1:
            by_disjoint_copies(teller, [(core, kuratowski(core.edges), 1)])

    def _contradicted(self, proof: Proof[list[int]]) -> None:
        node, (rules, marks) = proof.node, forcing(self, self._core, proof)
        caption = f"Assume that {counted(proof.most, 'edge')} will do"
        if node.decisions:
            column, goes = node.decisions[-1]
            mark, name = self._edge(proof, column, f"assumed to {'go' if goes else 'stay'}")
            caption += f", and that {name} {'goes' if goes else 'stays'}{earlier_assumptions(node)}"
            marks = (*marks, mark)
        forced = exceeding(node.bound, proof.most, decimal(node.bound))
        caption += f". Then {rules} force {forced}. So this case is impossible."
        self._tell(proof, "Contradiction", caption, marks)

    def _edge(self, proof: Proof[list[int]], column: int, name: str) -> tuple[Mark, str]:
        """The mark of the edge behind a variable, and words that refer to it."""
        edge = proof.problem.finder.edge_names[column]
        mark = Mark("focus", edges=tuple(_least_cut(self._core, edge)), name=name)
        return mark, f"{self.at(mark):the yellow connection {edge_name(self, self._core, edge)}}"

    def _tell(self, proof: Proof[list[int]], title: str, caption: str, focus: Sequence[Mark] = ()) -> None:
        state = f"{proof.upper:,}" if proof.finished else f"between {proof.lower:,} and {proof.upper:,}"
        caption = f"{caption} The fewest edges that must go from this block, its skewness, are {state}."
        self.tell("prove", title, caption, "Handbook §2.5.2", focus=focus, bound=self._earlier + proof.lower)

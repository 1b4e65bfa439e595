"""The planarizer `exact`: as few edges as any planarizing set can have (Handbook §2.5.2)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.proving import MOST_EDGES, described, is_worth_telling, prove_all, witness_marks
from crossviz.model.graph import Edges
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Narrator, narrates
from crossviz.proof.skewness import Skewness
from crossviz.proof.tree import News, Proof
from crossviz.structure.bounds import LowerBound
from crossviz.structure.core import Core
from crossviz.structure.flow import maximum_flow
from crossviz.structure.pieces import Block

SKEWNESS = "the skewness"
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


class _Narrator(Narrator):
    stage = "planarizing"
    view = "input"

    def __init__(self, job: Job, core: Core) -> None:
        super().__init__(job.graph, job.recorder)
        self._core, self._rounds = core, 0
        self._earlier = sum(bound.value for bound in job.proved.values())  # The bounds of the blocks before.

    @narrates
    def left_out(self) -> None:
        size = len(self._core.edges)
        why = f"The core has {size:,} edges; the limit is {MOST_EDGES:,}." if size > MOST_EDGES else "The time is up."
        self.tell("prove", "No proof", f"{why} The greedy set stays.", "Handbook §2.5.2")

    @narrates
    def heard(self, proof: Proof[list[int]], news: News) -> None:
        if news.kind == "pass":
            caption = f"Every way to manage with {counted(proof.lower - 1, 'edge')} has been ruled out."
            self._tell(proof, "No set so small", caption)
        elif news.kind == "solution":
            focus = [Mark("focus", edges=tuple(real for edge in proof.best for real in _least_cut(self._core, edge)))]
            self._tell(proof, "Smaller set", "The rest is planar without these edges (yellow).", focus)
        elif len(news.found):
            self._rounds += 1
            if is_worth_telling(self._rounds):
                witness = proof.problem.finder.witness(news.found)
                caption = f"{described(witness)} must lose an edge. The relaxation, "
                caption += "which may take fractions of edges, took less, and now gets that as a rule."
                self._tell(proof, "Obstruction", caption, witness_marks(self._core, witness))

    @narrates
    def closed(self, proof: Proof[list[int]]) -> None:
        branches = counted(proof.nodes, "branch", "branches") if proof.nodes else "no branching"
        caption = f"It took {counted(proof.constraints, 'constraint')} and {branches}."
        self._tell(proof, "Proof finished" if proof.finished else "Proof stopped", caption)

    def _tell(self, proof: Proof[list[int]], title: str, caption: str, focus: Sequence[Mark] = ()) -> None:
        state = f"{proof.upper:,}" if proof.finished else f"between {proof.lower:,} and {proof.upper:,}"
        caption = f"{caption} The fewest edges that must go from this block, its skewness, are {state}."
        self.tell("prove", title, caption, "Handbook §2.5.2", focus=focus, bound=self._earlier + proof.lower)

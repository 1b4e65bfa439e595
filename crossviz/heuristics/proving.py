"""Running the proofs of several cores within one time limit, and the words that their steps share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from operator import methodcaller
from typing import Any

from crossviz.heuristics.argument.copies import described, witness_marks
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Narrator
from crossviz.proof.problem import Solution
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.shares import Shares
from crossviz.proof.tree import News, Proof
from crossviz.structure.core import Core
from crossviz.support.control import Control

MOST_EDGES = 2000  # Of a core: two million pairs.


def prove_all(proofs: Mapping[Core, Proof[Solution]], control: Control, hear: Callable[[Core, News], None]) -> None:
    """Run the proofs: all roots before any branching, and small cores first, so that a time limit cuts off least."""
    order = sorted(proofs, key=lambda core: len(core.edges))
    for phase in (methodcaller("cut_at_root"), methodcaller("branch")):
        for core in order:
            if control.budget.out_of_time:
                return
            for news in phase(proofs[core]):
                hear(core, news)
                control.checkpoint()
                if control.budget.out_of_time:
                    return


def is_worth_telling(count: int) -> bool:
    """Whether the round of this number gets a step: each of the first ones does, and then four for each doubling."""
    return count % (1 << max(0, count.bit_length() - 3)) == 0


def is_case_worth_telling(count: int) -> bool:
    """Whether the split or closed branch of this number gets a step: the first three do, then two for each doubling."""
    return count % (1 << max(0, count.bit_length() - 2)) == 0


def earlier_assumptions(node: Relaxation) -> str:
    """The words for the decisions that lead to a branch, other than its last."""
    return f", besides {counted(count, 'earlier assumption')}" if (count := len(node.decisions) - 1) > 0 else ""


def edge_name(narrator: Narrator, core: Core, edge: int) -> str:
    return "–".join(map(narrator.name, core.edges[edge]))


def forcing(narrator: Narrator, core: Core, proof: Proof[Any]) -> tuple[str, tuple[Mark, ...]]:
    """The words for what has closed the proof's branch, to follow "then", and the marks of a copy that had a share."""
    node = proof.node
    shares = Shares.of(proof.problem, node)
    if not (leading := shares.leading(1, node.decisions[-1][0] if node.decisions else None)):
        return "the rules found so far", ()
    marks, others = witness_marks(core, leading[0][0]), len(shares.shares) - 1
    words = described(narrator, marks, leading[0][0])
    words += f" and {counted(others, 'other copy', 'other copies')}" if others else ""
    return f"the shares of {words}{', with the other rules,' * shares.has_others}", marks


def exceeding(bound: float, most: int, words: str) -> str:
    """The words for a branch's bound. Where the rules cannot be met at all, its size is a matter of chance."""
    return f"{words}, which is more" if bound < 1.5 * most + 1 else "more than that"

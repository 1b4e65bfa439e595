"""Running the proofs of several cores within one time limit, and the words that their steps share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from operator import methodcaller

from crossviz.model.graph import only
from crossviz.narration.marks import Mark
from crossviz.narration.obstruction import subdivision_marks
from crossviz.proof.problem import Solution
from crossviz.proof.subdivisions import Witness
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


def described(witness: Witness) -> str:
    return f"This {witness.name} (coloured{'' if witness.is_strict else '; some of its paths meet'})"


def witness_marks(core: Core, witness: Witness) -> tuple[Mark, ...]:
    sides = [witness.corners] if witness.name == "K5" else [witness.corners[:3], witness.corners[3:]]
    return subdivision_marks(only(core.block.edges, core.real_paths(witness.edges)), sides)

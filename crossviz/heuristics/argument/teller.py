"""What all steps of an argument share."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.model.weights import written
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.outline import ARGUE


def decimal(number: float) -> str:
    """A number that need not be whole, with enough digits to tell it from the whole one below."""
    if abs(number - round(number)) < 1e-6 and round(number):
        return f"{round(number):,}"
    digits = max(2, -math.floor(math.log10(number % 1 or 1)))
    scale = 10**digits
    return f"{math.floor(number * scale + 1e-6) / scale:,.{digits}f}".rstrip("0").rstrip(".")


def in_units(job: Job, whole: float) -> str:
    """A bound of the relaxation, by the weights that the user has given."""
    return decimal(whole * float(job.weights.unit**2) if job.weights else whole)


def amount(job: Job, whole: int) -> str:
    """So many crossings or, with weights, this cost."""
    return f"a cost of {written(job.weights.at_least(whole))}" if job.weights else counted(whole, "crossing")


class Teller(JobNarrator):
    """The teller of an argument that crossings are needed or, if it `removes`, that edges have to go."""

    def __init__(self, job: Job, view: str, removes: bool = False, known: int = 0) -> None:
        # An edge that goes counts as one, whatever it weighs.
        super().__init__(replace(job, options=replace(job.options, weights=None, uncrossable=None)) if removes else job)
        self.view, self.removes = view, removes
        self.stage, self._line = ("planarizing", "prove") if removes else ("drawing", ARGUE)
        self.known = known  # What has been shown so far.
        self.least = 0  # What earlier steps have put on the chart.
        self.opening = ""  # Goes before the next caption.

    def say(self, title: str, caption: str, marks: Iterable[Mark] = (), gain: int = 0, source: str = "§2.2.1") -> None:
        """Tell a step that raises the bound by `gain`."""
        self.known += gain
        caption, self.opening = f"{self.opening} {caption}".strip(), ""
        # The chart counts crossings, and has no place for a cost.
        bound = 0 if self.job.weights else max(self.known, self.least)
        self.tell(self._line, title, caption, f"Handbook {source}", focus=marks, bound=bound)

    def needs(self, whole: int) -> str:
        """The words for a bound, to follow "so"."""
        if self.removes:
            return f"at least {counted(whole, 'edge')} must go"
        if self.job.weights:
            return f"the cost is at least {written(self.job.weights.at_least(whole))}"
        return f"at least {counted(whole, 'crossing')} {'is' if whole == 1 else 'are'} needed"

    def all_but(self, edges: Collection[int]) -> list[Mark]:
        """The mark that makes all other edges pale, if there are any."""
        kept = set(edges)
        others = tuple(edge for edge in range(len(self.graph.edges)) if edge not in kept)
        return [Mark("pale", edges=others)] if others else []

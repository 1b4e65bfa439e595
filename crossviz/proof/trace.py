"""What a proof writes down as it goes, so that a certificate can be made of it. Variables are named by column."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from crossviz.proof.rows import Rows
from crossviz.support.compiled import Array

SCALE = 2**20  # Bounds are computed from multipliers that are whole numbers over this.
MOST_ENTRIES = 10_000_000  # Multipliers in one trace. With their rows they take some hundred megabytes.
_NO_COLUMNS = np.empty(0, np.int32)


class Cut(NamedTuple):
    """One row, and why it holds."""

    rows: Rows
    source: Hashable = None


class Combination(NamedTuple):
    """Rows with their multipliers, which give a bound by weak duality."""

    sources: Array = ()
    multipliers: Array = ()  # Times `SCALE`.
    relies_on: Array = _NO_COLUMNS  # The bound holds only where these are 0.


class Suppose(NamedTuple):
    """A step that opens the case that a variable is 1. Once that is refuted, it is 0."""

    column: int


class Refute(NamedTuple):
    """A step that closes a case."""

    combination: Combination


class Fix(NamedTuple):
    """A step that sets variables to 0, as they would raise the bound too far."""

    combination: Combination
    columns: Array


class Image(NamedTuple):
    """A step that sets a variable to 0, as an automorphism maps a refuted case into the current one with it."""

    refuted: tuple[int, ...]
    vertices: Array
    edges: Array
    column: int


Step = Suppose | Refute | Fix | Image


class Trace:
    """The steps of one pass, in order. When they grow too many it drops them all, and the proof goes on without."""

    def __init__(self, *steps: Step) -> None:
        self.steps = list(steps)
        self.is_lost = False
        self._entries = 0

    def add(self, step: Step) -> None:
        self._entries += len(step.combination.sources) if isinstance(step, Refute | Fix) else 10
        self.is_lost = self._entries > MOST_ENTRIES
        if self.is_lost:
            self.steps.clear()
        else:
            self.steps.append(step)

    def trimmed(self) -> list[Step]:
        """The steps, without those that only set variables to 0 which no later step relies on."""
        kept, needed = [], set[int]()
        for step in reversed(self.steps):
            if isinstance(step, Fix | Image):
                fixed = step.columns.tolist() if isinstance(step, Fix) else [step.column]
                if needed.isdisjoint(fixed):
                    continue
                needed.difference_update(fixed)
            if isinstance(step, Fix | Refute):
                needed.update(step.combination.relies_on.tolist())
            kept.append(step)
        return kept[::-1]


def objects(items: Sequence[Hashable]) -> Array:
    """The items as a flat array of objects, where `np.array` would unpack tuples."""
    return np.fromiter(items, object, len(items))

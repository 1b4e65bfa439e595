"""Linear constraints on variables between 0 and 1."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from crossviz.support.compiled import Array


class Rows(NamedTuple):
    """Linear constraints, each of which says that a sum of variables with their factors is at least its `need`."""

    first: Array  # (rows + 1,) where each row begins in the next two
    columns: Array
    factors: Array  # Small whole numbers; for the sweeps of `ascent.py`, 1 or -1.
    need: Array  # (rows,)

    @classmethod
    def one(cls, plus: Sequence[int], minus: Sequence[int], need: int) -> Rows:
        columns = np.concatenate([plus, minus]).astype(np.uint32)
        factors = np.repeat(np.array([1, -1], np.int8), [len(plus), len(minus)])
        return cls(np.array([0, len(columns)], np.int64), columns, factors, np.array([need], float))

    @classmethod
    def sums(cls, members: Array) -> Rows:
        """A constraint for each row of a table of flags: at least one of those variables is 1."""
        first = np.cumsum(np.concatenate([[0], members.sum(axis=1)]), dtype=np.int64)
        columns = np.nonzero(members)[1].astype(np.uint32)
        return cls(first, columns, np.ones(len(columns), np.int8), np.ones(len(members)))

    @classmethod
    def joined(cls, *parts: Rows) -> Rows:
        parts = (NO_ROWS, *parts)
        first = np.cumsum(np.concatenate([[0], *(np.diff(part.first) for part in parts)]), dtype=np.int64)
        return cls(first, *(np.concatenate([part[field] for part in parts]) for field in (1, 2, 3)))

    @property
    def size(self) -> int:
        return len(self.need)

    def where(self, kept: Array) -> Rows:
        lengths = np.diff(self.first)
        entries = np.repeat(kept, lengths)
        first = np.cumsum(np.concatenate([[0], lengths[kept]]), dtype=np.int64)
        return Rows(first, self.columns[entries], self.factors[entries], self.need[kept])

    def shortfall(self, values: Array) -> Array:
        sums = np.concatenate([[0], np.cumsum(self.factors * values[self.columns])])
        return self.need - np.diff(sums[self.first])


NO_ROWS = Rows(np.zeros(1, np.int64), np.empty(0, np.uint32), np.empty(0, np.int8), np.empty(0))

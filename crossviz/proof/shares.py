"""A bound of the relaxation, read as copies of K5 and K3,3 that each have a share in it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from crossviz.proof import simplex
from crossviz.proof.problem import Problem
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.subdivisions import Witness
from crossviz.proof.trace import SCALE
from crossviz.support.compiled import Array

_MOST_ENTRIES, _MOST_CALLS = 25_000, 2  # For the simplex method, which only makes an argument easier to follow.
_NEGLIGIBLE, _CLEAR = 1e-7, 0.02


class Burden(NamedTuple):
    """A variable, with the number of copies that count on it and the sum of their shares."""

    column: int
    copies: int
    load: float


@dataclass(frozen=True)
class Shares:
    """Subdivisions with their multipliers, the largest first, and the bound that these give."""

    problem: Problem[Any]
    origins: Array
    rows: Rows
    shares: Array
    bound: float
    is_plain: bool = False  # Whether the bound is just their sum, as no variable carries more than it costs.
    has_others: bool = False  # Whether the bound also rests on rows that are not those of subdivisions.

    @classmethod
    def of(cls, problem: Problem[Any], node: Relaxation) -> Shares:
        """The shares behind a node's bound, as the proof has used them."""
        shares = np.floor(node.multipliers * SCALE) / SCALE
        used = (shares > 0) & node.origins.any(axis=1)
        others = bool(shares[~used].any())
        return cls(problem, node.origins[used], node.rows.where(used), shares[used], node.bound, False, others)

    @classmethod
    def simplest(cls, problem: Problem[Any], root: Relaxation) -> Shares:
        """Few copies whose shares just add up to the root's bound if there are such, or else the proof's own."""
        known = np.unique(root.subdivisions, axis=0)
        for origins in known[[problem.finder.is_strict(each) for each in known]], known:
            if len(origins) and (found := cls._packed(problem, root, origins)):
                return found
        return cls.of(problem, root)

    @classmethod
    def _packed(cls, problem: Problem[Any], root: Relaxation, origins: Array) -> Shares | None:
        rows, wanted = problem.plain_rows(origins), problem.rounded_up(root.bound)
        if len(rows.columns) > _MOST_ENTRIES or problem.finder.control.budget.out_of_time:
            return None
        # Halving the needs keeps the multipliers, and keeps each value off its upper limit, which would take a part.
        halved = rows._replace(need=rows.need / 2)
        solved = simplex.solve(root.costs, halved, root.low, root.high, wanted, range(_MOST_CALLS))
        if solved is None or problem.rounded_up(solved[1].sum()) < wanted:
            return None
        order = np.argsort(-solved[1], kind="stable")
        sums = np.cumsum(solved[1][order])
        # More copies are easier to follow than a further argument for rounding up.
        below = wanted - (problem.unit if sums[-1] > wanted - problem.unit + _CLEAR else problem.stride)
        count = min(len(sums), int(np.searchsorted(sums, below + _CLEAR)) + 1)
        used = np.isin(np.arange(rows.size), order[:count]) & (solved[1] > _NEGLIGIBLE)
        return cls(problem, origins[used], rows.where(used), solved[1][used], float(sums[count - 1]), True)

    @property
    def total(self) -> float:
        return float(self.shares.sum())

    @property
    def uses_parity(self) -> bool:
        """Whether some copy is asked for an odd number of crossings, and not just for one."""
        return bool((self.rows.factors < 0).any())

    def leading(self, most: int, column: int | None = None) -> list[tuple[Witness, float]]:
        """The copies that are best shown: those whose paths do not meet, that count on the column, of large shares."""
        finder, counts = self.problem.finder, self._counting_on(column)
        order = sorted(range(len(self.shares)), key=lambda row: (not counts[row], -self.shares[row]))
        order.sort(key=lambda row: not finder.is_strict(self.origins[row]))
        return [(finder.witness(self.origins[row : row + 1]), float(self.shares[row])) for row in order[:most]]

    @cached_property
    def edges(self) -> list[int]:
        """The edges of all the copies."""
        names = self.problem.finder.edge_names
        return [names[edge] for edge in np.flatnonzero(self.origins[:, : len(names)].any(axis=0))]

    def fullest(self) -> Burden:
        """The variable that carries most for its cost. Of equal ones, it is that which most copies count on."""
        costs, columns = self.problem.costs, self.rows.columns
        carried = np.repeat(self.shares, np.diff(self.rows.first)) * (self.rows.factors > 0)
        loads, copies = (np.bincount(columns, each, len(costs))[: len(costs)] for each in (carried, carried > 0))
        fill = np.divide(loads, costs, out=np.zeros(len(costs)), where=costs > 0)
        column = int(np.lexsort((copies, fill.round(5)))[-1])
        return Burden(column, int(copies[column]), float(loads[column]))

    def _counting_on(self, column: int | None) -> Array:
        rows = np.repeat(np.arange(self.rows.size), np.diff(self.rows.first))
        return np.isin(np.arange(self.rows.size), rows[self.rows.columns == column])

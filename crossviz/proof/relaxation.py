"""The linear programme at one node of the proof."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from crossviz.proof import simplex
from crossviz.proof.ascent import reduce_costs, sweep
from crossviz.proof.rows import NO_ROWS, Rows
from crossviz.proof.trace import SCALE, Combination, Fix, Image, Step, Trace, objects
from crossviz.support.compiled import Array

MARGIN = 1e-6
_ROUNDING = 1e-13  # Of the terms in a bound, this share is given up. It counts where edges are very heavy.
_PINNED = 1e9  # A pull that no sweep overcomes.
_CENTRES, _SWEEPS = 4, 5  # An ascent moves the proximal centre so often, with so many sweeps for each.
_STEP = 2.0
_LARGEST = 1e100  # Of a multiplier, so that no sum overflows.
_NO_REASON = Combination()


@dataclass
class Relaxation:
    """The linear programme at one node. Arrays are replaced and never changed, so a branch's copy can share them."""

    costs: Array
    low: Array  # Each variable's range.
    high: Array
    values: Array
    origins: Array  # (rows, any) the subdivision behind each row, or zeros for a row that has to stay.
    multipliers: Array
    fractional: int  # The last so many variables need not be whole.
    sources: Array  # (rows,) why each row holds, for a trace.
    rows: Rows = NO_ROWS
    bound: float = 0  # No solution within the ranges costs less,
    reason: Combination = _NO_REASON  # as these multipliers show.
    decisions: tuple[tuple[int, bool], ...] = ()  # The variables branched on, with their values.
    trace: Trace | None = None  # Shared by the nodes of a pass.

    @classmethod
    def of(cls, costs: Array, origin_width: int, fractional: int = 0) -> Relaxation:
        nothing, origins = np.zeros(len(costs)), np.empty((0, origin_width), np.int16)
        return cls(costs, nothing > 0, nothing == 0, nothing, origins, np.empty(0), fractional, objects([]))

    @property
    def subdivisions(self) -> Array:
        return self.origins[self.origins.any(axis=1)]

    @property
    def whole(self) -> Array:
        return np.arange(len(self.costs)) < len(self.costs) - self.fractional

    @property
    def free(self) -> Array:
        """The variables left to branch on."""
        return np.flatnonzero((self.low < self.high) & self.whole)

    @property
    def fractionality(self) -> Array:
        return np.minimum(self.values, 1 - self.values) * self.whole

    @property
    def estimate(self) -> float:
        return float(self.costs @ self.values)

    def prune(self, spared: int = 0) -> None:
        """Drop the rows that the solution does not rest on, but for so many of the tightest."""
        kept = (self.multipliers > 0) | ~self.origins.any(axis=1)
        if spared:
            idle = np.flatnonzero(~kept)
            kept[idle[np.argsort(self.rows.shortfall(self.values)[idle], kind="stable")[-spared:]]] = True
        self.rows, self.origins, self.multipliers = self.rows.where(kept), self.origins[kept], self.multipliers[kept]
        self.sources = self.sources[kept]

    def add(self, rows: Rows, origins: Array | None = None, sources: Array | None = None) -> None:
        self.sources = np.append(self.sources, np.empty(rows.size, object) if sources is None else sources)
        origins = np.zeros((rows.size, self.origins.shape[1]), np.int16) if origins is None else origins
        self.rows = Rows.joined(self.rows, rows)
        self.origins = np.concatenate([self.origins, origins])
        self.multipliers = np.append(self.multipliers, np.zeros(rows.size))

    def widen(self, count: int) -> None:
        """Add variables that cost nothing, until there are `count`."""
        more = np.zeros(count - len(self.costs))
        self.costs, self.values = np.append(self.costs, more), np.append(self.values, more)
        self.low, self.high = np.append(self.low, more > 0), np.append(self.high, more == 0)

    def note(self, step: Step) -> None:
        if self.trace is not None:
            self.trace.add(step)

    def exclude(self, step: Image) -> None:
        self.high = self.high & (np.arange(len(self.high)) != step.column)
        self.note(step)

    def halves(self, column: int) -> list[Relaxation]:
        """The two branches on this variable: one in which it is 0, and one in which it is 1."""
        chosen = np.arange(len(self.costs)) == column
        return [
            replace(self, high=self.high & ~chosen, decisions=(*self.decisions, (column, False))),
            replace(self, low=self.low | chosen, decisions=(*self.decisions, (column, True))),
        ]

    def ascend(self, rng: np.random.Generator, vigour: float = 1, price: float = math.inf) -> None:
        """Raise the dual. `price` is a variable's in a good solution: steps for much dearer ones would get nowhere."""
        step = vigour * _STEP / min(float(self.costs[self.costs > 0][:1000].mean()), 2 * price)
        multipliers, values = self.multipliers.copy(), np.clip(self.values, self.low, self.high).astype(np.float32)
        pull = (values - step * self._reduced_costs(multipliers)).astype(np.float32)
        pull[self.low], pull[~self.high] = _PINNED, -_PINNED
        for _ in range(_CENTRES):
            order = np.concatenate([rng.permutation(self.rows.size) for _ in range(_SWEEPS)])
            sweep(self.rows, multipliers, pull, step, order)
            values, before = np.clip(pull, 0, 1), values
            pull += values - before
        self.values, self.multipliers = values.astype(float), multipliers

    def solve_exactly(self, fine: float, calls: Iterable[object]) -> bool:
        solved = simplex.solve(self.costs, self.rows, self.low, self.high, fine, calls)
        if solved:
            self.values, self.multipliers = solved
        return solved is not None

    def certify(self, most: float = math.inf) -> bool:
        """Raise the bound by weak duality, which holds for any multipliers from 0 up, so no solver has to be trusted.

        Returns whether no solution costs `most` or less. If one may, fixes each variable that it cannot use.
        The multipliers are rounded as in a certificate, so that exact arithmetic confirms each conclusion.
        """
        is_usable = (self.multipliers > 0) & (self.multipliers < _LARGEST)  # A NaN is not.
        self.multipliers = np.where(is_usable, self.multipliers, 0)
        scaled = np.floor(self.multipliers * SCALE)
        multipliers = scaled / SCALE
        reduced = self._reduced_costs(multipliers)
        cheapest = np.where(reduced < 0, self.high, self.low)
        bound = float(self.rows.need @ multipliers + reduced @ cheapest)
        bound -= _ROUNDING * float(np.diff(self.rows.first) @ multipliers + self.costs @ cheapest)
        relied_on = np.flatnonzero((reduced < 0) & ~self.high).astype(np.int32)
        reason = Combination(self.sources[scaled > 0], scaled[scaled > 0], relied_on)
        if bound > self.bound:
            self.bound, self.reason = bound, reason
        if self.bound > most + MARGIN:
            return True
        fixed = self.high & ~self.low & self.whole & (bound + reduced - _ROUNDING * self.costs > most + MARGIN)
        if fixed.any():
            self.high = self.high & ~fixed
            self.note(Fix(reason, np.flatnonzero(fixed).astype(np.int32)))
        return False

    def refute(self, most: float) -> bool:
        """Run `certify` on a node whose variables are all fixed: by their cost, or by a row that they violate."""
        shortfall = self.rows.shortfall(self.low.astype(float))
        self.multipliers = np.zeros(self.rows.size)
        self.multipliers[np.flatnonzero(shortfall > 0.5)[:1]] = 2 * (most + 1)
        return self.certify(most)

    def _reduced_costs(self, multipliers: Array) -> Array:
        reduced = self.costs.copy()
        reduce_costs(self.rows, multipliers, reduced)
        return reduced

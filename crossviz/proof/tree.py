"""Branch and cut (Handbook §2.4.3), in passes: each rules out the least cost still thought possible."""

from __future__ import annotations

import itertools
import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from typing import Generic, Literal

import numpy as np

from crossviz.proof.problem import Problem, Solution
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.trace import Cut, Refute, Suppose, Trace, objects
from crossviz.support.compiled import Array

# The root gets rounds of constraints while so many of them gain so much.
_ROOT_ROUNDS, _ROOT_GAIN = 12, 0.1
_BRANCH_SHARE = 0.25  # A branch gets them while the problem's `patience` of them close such a share of its gap.
_ROUNDS_PER_GUESS = 8
_NEARLY_WHOLE = 0.15
_DENSE_CALLS = 3  # Beyond so many calls of the simplex method, branching is cheaper.
_VIOLATED = 0.005


@dataclass(frozen=True, eq=False)
class News:
    """An event of a proof: a round of constraints, a branch split or closed, a finished pass, or a better bound."""

    kind: Literal["round", "split", "closed", "pass", "solution", "count"]
    found: Array = ()  # The subdivisions behind a round's constraints, the most violated first,
    values: Array = ()  # and what violates them.
    column: int = -1  # The variable that a branch is split on.


class Proof(Generic[Solution]):
    """A branch and cut. `lower` and `upper` hold at every moment, so a caller may stop listening to the news at any.

    Without `guessing`, better solutions come from the integer programme alone.
    """

    def __init__(self, problem: Problem[Solution], best: Solution, lower: int = 0, guessing: bool = True) -> None:
        self.problem, self.best, self.upper = problem, best, problem.cost(best)
        self.lower = problem.rounded_up(lower)
        self.root = self.node = Relaxation.of(problem.costs, problem.finder.width, problem.fractional)
        self.root.add(problem.known_rows)
        self.trace = Trace(Refute(self.root.reason))  # Shows `lower`, unless that is still the bound given.
        self.grounds: Relaxation | None = None  # The root as it was when it showed `lower`, if it has.
        self.is_branched = False  # Whether `lower` rests on a pass.
        if problem.barred is not None:
            self.root.high = ~problem.barred
        self.constraints = self.nodes = 0
        self._price = problem.usual_price(best)
        self._guessing = guessing and problem.barred is None  # A guess might cross an uncrossable edge.
        self.most = 0  # The greatest cost that the current pass looks for.

    @property
    def finished(self) -> bool:
        return self.lower >= self.upper

    def run(self) -> Iterator[News]:
        return itertools.chain(self.cut_at_root(), self.branch())

    def cut_at_root(self) -> Iterator[News]:
        """Add rounds of constraints at the root, until they no longer raise the bound."""
        root, bounds = self.root, list[float]()
        while not self.finished:
            root.prune(self.problem.spare_rows)
            news = self._cut(root)
            # Small steps at first keep the values spread out, and so the next constraints varied.
            self._solve(root, min(1, 0.2 * 1.2 ** len(bounds)))
            root.certify()
            bounds.append(root.bound)
            self._rise_to(root)
            yield news
            if len(bounds) > 2 and bounds[-1] - bounds[-3] < _ROOT_GAIN * self.problem.unit:
                self.problem.finder.reseed(root.subdivisions)
            if not self.finished and len(bounds) % _ROUNDS_PER_GUESS == 0:
                yield from self._guess(root)
            if len(bounds) > _ROOT_ROUNDS and root.bound - bounds[-_ROOT_ROUNDS] < _ROOT_GAIN * self.problem.unit:
                break

    def branch(self) -> Iterator[News]:
        """Raise the bound steadily in depth-first passes of little memory. All cost little more than the last alone."""
        stride, leap, effort = self.problem.stride, 1, 0
        while not self.finished:
            before = self.nodes
            self.most = min(self.lower + leap * stride, self.problem.rounded_up(self.upper)) - stride
            trace = Trace()
            yield from self._pass(trace if self.problem.is_traced else None)
            if self.most >= self.lower:
                self.lower, self.trace = self.most + stride, trace
                self.grounds, self.is_branched = None, True
                yield News("pass")
            # With heavy edges the next cost is often no harder than the last.
            leap, effort = 2 * leap if self.nodes - before < 2 * effort else 1, self.nodes - before

    def _rise_to(self, root: Relaxation) -> bool:
        if rises := self.problem.rounded_up(root.bound) > self.lower:
            self.lower, self.trace = self.problem.rounded_up(root.bound), Trace(Refute(root.reason))
            self.grounds, self.is_branched = replace(root), False
        return rises

    def _choose(self, node: Relaxation) -> int:
        """The variable to branch on: the largest fractional one.

        Branching on how often an edge is crossed splits more evenly, but only a 1 brings the parity constraints into
        play, and that counts for more.
        """
        free = node.free
        return int(free[np.where(node.values[free] < 0.99, node.values[free], 0.005).argmax()])

    def _exclude(self, node: Relaxation) -> None:
        """Fix variables for reasons other than the relaxation."""

    def _pass(self, trace: Trace | None) -> Iterator[News]:
        waiting = [replace(self.root, trace=trace)]
        while waiting and self.most >= self.lower:
            node = self.node = waiting.pop()
            self.nodes += 1
            self._exclude(node)
            if (yield from self._tighten(node)) or (yield from self._resolve(node)):
                node.note(Refute(node.reason))
                yield News("closed")
                continue
            yield from self._guess(node)
            if len(node.free):
                column = self._choose(node)
                waiting += node.halves(column)
                node.note(Suppose(column))
                yield from [News("split", column=column)] * (self.most >= self.lower)  # A guess may have ended it.
            elif (yield from self._examine(node, node.low)):
                waiting.append(node)  # Perhaps with new ordering variables.
            elif trace is not None:
                node.refute(self.most)
                node.note(Refute(node.reason))

    def _tighten(self, node: Relaxation) -> Generator[News, None, bool]:
        """Add rounds of constraints while they close the gap fast enough. Returns whether the node is ruled out."""
        estimates, found, rounds = list[float](), 1, self.problem.patience
        while True:
            self._solve(node)
            if not node.certify(self.most) and node.estimate > self.most:
                self._solve(node, 3)  # Longer steps leave the multipliers more nearly feasible.
            if node.certify(self.most):
                return True
            estimates.append(node.estimate)
            gain = estimates[-1] - estimates[-1 - rounds] if len(estimates) > rounds else math.inf
            if not found or gain < _BRANCH_SHARE * max(0, self.most - node.estimate) + 0.01 * self.problem.unit:
                return False
            node.prune(self.problem.spare_rows)
            news = self._cut(node)
            found = len(news.found)
            yield news

    def _resolve(self, node: Relaxation) -> Generator[News, None, bool]:
        """Let the simplex method say whether nearly whole values are whole. Returns whether the node is ruled out.

        No row is dropped here, or the same few solutions could follow one another for ever.
        """
        most_fractional = node.fractionality[: len(self.problem.costs)].max()
        while most_fractional < _NEARLY_WHOLE and node.solve_exactly(self.most + 1, self._simplex_calls()):
            if node.certify(self.most):
                return True
            if node.fractionality.max() > 1e-4:
                break
            news = self._cut(node)
            yield news
            if not len(news.found) and not (yield from self._examine(node, node.values > 0.5)):
                break
        return False

    def _examine(self, node: Relaxation, chosen: np.ndarray) -> Generator[News, None, bool]:
        """Take the solution, or add a constraint against it. False if it is too dear or known to be none."""
        node.values = chosen.astype(float)
        shortfall = node.rows.shortfall(node.values)[self.problem.known_rows.size :]
        if node.estimate > self.most or (shortfall > 0.5).any():
            return False
        verdict = self.problem.examine(node)
        if isinstance(verdict, Cut):
            node.add(verdict.rows, sources=objects([verdict.source]))
            self.constraints += 1
            yield News("round")
        else:
            self._take(verdict)
            yield News("solution")
        return True

    def _solve(self, node: Relaxation, vigour: float = 1) -> None:
        if self.problem.is_sparse:
            node.solve_exactly(self.upper + 1, self._simplex_calls())
        else:
            node.ascend(self.problem.finder.rng, vigour, self._price)

    def _simplex_calls(self) -> Iterator[None]:
        control = self.problem.finder.control
        for _ in itertools.count() if self.problem.is_sparse else range(_DENSE_CALLS):
            control.checkpoint()
            yield
            if control.budget.out_of_time:
                return

    def _cut(self, node: Relaxation) -> News:
        rows, origins = self.problem.separate(node)
        shortfall = rows.shortfall(node.values)
        violated = shortfall > _VIOLATED
        rows, kept = rows.where(violated), origins[violated]
        node.add(rows, kept, self.problem.sources(rows, kept))
        self.constraints += int(violated.sum())
        return News("round", origins[np.argsort(-shortfall, kind="stable")[: violated.sum()]], node.values)

    def _guess(self, node: Relaxation) -> Iterator[News]:
        if self._guessing and self.problem.cost(guess := self.problem.guess(node)) < self.upper:
            self._take(guess)
            yield News("solution")

    def _take(self, solution: Solution) -> None:
        self.best, self.upper = solution, self.problem.cost(solution)
        self._price = self.problem.usual_price(solution)
        self.most = min(self.most, self.problem.rounded_up(self.upper) - self.problem.stride)

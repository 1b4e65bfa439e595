"""A decomposition tree with estimators, by the procedures decompose and test-decompose (EGS §4)."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from crossviz.methods.bisection.cuts import Cutter, Part
from crossviz.methods.bisection.separator import Separator, boundary_weights, separate
from crossviz.methods.bisection.tree import Node
from crossviz.structure.recursion import Call, evaluate

SEPARATOR_CONSTANT = 1.0  # The paper's c_S, for logarithms to base 2.
_ROUNDING = 1 + 1e-9


@dataclass(frozen=True)
class Failure:
    """Why test-decompose gave up. The chain is like `Node.rebalancing`, as far as it got."""

    reason: Literal["depth", "cut", "both sides", "rebalanced sides", "time"]
    chain: tuple[Separator, ...] = ()


@dataclass
class _Known:
    """What earlier calls on one set of vertices have found."""

    separator: Separator | None = None
    tree: Node | None = None
    failed: float = 0  # The greatest guess that failed.


def allowed_cut(guess: float, size: int) -> float:
    return SEPARATOR_CONSTANT * math.sqrt(guess) * math.log2(size) * _ROUNDING


def holds_p1(node: Node, degree: int) -> bool:
    """Whether the node's cut is as small as P1 demands. A rebalanced cut has the constant of Claim 4.1."""
    # Skewed weights sum to less than 4.5 times the degree.
    bound = allowed_cut(node.value, len(node.vertices))
    return len(node.cut) <= (3 * (bound + 4.5 * degree) if node.rebalancing else bound)


def holds_p2(node: Node) -> bool:
    return all(child.value <= 2 / 3 * node.value * _ROUNDING for child in node.children)


class Decomposer:
    """The search for a decomposition tree. It remembers each set's separator, best tree and greatest failed guess."""

    def __init__(self, cutter: Cutter) -> None:
        self._cutter = cutter
        self._known: dict[Part, _Known] = {}
        self._weighted: dict[tuple[Part, Part], Separator] = {}
        self._whole: Part = frozenset()
        self._on_guess: Callable[[float, Node | Failure], None] = lambda guess, outcome: None

    def tree(self, whole: Part, edges: int, on_guess: Callable[[float, Node | Failure], None]) -> Node:
        """The tree with estimators of the whole graph. `on_guess` hears of each guess on the whole graph."""
        self._whole, self._on_guess = whole, on_guess
        guess = float(len(whole) + math.comb(edges, 2))
        # The stand-in for the separator has no guarantee, so even an upper bound on the drawing size may fail.
        while (root := evaluate(self.decompose(whole, guess))) is None:
            guess *= 2
        return root

    def decompose(self, part: Part, guess: float) -> Call[Node | None]:
        """The part's best tree within the guess, or None. The guess is halved until it fails, skipping known ones."""
        if len(part) == 1:
            return Node(part) if guess * _ROUNDING >= 1 else None
        known, limit = self._known.setdefault(part, _Known()), guess * _ROUNDING
        while guess > known.failed:
            if known.tree and known.tree.value <= guess * _ROUNDING:
                if known.tree.value <= 2 * known.failed:
                    break
            else:
                outcome = yield self.test_decompose(part, guess)
                if len(part) == len(self._whole):
                    self._on_guess(guess, outcome)
                if isinstance(outcome, Failure):
                    known.failed = guess
                    break
                known.tree = outcome
            guess /= 2
        return known.tree if known.tree and known.tree.value <= limit else None

    def test_decompose(self, part: Part, guess: float) -> Call[Node | Failure]:
        """A tree of the part within the guess, or the reason why none was found."""
        # The recursive calls of step 4.1 are the turns of the loop, as only their chain of failures is used.
        if guess * _ROUNDING < 1.5 ** math.ceil(math.log2(len(part))):  # By P2, some leaf would get less than 1.
            return Failure("depth")
        chain: list[Separator] = []
        rest = part
        while True:
            separator = self._separator(rest, part)
            if len(separator.cut) > allowed_cut(guess, len(rest)):
                return Failure("cut", (*chain, separator))
            trees = []
            for side in separator.sides:
                trees.append((yield self.decompose(side, 2 * guess / 3)))
            if all(trees):
                break
            if not any(trees):
                return Failure("both sides", (*chain, separator))
            good, rest = separator.sides if trees[0] else separator.sides[::-1]
            chain.append(Separator((good, rest), separator.cut, separator.skewed))
            if self._cutter.control.budget.out_of_time:
                return Failure("time", tuple(chain))
        if not chain:
            # Footnote 3: the least estimator that P1 and P2 allow.
            needed = (len(separator.cut) / allowed_cut(1, len(part)) * _ROUNDING) ** 2
            return Node(part, tuple(trees), separator.cut, max(needed, *(1.5 * tree.value for tree in trees)))
        chain.append(separator)
        for alone in trees:
            if joined := (yield self.decompose(part - alone.vertices, 2 * guess / 3)):
                cut = self._cutter.between(joined.vertices, alone.vertices)
                return Node(part, (joined, alone), cut, guess, tuple(chain))
        return Failure("rebalanced sides", tuple(chain))

    def _separator(self, home: Part, outside: Part) -> Separator:
        if home is outside:
            known = self._known[home]
            known.separator = known.separator or separate(self._cutter, home)
            return known.separator
        if (home, outside) not in self._weighted:
            self._weighted[home, outside] = separate(self._cutter, home, boundary_weights(self._cutter, home, outside))
        return self._weighted[home, outside]

"""Simultaneous separators (EGS Lemma 2.5), and the way round skewed weights (Claim 4.6)."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from crossviz.methods.bisection.cuts import Cutter, Part, Weights

_QUARTER, _THIRD = Fraction(1, 4), Fraction(1, 3)


@dataclass(frozen=True)
class Separator:
    """A cut with a quarter of the vertices on each side and, unless the weights are skewed, a third of the weight."""

    sides: tuple[Part, Part]
    cut: tuple[int, ...]
    skewed: bool = False


def boundary_weights(cutter: Cutter, home: Part, outside: Part) -> dict[int, int]:
    """The paper's weights W: for each vertex of `home`, the number of its edges into the rest of `outside`."""
    counts = {v: sum(u in outside and u not in home for u, _ in cutter.around.get(v, ())) for v in sorted(home)}
    return {vertex: count for vertex, count in counts.items() if count}


def separate(cutter: Cutter, part: Part, weights: Weights | None = None) -> Separator:
    side = _simultaneous(cutter, part, weights) if weights else None
    skewed = bool(weights) and side is None
    side = side or cutter.balanced(part, _QUARTER)
    assert side is not None
    return Separator((side, part - side), cutter.between(side, part - side), skewed)


def _simultaneous(cutter: Cutter, part: Part, weights: Weights) -> Part | None:
    """One side of a separator, as Lemma 2.5 finds it. None if a vertex outweighs two thirds of a set to be cut."""

    def weight(vertices: Part) -> int:
        return sum(weights.get(vertex, 0) for vertex in vertices)

    if (side := cutter.balanced(part, _THIRD, weights)) is None:
        return None
    few, many = sorted((side, part - side), key=len)
    if 4 * len(few) >= len(part):
        return side
    half = cutter.balanced(many, _THIRD)
    assert half is not None
    heavier = max(half, many - half, key=weight)
    if 3 * weight(heavier) >= weight(part):
        return heavier
    extra = cutter.balanced(few, _THIRD, weights)
    return None if extra is None else heavier | min(extra, few - extra, key=weight)

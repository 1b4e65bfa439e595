"""What a crossing costs: the product of its edges' weights (Handbook §2.4.3)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, Pair, components, only, vertices_of
from crossviz.model.options import Options
from crossviz.model.wording import counted, shortened

HEAVIEST = 100_000  # Of the whole weights. The cost of ten million crossings must fit into 63 bits.
_MOST_GIVEN = 1e50
_FINE_ENOUGH = 100  # Units in the lightest weight.


@dataclass(frozen=True)
class Weights:
    """The weights of a graph's edges, as the user gave them and in the whole numbers that the methods work with.

    An edge weighs `unit` times its whole weight, or more if it was `rounded`. Loops are never crossed, and have none.
    """

    given: Mapping[int, Fraction]  # Of the edges that may be crossed.
    uncrossable: frozenset[int]
    whole: Mapping[int, int]  # From 1. An uncrossable edge has `forbidding`, and a weightless one has none.
    weightless: frozenset[int]  # They cost nothing wherever they run, so they are drawn last.
    unit: Fraction
    rounded: bool
    forbidding: int  # More than all crossable edges together, and so than any cut through those.

    @classmethod
    def of(cls, graph: Graph, options: Options) -> Weights | None:
        """The weights that the options give to the graph's edges, or None if each crossing just counts as one."""
        if not options.is_weighted:
            return None
        stated = _stated(graph, options.weights) if options.weights else dict.fromkeys(graph.proper_edges, 1.0)
        stated |= dict.fromkeys(graph.edges_between(options.uncrossable or (), "the option uncrossable"), math.inf)
        uncrossable = frozenset(edge for edge, weight in stated.items() if weight == math.inf)
        exact = {weight: as_fraction(weight) for weight in set(stated.values()) - {math.inf}}
        given = {edge: exact[weight] for edge, weight in stated.items() if edge not in uncrossable}
        zeros = frozenset(edge for edge, weight in given.items() if not weight)
        unit = _unit([weight for weight in exact.values() if weight])
        # A cycle that may not be crossed can stand in the way of an edge that comes last. So then none does.
        weightless = frozenset() if zeros and _has_cycle(only(graph.proper_edges, uncrossable)) else zeros
        if zeros - weightless:
            unit /= max(1, min(_FINE_ENOUGH, HEAVIEST * unit // max(unit, *exact.values())))
        units = {weight: max(1, min(weight // unit, HEAVIEST)) for weight in exact.values()}
        whole = {edge: units[weight] for edge, weight in given.items() if edge not in weightless}
        rounded = any(given[edge] != unit * weight for edge, weight in whole.items())
        forbidding = sum(whole.values()) + 1
        whole |= dict.fromkeys(uncrossable, forbidding)
        return cls(
            given, uncrossable, whole, weightless, Fraction(0) if zeros - weightless else unit, rounded, forbidding
        )

    def cost(self, crossings: Iterable[Pair]) -> float:
        """The cost of the crossings between these pairs of edges, by the given weights."""
        return cost_of((self.given[one], self.given[other]) for one, other in crossings)

    def at_least(self, whole_cost: int) -> float:
        """What a drawing with this cost in whole weights costs by the given ones; exactly, unless they are rounded."""
        return _as_number(whole_cost * self.unit**2)


def uncrossable_edges(graph: Graph, options: Options) -> set[int]:
    """The edges that may not be crossed. They are only to be shown, so no wrong option is refused here."""
    if not options.is_weighted:
        return set()
    named = set(map(frozenset, options.uncrossable or ()))
    return {
        edge
        for edge, (source, target) in graph.proper_edges.items()
        if (options.weights and graph.of_edge(edge).weight == math.inf)
        or frozenset((graph.ids[source], graph.ids[target])) in named
    }


def as_fraction(weight: float) -> Fraction:
    """The number that the user meant: a tenth for 0.1, and a third for 1 / 3."""
    simple = Fraction(weight).limit_denominator(1000)
    return simple if float(simple) == weight else Fraction(str(weight))


def cost_of(crossings: Iterable[tuple[Fraction, Fraction]]) -> float:
    """The cost of crossings between edges of these weights, rounded only once so that equal costs compare as equal."""
    return _as_number(sum((times * one * other for (one, other), times in Counter(crossings).items()), Fraction(0)))


def written(cost: float) -> str:
    return f"{cost:,}" if isinstance(cost, int) else f"{cost:,.10g}"


def _as_number(value: Fraction) -> float:
    return int(value) if value.denominator == 1 else float(value)


def _stated(graph: Graph, name: str) -> dict[int, float]:
    def ends(edge: int) -> str:
        return " – ".join(f"'{shortened(graph.ids[vertex])}'" for vertex in graph.tail_first(edge))

    found = {edge: weight for edge in graph.proper_edges if (weight := graph.of_edge(edge).weight) is not None}
    missing = [edge for edge in graph.proper_edges if edge not in found]
    if missing and not found:
        raise InputError(f"the weights are missing: no edge has a number in the attribute '{shortened(name)}'")
    if missing:
        others = f", and so do {counted(len(missing) - 1, 'more edge')}" if missing[2:] else ", and so does one more"
        raise InputError(
            f"a weight is missing: the edge {ends(missing[0])} lacks a number in the attribute '{shortened(name)}'"
            + (others if missing[1:] else "")
        )
    for edge, weight in found.items():
        if weight < 0:
            raise InputError(f"the edge {ends(edge)} has the negative weight {weight:g}; a weight is 0 or more, or inf")
        if _MOST_GIVEN < weight < math.inf:
            raise InputError(
                f"the edge {ends(edge)} has the weight {weight:g}, and the limit is {_MOST_GIVEN:g}; "
                "inf means that it may not be crossed"
            )
    return found


def _unit(weights: Sequence[Fraction]) -> Fraction:
    """The weights' greatest common divisor, unless too fine. The light edges matter most, as those get crossed."""
    if not weights:
        return Fraction(1)
    common = math.lcm(*(weight.denominator for weight in weights))
    divisor = Fraction(math.gcd(*(int(weight * common) for weight in weights)), common)
    if max(weights) <= HEAVIEST * divisor or min(weights) <= _FINE_ENOUGH * divisor:
        return divisor
    return min(*weights, max(weights) / HEAVIEST)


def _has_cycle(edges: Mapping[int, Pair]) -> bool:
    return any(len(own) >= len(members) for members, own in components(vertices_of(edges), edges))

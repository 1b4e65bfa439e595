"""How two runs on one graph differ in the edges that they set aside."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from crossviz.engine.record import Record
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.wording import shortened
from crossviz.narration.decisions import ASIDE_ROLES, set_aside_after
from crossviz.run.stored_pieces import real_augmented


@dataclass(frozen=True, repr=False)
class Difference:
    """The edges of E″ in two results, as `Result.diff` gives them. Each is a pair of the first result's nodes.

    Attributes:
        shared: Those that both set aside.
        only_first: Those that only the result whose `diff` was called sets aside.
        only_second: Those that only the other sets aside.
    """

    shared: tuple[tuple[Any, Any], ...]
    only_first: tuple[tuple[Any, Any], ...]
    only_second: tuple[tuple[Any, Any], ...]

    def __repr__(self) -> str:
        return f"<Difference: {', '.join(f'{name} {len(edges)}' for name, edges in vars(self).items())}>"


def difference_of(first: Record, second: Record, nodes: Sequence[Hashable]) -> Difference:
    """The difference of two runs, whose graphs may list the same ids and edges in different orders."""
    own, other = _ends(first.graph), _ends(second.graph)
    if odd := sorted(set(first.graph.ids) ^ set(second.graph.ids)):
        raise InputError(f"the results are of different graphs: only one has the vertex '{shortened(odd[0], 60)}'")
    if surplus := (Counter(own) - Counter(other)) + (Counter(other) - Counter(own)):
        u, v = (shortened(name, 60) for name in min(surplus))
        raise InputError(f"the results are of different graphs: they differ in the edges between '{u}' and '{v}'")
    mine = Counter(own[edge] for edge in _augmented(first, "first"))
    theirs = Counter(other[edge] for edge in _augmented(second, "second"))

    def pairs(wanted: Counter[tuple[str, ...]]) -> Iterator[tuple[Any, Any]]:
        for ends, (u, v) in zip(own, first.graph.edges, strict=True):
            if wanted[ends]:
                wanted[ends] -= 1
                yield nodes[u], nodes[v]

    return Difference(*(tuple(pairs(each)) for each in (mine & theirs, mine - theirs, theirs - mine)))


def _ends(graph: Graph) -> list[tuple[str, ...]]:
    return [tuple(sorted(graph.ids[end] for end in pair)) for pair in graph.edges]


def _augmented(record: Record, which: str) -> set[int]:
    """The real edges of a run's E″: from its decomposition or, for a method that has none, from its steps."""
    if record.outcome and record.outcome.decomposition is not None:
        return real_augmented(record.graph, record.outcome.decomposition)
    if "planarizing" not in record.stages and not any(m.role in ASIDE_ROLES for s in record.steps for m in s.added):
        raise InputError(f"the {which} result sets no edges aside, as it is from the method {record.options.method}")
    if not record.steps:
        raise InputError(f"the {which} result has kept neither a decomposition nor steps; solve with record=True")
    return set(set_aside_after(record.steps))

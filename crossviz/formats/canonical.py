"""Checking that an unrefined drawing is canonical for the decomposition in its file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from crossviz.model.errors import InputError
from crossviz.model.wording import counted

_KINDS = {2: "of a type-2 cluster", 1: "of a type-1 cluster, and not declared crossable,"}


def canonical_faults(document: dict[str, Any], crossed: Iterable[int]) -> list[str]:
    """A message for each kind of edge that is wrongly crossed. Only E″ and declared type-1 edges may be crossed."""
    try:
        kept = dict(edge for piece in document["decomposition"] for edge in _uncrossable(piece))
    except (KeyError, IndexError, TypeError, ValueError, AttributeError):
        raise InputError('"decomposition" is not a list of pieces with edges, augmented and clusters') from None
    pairs = [(document["edges"][edge]["source"], document["edges"][edge]["target"]) for edge in sorted(crossed)]
    faults = []
    for kind, words in _KINDS.items():
        if stray := [pair for pair in pairs if kept.get(frozenset(pair)) == kind]:
            faults.append(
                f"it is not canonical: {counted(len(stray), 'edge')} {words} {'is' if len(stray) == 1 else 'are'} "
                f"crossed, first '{stray[0][0]}' – '{stray[0][1]}'"
            )
    return faults


def _uncrossable(piece: dict[str, Any]) -> Iterator[tuple[frozenset[str], int]]:
    """The ends of each real edge that a canonical drawing may not cross, with its cluster's type."""
    kind_at = {vertex: cluster["type"] for cluster in piece["clusters"] for vertex in cluster["vertices"]}
    declared = {edge for cluster in piece["clusters"] if cluster["type"] == 1 for edge in cluster.get("crossable", ())}
    free = {*piece["augmented"], *declared, *piece.get("passed", ())}
    for edge, ((source, target), weight) in enumerate(zip(piece["edges"], piece["weights"], strict=True)):
        # A virtual edge of weight 1 has no real edge between its ends.
        if edge not in free and weight == 1:
            yield frozenset((source, target)), kind_at[source]

"""The pieces in an outcome, which are plain data, held against the graph that they came from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.structure.pieces import take_apart
from crossviz.support.control import Control

Entry = dict[str, Any]  # A piece, as in the drawing file.


def real_augmented(graph: Graph, entries: Sequence[Entry]) -> set[int]:
    """The pieces' E″, with each virtual edge as the planar part that it stands for."""
    found: set[int] = set()
    for entry, shown, edges in _matched(graph, entries):
        found.update(shown.real_edges(edges[place] for place in entry["augmented"]))
    return found


def completed(graph: Graph, entries: Sequence[Entry]) -> Sequence[Entry]:
    """The pieces with the keys that a document of version 1 lacks. It does not say why an edge is in E″."""
    if all("virtual" in entry for entry in entries):
        return entries
    whole = []
    for entry, shown, edges in _matched(graph, entries):
        first = set(entry["planarizing"])
        reasons = ["planarizing set" if place in first else "unknown" for place in entry["augmented"]]
        virtual = [place for place, edge in enumerate(edges) if edge in shown.piece.weights]
        whole.append(entry | {"virtual": virtual, "reasons": reasons})
    return whole


def _matched(graph: Graph, entries: Sequence[Entry]) -> Iterator[tuple[Entry, ShownPiece, list[int]]]:
    """Each entry with its piece, and the number that each of its edges has there."""
    pieces = [piece for block in take_apart(graph, Control()) for piece in block.pieces]
    by_ends = {frozenset(map(frozenset, piece.edges.values())): piece for piece in pieces}
    for entry in entries:
        ends = [frozenset(graph.vertex(name, "the decomposition") for name in pair) for pair in entry["edges"]]
        if (piece := by_ends.get(frozenset(ends))) is None:
            raise InputError("the decomposition has a piece that the graph has not")
        numbers = {frozenset(pair): edge for edge, pair in piece.edges.items()}
        yield entry, ShownPiece(graph, piece, 0, len(pieces)), [numbers[pair] for pair in ends]

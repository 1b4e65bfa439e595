"""Long chains of nested blocks, which a fake edge replaces (CMT §5.4, case 3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from crossviz.model.graph import Edges, Pair, only
from crossviz.model.half_edges import edge_of, path_ends
from crossviz.structure.laminar import PseudoBlock, block_decomposition


@dataclass(frozen=True)
class Tail:
    """The inner part of a chain: the paper's B*."""

    chain_length: int
    ends: Pair
    edges: Edges
    joined: bool  # A real edge joins the ends, so no fake one is needed.

    @property
    def attachments(self) -> list[int]:
        return [edge for edge, (u, v) in self.edges.items() if u in self.ends or v in self.ends]

    def path(self) -> list[int]:
        return list(map(edge_of, path_ends(self.edges, *self.ends)))


def tails(edges: Edges, longest: int) -> Iterator[Tail]:
    """The tail of each chain of over `longest` blocks: a part past its middle that leaves the rest 2-connected."""
    pairs = set(map(frozenset, edges.values()))
    pending = list(block_decomposition(edges).children)
    for top in pending:
        chain = [top]
        while len(chain[-1].children) == 1:
            chain += chain[-1].children
        tail = _tail(chain, longest // 2, edges, pairs) if len(chain) > longest else None
        if tail:
            yield tail
        else:
            pending += chain[-1].children


def _tail(chain: list[PseudoBlock], first: int, edges: Edges, pairs: set[frozenset[int]]) -> Tail | None:
    for outer, inner in zip(chain[first:], chain[first + 1 :], strict=False):
        assert inner.ends is not None
        joined = frozenset(inner.ends) in pairs
        if joined or outer.rigid:
            return Tail(len(chain), inner.ends, only(edges, inner.all_edges()), joined)
    return None

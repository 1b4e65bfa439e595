"""The non-planar core of a block (Handbook §2.5.4): what is left when each planar part on two vertices is one edge."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass
from functools import cached_property

from crossviz.model.graph import Edges, Pair, only, without
from crossviz.model.half_edges import edge_of, path_ends
from crossviz.plane.routing import UNCROSSABLE
from crossviz.structure.bounds import LowerBound, block_bound, counting_bound
from crossviz.structure.pieces import Block, Piece


@dataclass(frozen=True, eq=False)
class Core:
    """A block's non-planar core. It has the block's crossing number, if a crossing costs the product of two weights."""

    block: Block

    @property
    def name(self) -> int:
        """A number for the core that is the same in each decomposition of a graph."""
        return min(self.block.edges)

    @cached_property
    def entries(self) -> dict[int, int]:
        """The SPQR nodes from the largest piece outwards, each with the virtual edge that leads to it."""
        return self.block.tree.rooted(self.block.pieces[0].node)

    @cached_property
    def nodes(self) -> set[int]:
        """The SPQR nodes of the pieces, and those between them."""
        nodes = {self.block.pieces[0].node}
        for node in (piece.node for piece in self.block.pieces):
            while node not in nodes:
                nodes.add(node)
                node = self.block.tree.across(node, self.entries[node])
        return nodes

    @cached_property
    def homes(self) -> dict[int, int]:
        """The SPQR node that each edge belongs to."""
        inner = {self.entries[node] for node in self.nodes}
        skeletons = ((node, self.block.tree.nodes[node].skeleton) for node in self.entries if node in self.nodes)
        return {edge: node for node, skeleton in skeletons for edge in skeleton if edge not in inner}

    @cached_property
    def edges(self) -> dict[int, Pair]:
        return {edge: self.block.tree.nodes[node].skeleton[edge] for edge, node in self.homes.items()}

    @cached_property
    def virtual(self) -> list[int]:
        return [edge for edge in self.edges if edge in self.block.tree.links]

    @cached_property
    def weights(self) -> dict[int, int]:
        """The weights of the virtual edges, while a real edge weighs 1; of all edges, if the user has given weights.

        An edge that may not be crossed, or that stands for a part with a path of such edges, has `UNCROSSABLE`.
        """
        given = self.block.given
        found = {edge: self.block.weight(self.homes[edge], edge) for edge in (self.edges if given else self.virtual)}
        return {edge: UNCROSSABLE if given and weight >= given.forbidding else weight for edge, weight in found.items()}

    @cached_property
    def uncrossable(self) -> frozenset[int]:
        return frozenset(edge for edge, weight in self.weights.items() if weight == UNCROSSABLE)

    @cached_property
    def known_bound(self) -> LowerBound:
        """The lower bound that counting edges shows."""
        return block_bound(self.block.pieces, [self.entries[node] for node in self.nodes])

    @property
    def bound(self) -> int:
        return self.known_bound.value

    @property
    def counted(self) -> list[tuple[Piece, Edges]]:
        """The pieces and those of their edges whose counts add up to `bound`; none if no count shows anything."""
        for piece in self.block.pieces:
            if counting_bound(piece.edges).value >= self.bound:
                return [(piece, piece.edges)]
        own = ((piece, only(piece.edges, filter(self.edges.__contains__, piece.edges))) for piece in self.block.pieces)
        return [(piece, edges) for piece, edges in own if counting_bound(edges).value]

    def real_edges(self, edge: int) -> dict[int, Pair]:
        return self.block.tree.beyond(self.homes[edge], [edge])

    def real_paths(self, edges: Iterable[int]) -> tuple[int, ...]:
        """The real edges for these edges, with a shortest path in place of each virtual one."""
        paths = (path_ends(self.real_edges(edge), *reversed(self.edges[edge])) for edge in edges)
        return tuple(edge_of(end) for path in paths for end in path)

    def paths_for(self, piece: Piece, edges: Edges | None = None) -> dict[int, list[int]]:
        """The core's edges for these or all edges of the piece: the edge itself, or a path through other pieces."""
        edges = piece.edges if edges is None else edges
        paths = {edge: [edge] for edge in edges if edge in self.edges}
        for shared, (source, vertex) in without(edges, paths).items():
            barred = piece.around.keys() - {source, vertex}
            outside = {edge: pair for edge, pair in self.edges.items() if barred.isdisjoint(pair)}
            paths[shared] = list(map(edge_of, path_ends(outside, vertex, source)))
        return paths

    def share(self, removed: Container[int]) -> list[int]:
        """The edges whose ends no path outside `removed` joins."""
        known: dict[Pair, int] = {}
        return [edge for edge, node in self.homes.items() if not self.block.is_passable(node, edge, removed, known)]


def cores_of(blocks: Iterable[Block]) -> list[Core]:
    return [Core(block) for block in blocks if block.pieces]

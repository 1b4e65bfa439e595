"""Blocks, SPQR nodes and pieces, and the trees that they form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.model.graph import Graph, vertices_of
from crossviz.model.wording import counted
from crossviz.narration.elements import Vertex
from crossviz.narration.items import Closeup, Details, Fact, Item, Row, Snapshot
from crossviz.narration.marks import Mark
from crossviz.structure.bounds import piece_bound
from crossviz.structure.pieces import Block, Piece

_NODE_KINDS = {"S": "cycle", "P": "bundle", "R": "rigid, planar"}


@dataclass(frozen=True)
class BlockItem(Item):
    kind = "block"
    block: Block
    number: int

    @property
    def title(self) -> str:
        return f"Block {self.number + 1}"

    @property
    def summary(self) -> str:
        return counted(len(self.block.edges), "edge") + (", non-planar" if self.block.pieces else "")

    @cached_property
    def mark(self) -> Mark:
        return Mark("selected", tuple(vertices_of(self.block.edges)), tuple(self.block.edges))

    def details(self, run: Snapshot) -> Details:
        facts = [Fact("Vertices", f"{len(self.mark.vertices):,}"), Fact("Edges", f"{len(self.block.edges):,}")]
        facts.append(Fact("Planar", f"no: {counted(len(self.block.pieces), 'piece')}" if self.block.pieces else "yes"))
        return Details([*facts, Fact("Next to", links=run.catalogue.neighbours(self))])


@dataclass(frozen=True)
class NodeItem(Item):
    kind = "node"
    block: Block
    node: int

    @property
    def title(self) -> str:
        return f"{self.block.tree.nodes[self.node].kind} node {self.node + 1}"

    @property
    def summary(self) -> str:
        node = self.block.tree.nodes[self.node]
        return f"{_NODE_KINDS[node.kind]}, {counted(len(node.skeleton), 'edge')}"

    @cached_property
    def mark(self) -> Mark:
        skeleton, links = self.block.tree.nodes[self.node].skeleton, self.block.tree.links
        virtual = dict.fromkeys(pair for edge, pair in skeleton.items() if edge in links)
        real = tuple(edge for edge in skeleton if edge not in links)
        return Mark("selected", tuple(vertices_of(skeleton)), real, tuple(virtual))

    def details(self, run: Snapshot) -> Details:
        node = self.block.tree.nodes[self.node]
        real = len(self.mark.edges)
        facts = [Fact("Kind", _NODE_KINDS[node.kind]), Fact("Vertices", f"{len(self.mark.vertices):,}")]
        facts.append(Fact("Edges", f"{real:,} real, {len(node.skeleton) - real} virtual"))
        return Details([*facts, Fact("Next to", links=run.catalogue.neighbours(self))])


@dataclass(frozen=True)
class PieceItem(Item):
    kind = "piece"
    shown: ShownPiece
    share: Sequence[int] = field(compare=False)
    closeup: Closeup | None = field(compare=False, default=None)

    @property
    def title(self) -> str:
        return f"Piece {self.shown.number + 1}"

    @property
    def summary(self) -> str:
        return f"non-planar, {counted(len(self.shown.piece.edges), 'edge')}"

    @cached_property
    def mark(self) -> Mark:
        return self.shown.mark("selected", vertices_of(self.shown.piece.edges), self.shown.piece.edges)

    def details(self, run: Snapshot) -> Details:
        piece = self.shown.piece
        facts = [
            Fact("Kind", "an R node: 3-connected, non-planar"),
            Fact("Vertices", f"{len(self.mark.vertices):,}"),
            Fact("Edges", f"{len(piece.edges) - len(piece.weights):,} real, {len(piece.weights):,} virtual"),
            Fact("In E′", f"{len(self.share):,}"),
            Fact("Lower bound", counted(piece_bound(piece).value, "crossing")),
            Fact("Next to", links=run.catalogue.neighbours(self)),
        ]
        return Details(facts, closeup=self.closeup)


def block_cut_rows(graph: Graph, blocks: Sequence[Block]) -> list[Row]:
    """The rows of the block-cut trees. Each component's tree is rooted at its largest block."""
    items = [BlockItem(block, number) for number, block in enumerate(blocks)]
    at: dict[int, list[BlockItem]] = {}
    for item in items:
        for vertex in item.mark.vertices:
            at.setdefault(vertex, []).append(item)
    rows: list[Row] = []
    placed: set[BlockItem] = set()
    for root in items:
        queue = [] if root in placed else [root]
        rows += [Row(item, None) for item in queue]
        placed.add(root)
        for item in queue:
            for vertex in item.mark.vertices:
                if beyond := [other for other in at.pop(vertex, ()) if other not in placed]:
                    joint = Vertex(graph, vertex)
                    rows += [Row(joint, item), *(Row(other, joint) for other in beyond)]
                    placed.update(beyond)
                    queue += beyond
    return rows


def spqr_rows(blocks: Sequence[Block], pieces: Mapping[Piece, PieceItem]) -> list[Row]:
    rows: list[Row] = []
    for number, block in enumerate(blocks):
        if len(block.edges) > 1:
            tree, top = block.tree, BlockItem(block, number)
            items: list[Item] = [NodeItem(block, node) for node in range(len(tree.nodes))]
            for piece in block.pieces:
                items[piece.node] = pieces[piece]
            largest = max(range(len(items)), key=lambda node: len(tree.nodes[node].skeleton))
            rows.append(Row(top, None))
            for node, entry in tree.rooted(block.pieces[0].node if block.pieces else largest).items():
                rows.append(Row(items[node], top if entry < 0 else items[tree.across(node, entry)]))
    return rows

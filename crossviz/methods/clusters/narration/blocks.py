"""The steps of stage 2."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from crossviz.methods.clusters.inspection.blocks import PieceItem, block_cut_rows, spqr_rows
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import ShownPiece, tagged
from crossviz.model.graph import components, vertices_of, without
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.items import BLOCK_CUT, SPQR, Outline
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import is_planar
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.laminar import block_decomposition
from crossviz.structure.pieces import Block, Piece


class BlockNarrator(Narrator):
    stage = "blocks"
    view = "planar"

    @narrates
    def decomposed(self, blocks: Sequence[Block], shown: Mapping[Piece, PieceItem]) -> None:
        standing = self._blocks(blocks, shown)
        for block in blocks:
            if block.pieces:
                self._tree(block)
        if len(shown) > 1:
            self._parted([item.shown for item in shown.values()], blocks)
        for piece, item in shown.items():
            self._piece(item, [standing.pop(piece.block)] if piece.block in standing else [])
            self._planar_part(item.shown, item.share)
        if shown:
            inside = len({vertex for piece in shown for vertex in piece.around})
            caption = (
                f"All crossings are caused by {counted(len(shown), 'piece')} (bold), of {inside:,} vertices in all. "
                "The next stages work on each piece alone."
            )
            if len(shown) > 1 or inside < len(self.graph.ids):
                caption += " Everything else is planar, and is glued back at the end."
            self.tell("pieces", "Pieces", caption, "CMT §8")

    def _blocks(self, blocks: Sequence[Block], pieces: Mapping[Piece, PieceItem]) -> dict[Block, Mark]:
        non_planar = {block: Mark("knotted block", edges=tuple(block.edges)) for block in blocks if block.pieces}
        planar = [Mark("planar block", edges=tuple(block.edges)) for block in blocks if not block.pieces]
        joints = cut_vertices([dict(block.edges) for block in blocks])
        parts = len(components(range(len(self.graph.ids)), self.graph.proper_edges))
        caption = (
            f"The graph is one block: no single vertex cuts it apart. It {'needs' if non_planar else 'needs no'} "
            f"{'crossings (bold)' if non_planar else 'crossing'}."
            if len(blocks) == parts == 1
            else f"The graph falls into {counted(len(blocks), 'block')}: parts that no single vertex cuts apart. "
            f"They never have to cross each other, and {len(non_planar) or 'none'} of them "
            f"{'need' if len(non_planar) > 1 else 'needs'} crossings{' (bold)' if non_planar else ''}."
        )
        added = [*non_planar.values(), *planar, Mark("cut vertex", tuple(joints), amount=len(joints))]
        outlines = [
            Outline(BLOCK_CUT, lambda: block_cut_rows(self.graph, blocks)),
            Outline(SPQR, lambda: spqr_rows(blocks, pieces)),
        ]
        self.tell("blocks", "Components and blocks", caption, "CMT §4.2", added=added, outlines=outlines)
        return non_planar

    def _tree(self, block: Block) -> None:
        tree = block.tree
        if not tree.links:
            return
        kinds = Counter(node.kind for node in tree.nodes)
        poles = {vertex for edge, (node, _) in tree.links.items() for vertex in tree.nodes[node].skeleton[edge]}
        caption = (
            "Pairs of vertices (yellow) cut such a block further. Of the parts, only "
            f"{counted(len(block.pieces), 'piece')} {'need' if len(block.pieces) > 1 else 'needs'} crossings. "
            f"The SPQR tree lists them all: {counted(kinds['S'], 'cycle')}, {counted(kinds['P'], 'bundle')} and "
            f"{counted(kinds['R'], 'rigid part')}."
        )
        self.tell(
            "spqr", "SPQR tree", caption, "Handbook §2.5.3; CMS Theorem 12", focus=[Mark("focus", tuple(sorted(poles)))]
        )

    def _parted(self, pieces: Sequence[ShownPiece], blocks: Sequence[Block]) -> None:
        picture, marks = Scenery(self.graph, pieces, blocks).apart("planar")
        caption = f"The {len(pieces):,} pieces come apart, and the planar parts between and around them are left out."
        if any(part.links for part in picture.parts):
            caption += (
                " They part at pairs of vertices, their poles (yellow). "
                "In each piece, a virtual edge (dashed orange) stands for what hung between the poles."
            )
        elif picture.names:
            caption += " A vertex that they share (yellow) is in each of them."
        tones = [Mark("piece", tuple(p.vertices), tuple(p.edges), tone=n) for n, p in enumerate(picture.parts)]
        self.tell(
            "spqr", "Pieces part", caption, "CMT §8", focus=[*tones, *marks], view=self.offer("planar, apart", picture)
        )

    def _piece(self, item: PieceItem, dropped: list[Mark]) -> None:
        shown, share, piece = item.shown, item.share, item.shown.piece
        vertices = vertices_of(piece.edges)
        caption = (
            f"{shown.title.capitalize()} (bold) needs crossings, and no two vertices cut it apart. It has "
            f"{counted_vertices(len(vertices))} and {len(piece.edges):,} edges, {len(share):,} of them set aside."
        )
        added = [shown.mark("piece", vertices, (e for e in piece.edges if e not in piece.weights), shown.number)]
        if shown.piece_count > 1:
            added = [tagged(added[0], f"P{shown.number + 1}")]
        if piece.weights:
            added.append(shown.tally("virtual", piece.weights))
            caption += (
                f" Of its edges, {len(piece.weights):,} (lighter) {'is' if len(piece.weights) == 1 else 'are'} virtual"
                ": such an edge stands for a part that hangs between two of its vertices. "
                "Crossing one costs as much as the cheapest way through that part, here at most "
                f"{max(piece.weights.values())}."
            )
        checks = [Check("without its share of E′ it is planar", is_planar(without(piece.edges, share)))]
        self.tell(
            "pieces",
            "Non-planar piece",
            caption,
            "CMT Lemma 8.1",
            added=added,
            dropped=dropped,
            checks=checks,
            subjects=[item],
        )

    def _planar_part(self, shown: ShownPiece, share: Sequence[int]) -> None:
        blocks = [block for block in biconnected_blocks(without(shown.piece.edges, share)) if len(block) > 1]
        roots = [block_decomposition(block) for block in blocks]
        family = [part for root in roots for part in root.descendants()]
        outermost = [child for root in roots for child in root.children]
        if not outermost:
            return
        caption = (
            f"With the dashed edges out, parts of {shown.title} (violet) hang on just two vertices (yellow), and can "
            f"flip about them. With those inside them, there {'are' if len(family) > len(roots) + 1 else 'is'} "
            f"{counted(len(family) - len(roots), 'such two-ended block')}. They nest, and form a laminar family."
        )
        focus = [shown.mark("context", (), child.all_edges()) for child in outermost]
        focus.append(shown.mark("focus", {vertex for child in outermost for vertex in child.ends or ()}))
        focus.append(shown.hidden(share))
        self.tell("pieces", "Laminar blocks", caption, "CMT §4.1", focus=focus)

"""The steps that take a graph apart into its pieces: stage 2, which the method `insertion` has too."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import replace

from crossviz.heuristics.reduction import Reduction
from crossviz.heuristics.shown_tree import KIND_WORDS, card_marks, names_on_card, nodes_around, sketched
from crossviz.layout.derived import InTurn
from crossviz.layout.shrunk import Hanging, Shrunk
from crossviz.layout.skeleton_tree import Card, SkeletonTree
from crossviz.methods.clusters.inspection.blocks import PieceItem, block_cut_rows, spqr_rows
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.model.graph import Edges, Graph, breadth_first, incidence, vertices_of, without
from crossviz.model.half_edges import edge_of, path_ends, source_end
from crossviz.model.wording import counted
from crossviz.narration.items import BLOCK_CUT, SPQR, Outline
from crossviz.narration.marks import ON_ARRIVAL, Mark, Tag
from crossviz.narration.steps import Check, Narrator, Recorder, narrates
from crossviz.plane.planarity import embed, is_planar
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.core import Core
from crossviz.structure.laminar import PseudoBlock, block_decomposition
from crossviz.structure.pieces import Block

_MOST_TREES = _MOST_NESTS = 3
_MOST_TAGS = 12
_MOST_EDGES_LAID_OUT = 60  # Of a planar rigid node. A larger one is copied from the graph's picture.
_FIRM = "That helps: no part hangs so loosely that it could be drawn apart from the others."
_AGAIN = "Later pictures show the shrunk parts in full again."


class BlockNarrator(Narrator):
    """It tells of the blocks, their SPQR trees and the virtual edges, each only if the graph has such."""

    stage = "blocks"

    def __init__(
        self,
        graph: Graph,
        recorder: Recorder | None,
        parts: Reduction,
        items: Sequence[PieceItem],
        removed: Set[int],
        view: str = "planar",
    ) -> None:
        super().__init__(graph, recorder)
        self.view, self._parts, self._items, self._removed = view, parts, items, removed
        self._shown = {item.shown.piece: item.shown for item in items}
        self._scenery = Scenery(graph, list(self._shown.values()), parts.blocks)

    @narrates
    def decomposed(self) -> None:
        blocks, cores = self._parts.blocks, self._parts.cores
        outlines = [
            Outline(BLOCK_CUT, lambda: block_cut_rows(self.graph, blocks)),
            Outline(SPQR, lambda: spqr_rows(blocks, {item.shown.piece: item for item in self._items})),
        ]
        if len(blocks) == len(cores) == 1 and not blocks[0].tree.links:
            self._one_piece("No one or two vertices cut this graph apart", outlines=outlines)
            return
        knotted = [Mark("knotted block", edges=tuple(core.block.edges)) for core in cores]
        divided = [core.block for core in cores if core.block.tree.links]
        if len(blocks) == len(cores) == 1:
            knotted = []
        else:
            self._blocks(knotted, outlines)
            outlines = []
        for number, block in enumerate(divided[:_MOST_TREES]):
            self._tree(block, len(divided) - _MOST_TREES if number == _MOST_TREES - 1 else 0, knotted, outlines)
            knotted, outlines = [], []
        if len(self._items) == 1 and not divided:
            self._one_piece("No two vertices cut the block that needs crossings apart", dropped=knotted)
            return
        shrunk, scenery = self._shrink() if any(core.virtual for core in cores) else (None, [])
        if len(self._items) > 1:
            self._parted(shrunk, scenery, knotted)
        for item in self._items[:_MOST_NESTS]:
            self._nested(item)

    def _blocks(self, knotted: list[Mark], outlines: list[Outline]) -> None:
        blocks = self._parts.blocks
        planar = [Mark("planar block", edges=tuple(block.edges)) for block in blocks if not block.pieces]
        joints = cut_vertices([dict(block.edges) for block in blocks])
        diamonds = Mark("cut vertex", tuple(joints), amount=len(joints))
        caption = f"The graph {'is one block' if blocks else 'has no block'}, and needs no crossing."
        if len(blocks) > 1:
            where = f", which meet only at {self.at(diamonds):single vertices (diamonds)}" if joints else ""
            caption = (
                f"The graph falls into {len(blocks):,} blocks{where}. Blocks never need to cross each other: each can "
                "be drawn by itself, and tucked in beside the others. "
            )
            if knotted:
                bold = "the bold block needs" if len(knotted) == 1 else f"the {len(knotted):,} bold blocks need"
                caption += f"Only {self.at('knotted block'):{bold}} crossings."
            else:
                caption += "None of them needs a crossing."
        added = [*knotted, *planar, diamonds]
        self.tell("blocks", "Components and blocks", caption, "CMT §4.2", added=added, outlines=outlines)

    def _one_piece(self, opening: str, outlines: Iterable[Outline] = (), dropped: Iterable[Mark] = ()) -> None:
        item = self._items[0]
        caption = f"{opening}. So it is {self.at('piece'):one piece (bold)}, and is drawn as a whole. {_FIRM}"
        focus = []
        if loose := [block for block in self._two_ended(item) if block.rigid]:
            focus = [self._flipping(item.shown, loose)]
            caption += f" Only without {self.at('removed'):the dashed edges} do {self.at(*focus):the violet parts} "
            caption += "hang on two vertices."
        self.tell(
            "pieces",
            "Non-planar piece",
            caption,
            "CMT §4.1, Lemma 8.1",
            focus=focus,
            added=self._standing(),
            dropped=dropped,
            checks=self._checks(),
            subjects=self._items,
            outlines=outlines,
        )

    def _tree(self, block: Block, untold: int, dropped: list[Mark], outlines: list[Outline]) -> None:
        tree, shown = block.tree, {piece.node: self._shown[piece] for piece in block.pieces}
        ties = nodes_around(tree, list(shown))
        ports = [tie.port for tie in ties.values() if tie]
        cards, pieces, others = list[Card](), list[Mark](), list[Mark]()
        for number, (place, tie) in enumerate(ties.items()):
            node, piece = tree.nodes[place], shown.get(place)
            title = KIND_WORDS[node.kind] if piece is None else f"{piece.title.removeprefix('the ')}: rigid"
            drawing = embed(node.skeleton) if node.kind == "R" and len(node.skeleton) <= _MOST_EDGES_LAID_OUT else None
            virtual = node.skeleton.keys() & tree.links.keys()
            names, aside = names_on_card(node, self.name, ports), (node.skeleton.keys() - virtual) & self._removed
            ways = {e: self._way(tree.beyond(place, [e]), *node.skeleton[e]) for e in virtual if piece}
            paths = {edge: list(map(edge_of, way)) for edge, way in ways.items()}
            cards.append(Card(title, node, virtual, names, tie, drawing=drawing, aside=aside, paths=paths))
            real, tone = without(node.skeleton, virtual), piece.number if piece else len(others) // 2
            (pieces if piece else others).extend(card_marks(number, cards[-1], real, tone, bool(piece)))
        numbers, left = range(len(cards)), len(tree.nodes) - len(cards)
        dashed, joins = sketched("virtual edge", "virtual", numbers), sketched("tree edge", "tie", numbers)
        bold = self.at(*(mark for mark in pieces[1::2] if not self._removed >= set(mark.edges)), *pieces[::2])
        caption = (
            f"Pairs of vertices cut {'the graph' if len(self._parts.blocks) == 1 else 'this block'} into "
            f"{self.at('card'):small graphs: its SPQR tree}. {self.at(dashed):A black dashed edge} is not one set "
            f"aside: it stands for all that lies beyond {self.at(joins):the grey line} to its twin. Only "
            f"{bold:{'the piece' if len(pieces) == 2 else 'the pieces'}}, rigid and not planar, can force a crossing."
        )
        caption += f" Of {len(tree.nodes):,} nodes, {left:,} further out {_are(left)} not drawn." if left else ""
        caption += f" The same goes for {counted(untold, 'more block')}." if untold > 0 else ""
        focus = [*pieces, *others, dashed, joins, *[Mark("card", sketches=("note",))] * bool(left)]
        focus += [replace(sketched("removed", "aside", numbers), amount=0), self._scenery.all_but(block.edges)]
        picture = SkeletonTree(self.view, cards, list(block.edges), f"and {counted(left, 'more node')}")
        view = self.offer(f"{self.view}, tree {min(block.edges)}", picture)
        source = "Handbook §2.5.3; CMS Theorem 12"
        self.tell("spqr", "SPQR tree", caption, source, focus=focus, dropped=dropped, outlines=outlines, view=view)

    def _shrink(self) -> tuple[Shrunk, list[Mark]]:
        """Tell how the planar parts become virtual edges. Returns the picture, and the marks that it needs."""
        found = [(self._hanging(core, e), core.weights[e]) for core in self._parts.cores for e in core.virtual]
        parts, is_last = [part for part, _ in found], len(self._items) == 1
        carriers, by_weight = tuple(part.carrier for part in parts), sorted(found, key=lambda each: -each[1])
        tags = [Tag(f"weight {w:,}", source_end(part.carrier), 9) for part, w in by_weight[:_MOST_TAGS] if w > 1]
        inner = tuple(vertex for part in parts for vertex in part.inner_vertices)
        gone = Mark(
            "absent", inner, tuple(e for part in parts for e in part.edges if e != part.carrier), tone=ON_ARRIVAL
        )
        lines = Mark("virtual edge", edges=carriers)
        heaviest, one = max(weight for _, weight in found), len(parts) == 1
        between = f"between {self.names(parts[0].poles)}" if one else "that hangs on two vertices"
        caption = (
            f"{'The' if one else 'Each'} planar part {between} shrinks to "
            f"{self.at(Mark('plain', edges=carriers)):one virtual edge}, drawn with dashes. "
        )
        if not self._removed.isdisjoint(carriers):
            caption += f"If it is set aside, it keeps {self.at('removed'):the red dashes}. "
        if heaviest > 1:
            caption += "Its weight is what crossing the part costs at least. "
        if is_last:
            caption += f"No two vertices cut {self.at('piece'):the piece that is left}. {_FIRM} {_AGAIN}"
        else:
            caption += f"So only {self.at('piece'):the pieces} and what joins them are left to think about."
        picture = Shrunk(self.view, parts, self._scenery.planar_blocks.edges)
        self.tell(
            "pieces" if is_last else "spqr",
            "Virtual edges",
            caption,
            "CMT §8, Lemma 8.1; CMS C.1",
            focus=[gone, lines, Mark("plain", tags=tuple(tags)), self._scenery.planar_blocks],
            added=self._standing(),
            checks=self._checks() * is_last,
            subjects=self._items if is_last else (),
            view=self.offer(f"{self.view}, shrunk", picture),
        )
        return picture, [replace(gone, tone=0), lines]

    def _hanging(self, core: Core, edge: int) -> Hanging:
        """What a virtual edge stands for. Its carrier is an edge set aside just if those block all ways through."""
        real, (start, stop) = core.real_edges(edge), core.edges[edge]
        path = self._way(real, start, stop)
        return Hanging((start, stop), real, path, max(map(edge_of, path), key=self._removed.__contains__))

    def _way(self, real: Edges, start: int, stop: int) -> list[int]:
        """The ends of a path through a part, which avoids the edges set aside if it can."""
        kept = without(real, self._removed)
        return path_ends(kept if stop in breadth_first(incidence(kept), start) else real, start, stop)

    def _parted(self, shrunk: Shrunk | None, scenery: list[Mark], dropped: list[Mark]) -> None:
        picture, (poles, links, outside) = self._scenery.apart(self.view)
        count = len(self._items)
        caption = (
            f"{self.at('piece'):The {count:,} pieces} come apart: each can be drawn by itself, and glued on later. "
            f"No two vertices cut a piece. {_FIRM}"
        )
        if any(part.links for part in picture.parts):
            caption += (
                f" {self.at(links):An orange virtual edge} stands for the pieces that hung between "
                f"{self.at(poles):its yellow ends}."
            )
        elif picture.names:
            caption += f" {self.at(poles):A vertex that they share (yellow)} is in each of them."
        caption += f" {_AGAIN}" if shrunk else ""
        self.tell(
            "pieces",
            "Pieces part",
            caption,
            "CMT §8, Lemma 8.1",
            focus=[*scenery, poles, links, outside, sketched("plain", "name", range(min(count, _MOST_TAGS)))],
            added=[] if shrunk else self._standing(),
            dropped=dropped,
            checks=self._checks(),
            subjects=self._items,
            view=self.offer(f"{self.view}, apart", InTurn(self.view, [shrunk, picture]) if shrunk else picture),
        )

    def _nested(self, item: PieceItem) -> None:
        """Tell of the parts that can flip, if some lie inside others."""
        rigid = [block for block in self._two_ended(item) if block.rigid]
        outer = next((block for block in rigid if any(each.rigid for each in block.descendants()[1:])), None)
        if outer is None:
            return
        shown, inner = item.shown, next(each for each in outer.descendants()[1:] if each.rigid)
        violet = self._flipping(shown, [outer])
        yellow = replace(shown.traced("focus", inner.ends or (), inner.all_edges()), name="a part inside it")
        caption = (
            f"Without the edges set aside, {shown.title} is less firm. {self.at(violet):The violet part} hangs on just "
            f"{self.names(outer.ends or ())}, and can flip about them. So can {self.at(yellow):the yellow part} inside "
            "it. Two such parts are either nested or side by side, a laminar family, so each can be settled by itself."
        )
        self.tell("pieces", "Laminar blocks", caption, "CMT §4.1", focus=[violet, yellow, shown.hidden(item.share)])

    def _two_ended(self, item: PieceItem) -> list[PseudoBlock]:
        """The parts of a piece without its share of E′ that hang on two vertices, outer ones first."""
        blocks = [block for block in biconnected_blocks(without(item.shown.piece.edges, item.share)) if len(block) > 1]
        return [part for block in blocks for part in block_decomposition(block).descendants()[1:]]

    def _flipping(self, shown: ShownPiece, blocks: Sequence[PseudoBlock]) -> Mark:
        edges, inside = list[int](), set[PseudoBlock]()
        for block in blocks:
            if block not in inside:
                inside.update(block.descendants())
                edges += block.all_edges()
        return replace(shown.traced("context", (), edges), name="can flip about two vertices")

    def _standing(self) -> list[Mark]:
        """The marks of the pieces, which stay for the rest of the run."""
        marks = []
        for piece, shown in self._shown.items():
            marks.append(
                shown.mark("piece", vertices_of(piece.edges), without(piece.edges, piece.weights), shown.number)
            )
            planar = [edge for edge in piece.weights if not shown.is_link(edge)]
            marks += [shown.tally("virtual", planar)] if planar else []
        return marks

    def _checks(self) -> list[Check]:
        holds = all(is_planar(without(item.shown.piece.edges, item.share)) for item in self._items)
        return [
            Check(f"without the edges set aside, {'the' if len(self._items) == 1 else 'each'} piece is planar", holds)
        ]


def _are(count: int) -> str:
    return "is" if count == 1 else "are"

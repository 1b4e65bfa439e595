"""The reasons for which stage 3 sets further edges aside."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from crossviz.methods.clusters.history import ChainCut, Deletion, FirstStageSet, Misfits, Peel, Pole, TreeCut
from crossviz.methods.clusters.model import Thresholds
from crossviz.methods.clusters.stages import PieceWork
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark
from crossviz.narration.phrases import Reference
from crossviz.structure.separators import Separation
from crossviz.structure.sparse_cut import Cut

_FIRST_STAGE = (
    ("Ẽ₁", "every edge at an end of a fake edge of a marked block, one that branches or holds a terminal"),
    ("Ẽ₂", "every edge at a cut vertex of the planar part"),
    ("Ẽ₃", "the edges that cut each chain of unmarked blocks into stretches with few terminals"),
    ("Ẽ₄", "the edges at the terminals of marked blocks, then dual paths until each bridge has its legs in one face"),
)


class Reason(NamedTuple):
    """The words for a deletion, and the marks that they point at."""

    title: str
    caption: str
    source: str
    marks: list[Mark]
    name: str = "the cut"  # Of the edges that go.


def reason_for(event: Deletion, work: PieceWork, limits: Thresholds, at: Callable[..., Reference]) -> Reason:
    """Why these edges go. `at` is the narrator's, and the event's component is the only grey part on screen."""
    shown, part = work.shown, at("candidate")
    edges, terminals = (event.component.edges, event.component.terminals) if event.component else ({}, [])
    leaning = f" Edges that {'the guide crosses' if work.is_guided else 'E′ crosses here'} are preferred."

    def names(*vertices: int) -> str:
        return listed([shown.graph.short_name(shown.vertex(vertex)) for vertex in vertices])

    match event.cause:
        case Pole(vertex):
            pole = shown.named("context", "the pole", [vertex])
            caption = (
                f"This piece will be glued to the others at {at(pole):its pole {names(vertex)} (violet)}, and "
                "crossings will move onto the edges there. Only edges that are set aside may be crossed."
            )
            return Reason("Edges at a pole", caption, "CMT §8, Lemma 8.5", [pole], "the edges at the pole")
        case FirstStageSet(number):
            name, meaning = _FIRST_STAGE[number - 1]
            caption = (
                f"So that the rest has few ways to be drawn, the paper first takes {meaning}. It calls that {name}."
            )
            return Reason(f"First rule {number} of 4", caption, "CMT §5.2", [], f"the edges of {name}")
        case TreeCut(cut):
            side = shown.side(edges, cut.side)
            caption = (
                f"{part:The grey part} is a tree, whose branches can lie in any order. With {len(terminals)} "
                f"terminals, a wrong order could cost much. So {at(side):the violet side}, with {cut.terminals}, is "
                "cut loose."
            )
            return Reason("Tree cut", caption + leaning, "CMT §5.4", [side])
        case Peel(block):
            stays = shown.named("context", "the block that stays", (), block)
            caption = (
                f"Some of {part:the grey part} hangs on {at(stays):the violet block} by a single vertex, and could "
                f"swing into any face there. With {len(terminals)} terminals in the part, a wrong face could cost "
                "much. So it is cut loose, to be placed later."
            )
            return Reason("Cut vertices", caption, "CMT §5.4, cases 1 and 3", [stays])
        case Misfits(misfits, missed):
            own = [edge for bridge in misfits for edge in bridge.edges]
            bridges = shown.named("context", "a bridge that fits no face", misfits[0].legs * (len(misfits) == 1), own)
            walls = frozenset(shown.traced("focus", (), edges).edges)
            faces = Mark("merging", edges=shown.traced("focus", (), event.edges).edges, walls=walls)
            if len(misfits) == 1:
                caption = (
                    f"{at(bridges):The violet bridge} has to reach {len(misfits[0].legs)} vertices of "
                    f"{part:the grey part}, but no face touches them all: the best misses "
                    f"{'vertex' if len(missed) == 1 else 'vertices'} {names(*missed)}. "
                )
            else:
                caption = f"{len(misfits):,} {at(bridges):violet bridges} fit in no face of {part:the grey part}. "
            caption += (
                "Some wall will have to be crossed, so it should not be frozen. Those on a cheapest way, between "
                f"{at(faces):the tinted faces}, are opened, which merges the faces."
            )
            title = "Face merge" if len(misfits) == 1 else "Face merges"
            return Reason(title, caption + leaning, "CMT Lemma 5.12", [bridges, faces], "the walls that open")
        case Separation() as cut:
            size, joint = len(cut.separator), shown.named("context", "where the side hangs", cut.separator)
            caption = (
                f"{at(joint):Just {'one violet vertex' if size == 1 else 'two violet vertices'}}, "
                f"{names(*cut.separator)}, {'ties' if size == 1 else 'tie'} {cut.terminals} terminals to the rest of "
                f"{part:the grey part}. That side could {'swing round' if size == 1 else 'flip'} for free, and it is "
                "too early to tell which way is right, so it is cut loose."
            )
            return Reason(f"{size}-vertex cut", caption, f"CMT §5.4, case {size}", [joint])
        case ChainCut(tail, fake_edge):
            name = "the path for the fake edge" if fake_edge else "the chain"
            chain = shown.named("context", name, tail.ends, fake_edge.path if fake_edge else tail.edges)
            caption = (
                f"A chain of {tail.chain_length} two-ended blocks, more than {limits.chain}, could flip at each "
                f"joint. To keep such joints few, the paper cuts it off, here between {names(*tail.ends)}."
            )
            if fake_edge:
                fake = shown.link("fake", [tail.ends])
                caption += f" {at(fake):A fake edge (dashed)} keeps room for {at(chain):the violet path} through it."
            return Reason("Fake edge" if fake_edge else "Chain cut", caption, "CMT §5.4, case 3", [chain])
        case Cut() as sparse:
            side = shown.side(edges, sparse.side, "one side of the bottleneck")
            own_terminals = shown.named("terminal", "", set(sparse.side).intersection(terminals))
            caption = (
                f"{at(side):The violet side} had {at(own_terminals):{counted(sparse.terminals, 'terminal')}}, but "
                f"hangs on just {counted(len(sparse.edges), 'edge')}: {sparse.sparsity:.2g} for each. Less than "
                f"{'α = ' * (limits.needed == limits.alpha)}{limits.needed:.2g} makes a bottleneck. Turning that "
                "side over would tangle only those few edges, and might untangle all those at its terminals. If the "
                "bottleneck stayed inside a cluster, the side could never turn."
            )
            return Reason("A bottleneck", caption, "CMT §5.4", [side], "the bottleneck")

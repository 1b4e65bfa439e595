"""The exercise on separation pairs."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.model.graph import breadth_first, components, incidence, vertices_of
from crossviz.model.wording import counted_vertices
from crossviz.narration.marks import Mark
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.spqr import spqr_tree
from crossviz.teaching.exercise import THERE_IS_NONE, Answer, Exercise, Marking


class FindPair(Exercise):
    """The exercise of choosing two vertices that cut a block apart."""

    picks, stage = "vertices", "blocks"
    instruction = "Click two vertices."

    def set_up(self, turn: int) -> None:
        self.question = "Find a separation pair: two vertices of one block, without which that block falls apart."
        self.choices = (THERE_IS_NONE,)
        self.layers = frozenset({"tree"})
        self._blocks = biconnected_blocks(self.graph.proper_edges)

    def marks(self, answer: Answer) -> Sequence[Mark]:
        return [Mark("selected", tuple(answer.picked))]

    def solution(self) -> Answer:
        for block in self._blocks:
            simple = dict(enumerate({(min(pair), max(pair)) for pair in block.values()}))
            if len(vertices_of(simple)) > 3:
                tree = spqr_tree(simple)
                for edge, (node, _) in tree.links.items():
                    return Answer(frozenset(tree.nodes[node].skeleton[edge]))
                if tree.nodes[0].kind == "S":
                    return Answer(frozenset(vertex for vertex, _ in tree.nodes[0].cycle(0)[:3:2]))
        return Answer(choice=THERE_IS_NONE)

    def mark(self, answer: Answer) -> Marking:
        if answer.choice:
            if (own := self.solution()).choice:
                return Marking(True, "No two vertices cut a block apart: each block is 3-connected, or very small.")
            found = self.mark(own)
            return Marking(False, f"There is one. {found.words}", (*found.witness, *self.marks(own)))
        pair = answer.picked
        if len(pair) != 2:
            return Marking(False, f"A pair is two vertices, and you have chosen {len(pair):,}. {self.question}")
        names = " and ".join(map(self.graph.short_name, sorted(pair)))
        block = next((block for block in self._blocks if pair <= set(vertices_of(block))), None)
        if block is None:
            own_blocks = [edge for block in self._blocks if min(pair) in vertices_of(block) for edge in block]
            mark = Mark("context", edges=tuple(own_blocks), name="the first one's blocks")
            reach = f" The first one's blocks are just {self.at(mark):the violet edges}." if own_blocks else ""
            return Marking(False, f"{names} lie in no block together.{reach}", (mark,))
        rest = {edge: ends for edge, ends in block.items() if pair.isdisjoint(ends)}
        parts = components([vertex for vertex in vertices_of(block) if vertex not in pair], rest)
        gone = Mark("pale", edges=tuple(block.keys() - rest.keys()))
        if len(parts) < 2:
            tree = breadth_first(incidence(rest), parts[0][0][0]) if rest else {}
            kept = tuple(edge for _, edge in tree.values() if edge in rest)
            mark = Mark("context", edges=kept, name="what holds the block together")
            holder = f"{self.at(mark):the violet edges} still hold the block together"
            words = f"Without {names}, {holder if kept else 'too little of the block is left to part'}."
            return Marking(False, words, (gone, mark))
        (vertices, edges), *others = sorted(parts, key=lambda part: len(part[0]))
        beyond = tuple(vertex for part, _ in others for vertex in part)
        sides = (
            Mark("one side", tuple(vertices), tuple(edges), amount=len(vertices)),
            Mark("other side", beyond, tuple(rest.keys() - edges.keys()), amount=len(beyond)),
        )
        words = (
            f"Without {names}, no path in the block leads from {self.at(sides[0]):the blue side}, of "
            f"{counted_vertices(len(vertices))}, to {self.at(sides[1]):the orange side}."
        )
        return Marking(True, words, (gone, *sides))

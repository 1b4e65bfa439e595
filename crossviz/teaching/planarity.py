"""The exercises on Kuratowski's theorem."""

from __future__ import annotations

from collections.abc import Sequence, Set

from crossviz.geometry.layout import Layout
from crossviz.layout.input_layout import straight_layout
from crossviz.layout.planar.drawing import lay_out
from crossviz.model.graph import only, without
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.narration.obstruction import Obstruction, obstruction
from crossviz.plane.planarity import embed_planar, greedy_rejects, is_planar
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control
from crossviz.teaching.exercise import THERE_IS_NONE, Answer, Exercise, Marking


class MakePlanar(Exercise):
    """The exercise of setting edges aside until the rest is planar."""

    picks, stage = "edges", "planarizing"
    instruction = "Click edges to set them aside, or to take them back."

    def set_up(self, turn: int) -> None:
        self.view = "input"
        self.question = (
            "Set edges aside until the rest is planar: until it could be drawn without a crossing, if the vertices "
            "were free to move. Try to do with few."
        )
        found = self.run.catalogue.planarizing_set
        edges = self.graph.proper_edges
        self._own = found if is_planar(without(edges, found)) else frozenset(greedy_rejects(edges, Control()))

    def marks(self, answer: Answer) -> Sequence[Mark]:
        return [Mark("removed", edges=tuple(answer.picked), amount=len(answer.picked))]

    def solution(self) -> Answer:
        return Answer(self._own)

    def mark(self, answer: Answer) -> Marking:
        if found := obstruction(without(self.graph.proper_edges, answer.picked)):
            words = f"The rest still holds {_coloured(self, found)}. One of its edges has to go too."
            return Marking(False, words, found.marks)
        words = (
            f"The rest is planar, as this drawing of it shows. You set {counted_or_no(len(answer.picked), 'edge')} "
            f"aside, and the algorithm {len(self._own):,}."
        )
        return _drawn_planar(self, True, words, self.graph.proper_edges.keys() - answer.picked)


class FindSubdivision(Exercise):
    """The exercise of choosing the edges of a subdivided K5 or K3,3."""

    picks, stage = "edges", "planarizing"
    instruction = "Click edges to choose them, or to let go of them."

    def set_up(self, turn: int) -> None:
        self.question = (
            "Find a subdivision of K5 or K3,3: five vertices that are all joined by paths, or three that are each "
            "joined to three others. The paths may meet only at their ends. Choose all their edges, and no others."
        )
        self.choices = (THERE_IS_NONE,)

    def marks(self, answer: Answer) -> Sequence[Mark]:
        return [Mark("selected", edges=tuple(answer.picked))]

    def solution(self) -> Answer:
        found = obstruction(self.graph.proper_edges)
        return Answer(frozenset(found.edges)) if found else Answer(choice=THERE_IS_NONE)

    def mark(self, answer: Answer) -> Marking:
        edges = self.graph.proper_edges
        if answer.choice:
            if found := obstruction(edges):
                return Marking(False, f"Here is {_coloured(self, found)}.", found.marks)
            return _drawn_planar(
                self, True, "The graph is planar, as this drawing shows, so it has neither.", edges.keys()
            )
        if not answer.picked:
            return Marking(False, f"You have chosen no edge yet. {self.question}")
        if (found := obstruction(only(edges, answer.picked & edges.keys()))) is None:
            words = "Your edges can be drawn without a crossing, as here. So they hold no K5 or K3,3."
            return _drawn_planar(self, False, words, answer.picked)
        if spare := answer.picked.difference(found.edges):
            mark = Mark("focus", edges=tuple(spare), name="edges too many")
            besides = f"{self.at(mark):{counted(len(spare), 'edge')} besides (yellow)}"
            return Marking(False, f"Your edges hold {_coloured(self, found)}, and {besides}.", (*found.marks, mark))
        words = f"Your edges are {_coloured(self, found)}, so no drawing of the graph is free of crossings."
        return Marking(True, words, found.marks)


def _coloured(exercise: Exercise, found: Obstruction) -> str:
    return f"{exercise.at(*found.marks):a subdivision of {found.name} (coloured)}"


def _drawn_planar(exercise: Exercise, right: bool, words: str, kept: Set[int]) -> Marking:
    """A marking whose witness is a planar drawing of just the edges in `kept`."""
    graph = exercise.graph
    shown = sorted(kept & graph.proper_edges.keys())
    rotation = embed_planar({place: graph.edges[edge] for place, edge in enumerate(shown)}).rotation
    drawing = Planarization.uncrossed({vertex: rotation.get(vertex, []) for vertex in range(len(graph.ids))})
    drawn = lay_out(drawing, Control(), exercise.layout(Answer()).positions)
    curves = list(straight_layout(graph, drawn.positions).curves)
    for edge, curve in zip(shown, drawn.curves, strict=True):
        curves[edge] = curve
    hidden = Mark("absent", edges=tuple(set(range(len(graph.edges))).difference(shown)))
    return Marking(right, words, (hidden,), Layout(drawn.positions, curves, counted=True))

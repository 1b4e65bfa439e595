"""The exercise on the faces of the skeleton."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from crossviz.model.errors import InputError
from crossviz.narration.marks import Mark
from crossviz.teaching.exercise import OUTSIDE, Answer, Exercise, Marking


class FindFace(Exercise):
    """The exercise of choosing a face into which a missing edge can be drawn."""

    picks, stage = "cell", "faces"
    instruction = "Click into a face."

    def set_up(self, turn: int) -> None:
        """Choose the edge to ask for. Without a skeleton, the drawing less one edge of each crossing stands in."""
        run, edges = self.run, self.graph.proper_edges
        has_skeleton = "faces" in run.stages and "canonical" in run.layouts
        self.view = "canonical" if has_skeleton else self.view
        layout = self._layout = run.layouts[self.view]
        missing = set(run.catalogue.entries) if has_skeleton else set()
        for pair in layout.crossing_edges.tolist():
            missing |= {pair[0]} if missing.isdisjoint(pair) else set()
        self._missing, self._walls = missing, set(range(len(layout.curves))) - missing
        crossing_a_wall = {e for pair in layout.crossing_edges.tolist() if not missing.issuperset(pair) for e in pair}
        asked = sorted((missing - crossing_a_wall) & edges.keys())
        if not asked:  # Then any edge will do, once it is taken out.
            asked = sorted(edges.keys() - missing)
        if not (asked and layout.cells):
            raise InputError("this exercise needs a drawing with edges")
        self.turns, self._edge = len(asked), asked[turn % len(asked)]
        self._missing.add(self._edge)
        self._walls.discard(self._edge)
        self._ends = edges[self._edge]
        self._names = [self.graph.short_name(vertex) for vertex in self._ends]
        self.question = (
            f"Some edges have been taken out. One of them joins {self.at('focus'):the yellow vertices}, "
            f"{' and '.join(self._names)}. Which face can take it, so that it crosses nothing that you see?"
        )

    def marks(self, answer: Answer) -> Sequence[Mark]:
        tints = (Mark("selected", cell=cell) for cell in self._face(answer))
        return [
            Mark("absent", edges=tuple(self._missing)),
            Mark("focus", self._ends, name="ends of the missing edge"),
            *tints,
        ]

    def solution(self) -> Answer:
        cell = self._layout.region([self._edge], self._walls)[0]
        return Answer(frozenset(number for number, other in enumerate(self._layout.cells) if other is cell))

    def mark(self, answer: Answer) -> Marking:
        if not answer.picked:
            return Marking(False, f"You have chosen no face yet. {self.question}")
        border = np.concatenate([self._layout.cells[cell].outline for cell in self._face(answer)])
        on_it = [v for v, point in enumerate(self._layout.positions) if np.abs(border - point).sum(axis=1).min() < 1e-6]
        if apart := [name for vertex, name in zip(self._ends, self._names, strict=True) if vertex not in on_it]:
            mark = Mark("context", tuple(on_it), name="on the border of your face")
            where = f" {self.at(mark):The violet vertices} lie on it." if set(on_it).difference(self._ends) else ""
            words = f"The border of your face misses {' and '.join(apart)}, so the edge would have to cross it.{where}"
            return Marking(False, words, (mark,))
        words = f"{self.at('focus'):Both ends} lie on the border of your face, so the edge can run inside it."
        return Marking(True, words)

    def _face(self, answer: Answer) -> list[int]:
        """The cells of the face that the answer picks. The outsides of all components are one face."""
        outside = [number for number, cell in enumerate(self._layout.cells) if cell.unbounded]
        cells = self._layout.flood(outside if OUTSIDE in answer.picked else [*answer.picked], self._walls)
        return cells if set(cells).isdisjoint(outside) else self._layout.flood(outside, self._walls)

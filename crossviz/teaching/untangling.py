"""The exercise of drawing a graph with fewer crossings by hand."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Layout, Points, distances_to
from crossviz.layout.input_layout import MOST_EDGES_RECOUNTED, straight_layout, with_crossings
from crossviz.model.errors import InputError
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.teaching.exercise import Answer, Exercise, Marking

_TOUCHING = 0.004  # Of the drawing's width.


class BeatDrawing(Exercise):
    """The exercise of moving vertices until there are fewer crossings."""

    picks, stage = "places", "input"
    instruction = "Drag vertices."

    def set_up(self, turn: int) -> None:
        """Choose the drawing to beat: the input layout or, if that is as good as the run's drawing, a circle."""
        if len(self.graph.edges) > MOST_EDGES_RECOUNTED:
            raise InputError(f"this exercise is for graphs of up to {MOST_EDGES_RECOUNTED:,} edges")
        self._best, self.view = self.run.layouts[self.view], "input"
        order, random = len(self.graph.ids), np.random.default_rng(0)
        angles = (2 * np.pi / max(order, 1) * (random.permutation(order) + random.random(order) / 4) for _ in range(9))
        circles = (np.sqrt(order) * np.stack([np.cos(each), np.sin(each)], axis=1) for each in angles)
        starts = map(self._drawn, (self.run.layouts["input"].positions, *circles))
        start = next((each for each in starts if len(each.crossings) > len(self._best.crossings)), None)
        if start is None:
            raise InputError("no drawing of this graph was found that can be beaten")
        self._start = start
        self.question = (
            f"The drawing starts with {counted(len(start.crossings), 'crossing')}. Move vertices until it has fewer. "
            f"The algorithm, which may also bend edges, gets {counted_or_no(len(self._best.crossings), 'crossing')}."
        )

    def layout(self, answer: Answer) -> Layout:
        if answer.positions is self._best.positions:
            return self._best
        return self._start if answer.positions is None else self._drawn(answer.positions)

    def marks(self, answer: Answer) -> Sequence[Mark]:
        return [Mark("crossing", edges=tuple(range(len(self.graph.edges))))]

    def solution(self) -> Answer:
        return Answer(positions=self._best.positions)

    def mark(self, answer: Answer) -> Marking:
        layout, to_beat, best = self.layout(answer), len(self._start.crossings), len(self._best.crossings)
        count = len(layout.crossings)
        if count >= to_beat:
            return Marking(False, f"It has {self.counted_crossings(count)}, and needs fewer than {to_beat:,}.")
        if layout is not self._best and (touching := self._touching(layout)):
            words = f"{self.at(touching):The yellow vertex lies on the yellow edge}, which hides crossings."
            return Marking(False, words, (touching,))
        rival = "fewer than" if count < best else "as few as" if count == best else "more than"
        words = f"From {to_beat:,} down to {self.counted_crossings(count)}. That is {rival} the algorithm's {best:,}."
        return Marking(True, words)

    def _drawn(self, positions: Points) -> Layout:
        return with_crossings(straight_layout(self.graph, positions), self.graph)

    def _touching(self, layout: Layout) -> Mark | None:
        """A mark on a vertex and an edge that a move has made touch. The drawing given may have such spots itself."""
        moved = (layout.positions != self._start.positions).any(axis=1)
        reach = _TOUCHING * np.ptp(self._start.positions, axis=0).max()
        for vertex, point in enumerate(layout.positions):
            for edge in layout.link_edges[distances_to(layout.links, point) < reach].tolist():
                if vertex not in (ends := self.graph.edges[edge]) and moved[[vertex, *ends]].any():
                    return Mark("focus", (vertex,), (edge,), name="a vertex on an edge")
        return None

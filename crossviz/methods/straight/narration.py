"""The steps from curves to straight edges."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from crossviz.engine.repeats import annealing_in_words
from crossviz.geometry.layout import Layout
from crossviz.geometry.recount import recount
from crossviz.heuristics.placing import MOST_SHOWN, PlacingNarrator
from crossviz.layout.bundles import Bundles
from crossviz.layout.input_layout import straight_layout
from crossviz.methods.straight.annealing import Prices
from crossviz.methods.straight.drawing import StraightDrawing
from crossviz.methods.straight.parts import Straightened
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark

SOURCE = "Handbook §2.2"
_VERTICES_TRIED, _TURNS = 6, 150


class StraightNarrator(PlacingNarrator):
    stage = "straightening"
    view = "curves"

    def pulled(self, curved: Layout) -> None:
        graph, curved = self.graph, self.picture("curves", curved)
        copies = Counter(map(frozenset, graph.edges))
        single = (edge for edge, ends in graph.proper_edges.items() if copies[frozenset(ends)] == 1)
        self._bent = bent = tuple(edge for edge in single if len(curved.curves[edge]) > 2)
        mark = Mark("focus", edges=bent, name="edges that bend")
        caption = f"Where edges may bend, the best drawing found has {self.counted_crossings(len(curved.crossings))}. "
        caption += (
            f"But it bends {self.at(mark):{counted(len(bent), 'yellow edge')}}, and that is not allowed here."
            if bent
            else "No edge has to be straightened."
        )
        focus = [mark, self.all_crossings]
        self.tell("curves", "Curves", caption, SOURCE, focus=focus, crossings=len(curved.crossings))
        if not bent:
            return
        bundles = Bundles(len(graph.ids), graph.edges)
        drawing = StraightDrawing(curved.positions, bundles.ends, bundles.weights, random.Random(0), self.job.control)
        if drawing.crossings > MOST_SHOWN:
            return
        chords = self.picture("chords", straight_layout(graph, curved.positions))
        focus = [mark := replace(mark, name="edges pulled straight"), self.all_crossings]
        caption = (
            f"The vertices stay, and {self.at(mark):each yellow edge} is pulled straight. That gives "
            f"{self.counted_crossings(len(chords.crossings))}"
        )
        rises = len(chords.crossings) > len(curved.crossings)
        caption += ", as a straight edge runs through what its curve went round." if rises else "."
        self.tell(
            "pull", "Pulled straight", caption, SOURCE, focus=focus, crossings=len(chords.crossings), view="chords"
        )
        if rises:
            self._first_move(drawing, chords)

    def _first_move(self, drawing: StraightDrawing, chords: Layout) -> None:
        low, high = drawing.points.min(axis=0), drawing.points.max(axis=0)
        stretch, prices = np.ptp(chords.positions, axis=0) / (high - low), Prices(0.025, 0.1, 0.02, 0.5, may_add=False)
        for vertex in np.argsort(-drawing.at_vertices(), kind="stable")[:_VERTICES_TRIED].tolist():
            drawing.move(np.full(_TURNS, vertex), prices, 0.01)
            positions = chords.positions.copy()
            positions[vertex] = chords.positions.min(axis=0) + (drawing.points[vertex] - low) * stretch
            after = recount(straight_layout(self.graph, positions), self.graph.edges).layout
            if len(after.crossings) < len(chords.crossings):
                self.moved(vertex, "chords", chords, after, "It tries other places, and its edges follow.", SOURCE)
                return

    def annealed(self, parts: Sequence[Straightened], layout: Layout) -> None:
        if not self._bent:
            return
        largest = max(parts, key=lambda part: len(part.layout.curves) * bool(part.runs))
        crossings = sum(part.crossings for part in parts)
        self.picture("annealed", layout)
        title, caption = (
            "Spread out",
            "To be easier to read, vertices move away from edges, as far as that adds no crossing.",
        )
        if largest.runs:
            title = "Annealing"
            caption = f"All vertices move many times. {annealing_in_words(largest.runs, 'part' * (len(parts) > 1))}"
            caption += " At last the vertices spread out."
        if any(part.is_from_grid for part in parts):
            caption += " A planar part that kept a crossing was put on a grid instead, which always avoids them."
        self.tell("anneal", title, caption, SOURCE, focus=[self.all_crossings], crossings=crossings, view="annealed")

"""The steps in which vertices become trees."""

from __future__ import annotations

import copy
import random
from collections import Counter
from collections.abc import Mapping, Sequence

from crossviz.engine.final_picture import split_in
from crossviz.engine.job import Job
from crossviz.engine.repeats import annealing_in_words
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.minor.trees import Trees, joined
from crossviz.model.half_edges import edge_of
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.plane.planarization import Planarization
from crossviz.structure.pieces import Block

SOURCE = "Handbook §2.5.5"
_VERTICES_TRIED, _ROUNDS, _SHOWN_UP_TO = 8, 5, 1200  # Edges.


class MinorNarrator(JobNarrator):
    """The steps in which vertices are split. Make one only for a listener."""

    stage = "splitting"
    view = "unsplit"

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.scenery = [self.all_crossings]

    def split(
        self,
        parts: Reduction,
        before: int,
        starts: Mapping[Block, Trees],
        runs: Mapping[Block, Sequence[Trees]],
        useful: Sequence[int],
        kind: str,
        whole: Planarization,
        bound: int,
    ) -> None:
        """Tell what may be split, a first split, and the annealing. `kind` says which vertices may, unless all may."""
        caption = f"With each vertex as one point, the best drawing found has {self.counted_crossings(before)}."
        mark = Mark("context", tuple(useful), name="vertices that may be split")
        if useful:
            caption += (
                f" But {self.at(mark):{counted(len(useful), 'violet vertex', 'violet vertices')}} may branch out like "
                f"a wire, to let edges pass through. Those are the vertices {kind and kind + ', '}with four or more "
                "edges in a non-planar block; with fewer, nothing is gained."
            )
        elif before:
            caption += " A split can gain only at a vertex with four or more edges in a non-planar block."
            caption += f" There is none among those {kind}." if kind else " There is none."
        self.tell("find", "What may be split", caption, SOURCE, focus=[mark], crossings=before)
        if not useful:
            return
        largest = max(starts, key=lambda block: len(block.edges) * (runs[block][0] is not starts[block]))
        if whole.crossings < before and len(self.graph.edges) <= _SHOWN_UP_TO:
            self._first_split(parts, before, starts, largest, useful)
        split = split_in(self.graph, whole)
        caption = "Vertices are cut into parts, the parts move, and those that nothing passes between join again. "
        caption += annealing_in_words(runs[largest], "block" * (len(starts) > 1))
        if before <= bound:
            caption = "The drawing already meets the lower bound, so no split could improve it."
        elif split:
            trees = Mark("plain", tuple(split.trees), amount=len(split.trees))
            caption += f" That leaves {self.at(trees):{counted(trees.amount, 'thick tree')}}."
        else:
            caption += " No split has gained anything."
        self.tell("anneal", "Annealing", caption, SOURCE, crossings=whole.crossings, view="canonical")

    def _first_split(
        self, parts: Reduction, before: int, starts: Mapping[Block, Trees], block: Block, useful: Sequence[int]
    ) -> None:
        start, control = starts[block], self.job.control
        rotation, routes = start.drawing.rotation, start.drawing.routes
        load = Counter({v: sum(1 + len(routes[edge_of(end)]) for end in rotation.get(v, ())) for v in useful})
        for vertex, _ in load.most_common(_VERTICES_TRIED):
            trees, rng = copy.copy(start), random.Random(0)
            trees.splittable = {vertex}
            for _ in range(_ROUNDS):
                trees.shake(0.05, 100, rng, control)
            count = len(trees.drawing.rotation) - len(rotation) + 1
            if count > 1 and trees.crossings < start.crossings:
                view = self.offer("first split", joined(parts, {**starts, block: trees}, control))
                mark = Mark("moved", (vertex,), name="the vertex that is split")
                after = before - start.crossings + trees.crossings
                caption = (
                    f"One split shows how the search works. {self.at(mark):The yellow vertex}, {self.name(vertex)}, is "
                    "in the way: other edges must go round it, and cross what lies there."
                )
                self.tell("split", "A vertex in the way", caption, SOURCE, focus=[mark])
                caption = (
                    f"It becomes {self.at(mark):a thick tree} of {count} parts. An edge can pass between two of them "
                    f"for a single crossing. With the edges rerouted, the drawing goes from {before:,} to "
                    f"{self.counted_crossings(after)}."
                )
                self.tell("split", "The vertex is split", caption, SOURCE, focus=[mark], crossings=after, view=view)
                return

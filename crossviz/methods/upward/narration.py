"""The steps of an upward drawing: its cycles are broken, it grows along the arcs, and its vertices move."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from crossviz.engine.repeats import outcomes_in_words
from crossviz.geometry.layout import Layout
from crossviz.heuristics.placing import MOST_SHOWN, PlacingNarrator
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.figure import Part, figure
from crossviz.methods.upward.search import search_of
from crossviz.model.wording import counted, counted_or_no, counted_vertices
from crossviz.narration.marks import Mark

SOURCE = "Handbook §2.5.5"
_SHARES_SHOWN, _VERTICES_TRIED = (0.25, 0.55), 30


class UpwardNarrator(PlacingNarrator):
    stage = "cycles"
    view = "input"

    def reversed_arcs(self, against: Sequence[int]) -> None:
        arcs = self.graph.as_arcs()
        turned = tuple(edge for edge in against if arcs.of_edge(edge).directed)
        if not turned:
            caption = "No path along the arrows comes back to where it began. So all arcs can point the same way."
            caption += " Loops do not count." * (len(self.graph.proper_edges) < len(self.graph.edges))
            self.tell("look", "No cycle", caption, SOURCE)
            return
        cycle = self._cycle(turned)
        caption = f"These {len(cycle):,} arcs (violet) lead round in a cycle, so they cannot all point the same way."
        self.tell("look", "A cycle", caption, SOURCE, focus=[Mark("context", edges=cycle)])
        caption = (
            f"With {counted(len(turned), 'arc')} (dashed) taken as reversed, no cycle is left. A reversed arc keeps "
            "its arrowhead, and will run against the flow."
        )
        self.tell(
            "reverse", "Arcs reversed", caption, SOURCE, added=[Mark("reversed", edges=turned, amount=len(turned))]
        )

    def _cycle(self, turned: Sequence[int]) -> tuple[int, ...]:
        import networkx as nx

        arcs = self.graph.as_arcs()
        edges = {arcs.tail_first(edge): edge for edge in arcs.proper_edges if arcs.of_edge(edge).directed}
        tail, head = arcs.tail_first(turned[0])
        path = nx.shortest_path(nx.DiGraph(list(edges)), head, tail)
        return turned[0], *(edges[arc] for arc in nx.utils.pairwise(path))

    def searched(self, parts: Sequence[Part], best: Sequence[UpwardDrawing], runs: Sequence[UpwardDrawing]) -> None:
        """Tell the first of the `runs` on the largest part, which is the last. That run is made again for this."""
        self.stage, self.view = "rising", "start"
        self._parts, self._others, part = parts, best[:-1], parts[-1]
        search = search_of(self.job, part, 0)
        order, start = search.start(tries_embedding=True)
        search.complete(start)
        if start.crossings <= MOST_SHOWN:
            picture = self.picture("start", self._figure(start))
            self._grown(part, [part.vertices[vertex] for vertex in order], picture)
            for vertex in order[::-1][:_VERTICES_TRIED] if start.crossings > best[-1].crossings else ():
                before, saved = start.crossings, start.saved()
                start.move([vertex])
                if start.crossings < before:
                    way = "It is lifted out, and tries other gaps between the arcs, higher and lower."
                    self.moved(part.vertices[vertex], "start", picture, self._figure(start), way, SOURCE)
                    break
                start.restore(saved)
            if not len(picture.crossings):
                return
        caption = (
            "Vertices and arcs move many times, at first even if that adds crossings. "
            f"{'On the largest part, t' if len(parts) > 1 else 'T'}his annealing {outcomes_in_words(runs)}."
        )
        crossings = sum(each.crossings for each in best)
        self.tell(
            "anneal", "Annealing", caption, SOURCE, focus=[self.all_crossings], crossings=crossings, view="canonical"
        )

    def _figure(self, largest: UpwardDrawing) -> Layout:
        return figure(self.graph, self.job.options, self._parts, [*self._others, largest], self.job.control)

    def _grown(self, part: Part, order: Sequence[int], picture: Layout) -> None:
        """Tell how the start grows. A later vertex changes nothing among earlier ones, so one picture serves all."""
        graph, time = self.graph, np.full(len(self.graph.ids), len(order))
        time[list(order)] = range(len(order))
        edge_time = time[np.reshape(graph.edges, (-1, 2)).astype(int)].max(axis=1)
        crossing_time = edge_time[picture.crossing_edges].max(axis=1)
        moments = {int(share * len(order)) for share in _SHARES_SHOWN if share * len(order) >= 1}
        moments.update(np.sort(crossing_time[crossing_time < len(order)])[:1].tolist())
        for number, moment in enumerate(sorted(moments)):
            vertex, own = order[moment], tuple(np.flatnonzero(edge_time == moment).tolist())
            gain, so_far = int((crossing_time == moment).sum()), int((crossing_time <= moment).sum())
            caption = "The vertices come one by one, along the arrows. " * (not number)
            caption += f"{self.name(vertex)} (yellow) is number {moment + 1:,}. " + (
                "It goes into a gap that its arcs reach with few crossings, and without ever turning back. "
                f"That adds {counted_or_no(gain, 'crossing')}."
                if own
                else "It has no arc to those before it."
            )
            vertices, edges = (tuple(np.flatnonzero(each > moment).tolist()) for each in (time, edge_time))
            focus = [Mark("focus", (vertex,), own), Mark("absent", vertices, edges), self.all_crossings]
            self.tell("start", "A vertex is added", caption, SOURCE, focus=focus, crossings=so_far)
        caption = "All vertices are in"
        if trees := len(part.vertices) - len(order):
            caption += f", and last {counted_vertices(trees)} in trees that hang on the rest, where nothing need cross"
        caption += ". The other parts are shown at their best" * (len(self._parts) > 1)
        caption += f". This start has {counted_or_no(len(picture.crossings), 'crossing')}."
        self.tell("start", "A start", caption, SOURCE, focus=[self.all_crossings], crossings=len(picture.crossings))

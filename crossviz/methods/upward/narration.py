"""The steps of an upward drawing: its cycles are broken, it grows along the arcs, and its vertices move."""

from __future__ import annotations

from collections.abc import Sequence, Set

import numpy as np

from crossviz.engine.repeats import annealing_in_words
from crossviz.geometry.layout import Layout
from crossviz.heuristics.placing import MOST_SHOWN, PlacingNarrator
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.figure import Part, figure
from crossviz.methods.upward.search import floor_of, search_of
from crossviz.methods.upward.spec import flow_of
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark

SOURCE = "Handbook §2.5.5"
_SHARES_SHOWN, _VERTICES_TRIED = (0.25, 0.55), 30
_BEFORE_AND_AFTER = {
    "up": ("below", "above"),
    "down": ("above", "below"),
    "right": ("to the left of", "to the right of"),
    "left": ("to the right of", "to the left of"),
}


class UpwardNarrator(PlacingNarrator):
    stage = "cycles"
    view = "input"

    def reversed_arcs(self, against: Sequence[int]) -> None:
        arcs = self.graph.as_arcs()
        turned = tuple(edge for edge in against if arcs.of_edge(edge).directed)
        self._turned = set(turned)
        if not turned:
            caption = "No path along the arrows comes back to where it began. So all arcs can point the same way."
            caption += " Loops do not count." * (len(self.graph.proper_edges) < len(self.graph.edges))
            self.tell("look", "No cycle", caption, SOURCE)
            return
        cycle = Mark("context", edges=self._cycle(turned), name="a cycle")
        violet = f"{self.at(cycle):The {len(cycle.edges):,} violet arcs}"
        caption = f"{violet} lead round in a cycle, so they cannot all point the same way."
        self.tell("look", "A cycle", caption, SOURCE, focus=[cycle])
        mark = Mark("reversed", edges=turned, amount=len(turned))
        caption = (
            f"To break all cycles, a quick search picks {self.at(mark):{counted(len(turned), 'dashed arc')}}. From "
            "here on, such an arc counts as turned round. It keeps its arrowhead, and will run against the flow."
        )
        self.tell("reverse", "Arcs reversed", caption, SOURCE, added=[mark])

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
            self._grown(part, [part.vertices[vertex] for vertex in order], picture, search.is_guided)
            is_best = start.crossings <= floor_of(part)
            self._started(part, set(part.vertices).difference(part.vertices[v] for v in order), picture, is_best)
            if is_best:
                return
            for vertex in order[::-1][:_VERTICES_TRIED] if start.crossings > best[-1].crossings else ():
                before, saved = start.crossings, start.saved()
                start.move([vertex])
                if start.crossings < before:
                    way = "It is lifted out, and tries other gaps between the arcs."
                    self.moved(part.vertices[vertex], "start", picture, self._figure(start), way, SOURCE)
                    break
                start.restore(saved)
        caption = f"Vertices and arcs move many times. {annealing_in_words(runs, 'part' * (len(parts) > 1))}"
        crossings = sum(each.crossings for each in best)
        self.tell(
            "anneal", "Annealing", caption, SOURCE, focus=[self.all_crossings], crossings=crossings, view="canonical"
        )

    def _figure(self, largest: UpwardDrawing) -> Layout:
        return figure(self.graph, self.job.options, self._parts, [*self._others, largest], self.job.control)

    def _grown(self, part: Part, order: Sequence[int], picture: Layout, is_guided: bool) -> None:
        """Tell how the start grows. A later vertex changes nothing among earlier ones, so one picture serves all."""
        graph, time = self.graph, np.full(len(self.graph.ids), len(order))
        time[list(order)] = range(len(order))
        edge_time = time[np.reshape(graph.edges, (-1, 2)).astype(int)].max(axis=1)
        crossing_time = edge_time[picture.crossing_edges].max(axis=1)
        moments = {int(share * len(order)) for share in _SHARES_SHOWN if share * len(order) >= 1}
        moments.update(np.sort(crossing_time[crossing_time < len(order)])[:1].tolist())
        opening = "The vertices are drawn one by one. "
        if is_guided:
            opening = "The vertices are drawn one by one, from side to side, which beat a random order. "
        for moment in sorted(moments):
            vertex, own = order[moment], tuple(np.flatnonzero(edge_time == moment).tolist())
            gain, so_far = int((crossing_time == moment).sum()), int((crossing_time <= moment).sum())
            new = Mark("focus", (vertex,), own, name="the new vertex and its arcs" if own else "the new vertex")
            caption = f"{opening}Now comes {self.at(new):the yellow vertex}, {self.name(vertex)}. "
            caption += self._place_in_words(part, vertex, own, gain)
            vertices, edges = (tuple(np.flatnonzero(each > moment).tolist()) for each in (time, edge_time))
            focus, opening = [new, Mark("absent", vertices, edges), self.all_crossings], ""
            self.tell("start", "A vertex is added", caption, SOURCE, focus=focus, crossings=so_far)

    def _place_in_words(self, part: Part, vertex: int, own: Sequence[int], gain: int) -> str:
        """Why the vertex comes now, and what its arcs to the earlier ones cost."""
        ends = dict(zip(part.edges, part.ends, strict=True))
        arcs = [edge for edge in own if edge in self.graph.proper_edges]
        if not arcs:
            return "It has no arc to those before it, so any place will do."
        before, after = _BEFORE_AND_AFTER[flow_of(self.graph, self.job.options)]
        others = self.at(Mark("plain", tuple({sum(self.graph.edges[arc]) - vertex for arc in arcs})))
        if part.vertices[ends[arcs[0]][0]] == vertex:
            words = f"Nothing here leads to it, so it has waited to be put {before} {others:what it leads to}."
        else:
            words = f"It goes {after} {others:what leads to it}, so that no arc has to turn back."
        if turned := tuple(self._turned.intersection(arcs)):
            words += f" {self.at(Mark('reversed', edges=turned)):A dashed arc} counts as turned round."
        if gain:
            return f"{words} Earlier arcs are in the way, which adds {self.counted_crossings(gain, arcs)}."
        return f"{words} That adds no crossing."

    def _started(self, part: Part, hanging: Set[int], picture: Layout, is_best: bool) -> None:
        crossings = len(picture.crossings)
        edges = tuple(edge for edge in part.edges if not hanging.isdisjoint(self.graph.edges[edge]))
        last = Mark("focus", tuple(sorted(hanging)), edges, name="what only hangs on the rest")
        caption = "All vertices are in. "
        if hanging:
            caption += f"Last came {self.at(last):{counted(len(hanging), 'yellow vertex', 'yellow vertices')}}. "
            caption += "What only hangs on the rest, like a twig, always fits in without a crossing. "
        caption += "The graph's other parts are shown finished. " * (len(self._parts) > 1)
        caption += f"This start has {self.counted_crossings(crossings)}."
        if not is_best:
            caption += " No vertex has left room for later ones, so moves may help."
        elif crossings:
            caption += " No move could save one."
        self.tell("start", "A start", caption, SOURCE, focus=[last, self.all_crossings], crossings=crossings)

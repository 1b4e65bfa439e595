"""The base of the recursion: edge insertion and local search that keep each rotation up to a flip.

This stands in for the algorithm of CMT's Lemma 9.1.
"""

from __future__ import annotations

import itertools
import random
from collections.abc import Mapping

from crossviz.model.graph import Pair, only, without
from crossviz.model.half_edges import edge_of, is_target_end, source_end
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar, greedy_rejects, is_planar
from crossviz.plane.planarization import Planarization, Rotation, edges_of, restricted
from crossviz.support.control import Control


class Wheels:
    """The graph with each vertex of degree four or more made a wheel, which can be drawn only as it is or flipped.

    Edges attach to every other rim vertex, so that nothing of consequence fits between two spokes.
    """

    def __init__(self, rotation: Rotation) -> None:
        self._rotation = rotation
        self.edges = edges_of(rotation)
        new_vertex = itertools.count(max(rotation, default=0) + 1)
        new_edge = itertools.count(max(self.edges, default=0) + 1)
        self.frames: dict[int, Pair] = {}
        self._spokes: dict[int, list[int]] = {}
        for hub, ends in rotation.items():
            if len(ends) < 4:
                continue
            rim = list(itertools.islice(new_vertex, 2 * len(ends)))
            spokes = {next(new_edge): (hub, vertex) for vertex in rim}
            self._spokes[hub] = [source_end(spoke) for spoke in spokes]
            self.frames |= spokes | {next(new_edge): (rim[place - 1], rim[place]) for place in range(len(rim))}
            for end, vertex in zip(ends, rim[::2], strict=True):
                source, target = self.edges[edge_of(end)]
                self.edges[edge_of(end)] = (source, vertex) if is_target_end(end) else (vertex, target)

    def is_planar(self) -> bool:
        return is_planar(self.frames | self.edges)

    def planar_part(self, order: list[int], control: Control) -> Planarization:
        """A drawing of as many edges as fit without a crossing, tried in this order."""
        kept = without(self.edges, greedy_rejects(self.frames | only(self.edges, order), control))
        embedding = embed_planar(self.frames | kept)
        rotation = restricted(self._rotation, kept)
        for vertex, ends in rotation.items():
            if vertex not in self._spokes:
                rotation[vertex] = embedding.rotation.get(vertex, [])
            elif not embedding.turns_like(vertex, self._spokes[vertex]):
                ends.reverse()
        return Planarization.uncrossed(rotation)


def solve_directly(
    rotation: Rotation, weights: Mapping[int, int], tries: int, rng: random.Random, control: Control
) -> Planarization:
    wheels, edges = Wheels(rotation), edges_of(rotation)
    editors: list[Editor] = []
    while not editors or (len(editors) < tries and editors[-1].cost and not control.budget.out_of_time):
        order = sorted(edges, key=lambda edge: (-weights.get(edge, 1), rng.random()))
        start = wheels.planar_part(order, control)
        editor = Editor(start, edges, rng, control, weights, rotation)
        editor.insert(edge for edge in order if edge not in start.routes)
        polish(editor)
        editors.append(editor)
    return min(editors, key=lambda editor: editor.cost).drawing()


def polish(editor: Editor, patience: int = 1) -> None:
    """Reinsert edges and stars until `patience` rounds in a row gain nothing."""
    idle = 0
    while idle < patience and editor.cost:
        before = editor.cost
        editor.reroute()
        editor.retry_stars()
        idle = idle + 1 if editor.cost == before else 0

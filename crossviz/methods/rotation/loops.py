"""Loops in an instance, which a chord of a cluster becomes."""

from __future__ import annotations

from collections.abc import Mapping

from crossviz.model.half_edges import source_end, target_end
from crossviz.plane.planarization import Planarization, Rotation, edges_of


class CutLoops:
    """An instance's loops, each cut in two by a new vertex (CMT's property P1). The first half keeps the number."""

    def __init__(self, rotation: Rotation) -> None:
        self._vertices = list(rotation)
        edges = edges_of(rotation)
        loops = [edge for edge, (source, target) in edges.items() if source == target]
        self.loop_of = dict(enumerate(loops, max(edges, default=0) + 1))

    def cut_rotation(self, rotation: Rotation) -> Rotation:
        moved = {target_end(loop): target_end(half) for half, loop in self.loop_of.items()}
        midpoints = [[target_end(loop), source_end(half)] for half, loop in self.loop_of.items()]
        cut = {vertex: [moved.get(end, end) for end in ends] for vertex, ends in rotation.items()}
        return cut | dict(enumerate(midpoints, max(rotation, default=0) + 1))

    def cut_weights(self, weights: Mapping[int, int]) -> dict[int, int]:
        return {**weights, **{half: weights.get(loop, 1) for half, loop in self.loop_of.items()}}

    def cut_drawing(self, drawing: Planarization) -> Planarization:
        return Planarization(self.cut_rotation(drawing.rotation), drawing.routes | {half: [] for half in self.loop_of})

    def mended(self, drawing: Planarization) -> Planarization:
        back = {target_end(half): target_end(loop) for half, loop in self.loop_of.items()}
        rotation = {v: [back.get(end, end) for end in drawing.rotation.get(v, ())] for v in self._vertices}
        whole = Planarization(rotation, dict(drawing.routes))
        for half, loop in self.loop_of.items():
            whole.routes[loop] = whole.routes[loop] + whole.routes.pop(half)
        whole.untangle()
        return whole

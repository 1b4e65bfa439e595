"""An order in which the edges of a finished drawing can be shown to come in."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from crossviz.model.graph import UnionFind
from crossviz.model.half_edges import edge_of, source_end, target_end
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, starting_at
from crossviz.plane.surgery import subdrawing


def arrivals(drawing: Planarization, edges: Sequence[int]) -> tuple[list[int], list[int]]:
    """Edges that do not cross one another, taken greedily, and then the others. The least crossed come first."""
    met: dict[int, set[int]] = {edge: set() for edge in edges}
    for one, other in drawing.crossing_pairs():
        if one in met and other in met:
            met[one].add(other)
            met[other].add(one)
    free: dict[int, None] = {}
    order = sorted(edges, key=lambda edge: len(met[edge]))
    for edge in order:
        if edge not in met[edge] and met[edge].isdisjoint(free):
            free[edge] = None
    return list(free), [edge for edge in order if edge not in free]


def fewest_to_cross(drawing: Planarization, drawn: Collection[int], edge: int) -> int:
    """The fewest of the `drawn` edges that a way must cross between the two corners at which `edge` has its ends."""
    ends, joined, corners = drawing.edges(), UnionFind(), []
    for each in drawn:
        joined.join(*ends[each])
    for vertex, end in zip(ends[edge], (source_end(edge), target_end(edge)), strict=True):
        corners += [other for other in starting_at(drawing.rotation[vertex], end) if edge_of(other) in drawn][-1:]
    if len(corners) < 2 or joined.find(ends[edge][0]) != joined.find(ends[edge][1]):
        return 0
    view = PlaneMap(subdrawing(drawing, set(drawn)))
    start, stop = map(view.face_after, corners)
    return len(view.dual_path([start], {stop}, lambda _: 1))

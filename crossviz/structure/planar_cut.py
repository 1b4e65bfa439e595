"""The sparsest cut between terminals of a plane graph, exactly, as a cycle of its dual (Park and Phillips 1993)."""

from __future__ import annotations

import math
from collections.abc import Collection

from crossviz.model.graph import breadth_first, components, incidence, without
from crossviz.model.half_edges import end_at, segment_of, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, Rotation, edges_of
from crossviz.structure.sparse_cut import Cut

_LONGEST_CURVE, _ANY_CURVE_UP_TO = 12, 300  # Edges. The work grows with the cube of the curve's length.


def can_search(size: int, terminals: int, limit: float) -> bool:
    """Whether `cut_sparser_than` is quick on a graph with so many edges."""
    return size <= _ANY_CURVE_UP_TO or limit * (terminals // 2) <= _LONGEST_CURVE


def cut_sparser_than(rotation: Rotation, terminals: Collection[int], limit: float) -> Cut | None:
    """The sparsest cut of a connected plane graph, if it has fewer than `limit` edges for each terminal that it parts.

    Each terminal sends one unit along a spanning tree to the root. The units that a closed curve crosses add up to the
    terminals inside it, modulo their number. So a breadth-first search on pairs of a face and such a sum finds, for
    each number of terminals, the shortest curve around so many.
    """
    count, edges = len(terminals), edges_of(rotation)
    if limit * (count // 2) <= 1:
        return None
    view = PlaneMap(Planarization.uncrossed(rotation))
    units = [0] * len(view.origin)
    below = {vertex: int(vertex in terminals) for vertex in rotation}
    for vertex, (parent, edge) in reversed(list(breadth_first(incidence(edges), view.vertices[0]).items())[1:]):
        dart = view.dart_of(end_at(edge, edges[edge][0] != vertex))
        units[dart], units[twin(dart)] = below[vertex], -below[vertex]
        below[parent] += below[vertex]
    best, done = None, list[int]()
    for face in sorted({view.face_of[dart] for dart, amount in enumerate(units) if amount % count}):
        if walk := _sparsest_walk(view, units, count, face, done, best.sparsity if best else limit):
            cuts = []
            for side, _ in components(rotation, without(edges, walk)):
                inside = set(side)
                held = sum(vertex in inside for vertex in terminals)
                if 2 * held > count:
                    inside, held = rotation.keys() - inside, count - held
                severed = [edge for edge in walk if (edges[edge][0] in inside) != (edges[edge][1] in inside)]
                cuts += [Cut(sorted(inside), severed, held)] if held else []
            best = min(cuts, key=lambda cut: cut.sparsity)
        done.append(face)
    return best


def _sparsest_walk(
    view: PlaneMap, units: list[int], count: int, start: int, done: list[int], limit: float
) -> list[int]:
    """The edges that the best closed walk from this face crosses, if that beats the limit.

    The sums that reach a face are the bits of one number, so a step turns them all at once. The walk avoids the
    faces that are `done`, as none through those beats the limit.
    """
    everything, found = (1 << count) - 1, None
    levels, seen = [{start: 1}], dict.fromkeys(done, everything) | {start: 1}
    distance = {start: 0}
    while levels[-1] and len(levels) < limit * (count // 2):
        level: dict[int, int] = {}
        for face, sums in levels[-1].items():
            for dart in view.faces[face]:
                beyond, shift = view.face_of[twin(dart)], units[dart] % count
                fresh = (sums << shift | sums >> (count - shift)) & everything & ~seen.get(beyond, 0)
                if fresh and len(levels) + distance.setdefault(beyond, len(levels)) < limit * (count // 2):
                    level[beyond] = level.get(beyond, 0) | fresh
                    seen[beyond] = seen.get(beyond, 0) | fresh
        levels.append(level)
        for total in range(1, count) if start in level else ():
            sparsity = (len(levels) - 1) / min(total, count - total) if level[start] >> total & 1 else math.inf
            if sparsity < limit:
                limit, found = sparsity, (len(levels) - 1, total)
    if found is None:
        return []
    (length, total), face, walk = found, start, set()
    for level in levels[length - 1 :: -1]:
        steps = ((dart, view.face_of[twin(dart)], (total + units[dart]) % count) for dart in view.faces[face])
        dart, face, total = next(step for step in steps if level.get(step[1], 0) >> step[2] & 1)
        walk.add(view.edge_of[segment_of(dart)])
    return sorted(walk)

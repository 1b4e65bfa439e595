"""The drawing of a core that lies within a drawing of the whole graph."""

from __future__ import annotations

from crossviz.model.graph import breadth_first, incidence, vertices_of
from crossviz.model.half_edges import direction_from, edge_of, end_at, source_end, target_end, twin
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core


def core_drawing(drawing: Planarization, core: Core) -> Planarization:
    """The core's drawing within that of the graph. A virtual edge follows a shortest path through its real ones."""
    paths = {edge: _path(core, edge) for edge in core.edges}
    passed = {edge: [c for end in path for c in _route_from(drawing, end)] for edge, path in paths.items()}
    # Turning one of its two edges round changes the signs of a crossing.
    entered = (end for path in paths.values() for end in path)
    ways = {c: direction_from(end) for end in entered for c in drawing.routes[edge_of(end)]}
    routes = {edge: [c * ways[c] * ways[-c] for c in route if -c in ways] for edge, route in passed.items()}
    ends = {path[0]: source_end(edge) for edge, path in paths.items()}
    ends |= {twin(path[-1]): target_end(edge) for edge, path in paths.items()}
    rotation = {v: [ends[end] for end in drawing.rotation[v] if end in ends] for v in vertices_of(core.edges)}
    restricted = Planarization(rotation, routes)
    restricted.untangle()
    return restricted


def _path(core: Core, edge: int) -> list[int]:
    """The ends by which its real edges are entered, from its source on."""
    if edge not in core.weights:
        return [source_end(edge)]
    (vertex, target), real = core.edges[edge], core.real_edges(edge)
    towards, path = breadth_first(incidence(real), target), []
    while vertex != target:
        following, step = towards[vertex]
        path.append(end_at(step, real[step][0] != vertex))
        vertex = following
    return path


def _route_from(drawing: Planarization, end: int) -> list[int]:
    return drawing.routes[edge_of(end)][:: direction_from(end)]

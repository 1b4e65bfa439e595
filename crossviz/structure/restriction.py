"""The drawing of a core that lies within a drawing of the whole graph."""

from __future__ import annotations

from crossviz.model.graph import vertices_of
from crossviz.model.half_edges import path_ends, source_end
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import smoothed
from crossviz.structure.core import Core


def core_drawing(drawing: Planarization, core: Core) -> Planarization:
    """The core's drawing within that of the graph. A virtual edge follows a shortest path through its real ones."""
    paths = {
        edge: path_ends(core.real_edges(edge), *ends) if edge in core.weights else [source_end(edge)]
        for edge, ends in core.edges.items()
    }
    found = smoothed(drawing, paths)
    return Planarization({vertex: found.rotation[vertex] for vertex in vertices_of(core.edges)}, found.routes)

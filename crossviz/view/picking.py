"""What lies at a point of the picture."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Layout, Points, distances_to
from crossviz.narration.elements import Crossing, Region, Vertex, drawn_edge
from crossviz.narration.items import Item
from crossviz.narration.steps import main_view
from crossviz.view.playback import Playback

# How near counts as a hit, in pixels.
_VERTEX_REACH, _CROSSING_REACH, _EDGE_REACH, _HALO_REACH = 11, 7, 5, 11


def items_at(playback: Playback, point: Points, scale: float) -> list[Item]:
    """The item hit, then those that hold it. `scale` is in pixels per unit."""
    graph, layout, catalogue = playback.graph, playback.layout, playback.catalogue
    absent = [mark for mark in playback.marks() if mark.role == "absent"]
    no_vertices, no_edges = [v for m in absent for v in m.vertices], [e for m in absent for e in m.edges]
    if (vertex := vertex_at(layout, point, scale, no_vertices)) is not None:
        vertex = layout.split.whole[vertex] if layout.split else vertex
        return [Vertex(graph, vertex), *catalogue.around(vertices=[vertex])]
    hits: list[Item] = []
    is_hidden = np.isin(layout.crossing_edges, no_edges).any(axis=1)
    crossing = _nearest(np.where(is_hidden, np.inf, np.hypot(*(layout.crossings - point).T)), _CROSSING_REACH / scale)
    if crossing is not None:
        edges = layout.crossing_edges[crossing].tolist()
        return [
            Crossing(graph, layout, crossing),
            *(drawn_edge(graph, layout, edge) for edge in edges),
            *catalogue.around(edges=edges),
        ]
    if (edge := edge_at(layout, point, scale, hidden=no_edges)) is not None:
        return [drawn_edge(graph, layout, edge), *catalogue.around(edges=[edge])]
    if "clusters" in playback.layers and (edge := edge_at(layout, point, scale, _HALO_REACH, no_edges)) is not None:
        hits += [item for item in catalogue.around(edges=[edge]) if item.kind == "cluster"]
    if (cell := cell_at(layout, point)) is not None:
        if main_view(playback.view) == "canonical" and "faces" in playback.layers:
            beside = catalogue.around(edges=[edge for edge, _ in layout.cells[cell].borders])
            hits += [item for item in beside if item.kind == "face"]
        hits.append(Region(graph, layout, cell))
    return hits


def vertex_at(layout: Layout, point: Points, scale: float, hidden: Sequence[int] = ()) -> int | None:
    """The vertex at a point, if any. In a crowded picture the reach shrinks, so that edges can still be hit."""
    offsets = layout.positions - point
    distances = np.hypot(*offsets.T) if layout.boxes is None else (np.abs(offsets) - layout.boxes).max(axis=1)
    distances[list(hidden)] = np.inf
    return _nearest(distances, min(_VERTEX_REACH / scale, 0.3) if layout.boxes is None else 3 / scale)


def edge_at(
    layout: Layout, point: Points, scale: float, reach: float = _EDGE_REACH, hidden: Sequence[int] = ()
) -> int | None:
    owners = layout.link_edges
    link = _nearest(np.where(np.isin(owners, hidden), np.inf, distances_to(layout.links, point)), reach / scale)
    return None if link is None else int(owners[link])


def cell_at(layout: Layout, point: Points) -> int | None:
    """The number of the cell that holds a point, or None in the outer face."""
    return next((n for n, cell in enumerate(layout.cells) if not cell.unbounded and cell.encloses(point)), None)


def _nearest(distances: Points, reach: float) -> int | None:
    return int(distances.argmin()) if len(distances) and distances.min() <= reach else None

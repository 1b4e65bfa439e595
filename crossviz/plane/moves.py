"""Kernels of the local search: reinsert an edge, or a vertex with all its edges (a star)."""

from __future__ import annotations

from crossviz.model.half_edges import edge_of, source_end, target_end, twin
from crossviz.plane.darts import NONE, DartMap, copy_drawing, end_of, lift_edge, onward_from, random_below
from crossviz.plane.routing import insert_edge
from crossviz.support.compiled import Array, inner_kernel, lean_kernel


@inner_kernel
def lift_star(plane: DartMap, vertex: int) -> int:
    """Erase the edges at `vertex`, leave their ends in `star` in random order, and return how many there are."""
    degree = 0
    while plane.vertex_dart[vertex] != NONE:
        end = end_of(plane, plane.vertex_dart[vertex])
        place = random_below(plane, degree + 1)
        plane.star[degree] = plane.star[place]
        plane.star[place] = end
        degree += 1
        lift_edge(plane, edge_of(end))
    return degree


@inner_kernel
def is_crossed(plane: DartMap, edge: int) -> bool:
    return bool(twin(plane.ends[source_end(edge)].dart) != plane.ends[target_end(edge)].dart)


@lean_kernel
def count_crossings(plane: DartMap, counts: Array) -> None:
    """Fill `counts` with the number of crossings on each edge, or -1 for one that is not drawn."""
    for edge in range(len(counts)):
        counts[edge], dart = -1, plane.ends[source_end(edge)].dart
        while dart != NONE:
            counts[edge], dart = counts[edge] + 1, onward_from(plane, dart)


@lean_kernel
def insert_edges(plane: DartMap, edges: Array) -> int:
    """Insert the edges in turn, and return how many of them the map had room for."""
    for index in range(len(edges)):
        if not insert_edge(plane, source_end(edges[index]), NONE):
            return index
    return len(edges)


@lean_kernel
def reroute_edges(plane: DartMap, edges: Array) -> int:
    """Reinsert each of `edges` that is crossed. The cost cannot rise, as the old route is still open.

    Returns how many of them are done. If the map had no room for the next one, that is left lifted.
    """
    for index in range(len(edges)):
        if is_crossed(plane, edges[index]):
            lift_edge(plane, edges[index])
            if not insert_edge(plane, source_end(edges[index]), NONE):
                return index
    return len(edges)


@lean_kernel
def retry_stars(plane: DartMap, backup: DartMap, vertices: Array) -> None:
    """Redraw each star edge by edge, which lets a kept rotation flip, and undo it if that costs more."""
    for vertex in vertices:
        copy_drawing(plane, backup)
        fits = True
        for index in range(lift_star(plane, vertex)):
            fits = fits and insert_edge(plane, plane.star[index], NONE)
        if not fits or plane.tally[0].cost > backup.tally[0].cost:
            copy_drawing(backup, plane)

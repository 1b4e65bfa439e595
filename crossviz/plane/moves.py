"""Kernels of the local search: reinsert an edge, or a vertex with all its edges (a star)."""

from __future__ import annotations

import math

from crossviz.compiled import lean_kernel
from crossviz.plane.darts import NONE, Array, DartMap, copy_drawing, end_of, lift_edge, random_below
from crossviz.plane.routing import forget_faces, insert_edge, spread

UPHILL = 2  # The most that one star move may add to the cost.


@lean_kernel
def _lift_star(plane: DartMap, vertex: int) -> int:
    """Erase the edges at `vertex`, leave their ends in `star` in random order, and return how many there are."""
    degree = 0
    while plane.vertex_dart[vertex] != NONE:
        end = end_of(plane, plane.vertex_dart[vertex])
        place = random_below(plane, degree + 1)
        plane.star[degree] = plane.star[place]
        plane.star[place] = end
        degree += 1
        lift_edge(plane, end >> 1)
    return degree


@lean_kernel
def _draw_face(plane: DartMap, degree: int, budget: int, temperature: float) -> int:
    """A dart of a face within `budget` of the star's neighbours, drawn with probability ∝ exp(-cost / T)."""
    forget_faces(plane)
    for index in range(degree):
        plane.tally[0].search += 1
        spread(plane, plane.star[index] ^ 1, budget // plane.weight[plane.star[index] >> 1])
    least = budget
    for index in range(plane.tally[0].face_count):
        if plane.faces[index].votes == degree:
            least = min(least, plane.faces[index].total)
    chosen, mass = NONE, 0.0
    for index in range(plane.tally[0].face_count):
        face = plane.faces[index]
        if face.votes == degree and face.total <= budget:
            share = math.exp((least - face.total) / temperature)
            mass += share
            if random_below(plane, 1 << 30) * mass < share * (1 << 30):
                chosen = face.dart
    return chosen


@lean_kernel
def anneal_stars(plane: DartMap, best: DartMap, vertices: Array, temperature: float, ceiling: int) -> None:
    """Move each of `vertices` in turn, never above the cost `ceiling`; `best` keeps the cheapest drawing seen.

    The graph must be 2-connected, so that the rest stays in one part while a star is lifted.
    """
    tally = plane.tally[0]
    for vertex in vertices:
        allowed = min(tally.cost + UPHILL, ceiling)
        degree = _lift_star(plane, vertex)
        home = _draw_face(plane, degree, allowed - tally.cost, temperature)
        for index in range(degree):
            insert_edge(plane, plane.star[index], home if index == 0 else NONE)
        if tally.cost < best.tally[0].cost:
            copy_drawing(plane, best)


@lean_kernel
def reroute_edges(plane: DartMap, edges: Array) -> None:
    """Reinsert each of `edges` that is crossed. The cost cannot rise, as the old route is still open."""
    for edge in edges:
        if plane.ends[2 * edge].dart + 1 != plane.ends[2 * edge + 1].dart:
            lift_edge(plane, edge)
            insert_edge(plane, 2 * edge, NONE)


@lean_kernel
def retry_stars(plane: DartMap, backup: DartMap, vertices: Array) -> None:
    """Redraw each star edge by edge, which lets a kept rotation flip, and undo it if that costs more."""
    for vertex in vertices:
        copy_drawing(plane, backup)
        fits = True
        for index in range(_lift_star(plane, vertex)):
            fits = fits and insert_edge(plane, plane.star[index], NONE)
        if not fits or plane.tally[0].cost > backup.tally[0].cost:
            copy_drawing(backup, plane)

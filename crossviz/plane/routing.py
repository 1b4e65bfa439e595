"""Kernels that insert an edge along a cheapest path of the dual graph.

Faces are labelled only as a search meets them, so a search costs what it explores, not the size of the map.
"""

from __future__ import annotations

from crossviz.model.half_edges import edge_of, is_target_end, twin
from crossviz.plane.darts import NONE, DartMap, end_of, face_of, lay_edge, random_below
from crossviz.plane.frontier import dequeue, enqueue, enqueue_corners
from crossviz.support.compiled import inlined_kernel, inner_kernel

UNCROSSABLE, FREE = 0, -1  # Special weights. An edge is FREE only while its star is being weighed.


@inner_kernel
def _open_corners(plane: DartMap, end: int) -> tuple[int, int]:
    """The corners where `end` may arrive, as the first dart and a count of consecutive ones.

    A rotation is kept up to a flip, so it binds only once three of its ends are drawn.
    """
    darts, ends = plane.darts, plane.ends
    first = dart = plane.vertex_dart[ends[end].vertex]
    rank, degree, descents = ends[end].rank, 0, 0
    while dart != NONE and (degree == 0 or dart != first):
        if rank != NONE:
            descents += ends[end_of(plane, dart)].rank > ends[end_of(plane, darts[dart].next)].rank
        degree += 1
        dart = darts[dart].next
    if rank == NONE or degree < 3:
        return first, degree
    while True:
        before, after = ends[end_of(plane, dart)].rank, ends[end_of(plane, darts[dart].next)].rank
        if ((before > rank) + (rank > after) + (after > before) == 1) == (descents == 1):
            return dart, 1
        dart = darts[dart].next


@inlined_kernel
def enqueue_beyond(plane: DartMap, first: int, distance: int, limit: int) -> None:
    """Queue the faces around that of `first` that lie within the limit."""
    darts, dart, visited = plane.darts, first, 0
    while True:
        price = plane.weight[darts[dart].edge]
        further = distance + max(price, 0)
        if price != UNCROSSABLE and further <= limit:
            enqueue(plane, twin(dart), further)
        dart = darts[twin(dart)].previous
        visited += 1
        if dart == first:
            plane.tally[0].work += visited
            return


@inner_kernel
def _distance_to_goal(plane: DartMap, end: int) -> int:
    """Settle the faces by distance from the open corners of `end`. Returns the distance of the first goal, or NONE."""
    tally = plane.tally[0]
    corner, count = _open_corners(plane, end)
    enqueue_corners(plane, corner, count)
    first = dequeue(plane)
    while first != NONE and tally.distance < tally.nearest_goal:
        enqueue_beyond(plane, first, tally.distance, tally.nearest_goal)
        first = dequeue(plane)
    return NONE if first == NONE else int(tally.distance)


@inlined_kernel
def is_at(plane: DartMap, dart: int, distance: int) -> bool:
    """Whether the latest search found the dart's face at this distance."""
    if plane.darts[dart].face == NONE:
        return False
    face = plane.faces[plane.darts[dart].face]
    return bool(face.reached == plane.tally[0].search and face.distance == distance)


@inner_kernel
def _descend(plane: DartMap, start: int, distance: int) -> tuple[int, int]:
    """Fill `path` with a random cheapest way down from the face of `start`: its length and the face it ends in."""
    darts, length = plane.darts, 0
    while distance > 0:
        dart, chosen, ties = start, start, 0
        while True:
            price = plane.weight[darts[dart].edge]
            if price and is_at(plane, twin(dart), distance - price):
                ties += 1
                if random_below(plane, ties) == 0:
                    chosen = dart
            dart = darts[twin(dart)].previous
            if dart == start:
                break
        plane.path[length] = chosen
        length += 1
        distance -= plane.weight[darts[chosen].edge]
        start = twin(chosen)
    return length, darts[start].face


@inner_kernel
def _pick_corner(plane: DartMap, end: int, distance: int, face: int) -> int:
    """A random open corner of `end`, at this distance and in this face; NONE leaves either free."""
    corner, count = _open_corners(plane, end)
    chosen, ties = NONE, 0
    for _ in range(count):
        in_face = face < 0 or face == plane.darts[corner].face
        if in_face and (distance == NONE or is_at(plane, corner, distance)):
            ties += 1
            if random_below(plane, ties) == 0:
                chosen = corner
        corner = plane.darts[corner].next
    return chosen


@inner_kernel
def insert_edge(plane: DartMap, end: int, home: int) -> bool:
    """Draw the edge of `end` as cheaply as possible. False, with nothing changed, if the map is too small.

    If the vertex at `end` has no edge yet, `home` may be a dart of the face to put it in; otherwise it is NONE.
    """
    tally = plane.tally[0]
    tally.search += 1
    corner, count = (home, 1) if home != NONE else _open_corners(plane, end)
    for _ in range(count):
        plane.faces[face_of(plane, corner)].goal = tally.search
        corner = plane.darts[corner].next
    distance = _distance_to_goal(plane, twin(end)) if count else NONE
    # Without a route the ends lie on different spheres, which join at no cost.
    near = NONE if home != NONE else _pick_corner(plane, end, distance, NONE)
    length, face = (0, NONE) if distance == NONE else _descend(plane, max(home, near), distance)
    far = _pick_corner(plane, twin(end), min(distance, 0), face)
    if tally.spare_count <= 2 * length:
        return False
    if is_target_end(end):
        near, far = far, near
        for index in range((length + 1) // 2):
            mirror = length - 1 - index
            plane.path[index], plane.path[mirror] = twin(plane.path[mirror]), twin(plane.path[index])
    lay_edge(plane, edge_of(end), near, far, length)
    return True

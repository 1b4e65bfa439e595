"""Kernels that insert an edge along a cheapest path of the dual graph.

Faces are labelled only as a search meets them, so a search costs what it explores, not the size of the map.
"""

from __future__ import annotations

from crossviz.compiled import lean_kernel
from crossviz.plane.darts import NONE, DartMap, end_of, lay_edge, random_below

UNLIMITED = 1 << 60


@lean_kernel
def forget_faces(plane: DartMap) -> None:
    plane.tally[0].labelling += 1
    plane.tally[0].face_count = 0


@lean_kernel
def _label_face(plane: DartMap, dart: int) -> None:
    darts, tally = plane.darts, plane.tally[0]
    face = plane.faces[tally.face_count]
    face.dart, face.votes, face.total = dart, 0, 0
    while darts[dart].labelled != tally.labelling:
        darts[dart].labelled, darts[dart].face = tally.labelling, tally.face_count
        dart = darts[dart ^ 1].previous
    tally.face_count += 1


@lean_kernel
def _face_of(plane: DartMap, dart: int) -> int:
    if plane.darts[dart].labelled != plane.tally[0].labelling:
        _label_face(plane, dart)
    face: int = plane.darts[dart].face
    return face


@lean_kernel
def _open_corners(plane: DartMap, end: int) -> tuple[int, int]:
    """The corners where `end` may arrive, as the first dart and a count of consecutive ones.

    A rotation is kept up to a flip, so it binds only once three of its ends are drawn.
    """
    darts, ends = plane.darts, plane.ends
    first = dart = plane.vertex_dart[ends[end].vertex]
    degree = descents = 0
    while dart != NONE and (degree == 0 or dart != first):
        descents += ends[end_of(plane, dart)].rank > ends[end_of(plane, darts[dart].next)].rank
        degree += 1
        dart = darts[dart].next
    rank = ends[end].rank
    if rank == NONE or degree < 3:
        return first, degree
    while True:
        before, after = ends[end_of(plane, dart)].rank, ends[end_of(plane, darts[dart].next)].rank
        if ((before > rank) + (rank > after) + (after > before) == 1) == (descents == 1):
            return dart, 1
        dart = darts[dart].next


@lean_kernel
def _enqueue(plane: DartMap, dart: int, distance: int) -> int:
    face = plane.faces[_face_of(plane, dart)]
    if face.reached == plane.tally[0].search and face.distance <= distance:
        return 0
    face.reached, face.distance = plane.tally[0].search, distance
    bucket = distance & (len(plane.buckets) - 1)
    plane.darts[dart].queued_next = plane.buckets[bucket]
    plane.buckets[bucket] = dart
    return 1


@lean_kernel
def spread(plane: DartMap, end: int, limit: int) -> int:
    """Settle the faces by distance from the open corners of `end`, up to `limit` or the first goal face.

    Each settled face gets a vote, and the price of reaching it added to its total. The caller starts a new
    `search` first. Returns the distance of the goal, or NONE.
    """
    darts, buckets, search = plane.darts, plane.buckets, plane.tally[0].search
    for bucket in range(len(buckets)):
        buckets[bucket] = NONE
    corner, count = _open_corners(plane, end)
    waiting = distance = 0
    for _ in range(count):
        waiting += _enqueue(plane, corner, distance)
        corner = darts[corner].next
    while waiting:
        bucket = distance & (len(buckets) - 1)
        first = buckets[bucket]
        if first == NONE:
            distance += 1
            continue
        buckets[bucket] = darts[first].queued_next
        waiting -= 1
        face = plane.faces[darts[first].face]
        if face.settled == search:
            continue
        if face.goal == search:
            return distance
        face.settled = search
        face.votes += 1
        face.total += distance * plane.weight[end >> 1]
        dart = first
        while distance < limit:
            price = plane.weight[darts[dart].edge]
            if price and distance + price <= limit:
                waiting += _enqueue(plane, dart ^ 1, distance + price)
            dart = darts[dart ^ 1].previous
            if dart == first:
                break
    return NONE


@lean_kernel
def _is_at(plane: DartMap, dart: int, distance: int) -> bool:
    """Whether the latest search found the dart's face at this distance."""
    if plane.darts[dart].labelled != plane.tally[0].labelling:
        return False
    face = plane.faces[plane.darts[dart].face]
    return bool(face.reached == plane.tally[0].search and face.distance == distance)


@lean_kernel
def _descend(plane: DartMap, start: int, distance: int) -> tuple[int, int]:
    """Fill `path` with a random cheapest way down from the face of `start`: its length and the face it ends in."""
    darts, length = plane.darts, 0
    while distance > 0:
        dart, chosen, ties = start, start, 0
        while True:
            price = plane.weight[darts[dart].edge]
            if price and _is_at(plane, dart ^ 1, distance - price):
                ties += 1
                if random_below(plane, ties) == 0:
                    chosen = dart
            dart = darts[dart ^ 1].previous
            if dart == start:
                break
        plane.path[length] = chosen
        length += 1
        distance -= plane.weight[darts[chosen].edge]
        start = chosen ^ 1
    return length, darts[start].face


@lean_kernel
def _pick_corner(plane: DartMap, end: int, distance: int, face: int) -> int:
    """A random open corner of `end`, at this distance and in this face; NONE leaves either free."""
    corner, count = _open_corners(plane, end)
    chosen, ties = NONE, 0
    for _ in range(count):
        in_face = face < 0 or face == plane.darts[corner].face
        if in_face and (distance == NONE or _is_at(plane, corner, distance)):
            ties += 1
            if random_below(plane, ties) == 0:
                chosen = corner
        corner = plane.darts[corner].next
    return chosen


@lean_kernel
def insert_edge(plane: DartMap, end: int, home: int) -> bool:
    """Draw the edge of `end` as cheaply as possible. False, with nothing changed, if the map is too small.

    If the vertex at `end` has no edge yet, `home` may be a dart of the face to put it in; otherwise it is NONE.
    """
    forget_faces(plane)
    tally = plane.tally[0]
    tally.search += 1
    corner, count = (home, 1) if home != NONE else _open_corners(plane, end)
    for _ in range(count):
        plane.faces[_face_of(plane, corner)].goal = tally.search
        corner = plane.darts[corner].next
    distance = spread(plane, end ^ 1, UNLIMITED) if count else NONE
    # Without a route the ends lie on different spheres, which join at no cost.
    near = NONE if home != NONE else _pick_corner(plane, end, distance, NONE)
    length, face = (0, NONE) if distance == NONE else _descend(plane, max(home, near), distance)
    far = _pick_corner(plane, end ^ 1, min(distance, 0), face)
    if tally.spare_count <= 2 * length:
        return False
    if end & 1:
        near, far = far, near
        for index in range((length + 1) // 2):
            mirror = length - 1 - index
            plane.path[index], plane.path[mirror] = plane.path[mirror] ^ 1, plane.path[index] ^ 1
    lay_edge(plane, end >> 1, near, far, length)
    return True

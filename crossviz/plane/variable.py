"""Kernels that insert an edge as cheaply as any embedding of the drawing allows (Handbook §2.5.3).

Gutwenger, Mutzel and Weiskircher walk from the edge's source to its target through the block tree and the SPQR trees,
and join the cheapest dual paths of the R nodes on the way. Two neighbours on that walk meet in a cut vertex or a
separation pair, and the path may leave one and enter the next by any face there. These kernels find the same places
from the embedding at hand, without building the trees, and make the faces at each place *alike*: a path steps
between them at no cost. One search then gives the joined path.
"""

from __future__ import annotations

import numpy as np

from crossviz.model.half_edges import source_end, target_end, twin
from crossviz.plane.darts import NONE, DartMap, degree_at, face_of, lay_edge, lift_edge, random_below, reembed
from crossviz.plane.frontier import UNLIMITED, dequeue, enqueue_corners
from crossviz.plane.left_right import left_right
from crossviz.plane.moves import is_crossed
from crossviz.plane.routing import enqueue_beyond, insert_edge, is_at
from crossviz.support.compiled import Array, inner_kernel, kernel

TOO_SMALL, IN_PLACE, REEMBEDDED = 0, 1, 2


@inner_kernel
def _number_node(plane: DartMap, dart: int, count: int, node: Array, entry: Array) -> int:
    entry[count] = dart
    while node[dart] == NONE:
        node[dart], dart = count, plane.darts[dart].next
    return count + 1


@inner_kernel
def _explore(plane: DartMap, root: int, node: Array, entry: Array) -> int:
    """Number the nodes breadth-first from that of `root`. `entry` gets each one's dart back towards it."""
    darts, count, done = plane.darts, _number_node(plane, root, 0, node, entry), 0
    while done < count:
        dart = entry[done]
        while True:
            if node[twin(dart)] == NONE:
                count = _number_node(plane, twin(dart), count, node, entry)
            dart = darts[dart].next
            if dart == entry[done]:
                break
        done += 1
    return count


@inner_kernel
def _make_alike(alike: Array, one: int, other: int) -> None:
    """Unite the classes of two faces. `alike` links each class in a ring."""
    face = one
    while face != other:
        face = alike[face]
        if face == one:
            alike[one], alike[other] = alike[other], alike[one]
            return


@inner_kernel
def _join_across(plane: DartMap, left: int, right: int, place: Array, seen: Array, alike: Array, stamp: int) -> None:
    """Make the faces of two corners, on either side of the path at a node, alike if they enclose one of its ends."""
    darts, one, other = plane.darts, face_of(plane, left), face_of(plane, right)
    if one == other:  # A cut vertex.
        dart = darts[left].next
        while dart != left:
            _make_alike(alike, one, face_of(plane, dart))
            dart = darts[dart].next
        return
    dart = darts[twin(left)].previous
    while dart != left:
        seen[place[dart]], dart = stamp, darts[twin(dart)].previous
    dart = darts[twin(right)].previous
    while dart != right:
        if place[dart] > 1 and seen[place[dart]] == stamp:
            _make_alike(alike, one, other)
            return
        dart = darts[twin(dart)].previous


@kernel
def _alike_faces(plane: DartMap, node: Array, entry: Array, target: int) -> Array:
    """The rings of alike faces. A curve through two nodes parts source from target if it crosses their path once."""
    darts = plane.darts
    # A corner's place is its node and, on the path, its side. Places 0 and 1 are the two ends, which never count.
    place = np.empty(len(darts), np.int32)
    for dart in range(len(darts)):
        place[dart] = 0 if node[dart] == target else 2 * node[dart]
    onward = twin(entry[target])
    while node[onward]:
        dart = onward
        while dart != entry[node[onward]]:
            place[dart], dart = place[dart] + 1, darts[dart].next
        onward = twin(dart)
    alike, seen = np.empty(len(plane.faces), np.int32), np.full(2 * len(entry), NONE, np.int32)
    for face in range(len(alike)):
        alike[face] = face
    stamp, onward = 0, twin(entry[target])
    while node[onward]:
        back, left = entry[node[onward]], onward
        while left != back:
            right = back
            while right != onward:
                stamp += 1
                _join_across(plane, left, right, place, seen, alike, stamp)
                right = darts[right].next
            left = darts[left].next
        onward = twin(back)
    return alike


@inner_kernel
def _measure_from(plane: DartMap, first_corner: int, alike: Array) -> None:
    search = plane.tally[0].search = plane.tally[0].search + 1
    enqueue_corners(plane, first_corner, degree_at(plane, first_corner))
    while True:
        first = dequeue(plane)
        if first == NONE:
            return
        number, distance = plane.darts[first].face, plane.tally[0].distance
        while plane.faces[number].settled != search:
            face = plane.faces[number]
            face.settled, face.reached, face.distance = search, search, distance
            enqueue_beyond(plane, face.dart, distance, UNLIMITED)
            number = alike[number]


@inner_kernel
def _nearest_corner(plane: DartMap, first: int, face: int) -> int:
    """A random one of the nearest corners at a vertex; one in `face` if that is among them."""
    darts, corner, chosen, ties, least = plane.darts, first, first, 0, UNLIMITED
    while True:
        key = 2 * plane.faces[darts[corner].face].distance + (darts[corner].face != face)
        ties = 1 if key < least else ties + (key == least)
        if key <= least and random_below(plane, ties) == 0:
            chosen, least = corner, key
        corner = darts[corner].next
        if corner == first:
            return chosen


@inner_kernel
def _descend(plane: DartMap, face: int, alike: Array) -> tuple[int, int, bool]:
    """Fill `path` with a cheapest way down: its length, its last face, and whether it stepped between alike faces."""
    darts, length, stepped = plane.darts, 0, False
    while plane.faces[face].distance:
        first = dart = plane.faces[face].dart
        chosen, ties = NONE, 0
        while True:
            if is_at(plane, twin(dart), plane.faces[face].distance - plane.weight[darts[dart].edge]):
                ties += 1
                if random_below(plane, ties) == 0:
                    chosen = dart
            dart = darts[twin(dart)].previous
            if dart == first:
                break
        if chosen == NONE:
            face, stepped = alike[face], True
        else:
            plane.path[length], length, face = chosen, length + 1, darts[twin(chosen)].face
    return length, face, stepped


@kernel
def _embed_anew(plane: DartMap, root: int) -> None:
    """Embed anew the part of the map around `root`: a planar graph whose rotations are no longer an embedding."""
    node, entry = np.full(len(plane.darts), NONE, np.int32), np.empty(len(plane.darts), np.int32)
    count, size = _explore(plane, root, node, entry), 0
    live, ends = np.empty(len(node), np.int32), np.empty(len(node), np.int32)
    for dart in range(len(node)):
        if node[dart] != NONE:
            live[size], ends[size], size = dart, node[dart], size + 1
    following = np.empty(size, np.int32)
    left_right(ends[:size], count, following)
    reembed(plane, live, following, entry[:count])


@kernel
def insert_optimally(plane: DartMap, edge: int) -> int:
    """Draw the edge, and say whether that took another embedding. No edge may be uncrossable."""
    source = plane.vertex_dart[plane.ends[source_end(edge)].vertex]
    target = plane.vertex_dart[plane.ends[target_end(edge)].vertex]
    node, entry = np.full(len(plane.darts), NONE, np.int32), np.empty(len(plane.darts), np.int32)
    if source != NONE:
        _explore(plane, source, node, entry)
    if target == NONE or node[target] == NONE:
        return IN_PLACE if insert_edge(plane, source_end(edge), NONE) else TOO_SMALL
    for dart in range(len(node)):
        if node[dart] != NONE:
            face_of(plane, dart)
    alike = _alike_faces(plane, node, entry, node[target])
    _measure_from(plane, target, alike)
    near = _nearest_corner(plane, source, NONE)
    length, face, stepped = _descend(plane, plane.darts[near].face, alike)
    far = _nearest_corner(plane, target, face)
    stepped = stepped or plane.darts[far].face != face
    if plane.tally[0].spare_count <= 2 * length:
        return TOO_SMALL
    lay_edge(plane, edge, near, far, length)
    if stepped:
        _embed_anew(plane, plane.ends[source_end(edge)].dart)
    return REEMBEDDED if stepped else IN_PLACE


@kernel
def reroute_optimally(plane: DartMap, edges: Array) -> None:
    for edge in edges:
        if is_crossed(plane, edge):
            lift_edge(plane, edge)
            insert_optimally(plane, edge)

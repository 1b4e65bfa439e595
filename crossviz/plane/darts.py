"""A planarization as an array half-edge map, and the kernels that lay and lift its edges.

Darts follow `PlaneMap`: a forward dart runs along its edge, and a dart's face lies on its left.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from crossviz.model.half_edges import (
    backward_dart,
    end_at,
    forward_dart,
    is_backward,
    segment_of,
    side_of,
    source_end,
    twin,
)
from crossviz.support.compiled import Array, inlined_kernel, inner_kernel, lean_kernel

NONE = -1


def _record(small: str, large: str = "") -> np.dtype[Any]:
    return np.dtype([(name, np.int64) for name in large.split()] + [(n, np.int32) for n in small.split()], align=True)


# `origin` is NONE at a crossing. `face` is NONE until a search meets the face, and again once the face has changed.
DART = _record("next previous origin edge face queued_next")
# `dart` is NONE while the edge is not drawn. `rank` is the place in a rotation to keep, or NONE.
END = _record("vertex dart rank")
# `distance` holds while `reached` is the tally's `search`; `settled`, `goal` and `viable` name a search likewise.
# `dart` links the unused records.
FACE = _record("dart", "distance reached settled goal viable first_share total")
# `work` counts darts visited. It measures effort, and unlike time it is the same on every machine.
# `waiting`, `distance` and `nearest_goal` are those of the search under way.
TALLY = _record("spare spare_count spare_face face_count", "turn cost search random work waiting distance nearest_goal")
HEAP_ENTRY = _record("dart", "distance")


class DartMap(NamedTuple):
    """A planarization as arrays of darts, which kernels change in place."""

    darts: Array  # (2 * segments,) of DART
    ends: Array  # (2 * edges,) of END
    vertex_dart: Array  # (vertices,) any dart that leaves the vertex
    weight: Array  # (edges,) the price of crossing the edge; 0 forbids it
    tally: Array  # (1,) of TALLY
    faces: Array  # of FACE
    buckets: Array  # scratch: a circular queue by distance, a power of two above every weight; or empty
    heap: Array  # scratch: of HEAP_ENTRY, the queue if there are no buckets
    path: Array  # scratch: the darts that a route crosses
    star: Array  # scratch: the ends at one vertex
    homes: Array  # scratch: the faces that a vertex could move to


@inlined_kernel
def random_below(plane: DartMap, bound: int) -> int:
    tally = plane.tally[0]
    tally.random = tally.random * 6364136223846793005 + 1442695040888963407
    value: int = (((tally.random >> 33) & 0x7FFFFFFF) * bound) >> 31
    return value


@inlined_kernel
def end_of(plane: DartMap, dart: int) -> int:
    """The edge end that a dart at a vertex stands for."""
    return end_at(plane.darts[dart].edge, side_of(dart))


@inlined_kernel
def label_face(plane: DartMap, dart: int) -> int:
    """Give a number to the face of a dart that has none."""
    darts, tally = plane.darts, plane.tally[0]
    number: int = tally.spare_face
    if number == NONE:
        number = tally.face_count
        tally.face_count += 1
    else:
        tally.spare_face = plane.faces[number].dart
    face = plane.faces[number]
    face.dart, face.reached, face.settled, face.goal, face.viable = dart, 0, 0, 0, 0
    while darts[dart].face == NONE:
        darts[dart].face = number
        dart = darts[twin(dart)].previous
    return number


@inlined_kernel
def face_of(plane: DartMap, dart: int) -> int:
    face: int = plane.darts[dart].face
    return label_face(plane, dart) if face == NONE else face


@inlined_kernel
def _forget_face(plane: DartMap, dart: int) -> None:
    """Take the number off the dart's face, as must be done before the face changes."""
    darts, tally = plane.darts, plane.tally[0]
    if dart != NONE and darts[dart].face != NONE:
        plane.faces[darts[dart].face].dart, tally.spare_face = tally.spare_face, darts[dart].face
        while darts[dart].face != NONE:
            darts[dart].face = NONE
            dart = darts[twin(dart)].previous
            tally.work += 1


@lean_kernel
def forget_faces(plane: DartMap) -> None:
    for dart in range(len(plane.darts)):
        plane.darts[dart].face = NONE
    plane.tally[0].spare_face, plane.tally[0].face_count = NONE, 0


@inlined_kernel
def degree_at(plane: DartMap, first: int) -> int:
    dart, degree = plane.darts[first].next, 1
    while dart != first:
        dart, degree = plane.darts[dart].next, degree + 1
    return degree


@inlined_kernel
def onward_from(plane: DartMap, dart: int) -> int:
    """The next dart of the same edge and direction, or NONE at the edge's end."""
    arriving = plane.darts[twin(dart)]
    following: int = plane.darts[arriving.next].next if arriving.origin == NONE else NONE
    return following


@inner_kernel
def _link(darts: Array, dart: int, following: int) -> None:
    darts[dart].next = following
    darts[following].previous = dart


@inner_kernel
def _take_segment(plane: DartMap, edge: int) -> int:
    tally = plane.tally[0]
    dart: int = tally.spare
    tally.spare = plane.darts[dart].next
    tally.spare_count -= 1
    plane.darts[dart].edge = plane.darts[twin(dart)].edge = edge
    return dart


@inner_kernel
def _free_segment(plane: DartMap, dart: int) -> None:
    tally = plane.tally[0]
    plane.darts[dart].next = tally.spare
    tally.spare = dart
    tally.spare_count += 1


@inner_kernel
def _attach(plane: DartMap, dart: int, corner: int) -> None:
    end = plane.ends[end_of(plane, dart)]
    end.dart = plane.vertex_dart[end.vertex] = dart
    plane.darts[dart].origin = end.vertex
    if corner == NONE:
        _link(plane.darts, dart, dart)
    else:
        _link(plane.darts, dart, plane.darts[corner].next)
        _link(plane.darts, corner, dart)


@inner_kernel
def _detach(plane: DartMap, dart: int) -> None:
    record = plane.darts[dart]
    plane.ends[end_of(plane, dart)].dart = NONE
    plane.vertex_dart[record.origin] = NONE if record.next == dart else record.next
    _link(plane.darts, record.previous, record.next)


@inner_kernel
def _replace(plane: DartMap, old: int, new: int) -> None:
    """Put `new`, a dart of the same edge and direction, in the place of `old` at its node."""
    darts = plane.darts
    before, after = darts[old].previous, darts[old].next
    darts[new].origin = darts[old].origin
    _link(darts, new if before == old else before, new)
    _link(darts, new, new if after == old else after)
    if darts[new].origin != NONE:
        plane.ends[end_of(plane, new)].dart = plane.vertex_dart[darts[new].origin] = new


@inner_kernel
def _split(plane: DartMap, forward: int) -> int:
    """Cut a segment at a new crossing, and return the forward dart of its second half."""
    onward = _take_segment(plane, plane.darts[forward].edge)
    _replace(plane, twin(forward), twin(onward))
    plane.darts[twin(forward)].origin = plane.darts[onward].origin = NONE
    return onward


@inner_kernel
def lay_edge(plane: DartMap, edge: int, source_corner: int, target_corner: int, length: int) -> None:
    """Draw `edge` between two corners, across the first `length` darts of `path`, from source to target."""
    darts = plane.darts
    _forget_face(plane, source_corner)
    _forget_face(plane, target_corner)
    for index in range(length):
        _forget_face(plane, plane.path[index])
        _forget_face(plane, twin(plane.path[index]))
    forward = _take_segment(plane, edge)
    _attach(plane, forward, source_corner)
    _attach(plane, twin(forward), target_corner)
    for index in range(length):
        crossed = plane.path[index]
        plane.tally[0].cost += plane.weight[edge] * plane.weight[darts[crossed].edge]
        onward = _split(plane, forward)
        left, right = _split(plane, forward_dart(segment_of(crossed))), backward_dart(segment_of(crossed))
        if is_backward(crossed):
            left, right = right, left
        _link(darts, onward, left)
        _link(darts, left, twin(forward))
        _link(darts, twin(forward), right)
        _link(darts, right, onward)
        forward = onward


@lean_kernel
def lift_edge(plane: DartMap, edge: int) -> None:
    """Erase `edge`, and mend the edges that it crossed."""
    darts = plane.darts
    forward = plane.ends[source_end(edge)].dart
    while forward != NONE:
        _forget_face(plane, forward)
        _forget_face(plane, twin(forward))
        forward = onward_from(plane, forward)
    forward = plane.ends[source_end(edge)].dart
    _detach(plane, forward)
    while darts[twin(forward)].origin == NONE:
        one, other = darts[twin(forward)].next, darts[twin(forward)].previous
        onward = darts[one].next
        back, out = (one, other) if is_backward(one) else (other, one)
        plane.tally[0].cost -= plane.weight[edge] * plane.weight[darts[out].edge]
        _replace(plane, twin(out), back)
        _free_segment(plane, out)
        _free_segment(plane, forward)
        forward = onward
    _detach(plane, twin(forward))
    _free_segment(plane, forward)


@inner_kernel
def reembed(plane: DartMap, live: Array, following: Array, nodes: Array) -> None:
    """Let `live[i]` be followed by `live[following[i]]`. Where two edges then only touch, they come apart.

    `nodes` has a dart of each node.
    """
    darts = plane.darts
    forget_faces(plane)
    for index in range(len(following)):
        _link(darts, live[index], live[following[index]])
    for index in range(len(nodes)):
        dart = nodes[index]
        nodes[index] = NONE
        if darts[dart].origin == NONE and darts[darts[darts[dart].next].next].edge != darts[dart].edge:
            dart = dart if darts[darts[dart].next].edge == darts[dart].edge else darts[dart].previous
            nodes[index] = darts[dart].next if is_backward(dart) else dart
    for out in nodes:  # Forward darts, which stay where they are while other segments are mended.
        if out != NONE:
            _part_touching(plane, out)


@inner_kernel
def _part_touching(plane: DartMap, out: int) -> None:
    darts = plane.darts
    back = darts[out].next if darts[darts[out].next].edge == darts[out].edge else darts[out].previous
    one, other = darts[darts[out].next].next, darts[darts[back].next].next
    other_back, other_out = (one, other) if is_backward(one) else (other, one)
    plane.tally[0].cost -= plane.weight[darts[out].edge] * plane.weight[darts[other_out].edge]
    _replace(plane, twin(out), back)
    _replace(plane, twin(other_out), other_back)
    _free_segment(plane, out)
    _free_segment(plane, other_out)


@lean_kernel
def copy_drawing(source: DartMap, target: DartMap) -> None:
    for dart in range(len(source.darts)):
        target.darts[dart] = source.darts[dart]
    for end in range(len(source.ends)):
        target.ends[end] = source.ends[end]
    for vertex in range(len(source.vertex_dart)):
        target.vertex_dart[vertex] = source.vertex_dart[vertex]
    theirs, ours = source.tally[0], target.tally[0]
    ours.spare, ours.spare_count, ours.cost = theirs.spare, theirs.spare_count, theirs.cost
    forget_faces(target)

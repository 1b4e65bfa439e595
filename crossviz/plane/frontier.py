"""Kernels for the faces that wait in a search of the dual graph, nearest first.

With light edges they wait in a ring of buckets, one for each distance. With heavy ones most of those would be empty, so
the map has no buckets, and they wait in a binary heap.
"""

from __future__ import annotations

from crossviz.plane.darts import NONE, DartMap, face_of
from crossviz.support.compiled import inlined_kernel, inner_kernel

UNLIMITED = 1 << 60


@inlined_kernel
def _push(plane: DartMap, dart: int, distance: int) -> None:
    heap, place = plane.heap, plane.tally[0].waiting
    while place and heap[(place - 1) >> 1].distance > distance:
        heap[place] = heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    heap[place].distance, heap[place].dart = distance, dart


@inlined_kernel
def _pop(plane: DartMap) -> int:
    """Take the nearest dart off the heap. The tally no longer counts the last entry, which sinks from the top."""
    heap, tally = plane.heap, plane.tally[0]
    dart: int = heap[0].dart
    tally.distance, last, place, child = heap[0].distance, tally.waiting, 0, 1
    while child < last:
        child += child + 1 < last and heap[child + 1].distance < heap[child].distance
        if heap[child].distance >= heap[last].distance:
            break
        heap[place] = heap[child]
        place, child = child, 2 * child + 1
    heap[place] = heap[last]
    return dart


@inlined_kernel
def enqueue(plane: DartMap, dart: int, distance: int) -> None:
    """Queue the dart's face at this distance, unless it has been reached at this distance or less before."""
    face, tally = plane.faces[face_of(plane, dart)], plane.tally[0]
    if face.reached == tally.search and face.distance <= distance:
        return
    face.reached, face.distance = tally.search, distance
    if face.goal == tally.search:
        tally.nearest_goal = min(tally.nearest_goal, distance)
    if len(plane.buckets):
        bucket = distance & (len(plane.buckets) - 1)
        plane.darts[dart].queued_next = plane.buckets[bucket]
        plane.buckets[bucket] = dart
    else:
        _push(plane, dart, distance)
    tally.waiting += 1


@inlined_kernel
def dequeue(plane: DartMap) -> int:
    """Take a dart of the nearest face that waits, or NONE. Its distance is then the tally's."""
    buckets, tally = plane.buckets, plane.tally[0]
    while tally.waiting:
        tally.waiting -= 1
        if len(buckets):
            while buckets[tally.distance & (len(buckets) - 1)] == NONE:
                tally.distance += 1
            dart: int = buckets[tally.distance & (len(buckets) - 1)]
            buckets[tally.distance & (len(buckets) - 1)] = plane.darts[dart].queued_next
        else:
            dart = _pop(plane)
        if plane.faces[plane.darts[dart].face].distance == tally.distance:
            return dart
    return NONE


@inner_kernel
def enqueue_corners(plane: DartMap, corner: int, count: int) -> None:
    """Start a search from the faces of so many consecutive corners."""
    tally = plane.tally[0]
    if tally.waiting:
        for bucket in range(len(plane.buckets)):
            plane.buckets[bucket] = NONE
    tally.waiting, tally.distance, tally.nearest_goal = 0, 0, UNLIMITED
    for _ in range(count):
        enqueue(plane, corner, 0)
        corner = plane.darts[corner].next

"""The two ways in which an instance divides at a vertex of high degree (CMT §9.4)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence, Set
from dataclasses import dataclass

import numpy as np

from crossviz.model.half_edges import edge_of, source_end, target_end, twin, vertex_at
from crossviz.plane.planarization import Planarization, Rotation, edges_of, restricted, starting_at
from crossviz.structure.flow import Flow, maximum_flow

_SMOOTHINGS = 20

Seam = list[tuple[int, list[int]]]
"""The vertices along which two halves meet, each with its ends on one half, in that half's circular order."""


@dataclass(frozen=True)
class Split:
    """The instance with `vertex` keeping the first half of its ends, and `twin` taking the others."""

    rotation: Rotation
    vertex: int
    twin: int

    @classmethod
    def at(cls, rotation: Rotation, vertex: int, start: int = 0) -> Split:
        ends, copy = rotation[vertex][start:] + rotation[vertex][:start], max(rotation) + 1
        return cls(rotation | {vertex: ends[: len(ends) // 2], copy: ends[len(ends) // 2 :]}, vertex, copy)

    def flow(self) -> Flow:
        return maximum_flow(edges_of(self.rotation), [self.vertex], [self.twin])


@dataclass(frozen=True)
class Division:
    """Two instances without a common edge. In each, the seam is contracted into `vertex`."""

    vertex: int
    halves: tuple[Rotation, Rotation]
    seams: tuple[Seam, Seam]
    deleted: list[int]

    def united(self, drawings: Sequence[Planarization]) -> Planarization:
        """The halves' drawings side by side, with the seam's vertices apart again. No crossing is added."""
        whole = Planarization()
        for half, drawing in zip(self.halves, drawings, strict=True):
            turned = drawing.oriented(self.vertex, restricted(half, drawing.routes, [self.vertex])[self.vertex])
            whole.rotation |= turned.rotation
            whole.routes |= turned.routes
        del whole.rotation[self.vertex]
        for vertex, ends in itertools.chain(*self.seams):
            whole.rotation.setdefault(vertex, []).extend(end for end in ends if edge_of(end) in whole.routes)
        return whole


def along_cut(split: Split, near: Set[int] | None = None) -> Division:
    """The division of case 1, which deletes only a cut between the two copies: that around `near`, or a minimum one."""
    left, right = [(split.vertex, split.rotation[split.vertex])], [(split.vertex, split.rotation[split.twin])]
    return _divide(split, left, right, set(), near)


def even_side(split: Split) -> set[int]:
    """One side of a cut between the two copies that leaves many edges on both. A minimum cut mostly hugs one copy.

    Each vertex lies at the mean of its neighbours, between the copies at 0 and 1, and the cut sweeps from 0 to 1.
    """
    place = {vertex: index for index, vertex in enumerate(split.rotation)}
    pairs = np.array([(place[u], place[v]) for u, v in edges_of(split.rotation).values()])
    one, other = np.concatenate([pairs, pairs[:, ::-1]]).T
    degree, level = np.maximum(np.bincount(one, minlength=len(place)), 1), np.full(len(place), 0.5)
    for _ in range(_SMOOTHINGS):
        level[[place[split.vertex], place[split.twin]]] = 0, 1
        level = (level + np.bincount(one, level[other], len(place)) / degree) / 2
    level[[place[split.vertex], place[split.twin]]] = -1, 2
    order = np.argsort(level, kind="stable")
    first, last = np.sort(np.argsort(order)[pairs], axis=1).T
    near, touched = (np.cumsum(np.bincount(ranks, minlength=len(place)))[:-1] for ranks in (last, first))
    count = 1 + int(np.argmax(2 * np.minimum(near, len(pairs) - touched) - (touched - near)))
    vertices = list(place)
    return {vertices[index] for index in order[:count]}


def along_skeleton(split: Split, skeleton: Sequence[list[int]]) -> Division | None:
    """The division of case 2, along the paths Q_L, Q and Q_R. None if their orders at a vertex force them to cross."""
    rotation, edges = split.rotation, edges_of(split.rotation)
    first, second = rotation[split.vertex], rotation[split.twin]
    left_out, _, right_out = (first.index(path[0]) for path in skeleton)
    left_in, middle_in, right_in = (second.index(twin(path[-1])) for path in skeleton)
    if not right_in < middle_in < left_in:
        return None
    left_path, middle_path, right_path = (
        {vertex_at(edges, out): (twin(before), out) for before, out in itertools.pairwise(path)} for path in skeleton
    )
    common = left_path.keys() & right_path.keys()
    if not common <= middle_path.keys():
        return None
    left: Seam = [(split.vertex, second[left_in + 1 :] + first[:left_out])]
    right: Seam = [(split.vertex, first[right_out + 1 :] + second[:right_in])]
    for vertex in (vertex for vertex in middle_path if vertex in common):
        wanted = [*left_path[vertex], middle_path[vertex][1], *right_path[vertex][::-1]]
        for ring in (rotation[vertex], rotation[vertex][::-1]):
            ends = starting_at(ring, middle_path[vertex][0])
            places = [ends.index(end) for end in wanted]
            if places == sorted(places):
                left.append((vertex, ends[places[0] : places[1] + 1]))
                right.insert(1, (vertex, ends[places[3] : places[4] + 1]))
                break
        else:
            return None
    uncommon = left_path.keys() ^ right_path.keys()
    return _divide(split, left, right, doomed={edge_of(end) for vertex in uncommon for end in rotation[vertex]})


def _divide(split: Split, left: Seam, right: Seam, doomed: set[int], near: Set[int] | None = None) -> Division:
    """Contract each side of the seam, and delete a cut between the two."""
    inner = split.rotation.keys() - {split.twin} - {vertex for vertex, _ in left}
    rotation = {vertex: ends for vertex, ends in split.rotation.items() if vertex in inner}
    rotation[split.vertex], rotation[split.twin] = ([end for _, ends in seam for end in ends] for seam in (left, right))
    at = {end: vertex for vertex, ends in rotation.items() for end in ends}
    everything = edges_of(split.rotation)
    # An edge between the seam's two sides is gone, and so is one that the contraction would make a loop.
    pairs = ((edge, at.get(source_end(edge)), at.get(target_end(edge))) for edge in everything if edge not in doomed)
    edges = {edge: (u, v) for edge, u, v in pairs if u is not None and v is not None and u != v}
    side = maximum_flow(edges, [split.vertex], [split.twin]).source_side if near is None else near
    kept = {edge for edge, (u, v) in edges.items() if (u in side) == (v in side)}
    # Half of a loop is of no use without the other.
    joints = ({edge_of(end) for end in ends} for v, ends in rotation.items() if v in inner and len(ends) == 2)
    kept -= {edge for joint in joints if not joint <= kept for edge in joint}
    first = restricted(rotation, kept, (vertex for vertex in rotation if vertex in side))
    second = restricted(rotation, kept, (vertex for vertex in rotation if vertex not in side))
    second[split.vertex] = second.pop(split.twin)
    return Division(split.vertex, (first, second), (left, right), [edge for edge in everything if edge not in kept])

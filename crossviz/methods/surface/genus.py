"""A rotation system of low genus, by local search for many faces. Finding the least genus is NP-hard."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.edge_order import likely_planar_first
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.surface.growth import grown_rotation
from crossviz.model.graph import Edges, only, vertices_of, without
from crossviz.model.half_edges import source_end, target_end
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import Planarization, Rotation, starting_at
from crossviz.structure.gluing import expand_core
from crossviz.support.control import Control

_WORK_PER_EDGE, _LEAST_WORK, _MOST_WORK = 1500, 60_000, 600_000  # Of an attempt: darts walked and moves drawn.
_MOVES_PER_ROUND, _WORK_PER_MOVE = 200, 6


def low_genus_rotation(job: Job, parts: Reduction) -> Rotation:
    """A rotation system of low genus, without the loops. The genus adds up over blocks, and only cores have any."""
    non_planar = {}
    for place, core in enumerate(parts.cores):
        found = _best_rotation(job, core.edges, job.options.rng("genus", place))
        non_planar[core.block] = expand_core(core, Planarization.uncrossed(found), job.control)
    rotation: Rotation = {}
    for block in parts.blocks:
        for vertex, ends in (non_planar.get(block) or embed_planar(block.edges)).rotation.items():
            rotation.setdefault(vertex, []).extend(ends)
    return rotation


def _best_rotation(job: Job, edges: Edges, rng: random.Random) -> Rotation:
    order, tries = len(vertices_of(edges)), max(2, job.tries(len(edges), 4, 12, 60))
    least_genus = max(1, math.ceil((len(set(map(frozenset, edges.values()))) - 3 * order + 6) / 6))
    most_faces = 2 - 2 * least_genus - order + len(edges)
    best, best_faces = Rotation(), 0
    for attempt in range(tries):
        job.control.checkpoint(attempt / tries)
        start = grown_rotation(edges, rng, job.control) if attempt % 2 else _from_planar_part(edges, rng, job.control)
        faces = _Faces(start)
        _local_search(faces, most_faces, rng, job.control)
        if faces.count > best_faces:
            best, best_faces = faces.rotation, faces.count
        if best_faces == most_faces or job.control.budget.out_of_time:
            break
    return best


class _Faces:
    """A rotation system under change. A corner is named by the end before it, and knows its face."""

    def __init__(self, rotation: Rotation) -> None:
        self.rotation = {vertex: list(ends) for vertex, ends in rotation.items()}
        self.face: dict[int, int] = {}
        self.sizes: list[int] = []  # Of all faces that there have been.
        self._next = {end: ends[(at + 1) % len(ends)] for ends in rotation.values() for at, end in enumerate(ends)}
        self.count, self.work = 0, 0
        self._renew(list(self._next), 0)

    def exchange(self, vertex: int, corners: Sequence[int]) -> None:
        """Cut the rotation at three corners, given in its order, and exchange two of the three stretches."""
        first, second, third = corners
        following, before = self._next, len({self.face[corner] for corner in corners})
        following[first], following[second], following[third] = following[second], following[third], following[first]
        ends = self.rotation[vertex]
        for at in range(1, len(ends)):
            ends[at] = following[ends[at - 1]]
        self._renew(corners, before)

    def add(self, edge: int, vertices: Sequence[int], corners: Sequence[int]) -> None:
        before = len({self.face[corner] for corner in corners})
        for end, vertex, corner in zip((source_end(edge), target_end(edge)), vertices, corners, strict=True):
            self.rotation[vertex] = [*starting_at(self.rotation[vertex], self._next[corner]), end]
            self._next[corner], self._next[end] = end, self._next[corner]
        self._renew([source_end(edge), target_end(edge)], before)

    def _renew(self, corners: Sequence[int], faces_before: int) -> None:
        face, following, first_new = self.face, self._next, len(self.sizes)
        for start in corners:
            if face.get(start, -1) < first_new:
                corner, name, size = start, len(self.sizes), 0
                while not size or corner != start:
                    face[corner] = name
                    corner = following[corner] ^ 1  # The twin. A call would slow the search's innermost loop.
                    size += 1
                self.sizes.append(size)
                self.work += size
        self.count += len(self.sizes) - first_new - faces_before


def _from_planar_part(edges: Edges, rng: random.Random, control: Control) -> Rotation:
    """A planar subgraph's rotations, with each other edge in a common face or on a new handle between large faces."""
    late = greedy_rejects(only(edges, likely_planar_first(edges, rng, control)), control)
    faces = _Faces(embed_planar(without(edges, late)).rotation)
    for edge in late:
        control.checkpoint()
        corners = [{faces.face[end]: end for end in faces.rotation[vertex]} for vertex in edges[edge]]
        if shared := sorted(corners[0].keys() & corners[1].keys()):
            chosen = [rng.choice(shared)] * 2
        else:
            chosen = [max(around, key=faces.sizes.__getitem__) for around in corners]
        faces.add(edge, edges[edge], [around[face] for around, face in zip(corners, chosen, strict=True)])
    return faces.rotation


def _local_search(faces: _Faces, most_faces: int, rng: random.Random, control: Control) -> None:
    """Make random exchanges, as some remove a handle. Skip those with corners in three faces, which alone add one."""
    vertices = [vertex for vertex, ends in faces.rotation.items() for _ in ends[2:]]
    budget = min(max(_WORK_PER_EDGE * len(faces.face) // 2, _LEAST_WORK), _MOST_WORK) + faces.work
    while faces.work < budget and faces.count < most_faces and not control.budget.out_of_time:
        control.checkpoint()
        faces.work += _MOVES_PER_ROUND * _WORK_PER_MOVE
        for vertex in rng.choices(vertices, k=_MOVES_PER_ROUND):
            ends = faces.rotation[vertex]
            corners = ends[:] if len(ends) == 3 else [ends[at] for at in sorted(rng.sample(range(len(ends)), 3))]
            if len({faces.face[corner] for corner in corners}) < 3:
                faces.exchange(vertex, corners)

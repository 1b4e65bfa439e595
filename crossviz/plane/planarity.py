"""Planarity of loop-free multigraphs, with evidence either way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crossviz.model.graph import Edges, incidence, only
from crossviz.model.half_edges import renumbered_end, source_end, target_end
from crossviz.plane.greedy import FIRST_REACH, PROGRESS, drop_culprits, extend, scratch_for
from crossviz.plane.left_right import left_right
from crossviz.plane.planarization import Planarization, Rotation
from crossviz.support.control import Control

_NO_EMBEDDING = np.empty(0, np.int32)
_CULPRIT_REACHES = 100, 500


@dataclass(frozen=True)
class Kuratowski:
    """A subdivision of K5 or K3,3."""

    name: str
    branch_vertices: list[int]
    edges: list[int]


def is_planar(edges: Edges) -> bool:
    if len(edges) < 9:  # Fewer than K3,3 has. Most blocks of a sparse graph are this small.
        return True
    pairs, vertices = _renumbered(edges)
    return left_right(pairs.ravel(), len(vertices), _NO_EMBEDDING)


def embed(edges: Edges) -> Planarization | None:
    """A drawing without crossings, if there is one."""
    pairs, vertices = _renumbered(edges)
    successors = np.empty(pairs.size, np.int32)
    if not left_right(pairs.ravel(), len(vertices), successors):
        return None
    numbers, following = list(edges), successors.tolist()
    rotation: dict[int, list[int]] = {}
    for first, place in enumerate(pairs.ravel().tolist()):
        if vertices[place] not in rotation:
            ring = [first]
            while following[ring[-1]] != first:
                ring.append(following[ring[-1]])
            rotation[vertices[place]] = [renumbered_end(end, numbers) for end in ring]
    return Planarization.uncrossed(rotation)


def embed_planar(edges: Edges) -> Planarization:
    rotation: Rotation = {}
    for edge, (source, target) in edges.items() if len(edges) < 20 else ():
        rotation.setdefault(source, []).append(source_end(edge))
        rotation.setdefault(target, []).append(target_end(edge))
    if rotation and max(map(len, rotation.values())) < 3:  # Most parts of a sparse graph are short paths and cycles.
        return Planarization.uncrossed(rotation)
    drawing = embed(edges)
    assert drawing is not None, "this graph was known to be planar"
    return drawing


def greedy_rejects(edges: Edges, control: Control) -> list[int]:
    """Add the edges in their order, and list each that would destroy planarity (Handbook Figure 2.15).

    What stays is a maximal planar subgraph.
    """
    pairs, vertices = _renumbered(edges)
    kept, progress = np.ones(len(pairs), bool), np.array([(0, 0, min(len(vertices), 2000), FIRST_REACH, 0)], PROGRESS)
    scratch = scratch_for(pairs.ravel(), len(vertices))
    while progress["done"][0] < len(pairs):
        control.checkpoint()
        extend(pairs.ravel(), kept, scratch, progress)
    return [edge for edge, stays in zip(edges, kept.tolist(), strict=True) if not stays]


def local_culprits(edges: Edges, control: Control) -> list[int]:
    """The edges without which their surroundings are planar. Where several would do, it is the last in order."""
    pairs, vertices = _renumbered(edges)
    kept, scratch = np.ones(len(pairs), bool), scratch_for(pairs.ravel(), len(vertices))
    for reach in _CULPRIT_REACHES:
        edge, cleared = len(pairs) - 1, np.zeros(len(pairs), bool)
        while edge >= 0:
            control.checkpoint()
            edge = drop_culprits(pairs.ravel(), kept, cleared, scratch, edge, reach)
    return [edge for edge, stays in zip(edges, kept.tolist(), strict=True) if not stays]


def kuratowski(edges: Edges) -> Kuratowski:
    """An edge-minimal non-planar subgraph of a non-planar graph."""
    pairs, vertices = _renumbered(edges)
    kept = np.arange(len(pairs))
    chunk = len(kept)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        start = 0
        while start < len(kept):
            rest = np.concatenate([kept[:start], kept[start + chunk :]])
            if left_right(pairs[rest].ravel(), len(vertices), _NO_EMBEDDING):
                start += chunk
            else:
                kept = rest
    numbers = list(edges)
    needed = [numbers[index] for index in kept]
    branches = sorted(vertex for vertex, around in incidence(only(edges, needed)).items() if len(around) > 2)
    return Kuratowski("K5" if len(branches) == 5 else "K3,3", branches, needed)


def _renumbered(edges: Edges) -> tuple[NDArray[np.int32], list[int]]:
    place: dict[int, int] = {}
    ends = [place.setdefault(vertex, len(place)) for pair in edges.values() for vertex in pair]
    return np.array(ends, np.int32).reshape(-1, 2), list(place)

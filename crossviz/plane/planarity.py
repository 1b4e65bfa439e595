"""Planarity of loop-free multigraphs, with evidence either way."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crossviz.control import Control
from crossviz.graph import Edges, incidence, only
from crossviz.plane.left_right import left_right
from crossviz.plane.planarization import Planarization

_NO_EMBEDDING = np.empty(0, np.int32)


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
            rotation[vertices[place]] = [2 * numbers[end >> 1] + (end & 1) for end in ring]
    return Planarization.uncrossed(rotation)


def embed_planar(edges: Edges) -> Planarization:
    drawing = embed(edges)
    assert drawing is not None, "this graph was known to be planar"
    return drawing


def greedy_rejects(edges: Edges, control: Control) -> Iterator[int]:
    """Add the edges in their order, and yield each that would destroy planarity (Handbook Figure 2.15).

    What stays is a maximal planar subgraph. Edges are tried in batches that grow while they fit.
    """
    pairs, vertices = _renumbered(edges)
    numbers = list(edges)
    kept = np.empty_like(pairs)
    size = done = 0
    batch = max(1, len(vertices))
    while done < len(pairs):
        control.checkpoint()
        batch = min(batch, len(pairs) - done)
        kept[size : size + batch] = pairs[done : done + batch]
        if left_right(kept[: size + batch].ravel(), len(vertices), _NO_EMBEDDING):
            size, done, batch = size + batch, done + batch, 2 * batch
        elif batch > 1:
            batch = max(1, batch // 4)
        else:
            yield numbers[done]
            done += 1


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

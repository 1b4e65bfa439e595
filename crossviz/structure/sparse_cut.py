"""Sparse cuts between terminals, by spectral sweeps: the stand-in for Arora, Rao and Vazirani's algorithm."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crossviz.model.graph import Edges, breadth_first, incidence, vertices_of

_EIGENVECTORS = 3
_DENSE_UP_TO = 200
_MASS_OF_OTHERS = 1e-3  # Nearly all mass lies on the terminals, so that the eigenvectors separate those.


@dataclass(frozen=True)
class Cut:
    """An edge cut with terminals on both sides."""

    side: list[int]  # The side with fewer terminals.
    edges: list[int]
    terminals: int  # On that side.

    @property
    def sparsity(self) -> float:
        return len(self.edges) / self.terminals


def sparsest_cut(edges: Edges, terminals: Collection[int], least: int = 1) -> Cut:
    """The sparsest cut found in a connected graph that leaves `least` or more terminals on each side."""
    vertices = vertices_of(edges)
    place = {vertex: index for index, vertex in enumerate(vertices)}
    pairs = np.array([(place[u], place[v]) for u, v in edges.values()])
    is_terminal = np.zeros(len(vertices), bool)
    is_terminal[[place[vertex] for vertex in terminals]] = True
    degree = np.bincount(pairs.ravel())
    loneliest_first = np.argsort(np.where(is_terminal, degree, math.inf), kind="stable")
    orders = [np.argsort(vector, kind="stable") for vector in eigenvectors(pairs, degree, is_terminal)]
    _, inside = min((_sweep(o, pairs, is_terminal, least) for o in [*orders, loneliest_first]), key=lambda s: s[0])
    if 2 * (inside & is_terminal).sum() > len(terminals):
        inside = ~inside
    severed = inside[pairs[:, 0]] != inside[pairs[:, 1]]
    return Cut(
        side=[vertex for vertex, flag in zip(vertices, inside, strict=True) if flag],
        edges=[edge for edge, flag in zip(edges, severed, strict=True) if flag],
        terminals=int((inside & is_terminal).sum()),
    )


def tree_cuts(edges: Edges, terminals: Collection[int]) -> Iterator[Cut]:
    """The cut at each edge of a tree that has terminals on both sides."""
    vertices = vertices_of(edges)
    below = {vertex: [vertex] for vertex in vertices}
    for vertex, (parent, edge) in reversed(list(breadth_first(incidence(edges), vertices[0]).items())[1:]):
        side = below.pop(vertex)
        below[parent] += side
        held = sum(member in terminals for member in side)
        if 2 * held > len(terminals):
            side, held = sorted(set(vertices).difference(side)), len(terminals) - held
        if held:
            yield Cut(side, [edge], held)


def _sweep(
    order: NDArray[np.intp], pairs: NDArray[np.intp], is_terminal: NDArray[np.bool_], least: int
) -> tuple[float, NDArray[np.bool_]]:
    """The sparsity and the vertices of the best prefix of `order`."""
    size = len(order)
    rank = np.empty(size, np.intp)
    rank[order] = np.arange(size)
    spans = np.sort(rank[pairs], axis=1)
    cut = np.cumsum(np.bincount(spans[:, 0], minlength=size) - np.bincount(spans[:, 1], minlength=size))
    held = np.cumsum(is_terminal[order])
    smaller = np.minimum(held, held[-1] - held)
    sparsity = np.where(smaller >= least, cut / np.maximum(smaller, 1), math.inf)
    last = int(np.argmin(sparsity))
    return float(sparsity[last]), rank <= last


def eigenvectors(
    pairs: NDArray[np.intp], degree: NDArray[np.intp], is_terminal: NDArray[np.bool_]
) -> NDArray[np.float64]:
    """The lowest non-constant solutions of L x = λ M x, as rows."""
    size = len(degree)
    scale = np.where(is_terminal, 1.0, _MASS_OF_OTHERS) ** -0.5
    rows = np.concatenate([pairs[:, 0], pairs[:, 1], np.arange(size)])
    columns = np.concatenate([pairs[:, 1], pairs[:, 0], np.arange(size)])
    entries = np.concatenate([-np.ones(pairs.size), degree]) * scale[rows] * scale[columns]
    if size <= _DENSE_UP_TO:
        matrix = np.zeros((size, size))
        np.add.at(matrix, (rows, columns), entries)
        values, vectors = np.linalg.eigh(matrix)
    else:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import eigsh

        start = np.random.RandomState(0).random_sample(size)
        values, vectors = eigsh(csc_array((entries, (rows, columns))), _EIGENVECTORS + 1, sigma=-1e-4, v0=start)
    lowest: NDArray[np.float64] = vectors.T[np.argsort(values)[1 : _EIGENVECTORS + 1]] * scale
    return lowest

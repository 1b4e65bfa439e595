"""Schnyder's drawing of a triangulation. It takes linear time, and in whole numbers rounding cannot spoil it."""

from __future__ import annotations

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.support.compiled import Array, lean_kernel

_LEFT, _RIGHT, _UP = range(3)
_CORNERS = np.array([[0, 0], [8, 0], [4, 7]])  # Nearly equilateral.


def schnyder_points(triangles: Indices) -> Points:
    """Grid points for counter-clockwise triangles that cover a sphere, no two sides alike. The last lies outside."""
    size = int(triangles.max()) + 1
    # A corner stands for the side that leaves it. Turning about its point leads to the twin of the side that arrives.
    tails, heads, thirds = (np.roll(triangles, -shift, axis=1).ravel() for shift in range(3))
    turned = np.empty(len(tails), np.int64)
    turned[np.argsort(tails * size + thirds)] = np.argsort(tails * size + heads)
    corner = np.empty(size, np.int64)
    corner[tails] = np.arange(len(tails))
    top, right, left = triangles[-1].tolist()
    parents, order = np.full((3, size), -1, np.int64), np.empty(size, np.int64)
    _shell(heads, turned, corner, left, right, top, parents, order, *np.zeros((3, size), np.int64))
    faces = np.zeros((3, size), np.int64)
    _count_faces(parents, order, faces, np.ones((3, size), np.int64), np.zeros(size, np.int64))
    faces[:, [left, right, top]] = (len(triangles) - 1) * np.eye(3, dtype=np.int64)
    return np.asarray(faces.T @ _CORNERS, float)


@lean_kernel
def _shell(
    heads: Array,
    turned: Array,
    corner: Array,
    left: int,
    right: int,
    top: int,
    parents: Array,
    order: Array,
    state: Array,
    chords: Array,
    waiting: Array,
) -> None:
    """Peel chordless points off the upper rim, and fill in their `order`. Their neighbours there are their parents.

    `state` is 0 below the rim, 1 on it and 2 once peeled. `waiting` is a circular queue, in which a point has 4 more.
    """
    size, taken, added = len(order), 0, 1
    state[left], state[right], state[top], waiting[0] = 1, 1, 5, top
    parents[_LEFT, top], parents[_RIGHT, top] = left, right
    order[size - 2], order[size - 1] = left, right
    for place in range(size - 2):
        point = -1
        while point < 0 or chords[point] or point in (left, right):
            point, taken = waiting[taken % size], taken + 1
            state[point] -= 4
        order[place], state[point] = point, 2
        first, last, side = parents[_LEFT, point], parents[_RIGHT, point], corner[point]
        while heads[side] != first:
            side = turned[side]
        before, start = first, side
        while before != last:
            side = turned[side]
            below = heads[side]
            parents[_RIGHT, before], parents[_LEFT, below] = below, before
            if below != last:
                state[below], parents[_UP, below] = 1, point
                spoke = corner[below]
                while True:
                    other = heads[spoke]
                    if state[other] & 1 and other != before and other != heads[turned[side]]:
                        chords[below] += 1
                        chords[other] += 1
                    spoke = turned[spoke]
                    if spoke == corner[below]:
                        break
            elif before == first:
                chords[first] -= 1
                chords[last] -= 1
            before = below
        while True:
            if state[heads[start]] == 1 and not chords[heads[start]]:
                state[heads[start]], waiting[added % size], added = 5, heads[start], added + 1
            if heads[start] == last:
                break
            start = turned[start]
    parents[_LEFT, top] = parents[_RIGHT, top] = parents[_RIGHT, left] = parents[_LEFT, right] = -1


@lean_kernel
def _count_faces(parents: Array, order: Array, faces: Array, descendants: Array, sums: Array) -> None:
    """Fill `faces` with the size of the region opposite each root, of the three that a point's paths to them make."""
    size = len(order)
    for tree in range(3):
        for place in range(size):
            point = order[size - 1 - place if tree == _UP else place]
            if parents[tree, point] >= 0:
                descendants[tree, parents[tree, point]] += descendants[tree, point]
    # A region has twice as many faces as points, less those on its boundary, less 2.
    for region in range(3):
        for tree in range(3):
            for place in range(size if tree != region else 0):
                point = order[place if tree == _UP else size - 1 - place]
                above = sums[parents[tree, point]] if parents[tree, point] >= 0 else 0
                sums[point] = above + 2 * descendants[region, point] - 1
                faces[region, point] += sums[point]
        for point in range(size):
            faces[region, point] -= 2 * descendants[region, point] + 1

"""Kernels for drawings in a book. Two edges on one page cross if their ends alternate along the spine."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.support.chance import below, cheap_choice, whole
from crossviz.support.compiled import Array, inner_kernel, lean_kernel


class Book(NamedTuple):
    """A graph without loops, its drawing, and room to work in."""

    ends: Array  # (edges, 2)
    weights: Array  # (edges,)
    firsts: Array  # (vertices + 1,) where each vertex begins in `around`
    around: Array  # Edges.
    place: Array  # (vertices,) on the spine
    page: Array  # (edges,)
    changes: Array  # (pages, vertices + 1)
    totals: Array  # (vertices,)


@inner_kernel
def _alternate(place: Array, ends: Array, one: int, other: int) -> bool:
    a, b, c, d = place[ends[one, 0]], place[ends[one, 1]], place[ends[other, 0]], place[ends[other, 1]]
    return bool((c - a) * (c - b) * (d - a) * (d - b) < 0)


@inner_kernel
def _on_pages(book: Book, edge: int) -> tuple[int, int]:
    """The crossings that the edge would have on the first page and on the second."""
    both = second = 0
    for other in range(len(book.ends)):
        crossed = book.weights[other] * _alternate(book.place, book.ends, edge, other)
        both, second = both + crossed, second + crossed * book.page[other]
    return (both - second) * book.weights[edge], second * book.weights[edge]


@inner_kernel
def _add_gaps(book: Book, vertex: int, edge: int) -> None:
    """Add to `totals` the edge's cost on its better page, for each gap open to the vertex. Gap g follows place g."""
    place, ends, changes = book.place, book.ends, book.changes
    fixed = place[ends[edge, 0] + ends[edge, 1] - vertex]
    for page in range(len(changes)):
        for gap in range(len(place)):
            changes[page, gap] = 0
    for other in range(len(ends)):
        one, two = place[ends[other, 0]], place[ends[other, 1]]
        low, high, page, weight = min(one, two), max(one, two), book.page[other], book.weights[other]
        if low >= 0 and low != fixed and high != fixed:
            if low < fixed < high:
                changes[page, 0] += weight
                weight = -weight
            changes[page, low] += weight
            changes[page, high] -= weight
    first = second = 0
    for gap in range(len(place) - 1):
        first, second = first + changes[0, gap], second + changes[len(changes) - 1, gap]
        book.totals[gap] += book.weights[edge] * min(first, second)


@lean_kernel
def anneal_book(book: Book, movers: Array, temperature: float, seed: int) -> int:
    """Move each of the `movers` to a cheap gap, and its edges to cheap pages. Returns the change in the crossings."""
    np.random.seed(seed)
    place, change = book.place, 0
    for vertex in movers:
        first, last, old = book.firsts[vertex], book.firsts[vertex + 1], place[vertex]
        for slot in range(first, last):
            change -= _on_pages(book, book.around[slot])[book.page[book.around[slot]]]
        for other in range(len(place)):
            place[other] -= place[other] > old
            book.totals[other] = 0
        place[vertex] = -1
        for slot in range(first, last):
            _add_gaps(book, vertex, book.around[slot])
        gap = cheap_choice(book.totals, len(place) - 1, temperature)
        for other in range(len(place)):
            place[other] += place[other] > gap
        place[vertex] = gap + 1
        for slot in range(first, last):
            front, back = _on_pages(book, book.around[slot])
            turns = (
                len(book.changes) > 1 and np.random.random() * (1 + math.exp(min(50, (back - front) / temperature))) < 1
            )
            book.page[book.around[slot]] = turns
            change += back if turns else front
    return change


@lean_kernel
def count_at_edges(book: Book, counts: Array) -> None:
    for edge in range(len(counts)):
        counts[edge] = _on_pages(book, edge)[book.page[edge]]


@lean_kernel
def choose_pages(book: Book, count: int, queue: Array) -> None:
    """Give the first `count` edges pages without a crossing, if the order allows it, and each other its better page."""
    page, done, queued = book.page, 0, 0
    for edge in range(len(page)):
        page[edge] = -1 if edge < count else 0
    for root in range(count):
        if page[root] < 0:
            page[root], queue[queued], queued = 0, root, queued + 1
        while done < queued:
            edge, done = queue[done], done + 1
            for other in range(count):
                if page[other] < 0 and _alternate(book.place, book.ends, edge, other):
                    page[other], queue[queued], queued = 1 - page[edge], other, queued + 1
    for edge in range(count, len(page)):
        front, back = _on_pages(book, edge)
        page[edge] = back < front


@inner_kernel
def _reverse(path: Array, place: Array, start: int, stop: int) -> None:
    for step in range((stop - start) // 2):
        low, high = start + step, stop - 1 - step
        path[low], path[high] = path[high], path[low]
        place[path[low]], place[path[high]] = low, high


@lean_kernel
def grow_cycle(
    firsts: Array, neighbours: Array, wanted: int, path: Array, place: Array, length: int, steps: int
) -> int:
    """Grow the path by Pósa's rotations, towards a cycle through the first `wanted` vertices and any others.

    `place` is -1 off the path. Returns the path's new length, negated once it is such a cycle.
    """
    np.random.seed(length + path[length - 1] + path[length // 2] * len(path) + steps)
    missing = 0
    for vertex in range(wanted):
        missing += place[vertex] < 0
    for _ in range(steps):
        end = path[length - 1]
        first, degree = firsts[end], firsts[end + 1] - firsts[end]
        offset = below(degree)
        chosen = neighbours[first + offset]
        for step in range(degree):
            other = neighbours[first + (offset + step) % degree]
            if not missing and other == path[0]:
                return -length
            if other < wanted and place[other] < 0:
                chosen = other
        if place[chosen] < 0:
            path[length], place[chosen], length, missing = chosen, length, length + 1, missing - (chosen < wanted)
            continue
        _reverse(path, place, place[chosen] + 1, length)
        if path[length - 1] >= wanted and below(2):
            place[path[length - 1]], length = -1, length - 1
        if not below(20):
            _reverse(path, place, whole(0), length)
    return length

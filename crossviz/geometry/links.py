"""Arrays of links, the straight lines between two points of which curves are made."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Indices, Points

Flags = NDArray[np.bool_]


def edges_around(order: int, ends: Indices) -> tuple[Indices, Indices]:
    """Where each vertex begins in one list of all vertices' edges, and that list."""
    around = np.argsort(ends.ravel(), kind="stable").astype(np.int64)
    return np.searchsorted(ends.ravel()[around], np.arange(order + 1)).astype(np.int64), around // 2


def ranks(counts: Indices) -> Indices:
    """The numbers 0, 1, … below each of the counts in turn, as one array."""
    return np.arange(counts.sum(), dtype=np.int64) - np.repeat(np.cumsum(counts) - counts, counts)


def pair_keys(pairs: Indices) -> Indices:
    """One number for each pair, the same both ways round."""
    keys: Indices = (pairs.min(axis=1) << 32) + pairs.max(axis=1)
    return keys


def repeated(pairs: Indices) -> Flags:
    _, kind, counts = np.unique(pair_keys(pairs), return_inverse=True, return_counts=True)
    return counts[kind] > 1


def lengths_of(points: Points, links: Indices) -> Points:
    lengths: Points = np.hypot(*(points[links[:, 0]] - points[links[:, 1]]).T)
    return lengths


def divided(points: Points, links: Indices, pieces: Indices, skew: float = 0) -> tuple[Points, Indices]:
    """The points and links after each link is cut into so many pieces. `skew` moves each cut along its link."""
    links, rank = np.repeat(links, pieces, axis=0), ranks(pieces)
    fresh = np.flatnonzero(rank)
    share = (rank / np.repeat(pieces, pieces))[fresh, None] + skew
    bends = (1 - share) * points[links[fresh, 0]] + share * points[links[fresh, 1]]
    links[fresh, 0] = links[fresh - 1, 1] = len(points) + np.arange(len(fresh))
    return np.concatenate([points, bends]), links


def cut_across(points: Points, links: Indices, into: Indices) -> tuple[Points, Indices]:
    """The points and links without the bends that the links numbered `into` lead to."""
    kept = np.ones(len(points), bool)
    kept[links[into, 1]] = False
    return points[kept], (np.cumsum(kept) - 1)[np.c_[np.delete(links[:, 0], into + 1), np.delete(links[:, 1], into)]]


def every_other(numbers: Indices) -> Indices:
    """The first, third and so on of each unbroken run of these ascending numbers."""
    runs = np.diff(np.flatnonzero(np.append(np.diff(numbers, prepend=-2), 2) > 1))
    chosen: Indices = numbers[ranks(runs) % 2 == 0]
    return chosen

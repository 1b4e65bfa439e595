"""A binary tree drawn next to a layout, as sketches."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Layout, Points, Sketch

_GAP = 0.9
_TEXTS_ALONG, _LABELS_ALONG = 24, 24  # About so many texts fit along the leaves, and so many labels.
_MOST_LETTERS = 8


class Fork(NamedTuple):
    """A node of a tree that is listed top down. Its spot is the sketch `name`, and the lines below it `name fork`."""

    name: str
    children: tuple[int, ...]
    leaf: int  # For a leaf, its place among the leaves.
    text: str  # On its lines. Those of a leaf only lead to this label.


def with_tree_beside(layout: Layout, forks: Sequence[Fork]) -> Layout:
    """The layout with the tree on its right, root first. The leaves are labelled if the labels are few and short."""
    low, high = layout.bounds
    width, height = high - low
    leaves, length = (len(forks) + 1) // 2, max(height, 1.05 * width, 2)
    stations = (low[1] + high[1] + length) / 2 - length * (np.arange(leaves) + 0.5) / leaves
    start = high[0] + max(0.6, 0.15 * length)
    tips = start + 0.7 * length
    sketches = _sketches(forks, stations, tips, start, axis=1)
    ends = [fork for fork in forks if not fork.children]
    letters = max(len(fork.text) for fork in ends)
    if leaves <= _LABELS_ALONG and letters <= _MOST_LETTERS:
        for fork in ends:
            line = np.array([(x, stations[fork.leaf]) for x in (tips, tips + length * (0.03 + 0.008 * letters))])
            sketches[f"{fork.name} fork"] = Sketch((line,), line[1], fork.text)
    return replace(layout, sketches=sketches)


def with_tree_below(layout: Layout, forks: Sequence[Fork]) -> Layout:
    """The linear layout with the tree below it, and each leaf under its vertex on the spine."""
    stations = np.sort(layout.positions[:, 0])
    return replace(layout, sketches=_sketches(forks, stations, -_GAP, -_GAP - max(1, 0.2 * len(stations)), axis=0))


def _sketches(forks: Sequence[Fork], stations: Points, leaves: float, root: float, axis: int) -> dict[str, Sketch]:
    """The tree's sketches. Its leaves are at `stations` along `axis`; across it, it spans from `leaves` to `root`."""
    along, heights, sizes = np.zeros(len(forks)), np.zeros(len(forks)), np.ones(len(forks))
    for number, fork in reversed(list(enumerate(forks))):
        if children := list(fork.children):
            along[number], sizes[number] = along[children].mean(), sizes[children].sum()
            heights[number] = heights[children].max() + 1
        else:
            along[number] = stations[fork.leaf]
    spots = np.stack([along, leaves + (root - leaves) * heights / max(heights[0], 1)], axis=1)
    turn = np.s_[..., :: -1 if axis else 1]
    sketches = {}
    for fork, spot, size in zip(forks, spots, sizes, strict=True):
        sketches[fork.name], sketches[f"{fork.name} fork"] = Sketch(spot=spot[turn]), Sketch()
        if fork.children:
            one, other = spots[list(fork.children)]
            bracket = np.array([one, (one[0], spot[1]), (other[0], spot[1]), other])
            # Beside the graph, the text of a fork of two leaves would reach into their labels.
            text = fork.text if size * _TEXTS_ALONG >= len(stations) * 2 and (size > 2 or not axis) else ""
            sketches[f"{fork.name} fork"] = Sketch((bracket[turn],), spot[turn], text)
    return sketches

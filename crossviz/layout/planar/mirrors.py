"""The mirror axes of a picture whose centroid is the origin."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.links import pair_keys

_MOST_TRIED = 24


class Mirror(NamedTuple):
    """A reflection that maps a picture onto itself."""

    axis: float  # Its angle.
    images: Indices  # Of each point.

    def impose(self, points: Points) -> None:
        """Move each point halfway to the reflection of its image."""
        points += _reflected(points[self.images], self.axis)
        points /= 2


def mirrors_of(points: Points, links: Indices, vertices: int, tolerance: float) -> list[Mirror]:
    """The reflections that take links to links, and the first `vertices` points to each other.

    The tolerance is a share of the picture's radius.
    """
    at = points @ np.array([1, 1j])
    farthest = at[np.argsort(-np.abs(at), kind="stable")[:_MOST_TRIED]]
    slack = tolerance * abs(farthest[0])
    mirrors = []
    # A mirror takes the farthest point to itself, or to another that is as far.
    for image in farthest[np.abs(farthest) >= abs(farthest[0]) - slack]:
        axis = float(np.angle(image * farthest[0])) / 2
        if np.abs(at - (np.exp(2j * axis) * farthest.conj())[:, None]).min(axis=1).max() > slack:
            continue
        from scipy.spatial import KDTree  # Slow to load, and most pictures have no mirror.

        errors, images = KDTree(points).query(_reflected(points, axis))
        fits = errors.max() <= slack and images[:vertices].max() < vertices
        if fits and np.array_equal(np.sort(pair_keys(images[links])), np.sort(pair_keys(links))):
            mirrors.append(Mirror(axis, images))
    return mirrors


def _reflected(points: Points, axis: float) -> Points:
    cosine, sine = np.cos(2 * axis), np.sin(2 * axis)
    reflected: Points = points @ np.array([[cosine, sine], [sine, -cosine]])
    return reflected

"""Measuring along curves, and between rectangles and links."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Points, distances_to


def travelled(curve: Points) -> Points:
    return np.append(0, np.cumsum(np.hypot(*np.diff(curve, axis=0).T)))


def points_at(curve: Points, stations: Points) -> Points:
    along = travelled(curve)
    return np.stack([np.interp(stations, along, axis) for axis in curve.T], axis=-1)


def station_of(curve: Points, point: Points) -> float:
    """How far along the curve its nearest spot to the point is."""
    link = int(distances_to(np.stack([curve[:-1], curve[1:]], axis=1), point).argmin())
    along, (start, stop) = travelled(curve), curve[link : link + 2]
    length = along[link + 1] - along[link]
    return float(along[link] + np.clip((point - start) @ (stop - start) / (length or 1), 0, length))


def stretch(curve: Points, start: float, stop: float) -> Points:
    along = travelled(curve)
    first, last = points_at(curve, np.array([start, stop]))
    return np.vstack([first, curve[(along > start) & (along < stop)], last])


def cut_at(curve: Points, points: Sequence[Points]) -> list[Points]:
    """The pieces into which these points on the curve cut it, in order."""
    if not points:
        return [curve]
    stations = [0, *sorted(station_of(curve, point) for point in points), float(travelled(curve)[-1])]
    return [stretch(curve, start, stop) for start, stop in itertools.pairwise(stations)]


def way_out(curve: Points, outline: Points) -> float:
    """How far along the curve it leaves a convex outline, given counter-clockwise around its first point."""
    normals = np.diff(outline, axis=0)[:, ::-1] * (1, -1)
    levels = (curve - curve[0]) @ (normals / (normals * outline[:-1]).sum(axis=1)[:, None]).T  # 1 on each side.
    along, outside = travelled(curve), np.flatnonzero(levels.max(axis=1) > 1)
    if not len(outside):
        return float(along[-1])
    before, after = levels[outside[0] - 1 : outside[0] + 1]
    share = ((1 - before[after > 1]) / (after - before)[after > 1]).min()
    return float(along[outside[0] - 1] + share * (along[outside[0]] - along[outside[0] - 1]))


def separations(centres: Points, halves: Points, links: Points) -> tuple[Points, Points]:
    """The distances from rectangles' centres to links, along x, y and the normal, and the rectangles' reach there.

    The arguments broadcast. The two are apart if they are so in one of the three directions.
    """
    along = links[..., 1, :] - links[..., 0, :]
    offsets = centres - (links[..., 0, :] + links[..., 1, :]) / 2
    normals = along[..., ::-1] * (1, -1) / np.maximum(np.hypot(along[..., :1], along[..., 1:]), 1e-300)
    across = np.abs((offsets * normals).sum(axis=-1, keepdims=True))
    halves = np.broadcast_to(halves, offsets.shape)
    reaches = np.concatenate([halves, (halves * np.abs(normals)).sum(axis=-1, keepdims=True) + 1e-300], axis=-1)
    return np.concatenate([np.abs(offsets) - np.abs(along) / 2, across], axis=-1), reaches


def link_gaps(centres: Points, halves: Points, links: Points) -> Points:
    """The gaps between rectangles and links, negative where a link runs through a rectangle."""
    distances, reaches = separations(centres, halves, links)
    gaps: Points = (distances - reaches).max(axis=-1)
    return gaps


def box_gaps(centres: Points, halves: Points, others: Points, their_halves: Points) -> Points:
    gaps: Points = (np.abs(centres - others) - halves - their_halves).max(axis=-1)
    return gaps

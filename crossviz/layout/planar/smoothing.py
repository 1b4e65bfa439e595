"""Smooth curves through the points of a mesh."""

from __future__ import annotations

import itertools

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.links import ranks
from crossviz.geometry.nearness import meeting_links, near_pairs
from crossviz.layout.planar.mesh import Mesh
from crossviz.support.control import Control

_TURN_PER_PIECE = np.radians(4)
_MARGIN = 0.4
_LEAST_SECONDS = 2e-5  # For each link.


def smooth_segments(mesh: Mesh, control: Control) -> list[Points]:
    """A polyline for each segment, in which each link is a cubic that shares its tangents with its neighbours.

    A curve that would graze a vertex turns more quickly. So does one that would meet another, and in the end it is
    straight. If the time runs out, all links stay straight.
    """
    if control.budget.seconds_left < _LEAST_SECONDS * len(mesh.links):
        return polylines_of(mesh.points, mesh.links, mesh.first_links)
    links, first_link = mesh.links, mesh.first_links
    begins_edge = links[:, 0] < mesh.vertices
    at = mesh.points @ np.array([1, 1j])
    chords = at[links[:, 1]] - at[links[:, 0]]
    leaving, arriving = tangent_angles(chords, begins_edge)
    slack = np.ones(len(links))
    margins = 0.85 * mesh.clearances(most=_MARGIN)
    while True:
        control.checkpoint()
        if control.budget.out_of_time:
            return polylines_of(mesh.points, links, first_link)
        points, pieces, owner = flattened(mesh.points, links, leaving, arriving, slack)
        clashing = np.unique(owner[meeting_links(points, pieces)[:, :2]])
        near = near_pairs(points, pieces, margins[owner])
        near[:, 1] = owner[near[:, 1]]
        grazing = near[mesh.foreign_vertices(near), 1]
        clashing = np.union1d(clashing, grazing[slack[grazing] > 0.3])
        if not slack[clashing].any():
            break
        leaving[clashing[begins_edge[clashing]]] = arriving[clashing[links[clashing, 1] < mesh.vertices]] = 0
        slack[clashing] = np.where(slack[clashing] > 0.1, slack[clashing] / 2, 0)
    return polylines_of(points, pieces, np.searchsorted(owner, first_link))


def polylines_of(points: Points, pieces: Indices, bounds: Indices) -> list[Points]:
    passed = points[np.insert(pieces[:, 0], bounds[1:], pieces[bounds[1:] - 1, 1])]
    return [passed[start:stop] for start, stop in itertools.pairwise((bounds + np.arange(len(bounds))).tolist())]


def tangent_angles(chords: Points, begins_edge: NDArray[np.bool_]) -> tuple[Points, Points]:
    """The angles from each chord to its curve, at both ends: those of the circle through three points in a row."""
    ends_edge = np.roll(begins_edge, -1)
    before = np.roll(chords, 1)
    turn = np.where(begins_edge, 0, np.angle(chords / before))
    own_share = np.abs(chords) / (np.abs(chords) + np.abs(before))
    leaving, arriving = -turn * own_share, np.roll(turn * (1 - own_share), -1)
    return np.where(begins_edge, -arriving / 2, leaving), np.where(ends_edge, -leaving / 2, arriving)


def flattened(
    points: Points, links: Indices, leaving: Points, arriving: Points, slack: Points
) -> tuple[Points, Indices, Indices]:
    """The links as flattened cubics: more points, the straight pieces between them, and the link of each piece."""
    turning = np.where(slack > 0, 1.5 * (np.abs(leaving) + np.abs(arriving)) / np.maximum(slack, 1e-3), 0)
    counts = np.maximum(1, np.ceil(turning / _TURN_PER_PIECE)).astype(np.int64)
    owner = np.repeat(np.arange(len(links), dtype=np.int64), counts)
    rank = ranks(counts)
    inner = owner[rank > 0]
    t = (rank / counts[owner])[rank > 0]
    start, stop = (points[links[inner, side]] @ np.array([1, 1j]) for side in (0, 1))
    handles = np.exp(1j * leaving[inner]) * slack[inner] / 3, 1 - np.exp(1j * arriving[inner]) * slack[inner] / 3
    curve = start + (stop - start) * (3 * (1 - t) ** 2 * t * handles[0] + 3 * (1 - t) * t**2 * handles[1] + t**3)
    tails = links[owner, 0]
    tails[rank > 0] = len(points) + np.arange(len(inner))
    heads = np.where(rank + 1 == counts[owner], links[owner, 1], np.roll(tails, -1))
    return np.concatenate([points, np.stack([curve.real, curve.imag], axis=1)]), np.stack([tails, heads], axis=1), owner


def rounded(points: Points, links: Indices, into: Indices, reach: Points) -> tuple[Points, Indices, Indices]:
    """The links as in `flattened`, but as curves that cut the corners that `into` lead to, each within its `reach`.

    They head in no direction but those between the corner's links. So an edge that rises keeps rising.
    """
    at = points @ np.array([1, 1j])
    corner = at[links[into, 1]]
    arms = at[links[into, 0]] - corner, at[links[into + 1, 1]] - corner
    back, ahead = (arm * np.minimum(0.49, reach / np.abs(arm)) for arm in arms)
    counts = np.where(reach > 0, 2 + np.abs(np.angle(-ahead * back.conj())) // _TURN_PER_PIECE, 1).astype(np.int64)
    own = np.repeat(np.arange(len(into)), counts)
    t = ranks(counts) / np.maximum(counts - 1, 1)[own]
    curve = corner[own] + (1 - t) ** 2 * back[own] + t**2 * ahead[own]
    pieces = np.ones(len(links), np.int64)
    pieces[into] = counts
    owner = np.repeat(np.arange(len(links), dtype=np.int64), pieces)
    tails, heads = links[owner].T.copy()
    fresh = np.flatnonzero(np.isin(owner, into))
    heads[fresh] = tails[fresh + 1] = len(points) + np.arange(len(curve))
    return np.concatenate([points, np.stack([curve.real, curve.imag], axis=1)]), np.stack([tails, heads], axis=1), owner

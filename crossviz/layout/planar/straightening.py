"""Making whole edges exactly straight, through their crossings too."""

from __future__ import annotations

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.geometry.links import Flags, repeated
from crossviz.geometry.nearness import facing_pairs, pair_distances
from crossviz.layout.forces import SAFE_SHARE
from crossviz.layout.planar.mesh import Mesh

_REACH = 1.0


def may_be_straight(mesh: Mesh) -> Flags:
    """Whether each edge may be straight. Edges with the same ends cannot all be, and a loop cannot."""
    ends = mesh.edge_ends
    allowed: Flags = ~repeated(ends) & (ends[:, 0] != ends[:, 1])
    return allowed


def sags(mesh: Mesh) -> Points:
    """How far each edge strays from the link between its ends."""
    offsets = pair_distances(mesh.points, mesh.edge_ends, np.c_[mesh.links[:, 1], mesh.edge_of])
    return np.maximum.reduceat(offsets, np.flatnonzero(mesh.links[:, 0] < mesh.vertices))


def sharpest_crossings(mesh: Mesh) -> Points:
    """The least angle at which each edge is crossed, and a right angle if it is not."""
    joints = mesh.joints()
    joints = joints[mesh.links[joints, 1] < mesh.nodes]
    joints = joints[np.argsort(mesh.links[joints, 1], kind="stable")]
    at = mesh.points @ np.array([1, 1j])
    before, here, after = at[mesh.links[joints, 0]], at[mesh.links[joints, 1]], at[mesh.links[joints + 1, 1]]
    headings = np.exp(1j * np.angle(here - before)) + np.exp(1j * np.angle(after - here))
    angles = np.abs(np.angle(headings[::2] * headings[1::2].conj()))
    sharpest = np.full(len(mesh.view.segments), np.pi / 2)
    np.minimum.at(sharpest, mesh.edge_of[joints], np.repeat(np.minimum(angles, np.pi - angles), 2))
    return sharpest


def snap_straight(mesh: Mesh, wanted: Flags) -> Flags:
    """Move the points of these edges onto their chords, where that is a safe step. Returns the edges so moved."""
    near = facing_pairs(mesh.points, mesh.links, mesh.walks(), _REACH)
    gaps = np.full(len(mesh.points), _REACH)
    distances = pair_distances(mesh.points, mesh.links, near)
    for points in (near[:, 0], *mesh.links[near[:, 1]].T):
        np.minimum.at(gaps, points, distances)
    joints = mesh.joints()
    inner, edges = mesh.links[joints, 1], mesh.edge_of[joints]
    straight = wanted.copy()
    while True:
        moved = _on_chords(mesh, straight)
        unsafe = ~(np.hypot(*(moved - mesh.points).T) <= SAFE_SHARE * gaps)
        blamed = edges[unsafe[inner] & straight[edges]]
        if not len(blamed):
            mesh.points = moved
            return straight
        straight[blamed] = False


def _on_chords(mesh: Mesh, straight: Flags) -> Points:
    """The points, with each of one straight edge at the nearest spot on its chord, and each of two where they meet."""
    joints = mesh.joints()
    joints = joints[straight[mesh.edge_of[joints]]]
    joints = joints[np.argsort(mesh.links[joints, 1], kind="stable")]
    at, inner = mesh.points @ np.array([1, 1j]), mesh.links[joints, 1]
    start, stop = at[mesh.edge_ends[mesh.edge_of[joints]]].T
    along = stop - start
    second = np.flatnonzero(inner[1:] == inner[:-1]) + 1
    with np.errstate(all="ignore"):  # Parallel chords give no number, which counts as an unsafe step.
        at[inner] = start + along * ((at[inner] - start) / along).real
        share = ((start[second] - start[second - 1]) / along[second]).imag / (along[second - 1] / along[second]).imag
        at[inner[second]] = start[second - 1] + share * along[second - 1]
    return np.stack([at.real, at.imag], axis=1)

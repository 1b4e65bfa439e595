"""Evening out a large picture with a smooth flow, as a cartogram does. Forces alone would take far too long."""

from __future__ import annotations

import math

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.geometry.links import ranks
from crossviz.geometry.nearness import meeting_links
from crossviz.layout.planar.mesh import Mesh
from crossviz.support.control import Control

_MOST_CELLS = 160  # Along a side.
_BLUR = 2.5  # In cells.
_NODE_AREA, _LINK_WIDTH = 0.7, 0.3  # What each takes up where the forces are at rest.


def spread(mesh: Mesh, control: Control) -> None:
    """Swell the mesh's crowded regions and shrink its empty ones, as far as the embedding stays the same."""
    before, flow = mesh.points, _flow(mesh)
    for share in (0.5, 0.2, 0.08):
        control.checkpoint()
        mesh.points = before + share * flow
        if _keeps_rotations(mesh) and not len(meeting_links(mesh.points, mesh.links)):
            return
    mesh.points = before


def _flow(mesh: Mesh) -> Points:
    """The field whose divergence is the logarithm of the crowding, within the outline of the picture."""
    from scipy import fft, ndimage

    extent = np.ptp(mesh.points, axis=0).max()
    cell = max(1.0, extent / _MOST_CELLS)
    size = fft.next_fast_len(int(1.5 * extent / cell) + 16)
    at = (mesh.points - mesh.points.min(axis=0)) / cell + 4
    lengths = mesh.lengths(mesh.links)
    pieces = np.ceil(lengths / cell).astype(np.int64)
    starts, stops = at[np.repeat(mesh.links, pieces, axis=0).T]
    samples = starts + (stops - starts) * ((ranks(pieces) + 0.5) / np.repeat(pieces, pieces))[:, None]
    spots = np.rint(np.concatenate([at[: mesh.nodes], samples])).astype(np.int64)
    needs = np.append(np.full(mesh.nodes, _NODE_AREA), _LINK_WIDTH * np.repeat(lengths / pieces, pieces))
    need = np.bincount(spots @ (size, 1), needs, size * size).reshape(size, size) / cell**2
    inside = ndimage.binary_fill_holes(ndimage.binary_dilation(need > 0))
    crowding = ndimage.gaussian_filter(need, _BLUR) / (ndimage.gaussian_filter(inside * 1.0, _BLUR) + 1e-9)
    swelling = fft.rfft2(ndimage.gaussian_filter(inside * np.log(np.clip(crowding, 0.4, 2.5)), _BLUR / 2))
    waves = np.meshgrid(2 * math.pi * fft.fftfreq(size), 2 * math.pi * fft.rfftfreq(size), indexing="ij")
    potential = swelling / (waves[0] ** 2 + waves[1] ** 2 + 1e-9)
    fields = (fft.irfft2(-1j * wave * potential, (size, size)) for wave in waves)
    flow = np.stack([ndimage.map_coordinates(field, at.T, mode="grid-wrap") for field in fields], axis=1)
    # A periodic field has no net swelling, so that is added as a plain change of scale.
    whole: Points = cell * (flow + swelling[0, 0].real / size**2 / 2 * (at - at.mean(axis=0)))
    return whole


def _keeps_rotations(mesh: Mesh) -> bool:
    """Whether each node's links still come in the right order. Only then do their angles add up to one full turn."""
    at, origin = mesh.points @ np.array([1, 1j]), mesh.segment_ends.ravel()
    arms = at[mesh.neighbours()] - at[origin]
    angles = np.angle(arms / arms[mesh.view.previous]) % (2 * math.pi)
    return bool(np.bincount(origin, angles).max() < 3 * math.pi)

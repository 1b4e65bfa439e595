"""Drawings whose method has chosen their coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from crossviz.geometry.layout import Layout
from crossviz.geometry.recount import recount
from crossviz.model.graph import Pair
from crossviz.model.half_edges import source_end, target_end
from crossviz.plane.planarization import Planarization, new_crossing
from crossviz.support.control import Control


@dataclass
class Placed(Planarization):
    """A planarization shown and saved just as `layout` has it. A mere picture for steps has no rotation or routes."""

    layout: Layout = field(kw_only=True)


def placed(layout: Layout, edges: Sequence[Pair], control: Control) -> Placed:
    """The planarization that these coordinates show. No crossing may lie on a bend."""
    found = recount(layout, edges)
    assert not found.faults, found.faults
    layout = found.layout
    spots, owners = layout.crossings @ np.array([1, 1j]), layout.crossing_edges.ravel()
    by_edge = np.argsort(owners, kind="stable")
    firsts = np.searchsorted(owners[by_edge], np.arange(len(edges) + 1))
    # Crossing `c` has the passage `2c` on its first edge, and `2c + 1` on its second.
    headings, passages = np.zeros(len(owners), complex), []
    around: list[list[tuple[float, int]]] = [[] for _ in layout.positions]
    for edge, (curve, (source, target)) in enumerate(zip(layout.curves, edges, strict=True)):
        control.checkpoint()
        points, own = curve @ np.array([1, 1j]), by_edge[firsts[edge] : firsts[edge + 1]]
        steps = np.diff(points)
        around[source].append((math.atan2(steps[0].imag, steps[0].real), source_end(edge)))
        around[target].append((math.atan2(-steps[-1].imag, -steps[-1].real), target_end(edge)))
        shares = (spots[own // 2, None] - points[:-1]) / steps
        link = np.abs((shares - np.clip(shares.real, 0, 1)) * steps).argmin(axis=1)
        headings[own] = steps[link]
        passages.append(own[np.argsort(link + shares[np.arange(len(own)), link].real)])
    names = np.array([new_crossing() for _ in spots], np.int64)
    names = np.where((headings[1::2] * headings[::2].conj()).imag > 0, names, -names)
    entries = np.stack([names, -names], axis=1).ravel()
    rotation = {vertex: [end for _, end in sorted(ends)] for vertex, ends in enumerate(around)}
    return Placed(rotation, {edge: entries[own].tolist() for edge, own in enumerate(passages)}, layout=layout)


def in_whole_numbers(layout: Layout) -> Layout:
    """The same layout on the grid with integer coordinates, to be written without decimal points."""
    return replace(layout, positions=layout.positions.astype(int), curves=[c.astype(int) for c in layout.curves])

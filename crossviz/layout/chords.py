"""The cheapest drawing of all: straight edges between the places of a spring layout."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.layout.input_layout import input_layout, straight_layout
from crossviz.layout.spine import loop_petals
from crossviz.model.graph import Graph
from crossviz.support.control import Control

_JITTER = 1e-3  # So that no three vertices lie on a line, and no three edges meet in a point.
_PAIRS_SAMPLED = 20_000


def chord_layout(graph: Graph, control: Control) -> Layout:
    """Straight edges between the places of a spring layout. Unlike an input layout, it is a valid drawing."""
    positions = input_layout(replace(graph, positions=None), control).positions
    positions = positions + np.random.default_rng(0).normal(0, _JITTER, positions.shape)
    at, ends = positions @ np.array([1, 1j]), np.array(graph.edges, np.int64).reshape(-1, 2)
    pull = np.zeros(len(at), complex)
    np.add.at(pull, ends.ravel(), (at[ends[:, ::-1]] - at[ends]).ravel())
    loops = loop_petals(positions, graph.edges, -np.exp(1j * np.angle(pull)))
    curves = straight_layout(graph, positions).curves
    return Layout(positions, [loops.get(edge, curve) for edge, curve in enumerate(curves)])


def estimated_crossings(graph: Graph, positions: Points) -> int:
    """The number of crossings of straight edges between these positions, estimated from a sample of the pairs."""
    if not graph.edges:
        return 0
    pairs = np.random.default_rng(0).integers(len(graph.edges), size=(2, _PAIRS_SAMPLED))
    (a, b), (c, d) = (positions @ np.array([1, 1j]))[np.array(graph.edges)[pairs]].transpose(0, 2, 1)
    parted = [
        ((r - p) * (q - p).conj()).imag * ((s - p) * (q - p).conj()).imag < -1e-18
        for p, q, r, s in ((a, b, c, d), (c, d, a, b))
    ]
    return int((parted[0] & parted[1]).mean() * len(graph.edges) ** 2 / 2)

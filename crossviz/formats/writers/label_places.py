"""The side of its vertex that each label takes, and a scale at which all have room. Lengths are points."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from crossviz.formats.writers.diagram import Diagram
from crossviz.geometry.curves import points_at, travelled
from crossviz.geometry.layout import Points
from crossviz.model.options import FONT_SIZE
from crossviz.view.layers import VERTEX

_SCALES = (60, 80, 100, 130, 170, 240)
_WIDEST = 400  # No scale makes room for more.
_SAMPLE_STEP = 0.08  # Along an edge, in the layout's units.
# With y upwards. Where nothing else decides, an earlier side is taken.
_SIDES = {
    "ne": (1, 1),
    "nw": (-1, 1),
    "se": (1, -1),
    "sw": (-1, -1),
    "n": (0, 1),
    "e": (1, 0),
    "w": (-1, 0),
    "s": (0, -1),
}
_WAYS = np.array([*_SIDES.values()], float)
_GAPS = np.where(_WAYS.all(axis=1, keepdims=True), 0.55, 0.75) * VERTEX.size


def arranged(diagram: Diagram, texts: Sequence[str]) -> tuple[int, list[str]]:
    """The fewest points per unit of the layout at which no label covers a vertex or a label, and each node's side."""
    if not texts:
        return _SCALES[0], []
    halves = np.minimum([_half_size(text) for text in texts], _WIDEST / 2)
    positions, ink = np.array([node.position for node in diagram.nodes]), _along_edges(diagram)
    roomy = 2 * np.quantile(halves[halves.any(axis=1), 0], 0.75) if halves.any() else 0
    for scale in _SCALES:
        if scale >= min(roomy, _SCALES[-1]):
            sides, clear = _sides(positions * scale, halves, ink * scale)
            if clear:
                break
    names = list(_SIDES)
    return scale, [names[side] for side in sides]


def label_middle(position: Points, text: str, side: str) -> Points:
    middle: Points = _middles(position, _half_size(text))[list(_SIDES).index(side)]
    return middle


def _half_size(text: str) -> Points:
    lines = text.splitlines()
    return np.array([max(map(_width, lines), default=0) / 2, 0.55 * FONT_SIZE * len(lines)])


def _width(line: str) -> float:
    """An estimate of the width of a line of text. It cannot be exact, since the editor chooses the font."""
    return FONT_SIZE * sum(1 if unicodedata.east_asian_width(letter) in "WF" else 0.7 for letter in line)


def _middles(position: Points, half: Points) -> Points:
    middles: Points = position + _WAYS * (half + _GAPS)
    return middles


def _sides(positions: Points, halves: Points, ink: Points) -> tuple[list[int], bool]:
    """Each label's side, which covers the fewest vertices and labels, then least edge; and whether all are clear."""
    nodes, edges = KDTree(positions), KDTree(ink)
    middles, taken = positions.copy(), np.zeros_like(halves)
    reaches = 2 * halves.max(axis=1) + 2 * VERTEX.size
    sides, clear, farthest = [0] * len(positions), True, reaches.max()
    for node in np.argsort(-halves[:, 0], kind="stable")[: halves.any(axis=1).sum()].tolist():
        position, half = positions[node], halves[node]
        choices = _middles(position, half)[:, None]
        near = nodes.query_ball_point(position, reaches[node] + farthest, p=np.inf)
        covered = (np.abs(choices - positions[near]) < half + VERTEX.size / 2).all(axis=2).sum(axis=1)
        covered += (np.abs(choices - middles[near]) < half + taken[near]).all(axis=2).sum(axis=1)
        dots = ink[edges.query_ball_point(position, reaches[node], p=np.inf)]
        inked = (np.abs(choices - dots) < half + 2).all(axis=2).sum(axis=1)
        side = sides[node] = int(np.lexsort((inked, covered))[0])
        middles[node], taken[node] = choices[side, 0], half
        clear = clear and not covered[side]
    return sides, clear


def _along_edges(diagram: Diagram) -> Points:
    curves = (curve.points for curve in diagram.curves)
    dots = (points_at(points, np.arange(0, travelled(points)[-1], _SAMPLE_STEP)) for points in curves)
    return np.concatenate([np.empty((0, 2)), *dots])

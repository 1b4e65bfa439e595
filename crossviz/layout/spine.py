"""The two drawings that an order of the vertices induces (EGS §2). In both, edges cross if their ends alternate."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.geometry.recount import recount
from crossviz.layout.input_layout import arc
from crossviz.model.graph import Pair
from crossviz.model.half_edges import source_end, target_end
from crossviz.support.control import Control

CIRCLE = "circle"  # The sketch of what the vertices lie on, also if that is a line.
_HALF_TURN = np.linspace(0, math.pi, 49)
_HALF_CIRCLE = np.stack([1 - np.cos(_HALF_TURN), np.sin(_HALF_TURN)], axis=1) / 2
# In units of the distance between two vertices.
_FOOT_GAP, _PARALLEL_GAP, _MOST_SPREAD = 0.002, 0.12, 0.26
_LEAST_SHIFT, _MOST_SHIFT = 0.001, 0.2
_CROSSINGS_APART = 0.12
_TRIES, _TRIED_UP_TO = 12, 400  # Crossings; more cannot be told apart anyway.


def linear_layout(
    order: Sequence[int],
    edges: Sequence[Pair],
    rng: random.Random,
    control: Control,
    pages: Sequence[int] | None = None,
) -> Layout:
    """A layout with the vertices on a line, and half circles above it or, for the edges whose page is 1, below it.

    They are similar polygons on feet that lie a hair apart, so that two of them meet at most once, as circles do.
    Each is joined to its vertices by tangents, which also keeps parallel edges apart.
    """
    place = np.argsort(order).tolist()
    feet, is_full = _feet(place, edges), any(pages or ())
    sketches = {CIRCLE: Sketch((np.array([(-0.5, 0), (len(order) - 0.5, 0)]),))} if pages is not None else {}

    def draw(stations: Points) -> Layout:
        positions = np.stack([stations, np.zeros(len(order))], axis=1)
        if is_full:  # Only the line itself is free.
            curves = loop_petals(positions, edges, np.full(len(order), 0.9 + 0j), opening=0.8)
        else:
            curves = loop_petals(positions, edges, np.full(len(order), -1j))
        for edge, (source, target) in enumerate(edges):
            if source != target:
                start, stop = stations[source] + feet[source_end(edge)], stations[target] + feet[target_end(edge)]
                bow = (_HALF_CIRCLE * (stop - start, abs(stop - start)) + (start, 0))[1:-1]
                first, last = (np.argmin(abs(bow[:, 0] - stations[v]) / bow[:, 1]) for v in (source, target))
                bow = bow[first : last + 1] * (1, -1 if pages and pages[edge] else 1)
                curves[edge] = np.vstack([positions[source], bow, positions[target]])
        return Layout(positions, [curves[edge] for edge in range(len(edges))], sketches=sketches)

    is_tight = is_full and any(source == target for source, target in edges)
    return _clearest(draw, place, edges, rng, control, _MOST_SHIFT / 20 if is_tight else _MOST_SHIFT)


def circular_layout(order: Sequence[int], edges: Sequence[Pair], rng: random.Random, control: Control) -> Layout:
    """A layout with the edges as chords of a circle. Parallel edges bow too little to meet anything else."""
    size = max(len(order), 1)
    copies, radius = Counter(map(frozenset, edges)), max(1.5, size / (2 * math.pi))
    turn = np.linspace(0, 2 * math.pi, 181)
    sketches = {CIRCLE: Sketch((radius * np.stack([np.cos(turn), np.sin(turn)], axis=1),))}

    def draw(stations: Points) -> Layout:
        outwards = 1j * np.exp(-2j * math.pi * stations / size)
        positions = radius * np.stack([outwards.real, outwards.imag], axis=1)
        curves, drawn = loop_petals(positions, edges, outwards), Counter[frozenset[int]]()
        for edge, (source, target) in enumerate(edges):
            if len(ends := frozenset((source, target))) == 2:
                bow = (drawn[ends] - (copies[ends] - 1) / 2) / copies[ends] * 0.7 / size
                curves[edge] = arc(positions[source], positions[target], bow if source < target else -bow)
                drawn[ends] += 1
        return Layout(positions, [curves[edge] for edge in range(len(edges))], sketches=sketches)

    return _clearest(draw, np.argsort(order).tolist(), edges, rng, control, _MOST_SHIFT)


def _clearest(
    draw: Callable[[Points], Layout],
    place: list[int],
    edges: Sequence[Pair],
    rng: random.Random,
    control: Control,
    most: float,
) -> Layout:
    """The layout whose crossings lie most apart as the vertices shift. Even spacing can put three edges on a point."""
    tried = []
    for number in range(_TRIES):
        control.checkpoint()
        shift = _LEAST_SHIFT + most * min(1, number / 4)
        layout = recount(draw(np.array([index + rng.uniform(-shift, shift) for index in place])), edges).layout
        if len(spots := layout.crossings @ np.array([1, 1j])) > _TRIED_UP_TO:
            return layout
        tried.append((np.abs(spots - spots[:, None])[np.triu_indices(len(spots), 1)].min(initial=math.inf), layout))
        if tried[-1][0] >= _CROSSINGS_APART:
            break
    return max(tried, key=lambda attempt: attempt[0])[1]


def _feet(place: Sequence[int], edges: Sequence[Pair]) -> dict[int, float]:
    """How far from its vertex the half circle of each edge end stands: the further, the smaller it is."""
    fans: dict[tuple[int, int], list[Pair]] = {}
    for edge, pair in enumerate(edges):
        for end, (own, other) in enumerate((pair, pair[::-1]), source_end(edge)):
            if span := place[other] - place[own]:
                fans.setdefault((own, 1 if span > 0 else -1), []).append((-abs(span), end))
    feet: dict[int, float] = {}
    for (_, way), fan in fans.items():
        spans, ends = zip(*sorted(fan), strict=True)
        offsets = np.cumsum(np.where(np.diff(spans, prepend=0) == 0, _PARALLEL_GAP, _FOOT_GAP))
        feet |= dict(zip(ends, (way * offsets * min(1, _MOST_SPREAD / offsets[-1])).tolist(), strict=True))
    return feet


def loop_petals(
    positions: Points, edges: Sequence[Pair], outwards: NDArray[np.complex128], opening: float = 1.6
) -> dict[int, Points]:
    """The curves of the loops, as petals side by side, on the side of their vertex that no other edge takes."""
    loops: dict[int, list[int]] = {}
    for edge, (source, target) in enumerate(edges):
        if source == target:
            loops.setdefault(source, []).append(edge)
    curves, shares = {}, np.linspace(0, 1, 25)
    for vertex, own in loops.items():
        for number, edge in enumerate(own):
            turns = opening * ((number + 0.05 + 0.9 * shares) / len(own) - 0.5)
            petal = 0.4 * np.sin(math.pi * shares) * np.exp(1j * turns) * outwards[vertex]
            curves[edge] = positions[vertex] + np.stack([petal.real, petal.imag], axis=1)
            curves[edge][-1] = positions[vertex]
    return curves

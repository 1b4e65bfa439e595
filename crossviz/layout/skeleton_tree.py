"""A tree of small graphs, each on a card of its own, drawn beside a layout as sketches."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.layout.derived import Derived
from crossviz.layout.input_layout import arc
from crossviz.layout.motion import resampled
from crossviz.model.graph import Pair, vertices_of
from crossviz.plane.planarization import Planarization
from crossviz.structure.spqr import SpqrNode
from crossviz.support.control import Control

# Lengths count in half the side of a cycle's drawing.
_BORDER, _HEADING, _BETWEEN = 0.42, 0.5, 0.45
_TREE_ASPECT = 0.8  # With the graph beside it, this about fills a window.
MOST_NAMED, _MOST_DOTS = 12, 60  # Vertices of a card.
_TURNS = np.exp(1j * np.arange(12) * np.pi / 6)
_KINDS = "real", "aside", "virtual", "route"
_CORNERS = (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)


class Tie(NamedTuple):
    """An edge of the tree, to an earlier card. A *port* is a vertex `v`, or `~e` for the middle of the edge `e`."""

    card: int
    port: int  # Both cards have it.


@dataclass(frozen=True)
class Card:
    """A node of the tree. Card N has these sketches:

    "card N", "title N", "real N", "aside N", "virtual N", "tie N", "route N", "vertex N V" for each of its `marked`
    vertices, and "paid N K" for each crossing of the route.
    """

    title: str
    node: SpqrNode
    virtual: Collection[int]
    names: Mapping[int, str]  # Other vertices are dots.
    tie: Tie | None = None
    route: Pair | None = None  # The ports between which a curve passes through it.
    drawing: Planarization | None = None  # Of a rigid node. Its ports are vertices, and one further edge is the route.
    aside: Collection[int] = ()  # The real edges that are set aside.
    paths: Mapping[int, Sequence[int]] = field(default_factory=dict)  # The edges that a virtual one runs along.

    def kind_of(self, edge: int) -> str:
        return "virtual" if edge in self.virtual else "aside" if edge in self.aside else "real"

    @property
    def marked(self) -> list[int]:
        """The vertices that get a name or a dot."""
        vertices = vertices_of(self.node.skeleton)
        return vertices if len(vertices) <= _MOST_DOTS else list(self.names)


class _Figure(NamedTuple):
    """A card's drawing, in complex numbers."""

    spots: dict[int, complex]  # By port.
    lines: dict[str, list[np.ndarray]]  # By kind.
    paid: list[complex]
    may_turn: bool = True

    @property
    def points(self) -> np.ndarray:
        return np.concatenate([line for lines in self.lines.values() for line in lines])


class _Place(NamedTuple):
    """Where a card lies, and how its figure is put there."""

    middle: complex
    half: complex  # Of the card's width and height.
    factor: complex
    is_mirrored: bool
    shift: complex

    def of(self, points: np.ndarray | complex) -> np.ndarray:
        return np.asarray(self.factor * (np.conj(points) if self.is_mirrored else points) + self.shift)


@dataclass(frozen=True, eq=False)
class SkeletonTree(Derived):
    """The cards to the right of the base, joined by their ties. The sketch "note" stands below them."""

    cards: Sequence[Card]
    shown: Sequence[int]  # The edges in sight. What lies further out is drawn in, so that it takes no room.
    note: str = ""

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        figures = [_figure(card, base, control) for card in self.cards]
        places: list[_Place] = []
        for card, figure in zip(self.cards, figures, strict=True):
            anchor = complex(places[card.tie.card].of(figures[card.tie.card].spots[card.tie.port])) if card.tie else 0
            places.append(_placed(card, figure, anchor, places))
        low, high = _extent(places)
        cloud = np.concatenate([base.curves[edge] for edge in self.shown])
        (left, bottom), (right, top) = box = cloud.min(axis=0), cloud.max(axis=0)
        reach = max(right - left, 0.8 * (top - bottom), 2)
        scale = reach * min(0.24, 1.45 / max((high - low).real, _TREE_ASPECT * (high - low).imag))
        origin = complex(right + 0.1 * reach, (bottom + top) / 2) - scale * complex(low.real, (low + high).imag / 2)

        def sketch(
            lines: Sequence[np.ndarray] = (), spot: np.ndarray | complex | None = None, text: str = ""
        ) -> Sketch:
            at = None if spot is None else _points(origin + scale * np.asarray(spot))
            return Sketch(tuple(_points(origin + scale * line) for line in lines), at, text)

        sketches = {"note": sketch(spot=complex((low + high).real / 2, low.imag - 0.3), text=self.note)}
        for number, (card, figure, place) in enumerate(zip(self.cards, figures, places, strict=True)):
            corners = [complex(x * place.half.real, y * place.half.imag) for x, y in _CORNERS]
            own = {
                "card": sketch([place.middle + np.array(corners)]),
                "title": sketch(spot=place.middle + 1j * (place.half.imag - _HEADING / 2), text=card.title),
                **{kind: sketch(list(map(place.of, lines))) for kind, lines in figure.lines.items()},
            }
            if tie := card.tie:
                ends = places[tie.card].of(figures[tie.card].spots[tie.port]), place.of(figure.spots[tie.port])
                own["tie"] = sketch([np.array(ends)])
            sketches |= {f"{kind} {number}": each for kind, each in own.items()}
            for vertex in card.marked:
                sketches[f"vertex {number} {vertex}"] = sketch(
                    (), place.of(figure.spots[vertex]), card.names.get(vertex, "")
                )
            sketches |= {f"paid {number} {k}": sketch(spot=place.of(spot)) for k, spot in enumerate(figure.paid)}
        curves = [curve if np.array_equal(inside := curve.clip(*box), curve) else inside for curve in base.curves]
        # As beside the textbook's figure, only the graph's own crossings count.
        positions = base.positions.clip(*box)
        return Layout(positions, curves, base.crossings, base.crossing_edges, counted=base.counted, sketches=sketches)


def _points(numbers: np.ndarray) -> Points:
    return np.stack([numbers.real, numbers.imag], axis=-1)


def _figure(card: Card, base: Layout, control: Control) -> _Figure:
    """The card's own drawing if it has one; else its vertices in a ring or, if they are many, as in the base."""
    if card.drawing:
        return _laid_out(card, card.drawing, control)
    node, vertices = card.node, vertices_of(card.node.skeleton)
    is_copy = node.kind == "R" and len(vertices) > MOST_NAMED
    ring = [vertex for vertex, _ in node.cycle(next(iter(node.skeleton)))] if node.kind == "S" else vertices
    if node.kind == "R":
        spokes = (base.positions[ring] - base.positions[ring].mean(axis=0)) @ (1, 1j)
        is_k33 = (len(ring), len(node.skeleton)) == (6, 9)
        ring = _alternating(node, ring) if is_k33 else [ring[place] for place in np.argsort(np.angle(spokes))]
    angles = 2 * np.pi * np.arange(len(ring)) / len(ring)
    at = dict(zip(ring, base.positions[ring] if is_copy else _points(1j * np.exp(1j * angles)), strict=True))
    # In a bundle, the edges that the route joins lie side by side.
    order = sorted(node.skeleton, key=lambda edge: (~edge not in (card.route or ()), edge not in card.virtual))
    curves = {}
    for place, edge in enumerate(order):
        if node.kind == "P":
            curves[edge] = arc(at[ring[0]], at[ring[1]], 1.7 * (place - (len(order) - 1) / 2) / max(len(order) - 1, 1))
        elif is_copy and edge not in card.virtual:
            curves[edge] = base.curves[edge]
        elif is_copy and edge in card.paths:
            curves[edge] = _joined(at[node.skeleton[edge][0]], [base.curves[real] for real in card.paths[edge]])
        else:
            curves[edge] = arc(at[node.skeleton[edge][0]], at[node.skeleton[edge][1]], 0.15 * is_copy)
    at |= {~edge: resampled(curves[edge], 3)[1] for edge in card.virtual}
    route = [arc(at[card.route[0]], at[card.route[1]], 0.4 * (min(card.route) >= 0))] if card.route else []
    lines = {kind: [line @ (1, 1j) for e, line in curves.items() if card.kind_of(e) == kind] for kind in _KINDS}
    lines["route"] = [line @ (1, 1j) for line in route]
    return _Figure({port: complex(*spot) for port, spot in at.items()}, lines, [], not is_copy)


def _joined(start: Points, curves: Sequence[Points]) -> Points:
    """One curve from those of a path, each turned to begin where the last has ended."""
    parts = [start[None]]
    for curve in curves:
        first, last = np.hypot(*(curve[[0, -1]] - parts[-1][-1]).T)
        parts.append((curve if first <= last else curve[::-1])[1:])
    return np.concatenate(parts)


def _alternating(node: SpqrNode, vertices: list[int]) -> list[int]:
    """The vertices of a K3,3, from its two sides in turn."""
    side = [sum(pair) - vertices[0] for pair in node.skeleton.values() if vertices[0] in pair]
    return [vertex for pair in zip(side, (v for v in vertices if v not in side), strict=True) for vertex in pair]


def _laid_out(card: Card, drawing: Planarization, control: Control) -> _Figure:
    from crossviz.layout.planar.drawing import lay_out

    vertices, edges = ({old: new for new, old in enumerate(each)} for each in (drawing.rotation, drawing.routes))
    layout = lay_out(drawing.renumbered(vertices, edges), control)
    spots = {vertex: complex(*layout.positions[place]) for vertex, place in vertices.items()}
    figure = _Figure(spots, {kind: [] for kind in _KINDS}, list(layout.crossings @ (1, 1j)))
    for edge, ends in drawing.edges().items():
        other = "route" if ends == card.route else "virtual"  # Or half an edge, up to its port.
        kind = card.kind_of(edge) if edge in card.node.skeleton else other
        figure.lines[kind].append(layout.curves[edges[edge]] @ (1, 1j))
        if edge in card.virtual:
            spots.setdefault(~edge, complex(*resampled(layout.curves[edges[edge]], 3)[1]))
    return figure


def _poses(card: Card, figure: _Figure) -> Iterator[_Place]:
    """The ways to put the figure on a card whose middle is 0."""
    order = len(vertices_of(card.node.skeleton))
    size = min(3.4, math.sqrt(order / 1.9)) if card.node.kind == "R" else min(1.3, math.sqrt(max(order, 4) / 6))
    for turn in _TURNS if figure.may_turn else [1]:
        for is_mirrored in (False, True)[: 1 + figure.may_turn]:
            points = _points(turn * (figure.points.conj() if is_mirrored else figure.points))
            half, middle = np.ptp(points, axis=0) / 2, complex(*(points.min(axis=0) + points.max(axis=0)) / 2)
            factor = size / (half.max() or 1)
            room = complex(max(factor * half[0], 0.8) + _BORDER, factor * half[1] + _BORDER + _HEADING / 2)
            yield _Place(0, room, factor * turn, is_mirrored, -factor * middle - 0.5j * _HEADING)


def _placed(card: Card, figure: _Figure, anchor: complex, earlier: Sequence[_Place]) -> _Place:
    """The free place and the pose that keep the card's tie to `anchor` short and clear, and the tree compact."""
    if card.tie is None:
        return next(_poses(card, figure))
    low, high = _extent(earlier)
    middles, halves = np.array([(each.middle, each.half) for each in earlier]).T
    others = np.arange(len(earlier)) != card.tie.card
    slides = np.linspace(-1, 1, 7)[:, None]

    def best_for(pose: _Place) -> tuple[float, _Place]:
        apart = halves + pose.half + _BETWEEN * (1 + 1j)
        sides = [way * apart.real + 1j * slides * apart.imag for way in (1, -1)]
        sides += [slides * apart.real + 1j * way * apart.imag for way in (-1, 1)]
        tries = (middles + np.array(sides)).ravel()
        tries = tries[~_inside(tries[:, None] - middles, 0.999 * apart).any(axis=1)]
        ports = tries + pose.of(figure.spots[card.tie.port]) if card.tie else tries
        along = anchor + np.linspace(0, 1, 12)[:, None] * (ports - anchor)
        passed = _inside(along[..., None] - middles[others], halves[others]).any(axis=2).mean(axis=0)
        width = np.maximum(high.real, (tries + pose.half).real) - np.minimum(low.real, (tries - pose.half).real)
        height = np.maximum(high.imag, (tries + pose.half).imag) - np.minimum(low.imag, (tries - pose.half).imag)
        costs = np.abs(ports - anchor) * (1 + 4 * passed) + 0.9 * np.maximum(width, _TREE_ASPECT * height)
        middle = tries[costs.argmin()]
        return costs.min(), pose._replace(middle=middle, shift=pose.shift + middle)

    return min(map(best_for, _poses(card, figure)), key=lambda found: found[0])[1]


def _inside(offsets: np.ndarray, halves: np.ndarray) -> np.ndarray:
    return np.asarray((np.abs(offsets.real) < halves.real) & (np.abs(offsets.imag) < halves.imag))


def _extent(places: Sequence[_Place]) -> tuple[complex, complex]:
    corners = _points(np.array([place.middle + way * place.half for place in places for way in (-1, 1)]))
    return complex(*corners.min(axis=0)), complex(*corners.max(axis=0))

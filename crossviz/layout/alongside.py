"""A curve in a thin strip around a path of a layout, as sketches."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from crossviz.geometry.layout import Layout, Points, Sketch, distances_to
from crossviz.layout.derived import Derived
from crossviz.layout.motion import resampled
from crossviz.model.half_edges import direction_from, edge_of, twin
from crossviz.support.control import Control

_RADIUS, _OFFSET, _LEAST_OFFSET = 0.28, 0.2, 1e-4  # Around a vertex and beside an edge, where there is room.
_STATIONS = 50
_TURN = 2 * np.pi


@dataclass(frozen=True, eq=False)
class Alongside(Derived):
    """The sketch "along" follows a path, and "along N" is the Nth place where it crosses an edge.

    A layout may be the mirror image of its drawing. The ends at the path's vertices tell whether the base is.
    """

    legs: Sequence[Sequence[int]]  # From each vertex of the path to the next, as the ends that they leave by.
    sides: Sequence[int]  # At each inner vertex: 1 for left and -1 for right, in the base or in its mirror image.
    crossed: Sequence[Sequence[int]]  # The ends on that side,
    spared: Sequence[Sequence[int]]  # and those on the other.
    shown: Collection[int]  # The edges in sight.

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        def leaving(end: int) -> Points:
            return base.curves[edge_of(end)][:: direction_from(end)]

        def links_but(ends: Sequence[int]) -> Points:
            return base.links[np.isin(base.link_edges, list({*self.shown} - {*map(edge_of, ends)}))]

        lines = [np.concatenate([leaving(leg[0]), *(leaving(end)[1:] for end in leg[1:])]) for leg in self.legs]
        radii, mirror = [0.0], 1
        for number, line in enumerate(lines[1:]):
            ends = [self.legs[number + 1][0], twin(self.legs[number][-1]), *self.crossed[number], *self.spared[number]]
            room = [np.hypot(*(leaving(end)[-1] - line[0])) for end in ends]
            room += [distances_to(links_but(ends), line[0]).min(initial=np.inf)]
            radii.append(min(_RADIUS, 0.38 * min(room)))
            if len(ends) > 2:
                onward, back, third = (np.angle(_at_radius(leaving(end), radii[-1])) for end in ends[:3])
                side = 1 if (third - onward) % _TURN < (back - onward) % _TURN else -1
                mirror = side * self.sides[number] * (1 if self.crossed[number] else -1)
        radii.append(0.0)
        sides = [mirror * side for side in (*self.sides[:1], *self.sides, *self.sides[-1:])] or [1, 1]
        curve, spots = [lines[0][:1] @ (1, 1j)], list[complex]()
        for number, line in enumerate(lines):
            middle, beside = _beside(line, radii[number : number + 2], sides[number : number + 2], links_but(()))
            if number:
                vertex, radius, side = complex(*line[0]), radii[number], sides[number]
                ways, shares = np.array([curve[-1][-1], beside[0]]) - vertex, np.linspace(0, 1, 30)[1:-1]
                legs = np.array([_at_radius(lines[number - 1][::-1], radius), _at_radius(line, radius)])
                start, wedge = np.angle(ways[0]), -side * (side * np.angle(legs[0] / legs[1]) % _TURN)
                sweep = wedge + np.angle(ways[1] / legs[1]) - np.angle(ways[0] / legs[0])
                middle_radius = radius if self.crossed[number - 1] else 0.75 * radius
                reach = np.interp(shares, [0, 0.3, 0.7, 1], [abs(ways[0]), middle_radius, middle_radius, abs(ways[1])])
                curve.append(vertex + reach * np.exp(1j * (start + sweep * shares)))
                spots += [vertex + _at_radius(leaving(end), radius) for end in self.crossed[number - 1]]
            curve.append(beside)
            spots += [middle] * (sides[number] != sides[number + 1])
        points = np.concatenate([*curve, lines[-1][-1:] @ (1, 1j)])
        sketches = {f"along {n}": Sketch(spot=np.array([spot.real, spot.imag])) for n, spot in enumerate(spots)}
        sketches["along"] = Sketch((np.stack([points.real, points.imag], axis=1),))
        return replace(base, cells=[], sketches=sketches)


def _at_radius(line: Points, radius: float) -> complex:
    """The way from a line's start to where it first is so far from there."""
    ways = (resampled(line, 4 * _STATIONS) - line[0]) @ (1, 1j)
    way = ways[np.argmax(np.abs(ways) >= radius)]
    return complex(radius * way / abs(way))


def _beside(line: Points, radii: Sequence[float], sides: Sequence[int], links: Points) -> tuple[complex, np.ndarray]:
    """The middle of a line, and a curve beside it that keeps out of the circles at its ends, and off all links."""
    points = resampled(line, _STATIONS) @ (1, 1j)
    reach = np.abs(points[:, None] - points[[0, -1]])
    kept = (reach > 0.75 * np.array(radii)).all(axis=1)
    normals = 1j * np.gradient(points)[kept] / np.abs(np.gradient(points)[kept])
    leaning = sides[0] + (sides[1] - sides[0]) * np.clip(np.linspace(-1.5, 2.5, len(normals)), 0, 1)
    near = links[distances_to(links, line[0]) < reach[:, 0].max() + 2 * _OFFSET]
    offsets = np.minimum(0.8 * reach[kept].min(axis=1), _OFFSET)
    for number, (point, way) in enumerate(zip(points[kept], normals * np.where(leaning < 0, -1, 1), strict=True)):
        # A disc around the offset point is then free, so no link lies between that and the line.
        while offsets[number] > _LEAST_OFFSET:
            at = point + offsets[number] * way
            if distances_to(near, np.array([at.real, at.imag])).min() > 0.92 * offsets[number]:
                break
            offsets[number] *= 0.9
    for evened in (np.min, np.mean):  # In this order, no offset grows.
        offsets = evened(sliding_window_view(np.pad(offsets, 2, "edge"), 5), axis=1)
    return complex(points[kept][len(normals) // 2]), points[kept] + normals * offsets * leaning

"""A part of a drawing, laid out by itself in a disc beside the picture that it was taken from."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from crossviz.geometry.curves import station_of, stretch, travelled
from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.geometry.recount import recount
from crossviz.layout.derived import GAP, Derived
from crossviz.layout.motion import resampled
from crossviz.layout.planar.anchoring import fitting, unit_of
from crossviz.layout.planar.drawing import lay_out, lay_out_in_disc
from crossviz.model.graph import Pair
from crossviz.model.half_edges import direction_from, edge_of, renumbered_end, side_of, source_end, target_end
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control

_LEAST_RIM_NODES = 16
_AREA_PER_NODE = 0.9
_LEAST_SHARE = 0.45  # Of the picture's height, for the disc's radius.
_TICK, _END, _NAME_GAP = 0.18, 0.27, 0.24  # Of the radius.


class Gate(NamedTuple):
    """A place on the rim of an inset, where edges from the outside arrive."""

    ends: Sequence[int]  # Those of the outside vertex that arrive here.
    home: int  # The real vertex that it stands for.
    name: str | None  # With a name it is the sketch "gate N". Without, the real vertex itself moves here.
    ticks: int = 0  # Edges that leave outwards; they are in the sketch "stubs".


class Point(NamedTuple):
    """The real vertices and edges that shrink into one vertex of an inset's drawing."""

    vertices: Sequence[int]
    edges: Sequence[int] = ()
    name: str = ""  # If any, it is the sketch "point V", with the sketch "name V" beside it.


@dataclass(frozen=True, eq=False)
class Inset(Derived):
    """A picture with a drawing, which has numbers of its own, in a disc beside the base.

    Its vertex `outside`, if any, opens into the rim, which is the sketch "rim". The sketch "ground" is the disc's area,
    "stubs" has the edges without a path, and "leader" joins the disc to the place that it came from.
    """

    ends: Sequence[Pair]  # Of the real edges.
    drawing: Planarization
    points: Mapping[int, Point]
    paths: Mapping[int, Sequence[int]]  # For an edge, the real end by which its path leaves each vertex.
    size: int  # The nodes to leave room for. Insets of one size have the same rim.
    outside: int | None = None
    gates: Sequence[Gate] = ()  # Counter-clockwise around the outside vertex.
    mirrored: Sequence[Collection[int]] = ()  # Sets of vertices that are shown turned over.
    region: tuple[Sequence[int], frozenset[int]] | None = None  # Edges and walls, for the sketch "region".
    alone: bool = field(default=False, kw_only=True)  # It takes the place of the base.
    # Each such edge E has its loose ends as the sketches "end E 0" and "end E 1", with this text on them.
    to_draw: Mapping[int, str] = field(default_factory=dict, kw_only=True)

    @property
    def has_stubs(self) -> bool:
        """Whether an edge has no real path. Its crossings cannot be marked then."""
        return len(self.paths) < len(self.drawing.routes)

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        vertices = {v: place for place, v in enumerate(v for v in self.drawing.rotation if v != self.outside)}
        edges = {edge: place for place, edge in enumerate(self.drawing.routes)}
        natural = _radius_for(len(vertices) + self.drawing.crossings, len(self.gates))
        gates: list[int] = []
        if self.outside is None:
            own = lay_out(self.drawing.renumbered(vertices, edges), control)
        else:
            opened, rim, gates = self._opened(vertices, edges)
            own = lay_out_in_disc(opened, control, rim, natural)
        low, high = base.bounds
        homes = [gate.home for gate in self.gates]
        radius = max(_radius_for(self.size, len(self.gates)) * unit_of(base), _LEAST_SHARE * (high - low)[1])
        beside = np.array([high[0] + GAP + (1 + _TICK) * radius, (low + high)[1] / 2])
        centre = (low + high) / 2 if self.alone else beside
        turn = fitting(own.positions[gates], self._seen_from_face(base, homes))[0] if gates else np.eye(2)
        middle = np.zeros(2) if gates else np.mean(own.bounds, axis=0)
        reach = natural if gates else max(np.hypot(*(curve - middle).T).max() for curve in own.curves)

        def placed(points: Points) -> Points:
            return (points - middle) @ turn * (radius / reach) + centre

        spots = {vertex: placed(own.positions[place]) for vertex, place in vertices.items()}
        lines = {edge: placed(own.curves[place]) for edge, place in edges.items()}
        loose = {}
        for edge in self.to_draw:
            met = placed(own.crossings[(own.crossing_edges == edges[edge]).any(axis=1)])
            for end, line in ((source_end(edge), lines[edge]), (target_end(edge), lines[edge][::-1])):
                free = min((station_of(line, point) for point in met), default=math.inf)
                loose[end] = stretch(line, 0, min(_END * radius, 0.36 * travelled(line)[-1], 0.7 * free))
        for group in self.mirrored:
            _turn_over(group, spots, lines, loose, self.drawing.edges())
        positions, curves, sketches = self._moved(base, spots, lines, radius)
        stubs = [line for edge, line in lines.items() if edge not in self.paths]
        for number, (gate, spot) in enumerate(zip(self.gates, placed(own.positions[gates]), strict=True)):
            if gate.name is None:
                positions[gate.home] = spot
            else:
                sketches[f"gate {number}"] = Sketch(spot=spot, text=gate.name)
            outwards = _TICK * ((spot - centre) @ np.array([1, 1j])) * np.exp(0.5j * np.arange(gate.ticks))
            outwards *= np.exp(-0.25j * (gate.ticks - 1))
            stubs += [np.array([spot, np.add(spot, (way.real, way.imag))]) for way in outwards]
        sketches["stubs"] = Sketch(tuple(stubs))
        for end, line in loose.items():
            text = self.to_draw[edge_of(end)]
            sketches[f"end {edge_of(end)} {side_of(end)}"] = Sketch((line,), line[-1] if text else None, text)
        sketches |= self._frame(base, base.positions[homes], centre, radius)

        real = np.array([edge_of(self.paths[edge][0]) if edge in self.paths else -1 for edge in edges], np.int64)
        pairs = real[own.crossing_edges]
        inside = (pairs >= 0).all(axis=1)
        moved = [edge for edge, curve in enumerate(curves) if curve is not base.curves[edge]]
        kept = ~np.isin(base.crossing_edges, moved).any(axis=1)
        crossings = np.concatenate([base.crossings[kept], placed(own.crossings[inside])])
        pairs = np.concatenate([base.crossing_edges[kept], pairs[inside]])
        layout = Layout(positions, curves, crossings, pairs, counted=True, sketches=sketches)
        return _recounted(layout, self.ends, lines.values()) if self.mirrored else layout

    def _seen_from_face(self, base: Layout, homes: Sequence[int]) -> Points:
        """The places for the gates to resemble: those of their vertices, mirrored if the face lies outside them.

        A face that is turned inside out would otherwise show its islands as mirror images.
        """
        places, outwards = base.positions[homes], 0.0
        for edge in self.region[0] if self.region else ():
            for vertex, curve in zip(self.ends[edge], (base.curves[edge], base.curves[edge][::-1]), strict=True):
                outwards += np.sign((curve[1] - curve[0]) @ (curve[0] - places.mean(axis=0))) * (vertex in homes)
        return places * (-1, 1) if outwards > 0 else places

    def _opened(
        self, vertices: Mapping[int, int], edges: Mapping[int, int]
    ) -> tuple[Planarization, list[int], list[int]]:
        """The drawing with a cycle in place of the outside vertex, that cycle's vertices, and those of the gates."""
        inner = {vertex: self.drawing.rotation[vertex] for vertex in vertices}
        opened = Planarization(inner, self.drawing.routes).renumbered(vertices, edges)
        spacing = math.ceil(_LEAST_RIM_NODES / len(self.gates))
        count = spacing * len(self.gates)
        for place in range(count):
            arriving = () if place % spacing else self.gates[place // spacing].ends
            onward, back = source_end(len(edges) + place), target_end(len(edges) + (place - 1) % count)
            opened.rotation[len(vertices) + place] = [back, *(renumbered_end(end, edges) for end in arriving), onward]
            opened.routes[len(edges) + place] = []
        rim = list(range(len(vertices), len(vertices) + count))
        return opened, rim, rim[::spacing]

    def _moved(
        self, base: Layout, spots: Mapping[int, Points], lines: Mapping[int, Points], radius: float
    ) -> tuple[Points, list[Points], dict[str, Sketch]]:
        positions, curves, sketches = base.positions.copy(), list(base.curves), {}
        for vertex, point in self.points.items():
            positions[list(point.vertices)] = spots[vertex]
            for edge in point.edges:
                curves[edge] = np.array([spots[vertex]] * 2)
            if point.name:
                ways = [lines[edge_of(end)][:: direction_from(end)][1] for end in self.drawing.rotation[vertex]]
                sketches[f"point {vertex}"] = Sketch(spot=spots[vertex])
                sketches[f"name {vertex}"] = Sketch(
                    spot=_beside(spots[vertex], ways, _NAME_GAP * radius), text=point.name
                )
        for edge, path in self.paths.items():
            for place, (end, piece) in enumerate(zip(path, _stretches(lines[edge], len(path)), strict=True)):
                curves[edge_of(end)] = piece[:: direction_from(end)]
                if place:
                    positions[self.ends[edge_of(end)][side_of(end)]] = piece[0]
        return positions, curves, sketches

    def _frame(self, base: Layout, homes: Points, centre: Points, radius: float) -> dict[str, Sketch]:
        angles = np.linspace(0, 2 * math.pi, 97)
        circle = centre + radius * np.stack([np.cos(angles), np.sin(angles)], axis=1)
        sketches = {"ground": Sketch((circle,))} | ({"rim": Sketch((circle,))} if self.gates else {})
        cells = base.region(*self.region) if self.region else []
        if cells and not any(cell.unbounded for cell in cells):  # Of the outer face, only shreds would be left.
            sketches["region"] = Sketch(tuple(cell.outline for cell in cells))
        if self.gates and not self.alone:
            start = homes[np.hypot(*(homes - centre).T).argmin()]
            sketches["leader"] = Sketch((np.array([start, circle[np.hypot(*(circle - start).T).argmin()]]),))
        return sketches


def _radius_for(nodes: int, gates: int) -> float:
    return max(1.2 + math.sqrt(_AREA_PER_NODE * nodes / math.pi), gates / 6)


def _recounted(layout: Layout, ends: Sequence[Pair], lines: Iterable[Points]) -> Layout:
    """The layout with the crossings of its curves. Lines that meet at their ends, as at a gate, do not cross."""
    counted, tips = recount(layout, ends).layout, np.concatenate([line[[0, -1]] for line in lines])
    real = np.linalg.norm(counted.crossings[:, None] - tips, axis=2).min(axis=1) > 1e-6
    return replace(layout, crossings=counted.crossings[real], crossing_edges=counted.crossing_edges[real])


def _beside(spot: Points, neighbours: Sequence[Points], gap: float) -> Points:
    """The point `gap` away from a spot, in the widest angle between the ways to its neighbours."""
    angles = np.sort(np.angle((np.array(neighbours) - spot) @ (1, 1j)))
    widths = np.diff(angles, append=angles[0] + 2 * math.pi)
    angle = angles[widths.argmax()] + widths.max() / 2
    return np.asarray(spot + gap * np.array([math.cos(angle), math.sin(angle)]), float)


def _stretches(line: Points, count: int) -> list[Points]:
    """The line cut into `count` pieces of equal length."""
    if count == 1:
        return [line]
    stations = np.linspace(0, travelled(line)[-1], count + 1)
    return [stretch(line, start, stop) for start, stop in itertools.pairwise(stations)]


def _turn_over(
    group: Collection[int],
    spots: dict[int, Points],
    lines: dict[int, Points],
    loose: dict[int, Points],
    ends: Mapping[int, Pair],
) -> None:
    """Mirror these vertices so that they keep their room. The edges that leave them are dragged along, and twist.

    The `loose` ends at them, which have no edge to drag yet, turn with them.
    """
    own = np.array([spots[vertex] for vertex in group])
    centre = own.mean(axis=0)
    axes = np.linalg.svd(own - centre)[2]
    is_thin = np.ptp((own - centre) @ axes[1]) < 0.25 * np.ptp((own - centre) @ axes[0])
    normal = axes[0 if is_thin else 1]  # Along its length, a thin one would not be seen to change.

    def way(points: Points) -> Points:
        shift: Points = -2 * ((points - centre) @ normal)[..., None] * normal
        return shift

    for edge, (source, target) in ends.items():
        if source in group and target in group:
            lines[edge] = lines[edge] + way(lines[edge])
        elif source in group or target in group:
            fading = (np.linspace(1, 0, 25) ** 3)[:: 1 if source in group else -1, None]
            lines[edge] = resampled(lines[edge], 25) + fading * way(spots[source if source in group else target])
    loose |= {end: line + way(line) for end, line in loose.items() if ends[edge_of(end)][side_of(end)] in group}
    for vertex in group:
        spots[vertex] = spots[vertex] + way(spots[vertex])

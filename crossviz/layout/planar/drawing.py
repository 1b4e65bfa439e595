"""Coordinates for a planarization, with exactly its crossings."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossviz.geometry.curves import cut_at
from crossviz.geometry.layout import Cell, Layout, Points, lengthwise, packing
from crossviz.geometry.links import ranks
from crossviz.geometry.placed import Placed, placed
from crossviz.layout.planar.anchoring import picture_in_disc, picture_near, unit_of
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.shaping import best_picture
from crossviz.layout.planar.smoothing import smooth_segments
from crossviz.layout.planar.upright import upright_angles
from crossviz.model.graph import Pair, components
from crossviz.model.half_edges import segment_of, side_of, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control

_GAP, _MOST_PARTS_COMPARED = 0.3, 2000
_SHARE_BEFORE_SMOOTHING, _MOST_ROUGH_LINKS = 0.75, 2000
_QUARTER_TURNS = np.arange(4) * np.pi / 2


class _Shape(NamedTuple):
    nodes: Points
    segments: list[Points]
    straight: list[bool]  # By edge, in the map's order.
    mirrored: bool = False

    @property
    def points(self) -> Points:
        return np.concatenate([self.nodes, *self.segments])

    def scaled(self, factor: float) -> _Shape:
        return self._replace(nodes=self.nodes * factor, segments=[segment * factor for segment in self.segments])


def lay_out(drawing: Planarization, control: Control, like: Points | None = None, outer: Sequence[int] = ()) -> Layout:
    """Coordinates for a drawing whose vertices and edges are numbered from 0 without gaps, as in a `Graph`.

    The picture is turned to resemble the vertex positions `like`. `outer` numbers cells of any other layout of
    this drawing; in each connected part, the last of them becomes the outer face. A `Placed` drawing keeps
    its own coordinates.
    """
    if isinstance(drawing, Placed):
        return drawing.layout
    views = [PlaneMap(part) for part in _connected_parts(drawing)]
    firsts = itertools.accumulate((len(view.faces) for view in views), initial=0)
    shapes = [
        _shape(
            view,
            control,
            None if like is None else like[view.vertices],
            [cell - first for cell in outer if 0 <= cell - first < len(view.faces)],
        )
        for view, first in zip(views, firsts, strict=False)
    ]
    return _joined(views, shapes, packing([shape.points for shape in shapes]))


def lay_out_near(drawing: Planarization, control: Control, other: Layout, mirrors: bool | None = None) -> Layout:
    """Coordinates with each vertex as near to its place in another drawing's layout as the embedding lets it be.

    `mirrors` says whether the rotations have to run clockwise or counter-clockwise. By default, either will do.
    """
    if isinstance(drawing, Placed):
        return drawing.layout
    unit = unit_of(other)
    views = [PlaneMap(part) for part in _connected_parts(drawing)]
    shapes = [_shape_near(view, control, other.positions[view.vertices] / unit, mirrors).scaled(unit) for view in views]
    shifts = [np.zeros(2)] * len(shapes) if _are_apart(shapes) else packing([shape.points for shape in shapes])
    return _joined(views, shapes, shifts)


def lay_out_in_disc(drawing: Planarization, control: Control, rim: Sequence[int], radius: float) -> Layout:
    """Coordinates for a connected drawing in the cycle `rim`, whose rotations all end with the face outside it."""
    view = PlaneMap(drawing)
    nodes = [view.vertices.index(vertex) for vertex in rim]
    mesh, straight = picture_in_disc(view, control, view.face_after(drawing.rotation[rim[0]][-1]), nodes, radius)
    shape = _Shape(mesh.points[: mesh.nodes], smooth_segments(mesh, control), straight.tolist())
    return _joined([view], [shape], [np.zeros(2)])


def _are_apart(shapes: Sequence[_Shape]) -> bool:
    """Whether the bounding boxes of the shapes keep clear of each other."""
    if not 1 < len(shapes) <= _MOST_PARTS_COMPARED:
        return len(shapes) <= 1
    low, high = (np.array([pick(shape.points, axis=0) for shape in shapes]) for pick in (np.min, np.max))
    return int(((low[:, None] < high + _GAP) & (low < high[:, None] + _GAP)).all(axis=2).sum()) == len(shapes)


def _joined(views: Sequence[PlaneMap], shapes: Sequence[_Shape], shifts: Sequence[Points]) -> Layout:
    positions = np.zeros((sum(len(view.vertices) for view in views), 2))
    curves: dict[int, Points] = {}
    crossings, crossing_edges, cells = [np.empty((0, 2))], [], list[Cell]()
    for view, (nodes, unshifted, straight, mirrored), shift in zip(views, shapes, shifts, strict=True):
        segments = [segment + shift for segment in unshifted]
        order = len(view.vertices)
        positions[view.vertices] = nodes[:order] + shift
        crossings.append(nodes[order:] + shift)
        crossing_edges += [[view.edge_of[segment_of(dart)] for dart in ring[:2]] for ring in view.rings[order:]]
        for (edge, numbers), is_straight in zip(view.segments.items(), straight, strict=True):
            curve = np.concatenate([segments[numbers[0]], *(segments[number][1:] for number in numbers[1:])])
            curves[edge] = curve[[0, -1]] if is_straight else curve
        cells += _cells(view, segments, mirrored, first_number=len(cells))
    pairs = np.array(crossing_edges, np.int64).reshape(-1, 2)
    return Layout(positions, [curves[e] for e in sorted(curves)], np.concatenate(crossings), pairs, cells, counted=True)


def with_cells(layout: Layout, edges: Sequence[Pair], control: Control) -> tuple[Planarization, Layout]:
    """The planarization that a layout of any origin shows, and the layout with its crossings and cells."""
    shown = placed(layout, edges, control)
    drawing, layout = Planarization(shown.rotation, shown.routes), shown.layout
    passed: list[list[Points]] = [[] for _ in edges]
    for point, pair in zip(layout.crossings, layout.crossing_edges.tolist(), strict=True):
        for edge in pair:
            passed[edge].append(point)
    cells: list[Cell] = []
    for view in map(PlaneMap, _connected_parts(drawing)):
        control.checkpoint()
        segments = [segment for edge in view.segments for segment in cut_at(layout.curves[edge], passed[edge])]
        cells += _cells(view, segments, mirrored=False, first_number=len(cells))
    return drawing, replace(layout, cells=cells)


def _connected_parts(drawing: Planarization) -> list[Planarization]:
    edges = drawing.edges()
    if len(components(drawing.rotation, edges)) == 1:  # Then the crossings, which may be many, tie nothing.
        ties = {}
    else:
        ties = {-1 - number: (edges[a][0], edges[b][0]) for number, (a, b) in enumerate(drawing.crossing_pairs())}
    return [
        Planarization({v: drawing.rotation[v] for v in sorted(members)}, {e: drawing.routes[e] for e in own if e >= 0})
        for members, own in components(sorted(drawing.rotation), edges | ties)
    ]


def _shape(view: PlaneMap, control: Control, like: Points | None, outer: list[int]) -> _Shape:
    if not view.edge_of:
        return _Shape(np.zeros((1, 2)), [], [])
    if len(view.edge_of) == 1 and len(view.vertices) == 2:
        ends = np.array([[0.0, 0.0], [1.0, 0.0]])
        return _Shape(ends, [ends[view.origin]], [True])
    mesh, straight = best_picture(view, shaping := _before_smoothing(control), outer[-1] if outer else None)
    control = _for_smoothing(mesh, shaping, control)
    angles = _QUARTER_TURNS if control.budget.out_of_time else upright_angles(mesh, straight)
    turn = lengthwise(mesh.points, like, angles)
    mesh.points = mesh.points @ turn
    return _Shape(mesh.points[: mesh.nodes], smooth_segments(mesh, control), straight.tolist(), np.linalg.det(turn) < 0)


def _shape_near(view: PlaneMap, control: Control, wanted: Points, mirrors: bool | None) -> _Shape:
    if not view.edge_of:
        return _Shape(wanted, [], [])
    if len(view.edge_of) == 1 and len(view.vertices) == 2:
        return _Shape(wanted, [wanted[view.origin]], [True])
    if len(view.vertices) < 3:
        shape = _shape(view, control, None, [])
        shift = wanted.mean(axis=0) - shape.nodes[: len(wanted)].mean(axis=0)
        return shape._replace(nodes=shape.nodes + shift, segments=[segment + shift for segment in shape.segments])
    (mesh, straight), turn, shift = picture_near(view, shaping := _before_smoothing(control), wanted, mirrors)
    control = _for_smoothing(mesh, shaping, control)
    mesh.points = mesh.points @ turn + shift
    return _Shape(mesh.points[: mesh.nodes], smooth_segments(mesh, control), straight.tolist(), np.linalg.det(turn) < 0)


def _before_smoothing(control: Control) -> Control:
    return control.lasting(_SHARE_BEFORE_SMOOTHING * control.budget.seconds_left)


def _for_smoothing(mesh: Mesh, shaping: Control, control: Control) -> Control:
    """The control to smooth under. A hurried picture's long or crowded links would take quadratic memory to search."""
    return shaping if shaping.budget.out_of_time and len(mesh.links) > _MOST_ROUGH_LINKS else control


def _cells(view: PlaneMap, segments: list[Points], mirrored: bool, first_number: int) -> list[Cell]:
    """The cells of the map's faces, made all at once, as a dense drawing has tens of thousands."""
    if not segments:
        return []
    points, sizes = np.concatenate(segments), np.array(list(map(len, segments)))
    firsts = np.cumsum(sizes) - sizes
    darts = np.fromiter(itertools.chain.from_iterable(view.faces), np.int64)
    bounds, own = np.cumsum([0, *map(len, view.faces)]), segment_of(darts)
    # Each dart gives its points but the first, which only the first dart of a face gives too.
    skipped = np.ones(len(darts), np.int64)
    skipped[bounds[:-1]] = 0
    counts = sizes[own] - skipped
    steps, starts = ranks(counts) + np.repeat(skipped, counts), np.append(0, np.cumsum(counts))[bounds]
    steps = np.where(np.repeat(side_of(darts), counts), np.repeat(sizes[own] - 1, counts) - steps, steps)
    line = points[np.repeat(firsts[own], counts) + steps]
    swept = np.append(line[:-1, 0] * line[1:, 1] - line[:-1, 1] * line[1:, 0], 0)
    swept[starts[1:] - 1] = 0
    way = -1 if mirrored else 1
    outer = int(np.argmin(way * np.add.reduceat(swept, starts[:-1])))  # The only face whose boundary runs clockwise.
    gates = ((points[firsts + (sizes - 1) // 2] + points[firsts + sizes // 2]) / 2)[own]
    across = first_number + np.array(view.face_of)[twin(darts)]
    borders = list(zip(np.array(view.edge_of)[own].tolist(), across.tolist(), strict=True))
    spans = zip(itertools.pairwise(starts.tolist()), itertools.pairwise(bounds.tolist()), strict=True)
    return [
        Cell(line[start:stop][::way], number == outer, borders[first:last], gates[first:last])
        for number, ((start, stop), (first, last)) in enumerate(spans)
    ]

"""Layouts, and the planarizations behind them."""

from __future__ import annotations

import base64
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from crossviz.document.kinds import (
    COUNT,
    EDGE,
    END,
    FLAG,
    LARGEST,
    NUMBER,
    TEXT,
    VERTEX,
    WHOLE,
    Damage,
    Kind,
    Scope,
    checked,
    many,
    maybe,
    named,
    pair,
    record,
    require,
)
from crossviz.geometry.layout import Cell, Layout, MovedLabel, Points, Sketch
from crossviz.model.graph import components
from crossviz.model.split import Split
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, new_crossing


def _read_points(value: Any, scope: Scope) -> Points:
    try:
        points = np.frombuffer(base64.b64decode(TEXT.read(value, scope), validate=True), "<f8").reshape(-1, 2)
    except ValueError:
        raise Damage("expected points, as pairs of 8-byte numbers in base64") from None
    require(np.abs(points).max(initial=0) < LARGEST, "a coordinate is not a finite number")
    return points.astype(np.float64)


POINTS = Kind(lambda points, _: base64.b64encode(np.asarray(points, "<f8").tobytes()).decode(), _read_points)
_LINE = checked(POINTS, lambda points, _: require(len(points) > 1, "a line needs two points or more"))
_CELL = record(Cell, outline=_LINE, unbounded=FLAG, borders=many(pair(COUNT), list), gates=POINTS)
_ONE_POINT = checked(POINTS, lambda points, _: require(len(points) == 1, "expected one point"))
_SPOT = Kind(POINTS.write, lambda value, scope: _ONE_POINT.read(value, scope)[0])
_SKETCH = checked(
    record(Sketch, lines=many(_LINE), spot=maybe(_SPOT), text=TEXT),
    lambda sketch, _: require(sketch.spot is not None or not sketch.text, "a text needs a spot"),
)


def _check_layout(layout: Layout, scope: Scope) -> None:
    order, size = len(scope.graph.ids), len(scope.graph.edges)
    require(len(layout.positions) == order, f"there are {order:,} vertices, but {len(layout.positions):,} positions")
    require(len(layout.curves) == size, f"there are {size:,} edges, but {len(layout.curves):,} curves")
    require(len(layout.crossings) == len(layout.crossing_edges), "each crossing needs a point and a pair of edges")
    require((layout.boxes is None) == (layout.em is None), '"boxes" and "em" go together')
    if layout.boxes is not None:
        require(len(layout.boxes) == order and (layout.boxes > 0).all(), "each vertex needs a box with some size")
        require(layout.em and layout.em > 0, '"em" must be positive')
    for label in layout.moved_labels:
        require(label.number < (size if label.of_edge else order), "a moved label belongs to nothing")
    for number, cell in enumerate(layout.cells):
        exist = all(edge < size and other < len(layout.cells) for edge, other in cell.borders)
        require(exist, f"cell {number:,} borders on an edge or a cell that is not there")
        require(len(cell.gates) == len(cell.borders) > 0, f"cell {number:,} needs a gate for each of its borders")


def _read_split(value: Any, scope: Scope) -> Split:
    graph, ends = scope.graph, many(pair(COUNT)).read(value, scope)
    split = Split.of(graph, ends)
    if split is None:
        raise Damage("a split needs more edges than the graph has")
    order = split.order + len(ends) - split.size
    require(all(vertex < order for pair in ends for vertex in pair), "an edge of a split ends at no part")
    require(set(split.whole) == set(range(split.order)), "the parts of each vertex must form one tree")
    own = [(split.whole[u], split.whole[v]) for u, v in ends[: split.size]]
    require(own == list(graph.edges), "each edge must end at parts of its own ends")
    return split


_SPLIT = Kind(lambda split, scope: many(pair(COUNT)).write(split.ends, scope), _read_split)
_SPARING_LAYOUT = checked(
    record(
        Layout,
        positions=POINTS,
        curves=many(maybe(_LINE), list),
        crossings=POINTS,
        crossing_edges=many(pair(EDGE), lambda pairs: np.array(pairs, np.int64).reshape(-1, 2)),
        cells=many(_CELL, list),
        counted=FLAG,
        sketches=named(_SKETCH),
        boxes=maybe(POINTS),
        em=maybe(NUMBER),
        moved_labels=many(record(MovedLabel, of_edge=FLAG, number=COUNT, share=NUMBER, right=NUMBER, up=NUMBER)),
        pinned=many(VERTEX),
        split=maybe(_SPLIT),
    ),
    _check_layout,
)


def _check_curves(layout: Layout, _: Scope) -> None:
    require(all(curve is not None for curve in layout.curves), 'only a geometry with "like" may leave curves out')


LAYOUT = checked(_SPARING_LAYOUT, _check_curves)


def _numbered(kind: Kind) -> Kind:
    """The kind of a dict with a list for each vertex or edge, which is stored as a list in their order."""
    lists = many(many(kind, list), lambda read: dict(enumerate(read)))
    return Kind(lambda keyed, scope: lists.write([keyed[key] for key in range(len(keyed))], scope), lists.read)


def _renamed(drawing: Planarization, from_one: bool) -> Planarization:
    """The drawing with its crossings renamed: from 1 for a document, or else uniquely across all drawings."""
    routes = dict(sorted(drawing.routes.items()))
    old = dict.fromkeys(abs(entry) for route in routes.values() for entry in route)
    new = {name: place if from_one else new_crossing() for place, name in enumerate(old, 1)}
    return Planarization(drawing.rotation, {e: [new[c] if c > 0 else -new[-c] for c in routes[e]] for e in routes})


def _check_drawing(drawing: Planarization, scope: Scope) -> None:
    """Raise `Damage` unless this is a drawing of the graph on the sphere. Laying out anything else need not end."""
    graph = scope.graph
    require(len(drawing.rotation) == len(graph.ids), "each vertex needs a rotation")
    require(len(drawing.routes) == len(graph.edges), "each edge needs a route")
    placed = sorted((end, vertex) for vertex, ends in drawing.rotation.items() for end in ends)
    wanted = list(enumerate(vertex for ends in graph.edges for vertex in ends))
    require(placed == wanted, "each end of an edge must be in the rotation of its vertex, once")
    passes = Counter(entry for route in drawing.routes.values() for entry in route)
    require(all(c and passes[-c] == 1 for c in passes), "each crossing c must be in the routes once as c, once as -c")
    view = PlaneMap(drawing)
    segments = dict(enumerate(zip(view.origin[::2], view.origin[1::2], strict=True)))
    nodes = [node for node, ring in enumerate(view.rings) if ring]
    euler = len(nodes) - len(segments) + len(view.faces)
    require(euler == 2 * len(components(nodes, segments)), "these rotations and routes do not fit into the plane")


_PLAIN_DRAWING = checked(record(Planarization, rotation=_numbered(END), routes=_numbered(WHOLE)), _check_drawing)
DRAWING = Kind(
    lambda drawing, scope: _PLAIN_DRAWING.write(_renamed(drawing, from_one=True), scope),
    lambda value, scope: _renamed(_PLAIN_DRAWING.read(value, scope), from_one=False),
)


@dataclass(frozen=True)
class Geometry:
    """A layout, stored once for all the views that show it."""

    names: tuple[str, ...]
    layout: Layout
    drawing: Planarization | None = None
    like: int | None = None  # An earlier geometry, whose curves stand in for those that are None here.

    def sparing(self, earlier: Sequence[Geometry]) -> Geometry:
        """A copy without the curves that it shares with the most similar earlier geometry. A step moves only a few."""
        shared = [
            [own is other for own, other in zip(self.layout.curves, each.layout.curves, strict=True)]
            if not (self.layout.split or each.layout.split)
            else []
            for each in earlier
        ]
        like = max(range(len(earlier)), key=lambda place: sum(shared[place]), default=None)
        if like is None or not any(shared[like]):
            return self
        curves: list[Any] = [None if same else own for own, same in zip(self.layout.curves, shared[like], strict=True)]
        return replace(self, layout=replace(self.layout, curves=curves), like=like)

    def filled(self, earlier: Sequence[Geometry]) -> Geometry:
        if self.like is None:
            return self
        require(self.like < len(earlier), '"like" must be the number of an earlier geometry')
        require(len(earlier[self.like].layout.curves) == len(self.layout.curves), '"like" must have as many curves')
        pairs = zip(self.layout.curves, earlier[self.like].layout.curves, strict=True)
        return replace(
            self, layout=replace(self.layout, curves=[other if own is None else own for own, other in pairs])
        )


def _check_geometry(geometry: Geometry, scope: Scope) -> None:
    if geometry.like is None:
        _check_curves(geometry.layout, scope)
    require(geometry.drawing or not geometry.layout.cells, 'a layout with cells needs its "drawing"')


_GEOMETRY = checked(
    record(Geometry, names=many(TEXT), layout=_SPARING_LAYOUT, drawing=maybe(DRAWING), like=maybe(COUNT)),
    _check_geometry,
)


def _read_geometry(value: Any, scope: Scope) -> Any:
    """Read a geometry. If it has a split, its numbers are those of the split graph."""
    layout = value.get("layout") if type(value) is dict else None
    if type(layout) is dict and layout.get("split") is not None:
        try:
            split = _read_split(layout["split"], scope)
        except Damage as damage:
            raise damage.under("split").under("layout") from None
        rest = {key: each for key, each in layout.items() if key != "split"}
        found = _GEOMETRY.read(value | {"layout": rest}, replace(scope, graph=split.applied(scope.graph)))
        return replace(found, layout=replace(found.layout, split=split))
    return _GEOMETRY.read(value, scope)


GEOMETRY = Kind(_GEOMETRY.write, _read_geometry)

"""One graph's vertex and edge records, as every reader collects them, and the checks that they all share."""

from __future__ import annotations

import contextlib
import functools
import math
from array import array
from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Any

from crossviz.formats.readers.colors import as_color
from crossviz.formats.readers.geography import map_of
from crossviz.formats.readers.graph_read import GraphRead
from crossviz.formats.readers.text import Source
from crossviz.model import limits
from crossviz.model.attributes import (
    Attributes,
    EdgeAttributes,
    Group,
    Original,
    VertexAttributes,
    as_number,
    converted,
)
from crossviz.model.graph import Graph, Pair, Point, TooDenseError, refuse_too_dense, unless_blank, usable_positions
from crossviz.model.wording import listed, shortened

_Edge = tuple[str, str, EdgeAttributes]
_NO_WEIGHT = ("", "na", "n/a", "nan", "none", "null", "-")
ONE_EDGE = "The two directions of a pair were read as one edge."


class Records:
    """The vertices and edges of one graph, as a reader fills them in.

    Attributes are keywords named as in `model.attributes`, with texts, numbers or None.
    """

    def __init__(self, source: Source, reading: str = "") -> None:
        self.source = source
        self.reading = reading or source.reading  # Completes "Read as".
        self.check_sizes = source.check_sizes
        self.title = ""
        self.y_up = False
        self.both_directions = False  # By the format's convention, `a b` and `b a` are one edge.
        self.directed = False  # Of each edge that does not say. To be set before edges are described.
        self.oriented = False  # Whether the file leaves that open.
        self.is_netlist = False
        self.names_weights = False  # Whether the reader looks for the weights under the name that the user gave.
        self.vertices: dict[str, str] = {}  # The label of each id.
        self.edges: list[tuple[str, str]] = []
        self.flow = ""
        self.groups: list[Group] = []
        self.original: Original | None = None
        self._two_way: set[int] = set()
        self._points: dict[str, Point] = {}
        self._of_vertex: dict[str, dict[str, Any]] = {}
        self._of_edge: dict[int, EdgeAttributes] = {}
        self._lines = array("I")
        self._numbered = 0
        self._places: dict[str, tuple[float, float]] = {}
        self._notices: dict[str, None] = {}
        self._ignored: set[str] = set()

    def notice(self, message: str) -> None:
        self._notices[message] = None

    @property
    def notices(self) -> list[str]:
        return list(self._notices)

    def ignore(self, what: str) -> None:
        self._ignored.add(what)

    def ignore_fields(self, names: Iterable[str]) -> None:
        if quoted := [f'"{shortened(name)}"' for name in sorted(names)]:
            self.ignore(f"the field{'s' * (len(quoted) > 1)} {listed(quoted, 4)}")

    def declare(
        self, line: int | None, name: str | None, label: str = "", x: Any = None, y: Any = None, **attributes: Any
    ) -> None:
        if name is None:
            raise self.source.error(line, "this node has no id")
        if name in self.vertices:
            raise self.source.error(line, f"a second node has the id '{shortened(name, 60)}'")
        self.describe(self.mention(line, name), label, x, y, **attributes)

    def mention(self, line: int | None, name: str) -> str:
        """Add the vertex if it is new, and return its id. This is for formats in which naming a vertex makes it."""
        if name not in self.vertices:
            self.check_sizes(line, vertices=len(self.vertices) + 1)
            self.vertices[name] = name
        return name

    def describe(self, name: str, label: str = "", x: Any = None, y: Any = None, **attributes: Any) -> None:
        if label.strip():
            self.vertices[name] = label.strip()
        if any(attributes.values()):
            self._of_vertex.setdefault(name, {}).update(self._usable(VertexAttributes, attributes))
        with contextlib.suppress(ValueError):
            point = [float(str(value).replace(",", ".")) for value in (x, y)]
            if all(map(math.isfinite, point)):
                self._points[name] = point[0], point[1]

    def locate(self, name: str, longitude: str | None, latitude: str | None) -> None:
        with contextlib.suppress(ValueError):
            place = float(longitude or ""), float(latitude or "")
            if abs(place[0]) <= 360 and abs(place[1]) <= 90:
                self._places[name] = place

    def number_vertices(self, line: int, count: int, first: int = 1) -> None:
        self.check_sizes(line, vertices=count)
        self._numbered = count
        self.vertices = {name: name for name in map(str, range(first, first + count))}

    def numbered(self, line: int, word: str) -> str:
        """The id of the vertex with this number, counted from 1."""
        number = self.source.whole(line, word, "a vertex")
        if not 1 <= number <= self._numbered:
            raise self.source.error(line, f"there is no vertex {number}: they are numbered 1 to {self._numbered}")
        return str(number)

    def connect(self, line: int | None, source: str | None, target: str | None, **attributes: Any) -> int:
        """Add an edge, and return its place in `edges`. Its ends may be declared later."""
        if source is None or target is None:
            raise self.source.error(line, f"this edge has no {'source' if source is None else 'target'}")
        edge = len(self.edges)
        self.check_sizes(line, edges=edge + 1)
        if attributes:
            self.describe_edge(edge, **attributes)
        self.edges.append((source, target))
        self._lines.append(line or 0)
        if len(self.edges) in limits.DENSITY_CHECKS:
            self._check_density()
        return edge

    def describe_edge(
        self, edge: int, directed: bool | None = None, weight: str | float | None = None, **others: str | None
    ) -> None:
        """Set all the attributes of the edge with this place in `edges`. None stands for what the file does not say."""
        weight = None if self.source.options.own_weights and not self.names_weights else weight
        number = None if weight is None else as_number(weight)
        if number is None and weight is not None and str(weight).strip().lower() not in _NO_WEIGHT:
            self.ignore("weights that are not numbers")
        usable = self._usable(EdgeAttributes, others) if any(others.values()) else {}
        directed = self.directed if directed is None else directed
        self._of_edge[edge] = EdgeAttributes(directed or None, weight=number, **usable)

    def _usable(self, kind: type[Attributes], given: dict[str, Any]) -> dict[str, Any]:
        usable = {name: value for name, value in converted(kind, given).items() if value is not None}
        if color := usable.pop("color", None):
            if known := as_color(color):
                usable["color"] = known
            else:
                self.ignore("colours that are neither a name nor RGB")
        return usable

    def follow_arrows(self, edge: int, at_source: bool, at_target: bool) -> bool:
        """Turn the edge if its only arrowhead is at its source, and return whether it is directed."""
        if at_source and at_target:
            self._two_way.add(edge)
        elif at_source:
            self.edges[edge] = self.edges[edge][::-1]
        return at_source != at_target

    def note_merged(self, kept: EdgeAttributes, other: EdgeAttributes) -> None:
        """Tell the user of attributes that were lost when two records became one edge, which has those of `kept`."""
        for name, plural in (("label", "labels"), ("weight", "weights"), ("color", "colours")):
            if getattr(other, name) not in (None, getattr(kept, name)):
                self.ignore(f"differing {plural} of merged edges")

    def finish(self, name: str) -> GraphRead:
        if self.source.options.nets and not self.is_netlist:
            raise self.source.error(None, "--nets is for a netlist in the format bench, and this is none")
        self._check()
        plain = EdgeAttributes(self.directed or None)
        self._of_edge |= {edge: self._of_edge.get(edge, plain)._replace(two_way=True) for edge in self._two_way}
        edges = [(*ends, self._of_edge.get(number, plain)) for number, ends in enumerate(self.edges)]
        ends, edge_attributes = self._in_order(self._paired(edges) if self.both_directions else edges)
        self._use_places()
        positions = usable_positions((self._points[vertex] for vertex in self.vertices), self.y_up)
        if self._points and positions is None:
            self.ignore("coordinates (some are missing or equal)")
        if self._ignored:
            self.notice(f"Ignored: {listed(sorted(self._ignored))}.")
        described = self.vertices if self._of_vertex else ()
        graph = Graph(
            ids=tuple(self.vertices),
            labels=tuple(self.vertices.values()),
            edges=ends,
            positions=positions,
            name=name,
            notices=(*self.source.notices, *self._notices),
            reading=f"Read as {self.reading}." if self.reading else "",
            vertex_attributes=unless_blank(VertexAttributes(**self._of_vertex.get(each, {})) for each in described),
            edge_attributes=edge_attributes,
            flow=self.flow,
            groups=tuple(self.groups),
            original=self.original,
            oriented=self.oriented and not (self.directed or ONE_EDGE in self._notices),
        )
        return GraphRead(
            graph, self._points, bool(self._points) and self.y_up, self.title, weights=self.source.options.own_weights
        )

    def _use_places(self) -> None:
        if not self._places or self._points:
            return
        if 2 * len(self._places) < len(self.vertices):
            self.ignore("longitudes and latitudes (most are missing)")
            return
        self.y_up = True
        for name, point in map_of(self._places, list(self.vertices), self.edges).items():
            self._points[name] = point.real, point.imag
        if moved := len(self.vertices) - len(set(self._places.values())):
            self.notice(f"Vertices with no longitude and latitude of their own were put nearby ({moved:,} of them).")

    def _check(self) -> None:
        for line, edge in zip(self._lines, self.edges, strict=True):
            for role, end in zip(("source", "target"), edge, strict=True):
                if end not in self.vertices:
                    cause = f"this edge's {role} is '{shortened(end, 60)}', but no node has that id"
                    raise self.source.error(line or None, cause)
        self._check_density()

    def _check_density(self) -> None:
        try:
            refuse_too_dense(self.edges)
        except TooDenseError as error:
            raise self.source.error(None, str(error), TooDenseError) from None

    def _paired(self, records: list[_Edge]) -> list[_Edge]:
        """The edges, with each record and one earlier record of the other direction made one undirected edge."""
        unpaired: dict[tuple[str, str], list[int]] = {}
        edges: list[_Edge] = []
        undirected = functools.cache(lambda attributes: attributes._replace(directed=None))
        for source, target, attributes in records:
            if source != target and unpaired.get((target, source)):
                place = unpaired[target, source].pop()
                first = edges[place][2]
                if first != attributes:
                    self.note_merged(first, attributes)
                edges[place] = target, source, undirected(first)
            else:
                unpaired.setdefault((source, target), []).append(len(edges))
                edges.append((source, target, attributes))
        if len(edges) < len(records):
            self.notice(ONE_EDGE)
        if not any(places for (source, target), places in unpaired.items() if source != target):
            for places in unpaired.values():  # The graph is symmetric, so its loops have no direction either.
                for place in places:
                    edges[place] = *edges[place][:2], undirected(edges[place][2])
        return edges

    def _in_order(self, edges: list[_Edge]) -> tuple[tuple[Pair, ...], tuple[EdgeAttributes, ...]]:
        """The edges, ordered and turned as networkx lists them, so that a file and its `read_graph` draw alike."""
        number = {name: place for place, name in enumerate(self.vertices)}
        turned = functools.cache(lambda attributes: EdgeAttributes._make((*attributes[:-1], True)))  # As `backwards`.
        between: dict[Pair, list[EdgeAttributes]] = {}
        for source, target, attributes in edges:
            u, v = number[source], number[target]
            between.setdefault((u, v) if u <= v else (v, u), []).append(attributes if u <= v else turned(attributes))
        repeats = len(edges) - len(between)
        if repeats and self.source.options.simple:
            self.notice(f"Repeated edges were merged ({repeats:,} of them).")
            between = {pair: [self._merged(parallel)] for pair, parallel in between.items()}
        elif repeats:
            self.notice(f"Repeated edges are kept as parallel edges ({repeats:,} of them); --simple merges them.")
        pairs = sorted(between, key=itemgetter(0))
        ends = tuple(pair for pair in pairs for _ in between[pair])
        return ends, unless_blank(attributes for pair in pairs for attributes in between[pair])

    def _merged(self, parallel: list[EdgeAttributes]) -> EdgeAttributes:
        """The attributes of the first of these parallel edges. It stays directed only if they all run its way."""
        first = parallel[0]
        for other in parallel[1:]:
            self.note_merged(first, other)
        if len({(each.directed, each.backwards) for each in parallel}) == 1:
            return first
        if any(each.directed for each in parallel):
            self.ignore("differing directions of merged edges")
        return first._replace(directed=None)


Found = Records | Callable[[], Records]
"""A reader may put off a graph's work, so that counting and skipping graphs cost little."""

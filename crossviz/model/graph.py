"""The input graph with vertices and edges numbered, as every later stage sees it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, chain
from typing import Any

from crossviz.model.attributes import (
    FLOWS,
    Attributes,
    EdgeAttributes,
    Group,
    Original,
    VertexAttributes,
    all_of,
    attributes_in,
)
from crossviz.model.errors import InputError
from crossviz.model.wording import shortened

Pair = tuple[int, int]
Point = tuple[float, float]
Edges = Mapping[int, Pair]
"""A multigraph without isolated vertices: edge number -> (source, target). Subgraphs keep the numbers."""
MOST_CROSSINGS = 10_000_000


class TooDenseError(InputError):
    """The error for a graph so dense that no further edge or vertex could make it acceptable."""


@dataclass(frozen=True)
class Graph:
    """A multigraph whose vertices and edges are numbered from 0, with all that its source says about them."""

    ids: tuple[str, ...]
    labels: tuple[str, ...]
    edges: tuple[Pair, ...]
    positions: tuple[Point, ...] | None = None  # Its own coordinates, with y running downwards.
    name: str = ""
    notices: tuple[str, ...] = ()
    about: str = ""  # What to watch for in a built-in example.
    vertex_attributes: tuple[VertexAttributes, ...] = ()  # One for each vertex, or none at all if all are blank.
    edge_attributes: tuple[EdgeAttributes, ...] = ()  # Likewise.
    reading: str = field(default="", compare=False)  # A sentence on how its file was understood.
    flow: str = ""  # The way in which its source wants arrows to point: one of `FLOWS`.
    groups: tuple[Group, ...] = ()
    original: Original | None = field(default=None, repr=False)
    oriented: bool = False  # Its source names a tail for each edge, and leaves open whether the graph is directed.

    @classmethod
    def from_networkx(cls, graph: Any, weights: str | None = None) -> Graph:
        """The numbered form of a networkx graph. `weights` names the attribute that is kept as the edges' weight."""
        if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_multigraph")):
            raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
        named: dict[str, object] = {}
        for node in graph:
            if named.setdefault(str(node), node) is not node:
                raise InputError(f"the vertices {named[str(node)]!r} and {node!r} would both get the id '{node}'")
        number = {node: index for index, node in enumerate(graph)}
        edges = tuple((number[source], number[target]) for source, target in graph.edges())
        refuse_too_dense(edges)
        vertices = [data for _, data in graph.nodes(data=True)]
        return cls(
            ids=tuple(named),
            labels=tuple(_label(node, data) for node, data in graph.nodes(data=True)),
            edges=edges,
            positions=_positions(vertices, graph.graph.get("y_up") is True),
            name=str(graph.name),
            notices=tuple(map(str, notices)) if isinstance(notices := graph.graph.get("notices"), list) else (),
            about=str(graph.graph.get("crossviz about", "")),
            vertex_attributes=unless_blank(attributes_in(VertexAttributes, data) for data in vertices),
            edge_attributes=unless_blank(
                _edge(u, v, data, graph.is_directed(), weights or "weight") for u, v, data in graph.edges(data=True)
            ),
            flow=flow if (flow := str(graph.graph.get("flow"))) in FLOWS else "",
            groups=all_of(Group, graph.graph.get("groups")),
            original=next(iter(all_of(Original, [graph.graph.get("crossviz original")])), None),
            oriented=graph.graph.get("crossviz oriented") is True,
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """All that the user is told of how the graph was read."""
        return (self.reading, *self.notices) if self.reading else self.notices

    def of_vertex(self, vertex: int) -> VertexAttributes:
        return self.vertex_attributes[vertex] if self.vertex_attributes else VertexAttributes()

    def of_edge(self, edge: int) -> EdgeAttributes:
        return self.edge_attributes[edge] if self.edge_attributes else EdgeAttributes()

    def tail_first(self, edge: int) -> Pair:
        """The edge's ends as its source names them."""
        source, target = self.edges[edge]
        return (target, source) if self.of_edge(edge).backwards else (source, target)

    def as_arcs(self) -> Graph:
        """The graph with every edge directed, if its source has left that open."""
        if not self.oriented or any(each.directed for each in self.edge_attributes):
            return self
        arcs = (self.of_edge(edge)._replace(directed=True, two_way=None) for edge in range(len(self.edges)))
        return replace(self, edge_attributes=unless_blank(arcs))

    @cached_property
    def proper_edges(self) -> dict[int, Pair]:
        """The edges that are not loops."""
        return {edge: pair for edge, pair in enumerate(self.edges) if pair[0] != pair[1]}

    @property
    def structure(self) -> object:
        """The ids, labels and edges: a key that is equal for graphs whose runs are the same."""
        return self.ids, self.labels, self.edges

    def short_name(self, vertex: int) -> str:
        return shortened(self.labels[vertex])

    def search(self, text: str) -> list[int]:
        """The vertices with this label; failing that, with this id; failing that, with it as a part of either."""
        part = text.strip().casefold()
        names = list(enumerate(zip(self.labels, self.ids, strict=True)))
        return (
            [vertex for vertex, (label, _) in names if label.strip() == text.strip()]
            or [vertex for vertex, (_, name) in names if name == text.strip()]
            or [vertex for vertex, (label, _) in names if label.strip().casefold() == part]
            or [vertex for vertex, pair in names if part and any(part in name.casefold() for name in pair)]
        )

    def vertex(self, name: object, where: str) -> int:
        """The number of the vertex whose id is `name`; `where` tells an error's reader who named it."""
        try:
            return self._numbers[str(name)]
        except KeyError:
            raise InputError(f"{where} names the vertex '{name}', which is not in the graph") from None

    def edges_between(self, pairs: Iterable[tuple[str, str]], where: str) -> set[int]:
        """The numbers of all edges between these pairs of ids, other than loops."""
        present, chosen = set(map(frozenset, self.edges)), set()
        for source, target in pairs:
            ends = frozenset((self.vertex(source, where), self.vertex(target, where)))
            if ends not in present:
                raise InputError(f"{where} names the edge '{source}' – '{target}', which is not in the graph")
            chosen.add(ends)
        return {edge for edge, pair in self.proper_edges.items() if frozenset(pair) in chosen}

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.ids)}


def refuse_too_dense(edges: Collection[tuple[Hashable, Hashable]]) -> None:
    """Raise `TooDenseError` if every drawing of these edges has more than `MOST_CROSSINGS` crossings.

    By the crossing lemma, m ≥ 7n simple edges on n vertices cross m³ / 29n² times or more (Ackerman 2019).
    """
    if len(edges) ** 2 <= 58 * MOST_CROSSINGS:  # As n² > 2m.
        return
    # The lemma is tried on the n vertices of highest degree, for each n, so that a sparse fringe hides nothing.
    degrees = Counter(chain.from_iterable(edges))
    if not _may_be_too_dense(degrees.values()):
        return
    rank = {vertex: place for place, (vertex, _) in enumerate(degrees.most_common())}
    earlier: list[list[int]] = [[] for _ in rank]
    for source, target in edges:
        if source != target:
            earlier[max(rank[source], rank[target])].append(min(rank[source], rank[target]))
    size = bound = 0
    for order, neighbours in enumerate(earlier, 1):
        size += len(set(neighbours))
        bound = max(bound, _fewest_crossings(order, size))
    if bound > MOST_CROSSINGS:
        raise TooDenseError(
            f"the graph is too dense: any drawing has {bound:,} crossings or more, and the limit is {MOST_CROSSINGS:,}"
        )


def _may_be_too_dense(degrees: Iterable[int]) -> bool:
    """Whether a graph of these degrees may be too dense: a cheap test, as edges are at most half their sum."""
    for order, ends in enumerate(accumulate(sorted(degrees, reverse=True)), 1):
        if ends < 14 * order:  # And the mean degree only falls from here.
            break
        if _fewest_crossings(order, min(ends, order * (order - 1)) // 2) > MOST_CROSSINGS:
            return True
    return False


def _fewest_crossings(order: int, size: int) -> int:
    return size**3 // (29 * order**2) if size >= 7 * order else 0


def _label(node: object, data: Mapping[str, Any]) -> str:
    label = data.get("label")
    return str(node if label is None or str(label) == "" else label)


def _edge(source: object, target: object, data: Mapping[str, Any], in_digraph: bool, weights: str) -> EdgeAttributes:
    backwards = not in_digraph and source != target and "tail" in data and str(data["tail"]) == str(target)
    own = {"backwards": backwards, "weight": data.get(weights)}
    return attributes_in(EdgeAttributes, {**data, **own} | ({"directed": True} if in_digraph else {}))


def unless_blank(attributes: Iterable[Attributes]) -> tuple[Attributes, ...]:
    """The attributes as a tuple, or () if all are blank. Equal ones become one object, to save memory."""
    distinct: dict[Attributes, Attributes] = {}
    found = tuple(distinct.setdefault(each, each) for each in attributes)
    return found if any(value is not None for each in distinct for value in each) else ()


def _positions(vertices: Sequence[Mapping[str, Any]], y_up: bool) -> tuple[Point, ...] | None:
    """The vertices' positions from `x` and `y`, or else from networkx's `pos`, whose y runs upwards."""
    by_axes = usable_positions(((data["x"], data["y"]) for data in vertices), y_up)
    return usable_positions((data["pos"] for data in vertices), y_up=True) if by_axes is None else by_axes


def usable_positions(given: Iterable[Any], y_up: bool) -> tuple[Point, ...] | None:
    """These points with y running downwards, if every vertex has a place to itself."""
    try:
        pairs = (point.strip('"!').split(",") if isinstance(point, str) else point for point in given)
        points = tuple((float(x), float(y) * (-1 if y_up else 1)) for x, y in pairs)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    usable = len(set(points)) == len(points) and all(abs(x) + abs(y) < math.inf for x, y in points)
    return points if usable else None


def incidence(edges: Edges) -> dict[int, list[Pair]]:
    """The (neighbour, edge) pairs at each vertex."""
    around: dict[int, list[Pair]] = {}
    for edge, (source, target) in edges.items():
        around.setdefault(source, []).append((target, edge))
        around.setdefault(target, []).append((source, edge))
    return around


def vertices_of(edges: Edges) -> list[int]:
    return list(dict.fromkeys(vertex for pair in edges.values() for vertex in pair))


def only(edges: Edges, kept: Iterable[int]) -> dict[int, Pair]:
    return {edge: edges[edge] for edge in kept}


def without(edges: Edges, dropped: Iterable[int]) -> dict[int, Pair]:
    gone = set(dropped)
    return {edge: pair for edge, pair in edges.items() if edge not in gone}


def renumbered(vertices: Sequence[int], edges: Edges) -> list[Pair]:
    """The ends of the edges, with each vertex as its place in `vertices`."""
    place = {vertex: number for number, vertex in enumerate(vertices)}
    return [(place[u], place[v]) for u, v in edges.values()]


def breadth_first(around: Mapping[int, list[Pair]], root: int) -> dict[int, Pair]:
    """The vertices that `root` reaches, nearest first, each with the (vertex, edge) that it was reached by."""
    reached = {root: (-1, -1)}
    queue = [root]
    for vertex in queue:
        for neighbour, edge in around.get(vertex, ()):
            if neighbour not in reached:
                reached[neighbour] = (vertex, edge)
                queue.append(neighbour)
    return reached


def components(vertices: Iterable[int], edges: Edges) -> list[tuple[list[int], dict[int, Pair]]]:
    """The vertices and edges of each connected component."""
    around = incidence(edges)
    home: dict[int, int] = {}
    found: list[tuple[list[int], dict[int, Pair]]] = []
    for root in vertices:
        if root not in home:
            members = list(breadth_first(around, root))
            home.update(dict.fromkeys(members, len(found)))
            found.append((members, {}))
    for edge, pair in edges.items():
        found[home[pair[0]]][1][edge] = pair
    return found


class UnionFind:
    """Disjoint sets of numbers. A number that was never joined is a set by itself."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def find(self, item: int) -> int:
        root = item
        while root in self._parent:
            root = self._parent[root]
        while item != root:
            self._parent[item], item = root, self._parent[item]
        return root

    def join(self, kept: int, absorbed: int) -> None:
        kept, absorbed = self.find(kept), self.find(absorbed)
        if kept != absorbed:
            self._parent[absorbed] = kept

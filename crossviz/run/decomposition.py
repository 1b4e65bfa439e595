"""The decomposition that the method `clusters` finds, in the caller's own nodes (CMT §3.1, §3.2)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from crossviz.methods.clusters.own.entries import form_of
from crossviz.model.graph import Graph
from crossviz.model.options import Options


@dataclass(frozen=True)
class PieceEdge:
    """An edge of a piece.

    Attributes:
        ends: Its two nodes.
        virtual: Whether it stands for a part of the graph that hangs between its ends.
        weight: What crossing it costs: 1, or the fewest edges that cut that part in two.
        reason: None unless it is in E″. Then the rule that put it there: "planarizing set" (it is in E′),
            "pole", "first stage", "sparse cut", "cut vertex", "bridge", "separation pair" or "chain";
            or "given", in a decomposition of your own.
    """

    ends: tuple[Any, Any]
    virtual: bool
    weight: int
    reason: str | None


@dataclass(frozen=True)
class FakeEdge:
    """An edge that stands for a chain of blocks that was cut off a cluster of type 2.

    Attributes:
        ends: Its two nodes.
        path: The edges along which it is drawn.
    """

    ends: tuple[Any, Any]
    path: tuple[PieceEdge, ...]


@dataclass(frozen=True, repr=False)
class Cluster:
    """A connected component of a piece without E″.

    Attributes:
        type: 1 if it has at most μ terminals, 2 if it is rigid and its terminals are well-linked.
        vertices: Its nodes.
        edges: The edges among them that are not in E″.
        terminals: Its nodes that are ends of edges in E″.
        fake_edges: Only a cluster of type 2 has any.
        crossable: Those of its edges that may be crossed, E**. Only a cluster of type 1 has any.
    """

    type: int
    vertices: tuple[Any, ...]
    edges: tuple[PieceEdge, ...]
    terminals: tuple[Any, ...]
    fake_edges: tuple[FakeEdge, ...]
    crossable: tuple[PieceEdge, ...]

    def __repr__(self) -> str:
        return f"<Cluster of type {self.type}: {_sizes(self, 'vertices', 'edges', 'terminals')}>"


@dataclass(frozen=True, repr=False)
class Face:
    """A region between the clusters, which is solved by itself.

    Attributes:
        clusters: Those on its boundary.
        edges: The edges of E″ that are drawn in it.
        crossings: Of its solution, without weights.
    """

    clusters: tuple[Cluster, ...]
    edges: tuple[PieceEdge, ...]
    crossings: int

    def __repr__(self) -> str:
        return f"<Face: {_sizes(self, 'clusters', 'edges')}, crossings {self.crossings}>"


@dataclass(frozen=True, repr=False)
class Piece:
    """A non-planar 3-connected part of the graph.

    Attributes:
        vertices: Its nodes.
        edges: Its real and virtual edges.
        virtual_edges: Those that stand for other parts of the graph.
        planarizing: E′, the edges without which it is planar.
        augmented: E″, the edges without which it falls into acceptable clusters.
        mu: The most terminals of a cluster of type 1.
        alpha: How well-linked the terminals of a cluster of type 2 are.
        clusters: They share no node, and hold all.
        faces: They share no edge, and hold all of E″.
    """

    vertices: tuple[Any, ...]
    edges: tuple[PieceEdge, ...]
    virtual_edges: tuple[PieceEdge, ...]
    planarizing: tuple[PieceEdge, ...]
    augmented: tuple[PieceEdge, ...]
    mu: int
    alpha: float
    clusters: tuple[Cluster, ...]
    faces: tuple[Face, ...]

    def __repr__(self) -> str:
        return f"<Piece: {_sizes(self, 'vertices', 'edges', 'planarizing', 'augmented', 'clusters', 'faces')}>"


def _sizes(part: object, *members: str) -> str:
    return ", ".join(f"{name} {len(getattr(part, name))}" for name in members)


@dataclass(frozen=True, repr=False)
class Decomposition:
    """The pieces of a graph, with their clusters and faces, as `Result.decomposition` gives them.

    Attributes:
        pieces: They hold all the crossings, so a planar graph has none.

    >>> import crossviz, networkx as nx
    >>> (piece,) = crossviz.solve(nx.complete_graph(5)).decomposition.pieces
    >>> [edge.reason for edge in piece.augmented], sorted(piece.clusters[0].vertices)
    (['planarizing set'], [0, 1, 2, 3, 4])
    """

    pieces: tuple[Piece, ...]
    _source: _Source = field(compare=False)

    @property
    def clusters(self) -> tuple[Cluster, ...]:
        """The clusters of all pieces."""
        return tuple(cluster for piece in self.pieces for cluster in piece.clusters)

    @property
    def faces(self) -> tuple[Face, ...]:
        """The faces of all pieces."""
        return tuple(face for piece in self.pieces for face in piece.faces)

    def to_dict(self) -> dict[str, Any]:
        """The decomposition in the graph's real edges, as `check` and the option `decomposition` take it.

        >>> import crossviz, networkx as nx
        >>> crossviz.solve(nx.complete_graph(5)).decomposition.to_dict()["clusters"]
        [{'type': 1, 'vertices': [0, 1, 2, 3, 4]}]
        """
        source = self._source
        form: dict[str, Any] = _with_nodes(form_of(source.graph, source.options, source.entries), source.nodes)
        return form

    def __repr__(self) -> str:
        return f"<Decomposition: pieces {len(self.pieces)}, clusters {len(self.clusters)}, faces {len(self.faces)}>"


@dataclass(frozen=True)
class _Source:
    entries: Sequence[Mapping[str, Any]]
    nodes: Mapping[str, Hashable]
    graph: Graph
    options: Options


def _with_nodes(value: Any, nodes: Mapping[str, Hashable], key: str = "") -> Any:
    """A part of a form, which stands under `key`, with a node for each id and a tuple for each pair."""
    if isinstance(value, dict):
        return {name: _with_nodes(each, nodes, name) for name, each in value.items()}
    if isinstance(value, list):
        return (tuple if key == "ends" else list)(_with_nodes(each, nodes, "ends") for each in value)
    return nodes[value] if isinstance(value, str) else value


def decomposition_of(
    entries: Sequence[Mapping[str, Any]], nodes: Mapping[str, Hashable], graph: Graph, options: Options
) -> Decomposition:
    """The decomposition that these entries of a drawing file describe. `nodes` has the node behind each id."""
    return Decomposition(tuple(_piece(entry, nodes) for entry in entries), _Source(entries, nodes, graph, options))


def _piece(entry: Mapping[str, Any], nodes: Mapping[str, Hashable]) -> Piece:
    virtual, reasons = set(entry["virtual"]), dict(zip(entry["augmented"], entry["reasons"], strict=True))
    edges = tuple(
        PieceEdge((nodes[u], nodes[v]), place in virtual, weight, reasons.get(place))
        for place, ((u, v), weight) in enumerate(zip(entry["edges"], entry["weights"], strict=True))
    )

    def at(places: Iterable[int]) -> tuple[PieceEdge, ...]:
        return tuple(edges[place] for place in places)

    terminals = {name for place in reasons for name in entry["edges"][place]}
    kept: dict[str, list[int]] = {}  # The edges outside E″, under their first end.
    for place, (source, _) in enumerate(entry["edges"]):
        if place not in reasons:
            kept.setdefault(source, []).append(place)
    clusters = tuple(
        Cluster(
            type=cluster["type"],
            vertices=tuple(nodes[name] for name in cluster["vertices"]),
            edges=at(sorted(place for name in cluster["vertices"] for place in kept.get(name, ()))),
            terminals=tuple(nodes[name] for name in cluster["vertices"] if name in terminals),
            fake_edges=tuple(
                FakeEdge((nodes[u], nodes[v]), at(path))
                for (u, v), path in zip(cluster["fake_edges"], cluster["fake_edge_paths"], strict=True)
            ),
            crossable=at(cluster["crossable"]),
        )
        for cluster in entry["clusters"]
    )
    faces = tuple(
        Face(tuple(clusters[place] for place in face["clusters"]), at(face["edges"]), face["crossings"])
        for face in entry["faces"]
    )
    vertices = tuple(dict.fromkeys(node for edge in edges for node in edge.ends))
    sets = at(entry["virtual"]), at(entry["planarizing"]), at(entry["augmented"])
    return Piece(vertices, edges, *sets, entry["mu"], entry["alpha"], clusters, faces)

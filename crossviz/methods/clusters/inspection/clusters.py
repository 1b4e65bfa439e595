"""Clusters, their bridges and the faces of the skeleton, and the tree in which they are placed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from crossviz.methods.clusters.inspection.conditions import TYPE_TITLES, Examiner
from crossviz.methods.clusters.model import Cluster
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.skeleton import Skeleton, bridge_stubs
from crossviz.model.graph import breadth_first, only, vertices_of
from crossviz.model.half_edges import edge_of, twin, vertex_at
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.elements import Vertex
from crossviz.narration.items import Closeup, Details, Fact, Item, Row, Snapshot
from crossviz.narration.marks import Mark


@dataclass(frozen=True)
class ClusterItem(Item):
    kind = "cluster"
    examiner: Examiner = field(compare=False)
    cluster: Cluster
    number: int

    @property
    def title(self) -> str:
        return self.examiner.shown.part_title("Cluster", self.number)

    @property
    def summary(self) -> str:
        return f"type {self.cluster.type}, {counted_vertices(len(self.cluster.vertices))}"

    @cached_property
    def mark(self) -> Mark:
        return self.examiner.shown.mark("selected", self.cluster.vertices, self.cluster.edges)

    def details(self, run: Snapshot) -> Details:
        cluster, shown = self.cluster, self.examiner.shown
        conditions = self.examiner.conditions(cluster)
        own = [condition for condition in conditions if condition.definition == TYPE_TITLES[cluster.type]]
        facts = [
            Fact("Kind", self.summary),
            Fact("Edges", f"{len(cluster.edges):,}"),
            Fact("Next to", links=run.catalogue.neighbours(self)),
            Fact("Terminals", links=[Vertex(run.graph, shown.vertex(vertex)) for vertex in cluster.terminals]),
        ]
        conditions = own + [condition for condition in conditions if condition not in own]
        return Details(facts, conditions, next((condition for condition in own if not condition.holds), None))


@dataclass(frozen=True)
class ComponentItem(ClusterItem):
    """A candidate for type 2 at the moment at which it is found wanting."""

    kind = "component"

    @property
    def title(self) -> str:
        return "Component, before this step"

    @property
    def summary(self) -> str:
        return f"not yet a cluster, {counted_vertices(len(self.cluster.vertices))}"


@dataclass(frozen=True)
class BridgeItem(Item):
    kind = "bridge"
    owner: ClusterItem
    number: int
    stubs: Sequence[int] = field(compare=False)  # Its edges' ends at the cluster.

    @property
    def title(self) -> str:
        return f"Bridge {self.number + 1} of {self.owner.title.lower()}"

    @property
    def summary(self) -> str:
        return counted(len(self._legs), "leg")

    @property
    def _legs(self) -> list[int]:
        edges = self.owner.examiner.shown.piece.edges
        return sorted({vertex_at(edges, stub) for stub in self.stubs})

    @cached_property
    def mark(self) -> Mark:
        return self.owner.examiner.shown.mark("selected", (), dict.fromkeys(map(edge_of, self.stubs)))

    def details(self, run: Snapshot) -> Details:
        shown, inside = self.owner.examiner.shown, set(self.owner.cluster.vertices)
        whole = shown.piece.edges
        around = {vertex: pairs for vertex, pairs in shown.piece.around.items() if vertex not in inside}
        far = vertex_at(whole, twin(self.stubs[0]))
        interior = [vertex for vertex in breadth_first(around, far) if vertex not in inside]
        edges = only(whole, [edge_of(self.stubs[0]), *(edge for vertex in interior for _, edge in around[vertex])])
        facts = [
            Fact("Kind", f"a component of {counted_vertices(len(interior))}" if interior else "a chord"),
            Fact("Edges", f"{len(edges):,}"),
            Fact("Legs", links=[Vertex(run.graph, shown.vertex(leg)) for leg in self._legs]),
            Fact("Bridge of", links=[self.owner]),
            Fact("Placed in", links=[i for i in run.catalogue.around(edges=self.mark.edges[:1]) if i.kind == "face"]),
        ]
        return Details(facts, extent=shown.mark("selected", vertices_of(edges), edges))


@dataclass(frozen=True)
class FaceItem(Item):
    kind = "face"
    shown: ShownPiece
    number: int
    skeleton: Skeleton = field(compare=False)
    walls: frozenset[int] = field(compare=False)
    closeup: Closeup = field(compare=False)

    @property
    def title(self) -> str:
        return self.shown.part_title("Face", self.number)

    @property
    def summary(self) -> str:
        return f"{counted(len(self.skeleton.faces[self.number].edges), 'edge')} of E″"

    @cached_property
    def mark(self) -> Mark:
        return replace(self.shown.mark("selected", (), self.skeleton.faces[self.number].edges), walls=self.walls)

    def details(self, run: Snapshot) -> Details:
        rotation = self.skeleton.faces[self.number].rotation
        facts = [
            Fact("Kind", f"a face of the skeleton, with {self.summary}"),
            Fact("Instance", f"{counted_vertices(len(rotation))}, of degree up to {max(map(len, rotation.values()))}"),
            Fact("Between", links=run.catalogue.neighbours(self)),
        ]
        return Details(facts, closeup=self.closeup)


def placement_rows(examiner: Examiner, skeleton: Skeleton, faces: Sequence[FaceItem]) -> list[Row]:
    """The rows of the placement tree: under a cluster its faces and bridges, and under a face the clusters in it."""
    found = skeleton.decomposition
    items = [ClusterItem(examiner, cluster, number) for number, cluster in enumerate(found.clusters)]
    stubs, parents = bridge_stubs(found), dict(skeleton.placement())
    rows = [Row(items[skeleton.root], None)]
    for face, anchor in parents.items():
        rows.append(Row(faces[face], items[anchor]))
        rows += [Row(items[cluster], faces[face]) for cluster in skeleton.faces[face].rotation if cluster != anchor]
    for item, bridges in zip(items, stubs, strict=True):
        rows += [Row(BridgeItem(item, number, ends), item) for number, ends in enumerate(bridges)]
    return rows

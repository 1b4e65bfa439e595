"""The conditions of CMT §3.1, held against what is claimed for one simple graph, such as a piece."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from crossviz.methods.clusters.inspection.conditions import separator_vertices, sparsest_known, with_fake_edges
from crossviz.methods.clusters.model import Cluster, FakeEdge
from crossviz.model.graph import Edges, Graph, Pair, components, incidence, only, vertices_of, without
from crossviz.model.wording import capitalized, counted, counted_vertices, listed, shortened
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed, is_planar, kuratowski
from crossviz.plane.planarization import Planarization, Rotation
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.bridges import bridges
from crossviz.structure.cofacial import NoCommonFace, common_face, embed_cofacially
from crossviz.support.control import Control


class Finding(NamedTuple):
    """A broken condition, with the numbers of the vertices and edges that show it."""

    rule: str
    message: str
    vertices: Sequence[int] = ()
    edges: Sequence[int] = ()


@dataclass
class Claim:
    """What a decomposition says of one simple graph."""

    edges: Edges
    augmented: Set[int]
    mu: int
    alpha: float
    where: str = ""  # Such as " in piece 2", if there are several.
    clusters: list[Cluster] = field(default_factory=list)

    @cached_property
    def around(self) -> dict[int, list[Pair]]:
        return incidence(self.edges)

    @cached_property
    def parts(self) -> list[Cluster]:
        """The components without E″, each with the type that the number of its terminals suggests."""
        ends, found = set(vertices_of(only(self.edges, self.augmented))), []
        for members, own in components(vertices_of(self.edges), without(self.edges, self.augmented)):
            terminals = sorted(ends.intersection(members))
            found.append(Cluster(2 if len(terminals) > self.mu else 1, members, own, terminals))
        return found


@dataclass
class Judge:
    """The faults found so far, the tests that have proved nothing, and the drawings that the clusters need."""

    graph: Graph
    control: Control
    findings: list[Finding] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)
    drawings: dict[Cluster, Rotation] = field(default_factory=dict)  # Of type 2, with each bridge on one face.

    def fault(self, rule: str, words: str, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> None:
        self.findings.append(Finding(rule, f"{capitalized(words)}.", sorted(vertices), sorted(edges)))

    def names(self, vertices: Iterable[int], most: int = 6) -> str:
        return listed([f"'{shortened(self.graph.ids[vertex])}'" for vertex in sorted(vertices)], most)

    def sets(self, edges: Edges, planarizing: Set[int] | None, augmented: Set[int], where: str = "") -> None:
        """Hold E′ to lying in E″, and both to leaving a planar graph."""
        self.containment(edges, (planarizing or set()) - augmented, where)
        for name, removed in (("E″", augmented), ("E′", planarizing)):
            if removed is not None and not is_planar(rest := without(edges, removed)):
                left = kuratowski(rest)
                words = f"without {name}, a subdivision of {left.name} is left{where}, with the corners "
                self.fault("planarity", words + self.names(left.branch_vertices), left.branch_vertices, left.edges)
                break

    def containment(self, edges: Edges, stray: Set[int], where: str) -> None:
        if stray:
            words = (
                f"E″ must hold all of E′{where}, but lacks {counted(len(stray), 'edge')} of it, first the one between "
            )
            self.fault("containment", words + self.names(edges[min(stray)]), vertices_of(only(edges, stray)), stray)

    def partition(
        self, parts: Sequence[Sequence[int]], kept: Edges, groups: Sequence[Sequence[int]], where: str = ""
    ) -> dict[int, int]:
        """Hold the groups to being the parts, which `kept` connects. Returns the group that is meant for each part."""
        part_of = {vertex: number for number, part in enumerate(parts) for vertex in part}
        homes: dict[int, list[int]] = {vertex: [] for vertex in part_of}
        meant = {}
        for number, group in enumerate(groups):
            title, shares = f"cluster {number + 1} of the list{where}", dict[int, list[int]]()
            if foreign := set(group) - part_of.keys():
                self.fault("partition", f"{title} has {self.names(foreign)}, from outside the piece", foreign)
            for vertex in sorted(set(group) - foreign):
                homes[vertex].append(number)
                shares.setdefault(part_of[vertex], []).append(vertex)
            if not group:
                self.fault("partition", f"{title} is empty")
            if shares:
                main = max(shares, key=lambda part: len(shares[part]))
                if stray := [vertex for part, own in shares.items() if part != main for vertex in own]:
                    words = (
                        f"{title} is not connected without E″: no path leads from {self.names(shares[main][:1])} to "
                    )
                    self.fault("partition", words + self.names(stray), stray)
                if 2 * len(shares[main]) > max(len(parts[main]), len(set(group))):
                    meant[main] = number
        for words, wrong in (
            ("no cluster", [vertex for vertex, own in homes.items() if not own]),
            ("more than one cluster", [vertex for vertex, own in homes.items() if own[1:]]),
        ):
            if wrong:
                self.fault("partition", f"{self.names(wrong)} {'are' if wrong[1:] else 'is'} in {words}{where}", wrong)
        if across := [e for e, (u, v) in kept.items() if homes[u] and homes[v] and set(homes[u]).isdisjoint(homes[v])]:
            words = f"an edge between two clusters must be in E″{where}, which lacks {len(across):,} of those, first "
            words += f"the one between {self.names(kept[across[0]])}"
            self.fault("partition", words, vertices_of(only(kept, across)), across)
        return meant

    def clusters(self, claim: Claim) -> None:
        """Hold each cluster to the conditions of its type, and the fake edges to having a legal embedding."""
        for cluster in claim.clusters:
            self.control.checkpoint()
            if cluster.type == 2:
                self._type_2(claim, cluster)
            elif len(cluster.terminals) > claim.mu:
                words = f"{self._title(claim, cluster)} has {len(cluster.terminals):,} terminals, and μ is {claim.mu:,}"
                self.fault("terminals", words, cluster.terminals)
        self._fake_edges(claim)

    def _title(self, claim: Claim, cluster: Cluster) -> str:
        size = counted_vertices(len(cluster.vertices))
        return f"the type-{cluster.type} cluster of {size} at {self.names([min(cluster.vertices)])}{claim.where}"

    def _type_2(self, claim: Claim, cluster: Cluster) -> None:
        title, joints = self._title(claim, cluster), cut_vertices(biconnected_blocks(cluster.edges))
        if len(cluster.vertices) < 3:
            self.fault("connectivity", f"{title} is too small to be 2-connected", cluster.vertices, cluster.edges)
            return
        inside = set(cluster.vertices)
        own = replace(cluster, fake_edges=[fake for fake in cluster.fake_edges if _joins_two(inside, fake)])
        if joints:
            words = f"{title} is not 2-connected: it falls apart at {'each of ' * bool(joints[1:])}{self.names(joints)}"
            self.fault("connectivity", words, joints)
        else:
            self._separators(claim, own)
        drawing = embed(cluster.edges)
        if drawing:  # Or else there is a fault of planarity.
            self._bridges(claim, cluster, drawing.rotation, is_block=not joints)
            if not is_planar(with_fake_edges(own)):
                ends = {vertex for fake in own.fake_edges for vertex in fake.ends}
                self.fault("planarity", f"{title} is not planar with its fake edges", ends)
            elif cluster in self.drawings and not _has_room(self.drawings[cluster], own.fake_edges):
                self.caveats.append(
                    f"{capitalized(title)} has a drawing that suits its bridges, and one that suits its fake edges. "
                    "A heuristic has not found one that suits both."
                )
        if claim.alpha * (len(cluster.terminals) // 2) > 1:  # Or even a cut of one edge is dense enough.
            self._linkedness(claim, cluster, drawing.rotation if drawing else None)

    def _separators(self, claim: Claim, cluster: Cluster) -> None:
        most = max(map(len, claim.around.values())) * len(cluster.terminals)
        if 0 < most < len(cluster.vertices) and (count := len(separator_vertices(cluster))) > most:
            self.caveats.append(
                f"{capitalized(self._title(claim, cluster))} has {count:,} vertices in 2-separators, which is over "
                f"Δ × terminals = {most:,}. That is not counted as a fault, as the paper leaves the factor open."
            )

    def _linkedness(self, claim: Claim, cluster: Cluster, rotation: Rotation | None) -> None:
        title = self._title(claim, cluster)
        cut, limit = sparsest_known(cluster.edges, rotation, set(cluster.terminals), claim.alpha, exactly=False)
        if cut.sparsity < claim.alpha:
            words = f"{title} has a cut of {counted(len(cut.edges), 'edge')} with {counted(cut.terminals, 'terminal')} "
            words += f"on its smaller side, which is {cut.sparsity:.3g} for each, and α is {claim.alpha:.3g}"
            self.fault("well-linked", words, cut.side, cut.edges)
        elif limit < claim.alpha:
            self.caveats.append(
                f"Only a heuristic has tested that {title} is well-linked. The sparsest cut that it has found has "
                f"{cut.sparsity:.3g} edges for each terminal, and α is {claim.alpha:.3g}."
            )

    def _bridges(self, claim: Claim, cluster: Cluster, rotation: Rotation, is_block: bool) -> None:
        """Look for one drawing, among all that the cluster has, in which each bridge has its legs on a face."""
        found = {frozenset(each.legs): each for each in bridges(claim.around, cluster.vertices, cluster.edges)}
        misfits = without_face(rotation, found)
        if misfits and is_block:
            try:
                rotation = embed_cofacially(cluster.edges, (legs for legs in found if len(legs) > 1), self.control)
                misfits = []
            except NoCommonFace as error:
                misfits = [frozenset(error.vertices)]
        if not misfits:
            self.drawings[cluster] = rotation
            return
        hopeless = next((legs for legs in misfits if not _fits_alone(cluster.edges, legs)), None)
        if hopeless or is_block:  # Of a cluster that has a fault of connectivity, the bridges are only tried singly.
            legs = hopeless or misfits[0]
            words = f"a bridge of {self._title(claim, cluster)} fits no face: no drawing "
            words += f"{'' if hopeless else 'that suits the other bridges '}has its legs {self.names(legs)} on one"
            self.fault("bridge", words, legs, found[legs].edges)

    def _fake_edges(self, claim: Claim) -> None:
        home = {vertex: cluster for cluster in claim.clusters for vertex in cluster.vertices}
        free, direct = {cluster for cluster in claim.clusters if cluster.type == 1}, []
        for cluster in (cluster for cluster in claim.clusters if cluster.fake_edges):
            joined = set(map(frozenset, cluster.edges.values()))
            for fake in cluster.fake_edges:
                walk = walk_of(claim.edges, fake)
                host = home.get(walk[1]) if walk and walk[2:] else None
                if cluster.type == 1:
                    wrong = "belongs to a cluster of type 1, which may have none"
                elif not _joins_two(set(cluster.terminals), fake):
                    wrong = "does not join two terminals of its cluster"
                elif frozenset(fake.ends) in joined:
                    wrong = "repeats an edge of its cluster, which must be simple"
                elif not walk:
                    wrong = "has no path that leads from one end to the other"
                elif not walk[2:]:
                    wrong = ""
                    direct.append(fake)
                elif host is None or host.type == 2 or not host.edges.keys() >= _inner_edges(claim.edges, fake):
                    wrong = "has a path that does not stay within one cluster of type 1"
                else:
                    wrong = "" if host in free else "has a path through a cluster that another fake edge uses"
                    free.discard(host)
                joined.add(frozenset(fake.ends))
                if wrong:
                    self.fake_edge(fake, wrong, claim.where)
        for fake in direct[len(free) :]:  # A path of one edge fits any cluster, but needs one to itself.
            self.fake_edge(fake, "has no cluster of type 1 to itself", claim.where)

    def fake_edge(self, fake: FakeEdge, wrong: str, where: str = "") -> None:
        self.fault("fake edge", f"the fake edge between {self.names(fake.ends)}{where} {wrong}", fake.ends, fake.path)


def without_face(rotation: Rotation, sets: Iterable[frozenset[int]]) -> list[frozenset[int]]:
    """Those sets of vertices that lie on no face of this embedding."""
    view = PlaneMap(Planarization.uncrossed(rotation))
    return [legs for legs in sets if common_face(view, rotation, legs) is None]


def walk_of(edges: Edges, fake: FakeEdge) -> list[int] | None:
    """The vertices along a fake edge's path, if its edges form one between its ends."""
    around, walk = incidence(only(edges, fake.path)), [fake.ends[0]]
    seen = set(walk)
    while len(onwards := [vertex for vertex, _ in around.get(walk[-1], ()) if vertex not in seen]) == 1:
        walk += onwards
        seen.update(onwards)
    return walk if walk[-1] == fake.ends[1] and len(walk) == len(fake.path) + 1 else None


def _inner_edges(edges: Edges, fake: FakeEdge) -> set[int]:
    return {edge for edge in fake.path if set(fake.ends).isdisjoint(edges[edge])}


def _joins_two(vertices: Set[int], fake: FakeEdge) -> bool:
    return len(vertices & set(fake.ends)) == 2


def _fits_alone(edges: Edges, legs: Iterable[int]) -> bool:
    """Whether some drawing has these vertices on one face, which is so if a new vertex can be joined to all."""
    return is_planar({**edges, **{~leg: (leg, -1) for leg in legs}})


def _has_room(rotation: Rotation, fakes: Sequence[FakeEdge]) -> bool:
    """Whether the fake edges can be added to this embedding, each in the first face that takes it."""
    if not fakes:
        return True
    view = PlaneMap(Planarization.uncrossed(rotation))
    faces = [[view.vertices[view.origin[dart]] for dart in face] for face in view.faces]
    for fake in fakes:
        face = next((face for face in faces if set(fake.ends).issubset(face)), None)
        if face is None:
            return False
        first, last = sorted(map(face.index, fake.ends))
        faces.remove(face)
        faces += [face[first : last + 1], face[last:] + face[: first + 1]]
    return True


def edges_along(vertices: Sequence[int], between: Mapping[frozenset[int], int]) -> list[int] | None:
    """The edges from each of these vertices to the next, or None if one is missing."""
    steps = list(map(frozenset, itertools.pairwise(vertices)))
    return [between[step] for step in steps] if between.keys() >= set(steps) else None


def by_ends(edges: Edges) -> dict[frozenset[int], int]:
    return {frozenset(pair): edge for edge, pair in edges.items()}

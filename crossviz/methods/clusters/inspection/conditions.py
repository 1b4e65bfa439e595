"""A component held against each condition for acceptable clusters (CMT §3.1).

The conditions are measured from the definition, and not by the tests with which stage 3 has accepted the cluster.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from crossviz.methods.clusters.model import Cluster, Thresholds
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.model.graph import Edges, UnionFind, without
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.items import Condition
from crossviz.narration.marks import Mark
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization, Rotation, restricted
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.planar_cut import can_search, cut_sparser_than
from crossviz.structure.sparse_cut import Cut, sparsest_cut
from crossviz.structure.spqr import spqr_tree

TYPE_TITLES = {1: "Type 1", 2: "Type 2"}


@dataclass(frozen=True)
class Examiner:
    """The judge that holds the clusters of one piece against the conditions for acceptable clusters."""

    shown: ShownPiece
    limits: Thresholds
    guide: Planarization

    def conditions(self, cluster: Cluster) -> list[Condition]:
        """The conditions of both types, whichever the cluster claims, in the order in which stage 3 mends them.

        One that holds needs no witness.
        """
        links = self.shown.link("focus", (fake.ends for fake in cluster.fake_edges))
        planar = is_planar(with_fake_edges(cluster))
        found = [
            self.few(cluster),
            Condition(TYPE_TITLES[1], "No fake edge", f"{len(cluster.fake_edges):,}", not cluster.fake_edges, (links,)),
            self.linkedness(cluster),
            self.connectivity(cluster),
            self.bridge_consistency(cluster),
            self._separators(cluster),
            _type_2("Planar, with its fake edges", "yes" if planar else "no", planar),
        ]
        return [replace(condition, witness=()) if condition.holds else condition for condition in found]

    def _terminals(self, cluster: Cluster) -> list[int]:
        around = self.shown.piece.around
        return [v for v in cluster.vertices if any(edge not in cluster.edges for _, edge in around[v])]

    def _faces(self, cluster: Cluster) -> list[list[int]]:
        """The vertices along each face of the cluster's drawing."""
        view = PlaneMap(Planarization.uncrossed(restricted(self.guide.rotation, cluster.edges, cluster.vertices)))
        return [[view.vertices[view.origin[dart]] for dart in face] for face in view.faces] or [cluster.vertices]

    def few(self, cluster: Cluster) -> Condition:
        terminals, mu = self._terminals(cluster), self.limits.mu
        witness = (self.shown.mark("focus", terminals),)
        return Condition(
            TYPE_TITLES[1], f"At most μ = {mu:,} terminals", f"{len(terminals):,}", len(terminals) <= mu, witness
        )

    def connectivity(self, cluster: Cluster) -> Condition:
        """The condition that the cluster is 2-connected, which fails if a face meets a vertex twice."""
        if len(cluster.vertices) < 3:
            measured = f"only {counted_vertices(len(cluster.vertices))}"
            return _type_2("2-connected", measured, False, self.shown.mark("focus", cluster.vertices))
        joints = sorted({v for face in self._faces(cluster) for v, times in Counter(face).items() if times > 1})
        measured = counted(len(joints), "cut vertex", "cut vertices")
        return _type_2("2-connected", measured, not joints, self.shown.mark("focus", joints))

    def _separators(self, cluster: Cluster) -> Condition:
        """The condition that few vertices lie in 2-separators: the paper's O(Δ) for each terminal, taken as Δ."""
        most = max(map(len, self.shown.piece.around.values())) * len(cluster.terminals)
        found = separator_vertices(cluster)
        claim = f"At most Δ × terminals = {most:,} vertices in 2-separators"
        return _type_2(claim, f"{len(found):,}", len(found) <= most, self.shown.mark("focus", sorted(found)))

    def bridge_consistency(self, cluster: Cluster) -> Condition:
        claim = "Each bridge has its legs on one face"
        if not cluster.edges:
            return _type_2(claim, "there is only one face", holds=True)
        inside, groups = set(cluster.vertices), UnionFind()
        outer = without(self.shown.piece.edges, cluster.edges)
        for vertex, pairs in self.shown.piece.around.items():
            for _, edge in () if vertex in inside else pairs:
                groups.join(pairs[0][1], edge)
        found: dict[int, list[int]] = {}
        for edge in outer:
            found.setdefault(groups.find(edge), []).append(edge)
        faces, witness, misfits = list(map(set, self._faces(cluster))), list[Mark](), 0
        for edges in found.values():
            legs = inside.intersection(vertex for edge in edges for vertex in outer[edge])
            if missed := min((legs - face for face in faces), key=len):
                misfits += 1
                witness = witness or [
                    self.shown.mark("context", sorted(legs), edges),
                    self.shown.mark("focus", sorted(missed)),
                ]
        return _type_2(claim, f"{len(found) - misfits:,} of {len(found):,}", not misfits, *witness)

    def linkedness(self, cluster: Cluster, exactly: bool = True) -> Condition:
        """The condition that the terminals are well-linked. Unless `exactly`, only too sparse cuts are looked for."""
        alpha, terminals = self.limits.alpha, set(self._terminals(cluster))
        claim = f"Terminals well-linked, α = {alpha:.2g}"
        if len(terminals) < 2:
            return _type_2(claim, "no cut parts terminals", holds=True)
        rotation = restricted(self.guide.rotation, cluster.edges, cluster.vertices)
        cut, limit = sparsest_known(cluster.edges, rotation, terminals, alpha, exactly)
        kind = "sparsest cut" if cut.sparsity <= limit else "sparsest cut found"
        measured = f"{kind}: {len(cut.edges)}/{cut.terminals} = {cut.sparsity:.2g}"
        witness = self.shown.side(cluster.edges, cut.side), self.shown.mark("focus", (), cut.edges)
        return _type_2(claim, measured, cut.sparsity >= alpha, *witness)


def _type_2(claim: str, measured: str, holds: bool, *witness: Mark) -> Condition:
    return Condition(TYPE_TITLES[2], claim, measured, holds, witness)


def sparsest_known(
    edges: Edges, rotation: Rotation | None, terminals: set[int], alpha: float, exactly: bool
) -> tuple[Cut, float]:
    """The sparsest cut found, and the sparsity below which none was missed. The exact search needs an embedding."""
    cut = sparsest_cut(edges, terminals)
    if rotation is None:
        return cut, 0
    limits = [cut.sparsity] * exactly + [min(alpha, cut.sparsity)]
    limit = next((limit for limit in limits if can_search(len(edges), len(terminals), limit)), 0)
    return cut_sparser_than(rotation, terminals, limit) or cut, limit


def separator_vertices(cluster: Cluster) -> set[int]:
    """The vertices in 2-separators of the cluster with its fake edges: the paper's S₂."""
    found: set[int] = set()
    for block in biconnected_blocks(with_fake_edges(cluster)):
        tree = spqr_tree(block)
        for node in tree.nodes:
            long_cycle = node.kind == "S" and len(node.skeleton) > 3
            found.update(v for edge, pair in node.skeleton.items() if long_cycle or edge in tree.links for v in pair)
    return found


def with_fake_edges(cluster: Cluster) -> Edges:
    fresh = max(cluster.edges, default=0) + 1
    return {**cluster.edges, **dict(enumerate((fake.ends for fake in cluster.fake_edges), fresh))}

"""Stage 4: clusters placed in one another's faces, and the solved faces put back (CMT §3.5, C.1)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crossviz.methods.clusters.discs import ClusterDrawing, draw_cluster
from crossviz.methods.clusters.model import Decomposition
from crossviz.model.graph import Pair, components
from crossviz.model.half_edges import edge_of, end_at, is_target_end
from crossviz.plane.planarization import Planarization, Rotation, edges_of
from crossviz.structure.blocks import biconnected_blocks
from crossviz.support.control import Control


@dataclass(frozen=True)
class Face:
    """A face of the skeleton as an instance with rotation system. Each cluster on its boundary is one vertex."""

    rotation: Rotation

    @property
    def edges(self) -> list[int]:
        return list(edges_of(self.rotation))


@dataclass(frozen=True)
class Skeleton:
    """The drawn clusters, and the faces in which they meet, each an instance still to be solved."""

    decomposition: Decomposition
    drawings: list[ClusterDrawing]
    faces: list[Face]  # Clusters and faces form a tree: no two faces share more than one cluster.

    @property
    def root(self) -> int:
        """The cluster with the most edges of E″, unless another is far larger. Its faces are the simplest discs."""
        weight = [len(cluster.vertices) / 4 for cluster in self.decomposition.clusters]
        for face in self.faces:
            for cluster, ends in face.rotation.items():
                weight[cluster] += len(ends)
        return weight.index(max(weight))

    def placement(self) -> list[Pair]:
        """Each face with the cluster that it hangs from, from the root outwards."""
        faces_at: dict[int, list[int]] = {}
        for number, face in enumerate(self.faces):
            for cluster in face.rotation:
                faces_at.setdefault(cluster, []).append(number)
        root = self.root
        order = [(number, root) for number in faces_at[root]]
        for number, anchor in order:
            beyond = (cluster for cluster in self.faces[number].rotation if cluster != anchor)
            order += [(further, cluster) for cluster in beyond for further in faces_at[cluster] if further != number]
        return order


def build_skeleton(decomposition: Decomposition, control: Control) -> Skeleton:
    drawings = []
    for cluster, bridges in zip(decomposition.clusters, bridge_stubs(decomposition), strict=True):
        control.checkpoint()
        drawings.append(draw_cluster(cluster, decomposition.guide.rotation, bridges))
    discs = [(cluster, stubs) for cluster, drawing in enumerate(drawings) for stubs in drawing.discs]
    between_discs = edges_of({number: stubs for number, (_, stubs) in enumerate(discs)})
    parts = sorted(components(range(len(discs)), between_discs), key=lambda part: -len(part[1]))
    return Skeleton(decomposition, drawings, [Face(dict(discs[d] for d in sorted(members))) for members, _ in parts])


def bridge_stubs(decomposition: Decomposition) -> list[list[list[int]]]:
    """The stubs of each bridge of each cluster. With the clusters contracted, these are its loops and blocks."""
    cluster_of = {v: number for number, cluster in enumerate(decomposition.clusters) for v in cluster.vertices}
    pairs = ((edge, decomposition.piece.edges[edge]) for edge in decomposition.augmented)
    contracted = {edge: (cluster_of[u], cluster_of[v]) for edge, (u, v) in pairs}
    chords: list[dict[int, Pair]] = [{edge: pair} for edge, pair in contracted.items() if pair[0] == pair[1]]
    found: list[list[list[int]]] = [[] for _ in decomposition.clusters]
    for block in biconnected_blocks({edge: pair for edge, pair in contracted.items() if pair[0] != pair[1]}) + chords:
        stubs: dict[int, list[int]] = {}
        for edge, pair in block.items():
            for side, cluster in enumerate(pair):
                stubs.setdefault(cluster, []).append(end_at(edge, side))
        for cluster, ends in stubs.items():
            found[cluster].append(ends)
    return found


@dataclass(frozen=True)
class Assembled:
    """The drawing of a piece after its solved faces are put back."""

    drawing: Planarization
    signs: dict[int, int]  # For each cluster, 1 if it lies as in its fixed drawing, and -1 if it is turned over.


def put_back(skeleton: Skeleton, solutions: Sequence[Planarization]) -> Assembled:
    """Put the solved faces into the skeleton. Each is turned to fit the cluster it hangs from, and turns the others."""
    sign, order = {skeleton.root: 1}, skeleton.placement()
    whole = Planarization()
    for number, anchor in order:
        rotation = skeleton.faces[number].rotation
        solution = solutions[number].oriented(anchor, rotation[anchor][:: sign[anchor]])
        whole.routes |= solution.routes
        for cluster in (cluster for cluster in rotation if cluster != anchor):
            sign[cluster] = 1 if solution.turns_like(cluster, rotation[cluster]) else -1
    for cluster, drawing in enumerate(skeleton.drawings):
        whole.rotation |= {vertex: ends[:: sign[cluster]] for vertex, ends in drawing.rotation.items()}
        whole.routes |= {edge: [sign[cluster] * c for c in route] for edge, route in drawing.routes.items()}
        for stub, route in drawing.stubs.items():
            outwards, middle = [sign[cluster] * crossing for crossing in route], whole.routes[edge_of(stub)]
            whole.routes[edge_of(stub)] = middle + outwards[::-1] if is_target_end(stub) else outwards + middle
    return Assembled(whole, sign)

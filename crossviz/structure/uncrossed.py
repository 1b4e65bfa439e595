"""Embeddings of the edges that may not be crossed, such that each other edge has a way between its ends.

Those edges may be planar and still have none, as K5 with one crossable edge shows. Nothing passes through one of
their blocks, so each part of the graph that hangs on a block lies in one of its faces. That is all that is needed.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from crossviz.model.graph import Edges, UnionFind, only, without
from crossviz.model.half_edges import edge_of, segment_of, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization, Rotation, starting_at
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.cofacial import common_face, embed_cofacially
from crossviz.support.control import Control


def leaves_ways(drawing: Planarization, edges: Edges, uncrossable: Collection[int]) -> bool:
    """Whether the `edges` that a connected drawing with all vertices lacks can be inserted."""
    view, regions = PlaneMap(drawing), UnionFind()
    for dart, face in enumerate(view.face_of):
        if view.edge_of[segment_of(dart)] not in uncrossable:
            regions.join(face, view.face_of[twin(dart)])
    at = {vertex: {regions.find(view.face_after(end)) for end in ends} for vertex, ends in drawing.rotation.items()}
    return all(at[source] & at[target] for source, target in without(edges, drawing.routes).values())


def embed_uncrossable(edges: Edges, uncrossable: Collection[int], control: Control) -> Planarization:
    """Embed a 2-connected graph's planar `uncrossable` edges, and others to join all vertices, so as to leave ways.

    Raises `NoCommonFace` if there is no such embedding.
    """
    joined, kept = UnionFind(), []
    for edge in [*uncrossable, *edges]:
        if edge in uncrossable or joined.find(edges[edge][0]) != joined.find(edges[edge][1]):
            joined.join(*edges[edge])
            kept.append(edge)
    at: dict[int, list[_Block]] = {}
    for own in biconnected_blocks(only(edges, kept)):
        block = _Block(own, edges, control)
        for vertex in block.rotation:
            at.setdefault(vertex, []).append(block)
    return Planarization.uncrossed({vertex: _nested(vertex, blocks) for vertex, blocks in at.items()})


class _Block:
    """A block, embedded with a face for each part of the graph that hangs on it."""

    def __init__(self, own: Edges, edges: Edges, control: Control) -> None:
        self._faces: dict[int, int | None] = {}  # Of the other edges.
        if len(own) == 1:
            self.rotation: Rotation = embed_planar(own).rotation
            return
        inside, rest, parts = {vertex for pair in own.values() for vertex in pair}, without(edges, own), UnionFind()
        for edge, pair in rest.items():
            for vertex in set(pair) - inside:
                parts.join(~vertex, edge)
        attached: dict[int, set[int]] = {}
        for edge, pair in rest.items():
            attached.setdefault(parts.find(edge), set()).update(inside.intersection(pair))
        self.rotation = embed_cofacially(own, map(frozenset, attached.values()), control)
        self._view = PlaneMap(Planarization.uncrossed(self.rotation))
        faces = {part: common_face(self._view, self.rotation, vertices) for part, vertices in attached.items()}
        self._faces = {edge: faces[parts.find(edge)] for edge in rest}

    def corner(self, vertex: int, other: _Block) -> int:
        """The end at their common vertex after which the other block lies."""
        ends = self.rotation[vertex]
        if len(ends) == 1:
            return ends[0]
        face = self._faces[edge_of(other.rotation[vertex][0])]
        return next(end for end in ends if self._view.face_after(end) == face)


def _nested(vertex: int, blocks: Sequence[_Block]) -> list[int]:
    """The ends at a cut vertex. A block goes into a corner of the last one that parts it from the first."""
    root, *others = blocks
    cyclic = [block for block in others if len(block.rotation[vertex]) > 1]
    walls = {
        block: [
            wall for wall in cyclic if wall is not block and wall.corner(vertex, block) != wall.corner(vertex, root)
        ]
        for block in others
    }
    ends = list(root.rotation[vertex])
    for block in sorted(others, key=lambda block: len(walls[block])):
        host = max(walls[block], key=lambda wall: len(walls[wall]), default=root)
        last, *before = starting_at(block.rotation[vertex], block.corner(vertex, root))
        place = ends.index(host.corner(vertex, block)) + 1
        ends[place:place] = [*before, last]
    return ends

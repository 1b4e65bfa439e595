"""An embedding of a 2-connected planar graph in which each of some sets of vertices lies on one face.

Within an R node of the SPQR tree, only one face can hold a set. In a P node, the two edges that lead to it must be
neighbours. What is left to choose is the mirror image of each node, and a set must pass from a node to the next on
the same side of their virtual edge. Those are equations modulo 2.
"""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

from crossviz.model.graph import Edges, Pair, UnionFind, incidence, vertices_of
from crossviz.model.half_edges import end_at, source_end, target_end, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization, Rotation, starting_at
from crossviz.structure.spqr import spqr_tree
from crossviz.support.control import Control


class NoCommonFace(Exception):
    """The error that no embedding has these vertices on one face, if the other sets are to have theirs."""

    def __init__(self, vertices: Iterable[int]) -> None:
        self.vertices = sorted(vertices)


def embed_cofacially(edges: Edges, sets: Iterable[frozenset[int]], control: Control) -> Rotation:
    chooser = _Chooser(edges)
    for vertices in dict.fromkeys(sets):
        control.checkpoint()
        chooser.require(vertices)
    return chooser.rotation()


def common_face(view: PlaneMap, rotation: Rotation, vertices: Iterable[int], edges: Iterable[int] = ()) -> int | None:
    faces = [{view.face_after(end) for end in rotation[vertex]} for vertex in vertices]
    faces += [{view.face_after(source_end(edge)), view.face_after(target_end(edge))} for edge in edges]
    return min(set.intersection(*faces), default=None)


class _Parities:
    """Unknowns that are true or false, with equations between two of them."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._equal = UnionFind()

    def relate(self, one: Hashable, other: Hashable, differ: bool) -> bool:
        """Add the equation that two unknowns differ, or are equal. False if this contradicts the earlier ones."""
        for value in (False, True):
            self._equal.join(self._literal(one, value), self._literal(other, value != differ))
        return self._class(one, False) != self._class(one, True)

    def value(self, unknown: Hashable) -> bool:
        return self._class(unknown, True) < self._class(unknown, False)

    def _class(self, unknown: Hashable, value: bool) -> int:
        return self._equal.find(self._literal(unknown, value))

    def _literal(self, unknown: Hashable, value: bool) -> int:
        return 2 * self._numbers.setdefault(unknown, len(self._numbers)) + value


class _Chooser:
    """The choice of an embedding. Its unknowns say if an R node is mirrored, and on which side of an edge a face is."""

    def __init__(self, edges: Edges) -> None:
        self._tree = tree = spqr_tree(edges)
        self._entries = tree.rooted(0)
        self._vertices = [set(vertices_of(node.skeleton)) for node in tree.nodes]
        self._top = {vertex: node for node in reversed(self._entries) for vertex in self._vertices[node]}
        self._rotations = {
            n: embed_planar(node.skeleton).rotation for n, node in enumerate(tree.nodes) if node.kind != "P"
        }
        self._views = {node: PlaneMap(Planarization.uncrossed(rotation)) for node, rotation in self._rotations.items()}
        self._neighbours: dict[int, dict[int, Pair]] = {}  # In a P node, the pairs of edges that must be.
        self._parities = _Parities()

    def require(self, vertices: frozenset[int]) -> None:
        tree, below = self._tree, Counter[int]()
        leading: dict[int, set[int]] = {}  # For each node, the edges with some of the vertices inside.
        for vertex in vertices:
            node = self._top[vertex]
            below[node] += 1
            while (entry := self._entries[node]) >= 0:
                node = tree.across(node, entry)
                below[node] += 1
                leading.setdefault(node, set()).add(entry)
        for node, count in below.items():
            skeleton, entry, edges = tree.nodes[node].skeleton, self._entries[node], leading.get(node, set())
            if entry >= 0 and count + len(vertices.intersection(skeleton[entry])) < len(vertices):
                edges.add(entry)
            own = vertices & self._vertices[node]
            is_inside_one_edge = len(edges) == 1 and own <= set(skeleton[min(edges)])
            if not is_inside_one_edge and not self._require_at(node, vertices, own, sorted(edges)):
                raise NoCommonFace(vertices)

    def _require_at(self, node: int, name: frozenset[int], vertices: frozenset[int], edges: Sequence[int]) -> bool:
        kind = self._tree.nodes[node].kind
        if kind == "P":
            return not edges or (len(edges) == 2 and self._make_neighbours(node, name, *edges))
        view = self._views[node]
        face = common_face(view, self._rotations[node], vertices, edges)
        mirror = ("mirror", node) if kind == "R" else ("mirror", node, name)  # Either face of a cycle will do.
        return face is not None and all(
            self._pass(node, name, edge, view.face_after(source_end(edge)) == face, mirror) for edge in edges
        )

    def _pass(self, node: int, name: frozenset[int], edge: int, on_the_left: bool, unless: Hashable) -> bool:
        """Require the set's face on this side of the edge here, and so on the other side in the node across."""
        return self._parities.relate((name, edge), unless, on_the_left != (node == self._tree.links[edge][0]))

    def _make_neighbours(self, node: int, name: frozenset[int], one: int, other: int) -> bool:
        """Make two edges of a P node neighbours. Their unknown is true if `one` follows `other` at the first pole."""
        skeleton, pairs = self._tree.nodes[node].skeleton, self._neighbours.setdefault(node, {})
        if (one, other) not in pairs.values():
            for pair in pairs.values():
                for shared in {one, other}.intersection(pair):
                    differ = (shared == one) == (shared == pair[0])
                    if not self._parities.relate(("order", node, (one, other)), ("order", node, pair), differ):
                        return False
            pairs[len(pairs)] = one, other
            if _circular_order(skeleton, pairs) is None:
                return False
        pole, order = min(self._vertices[node]), ("order", node, (one, other))
        return self._pass(node, name, one, skeleton[one][0] == pole, order) and self._pass(
            node, name, other, skeleton[other][0] != pole, order
        )

    def rotation(self) -> Rotation:
        whole: Rotation = {}
        for node, entry in self._entries.items():
            for vertex, ends in self._rotation_of(node).items():
                if vertex in whole:
                    pole = end_at(entry, source_end(entry) not in ends)
                    place = whole[vertex].index(pole)
                    whole[vertex][place : place + 1] = starting_at(ends, pole)[1:]
                else:
                    whole[vertex] = ends
        return whole

    def _rotation_of(self, node: int) -> Rotation:
        if node in self._rotations:
            way = -1 if self._parities.value(("mirror", node)) else 1
            return {vertex: ends[::way] for vertex, ends in self._rotations[node].items()}
        skeleton, (pole, far) = self._tree.nodes[node].skeleton, sorted(self._vertices[node])
        order = []
        for chain in _circular_order(skeleton, self._neighbours.get(node, {})) or ():
            first = tuple(sorted(chain[:2]))
            order += chain if self._parities.value(("order", node, first)) == (chain[0] != first[0]) else chain[::-1]
        ends = [end_at(edge, skeleton[edge][0] != pole) for edge in order]
        return {pole: ends, far: [twin(end) for end in reversed(ends)]}


def _circular_order(edges: Edges, neighbours: Edges) -> list[list[int]] | None:
    """The edges of a bundle, in chains of those that must be neighbours. None if they cannot all be."""
    around = incidence(neighbours)
    if any(len(pairs) > 2 for pairs in around.values()):
        return None
    chains, left = list[list[int]](), dict.fromkeys(sorted(edges, key=lambda edge: len(around.get(edge, ()))))
    while left:
        chain = [next(iter(left))]
        if chains and len(around.get(chain[0], ())) == 2:  # A circle, which only all of them can form.
            return None
        for edge in chain:
            del left[edge]
            chain += itertools.islice((other for other, _ in around.get(edge, ()) if other in left), 1)
        if left and len(around.get(chain[0], ())) == 2:
            return None
        chains.append(chain)
    return chains

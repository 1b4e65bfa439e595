"""A rotation system as an embedding on an orientable surface, and the cycles that cut its handles (CMS appendix D)."""

from __future__ import annotations

import math
from collections.abc import Mapping

from crossviz.model.graph import Pair, UnionFind, breadth_first, incidence
from crossviz.model.half_edges import segment_of, source_end, target_end
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, Rotation, edges_of
from crossviz.support.control import Control


class Surface:
    """The embedding that a rotation system gives a connected graph without loops: its faces, dual and genus."""

    def __init__(self, rotation: Rotation) -> None:
        self.rotation, self.edges = rotation, edges_of(rotation)
        view = PlaneMap(Planarization.uncrossed(rotation))
        self.faces = [[view.edge_of[segment_of(dart)] for dart in face] for face in view.faces]
        self.dual = {
            edge: (view.face_after(source_end(edge)), view.face_after(target_end(edge))) for edge in self.edges
        }
        self.genus = (2 - len(rotation) + len(self.edges) - len(self.faces)) // 2

    def shortest_handle_cycle(self, control: Control) -> list[int]:
        """The edges that a shortest non-separating cycle of the dual crosses, in its order. The genus is not 0.

        Seen from any of its faces, such a cycle is two shortest paths and one more edge.
        """
        classes, around = self._classes(), incidence(self.dual)
        best, length = list[int](), math.inf
        for root in dict.fromkeys(self.dual[edge][0] for edge, bits in classes.items() if bits):
            control.checkpoint()
            reached, depth, summed, queue = {root: (-1, -1)}, {root: 0}, {root: 0}, [root]
            for face in queue:
                if 2 * depth[face] + 1 >= length:
                    break
                for other, edge in around[face]:
                    if other not in reached:
                        reached[other], depth[other] = (face, edge), depth[face] + 1
                        summed[other] = summed[face] ^ classes[edge]
                        queue.append(other)
                    elif summed[face] ^ classes[edge] != summed[other] and depth[face] + depth[other] + 1 < length:
                        best = [*_way_back(reached, face)[::-1], edge, *_way_back(reached, other)]
                        length = len(best)
        return best

    def _classes(self) -> dict[int, int]:
        """Bits for each edge that cancel along a dual cycle exactly if it separates the surface.

        A spanning tree and a spanning tree of the dual leave two edges for each handle. Each of those closes a cycle
        in the first tree, and gives its bit to that cycle's edges.
        """
        tree = breadth_first(incidence(self.edges), next(iter(self.rotation)))
        in_tree, faces = {edge for _, edge in tree.values()}, UnionFind()
        classes, below, bit = dict.fromkeys(self.edges, 0), dict.fromkeys(tree, 0), 1
        for edge, (left, right) in self.dual.items():
            if edge in in_tree:
                continue
            if faces.find(left) == faces.find(right):
                classes[edge] = bit
                for vertex in self.edges[edge]:
                    below[vertex] ^= bit
                bit <<= 1
            faces.join(left, right)
        for vertex, (parent, edge) in reversed(tree.items()):
            if edge >= 0:
                classes[edge] = below[vertex]
                below[parent] ^= below[vertex]
        return classes


def _way_back(reached: Mapping[int, Pair], face: int) -> list[int]:
    edges = []
    while reached[face][0] >= 0:
        face, edge = reached[face]
        edges.append(edge)
    return edges

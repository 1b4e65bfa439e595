"""The weighted version of Leiserson's algorithm (EGS §6.1)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.layout.bundles import Bundles
from crossviz.methods.bisection.tree import Node
from crossviz.methods.grid.slicing import best_bends, free_rays
from crossviz.methods.grid.weights import areas, routed_at
from crossviz.methods.grid.wiring import Wiring
from crossviz.model.graph import Graph, Pair
from crossviz.support.control import Control

_FLIPS = np.array(list(itertools.product((False, True), repeat=2)))


@dataclass(frozen=True)
class Embedding:
    """A graph laid out on the grid, with the rectangle that each node of its tree was given."""

    wiring: Wiring
    rectangles: dict[Node, Indices]  # The lowest and the highest grid point of each.
    routed: dict[Node, Sequence[int]]
    slices: list[list[Pair]]  # For each edge, the axis and the coordinate of each line sliced in for it.
    allotted: float  # A(root)


@dataclass
class _Block:
    """A subgraph in its rectangle. Its points have coordinates relative to that."""

    size: Indices
    points: Indices  # Vertices and bends.
    corners: Indices  # Of the rectangles within.
    wires: Indices  # Pairs of points.

    @property
    def everything(self) -> Indices:
        return np.concatenate([self.points, self.corners])


def embed(graph: Graph, root: Node, control: Control) -> Embedding:
    loops = Bundles(len(graph.ids), graph.edges).loops
    nodes, area = root.top_down(), areas(root, loops)
    shapes, board = allot(root, area), _Board(graph, len(nodes))
    blocks: dict[Node, _Block] = {}
    corners, routed = {}, {node: routed_at(node, loops) for node in nodes}
    for done, node in enumerate(reversed(nodes)):
        if node.children:
            one, other = (blocks.pop(child) for child in node.children)
            block = board.joined(one, other, int(shapes[node].argmax()), node)
        else:
            block = _Block(np.ones(2, int), np.array([*node.vertices]), np.empty(0, int), np.empty((0, 2), int))
        for edge in sorted(routed[node], key=board.distance):
            control.checkpoint(done / len(nodes))
            board.route(block, edge)
        corners[node], blocks[node] = board.frame(block, shapes[node].astype(int)), block
    paths = [board.at[board.paths[edge]] for edge in range(len(graph.edges))]
    rectangles = {node: np.sort(board.at[own], axis=0) for node, own in corners.items()}
    slices = [[(axis, int(board.at[bend, axis])) for axis, bend in board.slices[e]] for e in range(len(graph.edges))]
    return Embedding(Wiring(board.at[: len(graph.ids)], paths), rectangles, routed, slices, area[root])


def allot(root: Node, area: Mapping[Node, float]) -> dict[Node, Points]:
    """The width and height of each node's rectangle. The children share a similar one by weight, across its length."""
    shapes = {root: np.full(2, math.sqrt(area[root]))}
    for node in root.top_down():
        inner = shapes[node] * math.sqrt(sum(area[child] for child in node.children) / area[node])
        for child in node.children:
            shapes[child] = inner.copy()
            shapes[child][shapes[node].argmax()] *= child.value / sum(each.value for each in node.children)
    return shapes


class _Board:
    """The points of all blocks, numbered once and for all, the vertices first."""

    def __init__(self, graph: Graph, nodes: int) -> None:
        self.at: Indices = np.zeros((len(graph.ids) + 4 * len(graph.edges) + 2 * nodes, 2), np.int64)
        self.paths: dict[int, list[int]] = {}
        self.slices: dict[int, list[Pair]] = {}  # Each line as its axis and a bend on it.
        self._edges, self._used = graph.edges, len(graph.ids)
        self._linked: list[list[int]] = [[] for _ in graph.ids]

    def distance(self, edge: int) -> int:
        source, target = self._edges[edge]
        return int(np.abs(self.at[source] - self.at[target]).sum())

    def joined(self, one: _Block, other: _Block, axis: int, node: Node) -> _Block:
        """One block of the two side by side, each mirrored so that the edges of the node's cut are short."""
        size = np.maximum(one.size, other.size)
        size[axis] = one.size[axis] + other.size[axis]
        shifts = [(size - block.size) // 2 for block in (one, other)]
        shifts[0][axis], shifts[1][axis] = 0, one.size[axis]
        pairs = [self._edges[edge] for edge in node.cut]
        ends = np.array([p if p[0] in node.children[0].vertices else p[::-1] for p in pairs], int).reshape(-1, 2).T

        def moved(side: int, points: Indices, flips: Indices) -> Indices:
            return np.where(flips, (one, other)[side].size - 1 - self.at[points], self.at[points]) + shifts[side]

        near, far = (moved(side, ends[side], _FLIPS[:, None]) for side in (0, 1))
        best = divmod(int(np.abs(near[:, None] - far).sum(axis=(2, 3)).argmin()), len(_FLIPS))
        for side, block in enumerate((one, other)):
            self.at[block.everything] = moved(side, block.everything, _FLIPS[best[side]])
        return _Block(
            size,
            np.concatenate([one.points, other.points]),
            np.concatenate([one.corners, other.corners]),
            np.concatenate([one.wires, other.wires]),
        )

    def route(self, block: _Block, edge: int) -> None:
        source, target = self._edges[edge]
        points, everything = self.at[block.points], block.everything
        rays = [free_rays(self.at[end], self.at[self._linked[end]], points, block.size) for end in (source, target)]
        bends = np.reshape(best_bends(rays[0], rays[1], self.at[block.wires]), (-1, 2))
        self.slices[edge] = []
        for axis in (0, 1):
            on_line = {at: bend for bend, at in enumerate(bends[:, axis].tolist(), self._used) if at % 1}
            self.slices[edge] += [(axis, bend) for bend in on_line.values()]
            gaps = sorted(on_line)
            self.at[everything, axis] += np.searchsorted(gaps, self.at[everything, axis])
            bends[:, axis] = np.ceil(bends[:, axis]) + np.searchsorted(gaps, bends[:, axis])
            block.size[axis] += len(gaps)
        new = self._new_points(bends.astype(int))
        path = self.paths[edge] = [source, *new.tolist(), target]
        self._linked[source].append(path[1])
        self._linked[target].append(path[-2])
        block.points = np.concatenate([block.points, new])
        block.wires = np.concatenate([block.wires, list(itertools.pairwise(path))])

    def frame(self, block: _Block, allotted: Indices) -> Indices:
        """Put the spare rows and columns around the block. One that is too large takes room from its ancestors."""
        spare = np.maximum(allotted - block.size, 0)
        self.at[block.everything] += spare // 2
        block.size += spare
        corners = self._new_points(np.array([(0, 0), block.size - 1]))
        block.corners = np.concatenate([block.corners, corners])
        return corners

    def _new_points(self, spots: Indices) -> Indices:
        numbers = np.arange(self._used, self._used + len(spots))
        self.at[numbers], self._used = spots, self._used + len(spots)
        return numbers

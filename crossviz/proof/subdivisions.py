"""Finding many cheap Kuratowski subdivisions at a time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from crossviz.model.graph import Edges, Pair, incidence, only, renumbered, vertices_of
from crossviz.plane.planarity import Kuratowski, kuratowski
from crossviz.proof.descent import CORNERS, NONE, PATHS, Network, Prices, descend
from crossviz.support.compiled import Array
from crossviz.support.control import Control

_EDGES_PER_CALL = 4000  # Subdivisions times the graph's edges: a few hundredths of a second.
_SEEDS = 8  # The first subdivisions, from the planarity test. One descent in so many starts from such seeds.


@dataclass(frozen=True)
class Witness:
    """A subdivision, in the numbers of the graph that it was found in."""

    corners: tuple[int, ...]  # In a K3,3, the first three are one side.
    edges: tuple[int, ...]
    is_strict: bool  # If not, some paths from one corner run together.

    @property
    def name(self) -> str:
        return "K5" if len(self.corners) == 5 else "K3,3"


def paths_of(found: Kuratowski, edges: Edges) -> tuple[list[int], list[list[int]]]:
    """The corners, and the edges of each path, in the order of `PATHS`."""
    around, corners = incidence(only(edges, found.edges)), found.branch_vertices
    between: dict[Pair, list[int]] = {}
    for corner in corners:
        for vertex, edge in around[corner]:
            path = [edge]
            while vertex not in corners:
                vertex, edge = next(step for step in around[vertex] if step[1] != edge)
                path.append(edge)
            between[corner, vertex] = path
    corners = sorted(corners, key=lambda corner: (found.branch_vertices[0], corner) in between)
    return corners, [between[corners[one], corners[other]] for one, other in PATHS[len(corners) == 5]]


class Finder:
    """A search for cheap subdivisions in a non-planar graph, whose vertices and edges it numbers from 0.

    A descent hardly ever gets across a small cut, so each side of one needs a start of its own.
    """

    def __init__(self, edges: Edges, rng: np.random.Generator, control: Control, descents: int) -> None:
        self.edge_names, self.vertex_names = list(edges), vertices_of(edges)
        pairs = renumbered(self.vertex_names, edges)
        self.edges = dict(enumerate(pairs))
        self.numbers = {name: edge for edge, name in enumerate(edges)}
        self.width = len(edges) + CORNERS
        self.rng, self.control = rng, control
        self._descents = descents  # In a round.
        ends = np.array(pairs, np.int64).ravel()
        around = np.argsort(ends, kind="stable")
        self._network = Network(ends, np.searchsorted(ends[around], np.arange(len(self.vertex_names) + 1)), around)
        self._seeds = np.array([self.within(rng.permutation(len(edges)).tolist()) for _ in range(_SEEDS)])

    def seed_in(self, names: list[int]) -> None:
        """Add a start among the edges of these names, which must not be planar."""
        self._seeds = np.vstack([self._seeds, self.within([self.numbers[name] for name in names])])

    def within(self, edges: list[int]) -> Array:
        """A subdivision among these edges, which must hold one. The last are likeliest to be in it."""
        self.control.checkpoint()
        corners, paths = paths_of(kuratowski(only(self.edges, edges)), self.edges)
        found = np.zeros(self.width, np.int16)
        found[-1] = NONE
        found[len(self.edges) :][: len(corners)] = corners
        for number, path in enumerate(paths):
            found[path] = 1 << number
        return found

    def reseed(self, known: Array) -> None:
        """Add a start among the edges that the known subdivisions use least."""
        uses = (known[:, :-CORNERS] > 0).sum(axis=0) + self.rng.random(len(self.edges))
        self._seeds = np.vstack([self._seeds, self.within(np.argsort(-uses).tolist())])

    def cheap(self, prices: Prices, known: Array) -> Array:
        """Different subdivisions, by descents from known ones. Those of tight rows are good starts."""
        count = self._descents
        seeds = self._seeds[self.rng.integers(len(self._seeds), size=count // _SEEDS + 1 if len(known) else count)]
        found = np.concatenate([seeds, known[self.rng.integers(max(1, len(known)), size=count - len(seeds))]])
        batch = max(1, _EDGES_PER_CALL // len(self.edges))
        for start in range(0, count, batch):
            self.control.checkpoint()
            some = found[start : start + batch]
            descend(self._network, prices, some, self.rng.uniform(0.95, 1.05, (len(some), len(self.edges))))
        different = {edges.tobytes(): place for place, edges in enumerate(found[:, :-CORNERS] > 0)}
        return found[list(different.values())]

    def witness(self, candidates: Array) -> Witness:
        """The first candidate whose paths meet only at corners, which is the easiest to read; or else the first."""
        found = next(filter(self.is_strict, candidates), candidates[0])
        corners = tuple(self.vertex_names[corner] for corner in found[-CORNERS:] if corner != NONE)
        edges = tuple(self.edge_names[edge] for edge in np.flatnonzero(found[:-CORNERS]))
        return Witness(corners, edges, self.is_strict(found))

    def is_strict(self, found: Array) -> bool:
        """Whether the paths of the subdivision meet only at its corners."""
        paths, corners = found[:-CORNERS], found[-CORNERS:]
        degrees = np.bincount(self._network.ends[np.repeat(paths > 0, 2)])
        forks = set(np.flatnonzero(degrees > 2))
        return not (paths & (paths - 1)).any() and forks == set(corners) - {NONE}

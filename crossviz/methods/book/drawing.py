"""A drawing in a book, open to moves, and the orders that it can start from."""

from __future__ import annotations

import random
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Indices
from crossviz.geometry.links import edges_around
from crossviz.layout.bundles import Bundles
from crossviz.methods.book.annealing import Book, anneal_book, choose_pages, count_at_edges, grow_cycle
from crossviz.model.graph import Edges, breadth_first, incidence, without
from crossviz.model.half_edges import edge_of
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.support.control import Control

_WORK_PER_CALL, _STAGES = 6_000_000, 25
_ROTATIONS, _MOST_ROUNDS = 20_000_000, 40  # Of Pósa's: steps times vertices in one round, and the rounds.


class BookDrawing:
    """A book drawing of a simple graph with weights, on vertices that are numbered from 0."""

    def __init__(self, order: Sequence[int], bundles: Bundles, pages: int, control: Control) -> None:
        self._control, size, ends = control, len(order), bundles.ends
        place, page = np.argsort(order).astype(np.int64), np.zeros(len(ends), np.int64)
        rooms = np.zeros((pages, size + 1), np.int64), np.zeros(size, np.int64)
        self._book = Book(ends, bundles.weights.astype(np.int64), *edges_around(size, ends), place, page, *rooms)
        self.turn_work = 2 * len(ends) * (3 * len(ends) + size) // size
        self.crossings = 0

    @property
    def order(self) -> list[int]:
        return list(np.argsort(self._book.place).tolist())

    @property
    def page(self) -> Indices:
        """The page of each edge, as a copy."""
        return np.array(self._book.page)

    def on_pages(self, page: Indices | int) -> BookDrawing:
        self._book.page[:] = page
        self.crossings = int(self.at_edges().sum()) // 2
        return self

    def with_pages_chosen(self, first: Sequence[int]) -> BookDrawing:
        """Give the `first` edges pages without a crossing, if the order allows it, and each other its better page."""
        book = self._book
        edges = np.array([*first, *sorted(set(range(len(book.ends))).difference(first))], np.int64)
        ordered = book._replace(ends=book.ends[edges], weights=book.weights[edges])
        choose_pages(ordered, len(first), np.zeros(len(edges), np.int64))
        return self.on_pages(book.page[np.argsort(edges)])

    def at_edges(self) -> Indices:
        counts = np.zeros(len(self._book.ends), np.int64)
        self._control.checkpoint()
        count_at_edges(self._book, counts)
        return counts

    def move(self, vertices: Indices, temperature: float, rng: random.Random) -> None:
        batch = max(1, _WORK_PER_CALL // self.turn_work)
        for start in range(0, len(vertices), batch):
            self._control.checkpoint()
            if self._control.budget.out_of_time:
                return
            self.crossings += anneal_book(self._book, vertices[start : start + batch], temperature, rng.getrandbits(31))

    def anneal(self, hot: float, cold: float, turns: int, floor: int, rng: random.Random) -> None:
        """Cool from `hot` to `cold`, and keep the drawing with the fewest crossings that any stage has ended on."""
        book, chance = self._book, np.random.default_rng(rng.getrandbits(32))
        best = book.place.copy(), self.page, self.crossings
        for stage, share in enumerate(self._control.budget.paced(_STAGES + 1)):
            if best[2] <= floor:
                break
            temperature = hot * (cold / hot) ** share if stage < _STAGES else 0.02
            self.move(chance.integers(len(book.place), size=1 + turns // _STAGES), temperature, rng)
            best = (book.place.copy(), self.page, self.crossings) if self.crossings < best[2] else best
        book.place[:], book.page[:], self.crossings = best


def outerplanar_order(order: int, edges: Edges, control: Control) -> list[int]:
    """The vertices around the outer face of an outerplanar subgraph, which takes the edges greedily in their order."""
    spokes = {len(edges) + vertex: (vertex, order) for vertex in range(order)}
    with_hub = {**spokes, **edges}
    rotation = embed_planar(without(with_hub, greedy_rejects(with_hub, control))).rotation
    return [edge_of(end) - len(edges) for end in rotation[order]]


def subhamiltonian_order(order: int, planar: Edges, rng: random.Random, control: Control) -> list[int]:
    """The order along a closed curve through all vertices that crosses no edge, whose two sides are then the pages.

    It is sought as a cycle along edges and through faces. Vertices that it misses follow one of their neighbours.
    """
    view = PlaneMap(embed_planar(planar))
    rims = [dict.fromkeys(view.vertices[view.origin[dart]] for dart in face) for face in view.faces]
    links = [*planar.values(), *((v, face) for face, rim in enumerate(rims, order) if len(rim) > 3 for v in rim)]
    ends, size = np.array(links, np.int64), order + len(rims)
    firsts, around = edges_around(size, ends)
    neighbours = ends[around].sum(axis=1) - np.repeat(np.arange(size), np.diff(firsts))
    path, place, length = np.zeros(size, np.int64), np.full(size, -1, np.int64), 1
    path[0] = start = rng.randrange(order)
    place[start] = 0
    for _ in range(_MOST_ROUNDS):
        control.checkpoint()
        length = grow_cycle(firsts, neighbours, order, path, place, length, min(200 * order, _ROTATIONS // order))
        if length < 0 or control.budget.out_of_time:
            break
    keys: dict[int, float] = {vertex: at for at, vertex in enumerate(path[: abs(length)].tolist()) if vertex < order}
    for vertex, (before, _) in breadth_first(incidence(planar), next(iter(keys))).items():
        keys.setdefault(vertex, keys.get(before, 0))
    return sorted(keys, key=keys.__getitem__)

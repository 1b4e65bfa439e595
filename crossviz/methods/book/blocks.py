"""The search for a book drawing of each block, and the blocks nested into one order."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.repeats import repeated_runs
from crossviz.geometry.layout import Indices
from crossviz.heuristics.edge_order import likely_planar_first
from crossviz.layout.bundles import Bundles
from crossviz.methods.book.constructions import hill_pages, zarankiewicz_book
from crossviz.methods.book.drawing import BookDrawing, outerplanar_order, subhamiltonian_order
from crossviz.model.graph import Edges, only, renumbered, vertices_of, without
from crossviz.plane.planarity import greedy_rejects
from crossviz.plane.planarization import starting_at
from crossviz.structure.bounds import counting_bound

HILL, ZARANKIEWICZ, CYCLE, OUTER_FACE = "Hill", "Zarankiewicz", "cycle", "outer face"
_SWEEPS, _WORK = 500, 400_000_000  # For one run, which so takes about a second at most.
_HEATS = 0.45, 0.8


class Start(NamedTuple):
    """A first drawing of a block."""

    kind: str
    order: list[int]
    page: Indices
    crossings: int
    late: Sequence[int] = ()  # The bundles that the tour does not take into account.


class Spine(NamedTuple):
    """A book drawing of the whole graph."""

    order: list[int]
    pages: list[int]  # Of each edge.
    crossings: int


@dataclass(frozen=True)
class BookBlock:
    """A block with its vertices numbered from 0, and its runs."""

    vertices: list[int]
    edges: list[int]
    bundles: Bundles
    start: Start  # Of the first run.
    runs: Sequence[BookDrawing]
    floor: int = 0  # No book drawing of it has fewer crossings.


def drawn_block(job: Job, edges: Edges, pages: int) -> BookBlock:
    vertices = vertices_of(edges)
    bundles = Bundles(len(vertices), renumbered(vertices, edges))
    order, size = bundles.order, len(bundles.ends)
    if order < 4:
        return BookBlock(vertices, list(edges), bundles, Start(CYCLE, list(range(order)), np.zeros(size, int), 0), ())
    floor = max(counting_bound(_simple(bundles)).value, size - 2 * order + 3 if pages == 1 else 0)

    def start(number: int) -> Start:
        starts = _starts(job, bundles, pages, job.options.rng("start", vertices[0], min(edges), number))
        return min(starts, key=lambda each: each.crossings)

    def run(number: int) -> BookDrawing:
        own = start(number) if number else first
        drawing = drawing_from(job, bundles, own, pages)
        wanted = job.by_effort(0.3, 1, 3) * order * _SWEEPS
        turns = int(min(wanted, job.by_effort(0.3, 1, 3) * _WORK / drawing.turn_work))
        hot = _HEATS[number % 2] * min(1, 0.3 + 2 * turns / wanted) * max(1, size / order / 2)
        drawing.anneal(hot, min(hot, 0.15), turns, floor, job.options.rng("book", min(edges), number))
        return drawing

    first = start(0)
    count = job.tries(size * 10, 1, 6, 16) if first.crossings > floor else 1
    return BookBlock(vertices, list(edges), bundles, first, repeated_runs(job, count, floor, run), floor)


def drawing_from(job: Job, bundles: Bundles, start: Start, pages: int) -> BookDrawing:
    return BookDrawing(start.order, bundles, pages, job.control).on_pages(start.page)


def nested(job: Job, blocks: Sequence[BookBlock], drawings: Sequence[Start | BookDrawing]) -> Spine:
    """The blocks' drawings on one spine. Each block follows the vertex that it hangs on, and so crosses no other."""
    pages, homes = [0] * len(job.graph.edges), dict[int, list[list[int]]]()
    for block, drawing in zip(blocks, drawings, strict=True):
        ring = [block.vertices[vertex] for vertex in drawing.order]
        for vertex in ring:
            homes.setdefault(vertex, []).append(ring)
        for own, page in zip(block.bundles.members, drawing.page.tolist(), strict=True):
            for edge in own:
                pages[block.edges[edge]] = page
    order: dict[int, None] = {}
    roots = [block.vertices[drawing.order[0]] for block, drawing in zip(blocks, drawings, strict=True)]
    waiting = [*roots, *range(len(job.graph.ids))][::-1]
    while waiting:
        if (vertex := waiting.pop()) not in order:
            order[vertex] = None
            for ring in filter(None, homes.get(vertex, ())):  # The largest is first, and so ends up outermost.
                waiting += starting_at(ring, vertex)[:0:-1]
                ring.clear()
    return Spine(list(order), pages, sum(drawing.crossings for drawing in drawings))


def _starts(job: Job, bundles: Bundles, pages: int, rng: random.Random) -> Iterator[Start]:
    order, control = bundles.order, job.control
    edges = only(_simple(bundles), likely_planar_first(_simple(bundles), rng, control))

    def start(kind: str, drawing: BookDrawing) -> Start:
        return Start(kind, drawing.order, drawing.page, drawing.crossings)

    if pages == 1:
        yield start(OUTER_FACE, BookDrawing(outerplanar_order(order, edges, control), bundles, 1, control).on_pages(0))
        return
    if len(edges) > 8:  # The two constructions are for complete graphs, but also suit those that lack a few edges.
        if found := zarankiewicz_book(bundles.ends, order):
            yield start(ZARANKIEWICZ, BookDrawing(found[0], bundles, 2, control).on_pages(found[1]))
        elif 3 * len(edges) >= order * (order - 1):
            yield start(HILL, BookDrawing(range(order), bundles, 2, control).on_pages(hill_pages(bundles.ends, order)))
    planar = without(edges, late := greedy_rejects(edges, control))
    spine = subhamiltonian_order(order, planar, rng, control)
    yield start(CYCLE, BookDrawing(spine, bundles, 2, control).with_pages_chosen(list(planar)))._replace(late=late)


def _simple(bundles: Bundles) -> Edges:
    return {number: (u, v) for number, (u, v) in enumerate(bundles.ends.tolist())}

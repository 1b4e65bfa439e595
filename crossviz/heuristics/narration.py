"""The steps that several methods share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from crossviz.engine.job import Job
from crossviz.model.graph import vertices_of
from crossviz.model.weights import Weights, written
from crossviz.model.wording import counted, counted_vertices, ordinal
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Narrator, narrates
from crossviz.structure.core import Core
from crossviz.structure.pieces import Block


def priced(crossings: int, cost: float | None) -> str:
    return counted(crossings, "crossing") + ("" if cost is None else f" at a cost of {written(cost)}")


def numbered_ends(role: str, vertex: int, ends: Sequence[int]) -> Mark:
    return Mark(
        role, (vertex,), tags=tuple(Tag(ordinal(n), end, 0.2 + 0.04 * len(ends)) for n, end in enumerate(ends, 1))
    )


class JobNarrator(Narrator):
    def __init__(self, job: Job) -> None:
        super().__init__(job.graph, job.recorder)
        self.job = job

    @cached_property
    def all_crossings(self) -> Mark:
        return Mark("crossing", edges=tuple(range(len(self.graph.edges))))


class CoreNarrator(Narrator):
    stage = "core"
    view = "input"

    @narrates
    def reduced(self, blocks: Sequence[Block], cores: Sequence[Core], weights: Weights | None = None) -> None:
        vertices = tuple(vertex for core in cores for vertex in vertices_of(core.edges))
        own = tuple(edge for core in cores for edge in core.edges if edge < len(self.graph.edges))
        shrunk = tuple(real for core in cores for edge in core.virtual for real in core.real_edges(edge))
        planar = tuple(edge for block in blocks if not block.pieces for edge in block.edges)
        virtual = sum(len(core.virtual) for core in cores)
        size = f"{counted_vertices(len(vertices))} and {len(own) + virtual:,} edges"
        added = [
            Mark("outside", edges=planar, amount=len(blocks) - len(cores)),
            Mark("shrunk", edges=shrunk, amount=virtual),
            Mark("core", vertices, own, amount=len(own)),
        ]
        core = self.at(added[2])
        caption = f"{self.at('outside'):The grey parts} need no crossing, and are left out. " if planar else ""
        if virtual:
            caption += f"{self.at('shrunk'):Each lighter part} is planar and hangs between two vertices, so it counts "
            caption += "as one virtual edge. Crossing that costs as much as the cheapest way through the part. "
        if not cores:
            what = "rest" if weights and weights.weightless else "graph"
            caption = f"The {what} is planar, so no part of it needs a crossing: its core is empty."
        elif caption:
            caption += (
                f"That leaves {core:the core (bold)}, of {size}, with the same "
                f"{'least cost' if weights else 'crossing number'}."
            )
        else:
            caption = f"No part of this graph is easy enough to be left out, so {core:its core (bold)} has all {size}."
        if weights and weights.weightless:
            caption = (
                f"Edges of weight 0 cost nothing, and are drawn last ({len(weights.weightless):,} here). {caption}"
            )
        self.tell("shrink", "Non-planar core", caption, "Handbook §2.5.4", added=added)


class DrawingNarrator(Narrator):
    stage = "drawing"
    view = "canonical"

    @narrates
    def drawn(
        self,
        crossings: int,
        how: str,
        source: str,
        title: str = "Canonical drawing",
        cost: float | None = None,
        again: Sequence[Mark] = (),
    ) -> None:
        """Tell how the drawing was made, and its crossings. `again` are marks that were put away, and now return."""
        caption = f"{how} It has {self.at('crossing'):{priced(crossings, cost)}}."
        added = [*again, Mark("crossing", edges=tuple(range(len(self.graph.edges))))]
        self.tell("assemble", title, caption, source, added=added, crossings=crossings)

"""A graph taken apart into blocks and cores, and put together again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from crossviz.engine.job import Job
from crossviz.heuristics.weighing import refuse_unless_drawable, with_weightless
from crossviz.model.graph import Graph
from crossviz.model.weights import Weights
from crossviz.plane.editor import refuse_too_many
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core, cores_of
from crossviz.structure.gluing import embed_openly, expand_core, join_blocks
from crossviz.structure.pieces import Block, take_apart
from crossviz.support.control import Control


@dataclass(frozen=True, eq=False)
class Reduction:
    """A graph with its blocks and their non-planar cores."""

    graph: Graph
    blocks: list[Block]
    cores: list[Core]
    weights: Weights | None = None

    @classmethod
    def of(cls, job: Job) -> Reduction:
        blocks = take_apart(job.graph, job.control, job.weights)
        parts = cls(job.graph, blocks, cores_of(blocks), job.weights)
        if job.weights:
            refuse_unless_drawable(job, job.weights, parts.cores)
        return parts

    def joined(self, non_planar: Mapping[Block, Planarization], control: Control) -> Planarization:
        """A drawing of the whole graph, from drawings of its non-planar blocks."""
        return join_blocks(self.graph, (non_planar.get(b) or embed_openly(b.edges) for b in self.blocks), control)


class CoreDrawings:
    """A drawing of each core, which settles the cost. The planar parts go back in on demand."""

    def __init__(self, parts: Reduction, drawings: Mapping[Core, Planarization]) -> None:
        self.whole_cost = sum(drawing.cost(core.weights) for core, drawing in drawings.items())
        refuse_too_many(0 if parts.weights else self.whole_cost)
        self.drawings = drawings
        self._parts = parts
        self._joined: Planarization | None = None

    @property
    def crossings(self) -> int:
        return self.joined(Control()).crossings if self._parts.weights else self.whole_cost

    @property
    def cost(self) -> float | None:
        """What the crossings cost by the user's weights, or None without weights."""
        return self._parts.weights.cost(self.joined(Control()).crossing_pairs()) if self._parts.weights else None

    def joined(self, control: Control) -> Planarization:
        if self._joined is None:
            non_planar = {c.block: expand_core(c, d, control) for c, d in self.drawings.items()}
            whole, weights = self._parts.joined(non_planar, control), self._parts.weights
            assert (whole.cost(weights.whole) if weights else whole.crossings) == self.whole_cost
            self._joined = with_weightless(self._parts.graph, whole, weights, control) if weights else whole
        return self._joined

    def offer(self, job: Job, view: str) -> None:
        if job.recorder is not None:
            job.offer(view, self.joined(job.control))

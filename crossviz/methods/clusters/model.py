"""A decomposition into acceptable clusters (CMT §3.1), and the thresholds that define it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from crossviz.methods.clusters.spec import ALPHA, MU, PRACTICAL_ALPHA, PRACTICAL_MU
from crossviz.model.graph import Edges, Pair, incidence
from crossviz.model.options import Options
from crossviz.plane.planarization import Planarization
from crossviz.structure.pieces import Piece


@dataclass(frozen=True)
class Thresholds:
    """The constants that make a cluster acceptable."""

    paper: bool
    mu: int  # The most terminals of a type-1 cluster.
    alpha: float  # How well-linked the terminals of a type-2 cluster are.
    sparse: float  # A cut sparser than this is deleted.
    side: int  # A pair of vertices with so many terminals on each side is cut.
    chain: int  # A longer chain of nested blocks is cut off.

    @property
    def needed(self) -> float:
        """The least sparsity of a cut that stays."""
        return max(self.sparse, self.alpha)

    @classmethod
    def of(cls, options: Options, edges: Edges) -> Thresholds:
        if options.preset == "practical":
            mu, alpha = options[MU] or PRACTICAL_MU, options[ALPHA] or PRACTICAL_ALPHA
            # Beside a small μ, the paper's 3 terminals on a side would leave hardly any cluster of type 2.
            return cls(paper=False, mu=mu, alpha=alpha, sparse=alpha, side=max(3, mu + 1), chain=3)
        around = incidence(edges)
        degree, beta = max(map(len, around.values())), math.sqrt(math.log2(len(around)))
        scale = degree * beta * math.log(len(around), 1.5)
        alpha = options[ALPHA] or 1 / (128 * scale)
        return cls(True, options[MU] or int(512 * scale), alpha, sparse=8 * degree * alpha * beta, side=3, chain=50)


@dataclass(frozen=True)
class FakeEdge:
    """An edge that stands for a chain of blocks that was cut off a cluster of type 2."""

    ends: Pair
    path: list[int]  # Its legal embedding: the edges of a path through a type-1 cluster of its own.


@dataclass(frozen=True, eq=False)
class Cluster:
    """A connected component of a piece without E″."""

    type: Literal[1, 2]
    vertices: list[int]
    edges: Edges
    terminals: list[int]
    fake_edges: list[FakeEdge] = field(default_factory=list)


@dataclass(frozen=True)
class Decomposition:
    """One piece, as E″ and the acceptable clusters that it leaves."""

    piece: Piece
    thresholds: Thresholds
    guide: Planarization  # A drawing whose crossings all involve E′. Each cluster keeps its embedding from it.
    planarizing: list[int]  # E′
    reasons: dict[int, str]  # For each edge of E″, the rule that put it there.
    clusters: list[Cluster]

    @cached_property
    def augmented(self) -> list[int]:
        """The edges of E″, in ascending order."""
        return sorted(self.reasons)

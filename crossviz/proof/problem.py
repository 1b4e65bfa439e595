"""What branch and cut needs to know of an integer programme."""

from __future__ import annotations

import math
import random
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Generic, Self, TypeVar

from crossviz.model.graph import Edges
from crossviz.proof.relaxation import MARGIN, Relaxation
from crossviz.proof.rows import NO_ROWS, Rows
from crossviz.proof.subdivisions import Finder
from crossviz.proof.trace import Cut
from crossviz.structure.core import Core
from crossviz.structure.pieces import Piece
from crossviz.support.compiled import Array
from crossviz.support.control import Control

Solution = TypeVar("Solution")


class Problem(ABC, Generic[Solution]):
    """An integer programme to minimize, whose constraints come from Kuratowski subdivisions as they are needed."""

    finder: Finder
    costs: Array
    barred: Array | None = None  # Marks the variables that must be 0.
    known_rows = NO_ROWS
    fractional = 0  # The last so many variables need not be whole, and appear only in `known_rows`.
    is_traced = False  # If so, each row has a source, and the proof is written down for a certificate.
    is_sparse = False  # If so, the simplex method solves every relaxation.
    spare_rows = 0  # So many rows stay although the solution does not rest on them.
    patience = 3  # Rounds of constraints over which a branch's progress is judged.
    unit = 1  # Divides every cost.
    stride, remainder = 1, 0  # The optimum leaves this remainder when divided by the stride.

    @abstractmethod
    def __init__(self, edges: Edges, weights: Mapping[int, int], rng: random.Random, control: Control) -> None: ...

    @classmethod
    def on(cls, core: Core, rng: random.Random, control: Control) -> Self:
        problem = cls(core.edges, core.weights, rng, control)
        for piece in core.block.pieces:
            problem.add_piece(piece, [edge for path in core.paths_for(piece).values() for edge in path])
        return problem

    def add_piece(self, piece: Piece, edges: list[int]) -> None:
        """Take note of a piece, of which these edges are a subdivision."""
        self.finder.seed_in(edges)

    @abstractmethod
    def cost(self, solution: Solution) -> int: ...

    def usual_price(self, solution: Solution) -> float:
        """The mean cost of the variables that the solution sets."""
        return math.inf

    @abstractmethod
    def separate(self, node: Relaxation) -> tuple[Rows, Array]:
        """Constraints that the node's values may violate, and the subdivision behind each."""

    @abstractmethod
    def plain_rows(self, subdivisions: Array) -> Rows:
        """For each subdivision, the constraint that at least one of its variables is 1."""

    def sources(self, rows: Rows, subdivisions: Array) -> Array | None:
        """The reason why each of these rows of `separate` holds, for a trace."""
        return None

    @abstractmethod
    def examine(self, node: Relaxation) -> Solution | Cut:
        """A solution that costs no more than the node's whole values, or a constraint that they violate."""

    @abstractmethod
    def guess(self, node: Relaxation) -> Solution:
        """Some solution, with the node's values as hints."""

    def rounded_up(self, bound: float) -> int:
        whole = math.ceil(bound - MARGIN)
        return whole + (self.remainder - whole) % self.stride

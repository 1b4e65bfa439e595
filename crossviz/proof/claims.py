"""Lower bounds with their evidence, as a certificate states them (docs/certificates.md)."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crossviz.model.graph import Edges, Pair, renumbered, vertices_of
from crossviz.plane.planarity import Kuratowski, kuratowski
from crossviz.proof.descent import PATHS
from crossviz.proof.subdivisions import paths_of
from crossviz.proof.trace import Trace
from crossviz.structure.bounds import counting_bound
from crossviz.structure.core import Core


@dataclass(frozen=True, eq=False)
class Claim:
    """The statement that no drawing of a graph, with vertices and edges numbered from 0, costs less than the bound."""

    edges: Sequence[Pair]
    weights: Sequence[int]
    bound: int
    trace: Trace | None = None  # None if the bound follows from the graph's size.
    variable: Callable[[int], tuple[int, ...]] | None = None  # The edges behind a column of the trace.
    has_barred: bool = False  # Whether the trace begins with variables at 0 that cost more than the bound.


@dataclass(frozen=True, eq=False)
class Copy:
    """A claim's graph within a larger one, the host."""

    claim: Claim
    vertices: Sequence[int]
    regions: Sequence[Sequence[int]]  # For each edge, edges of the host that can carry its weight from end to end.


class Parity(NamedTuple):
    """The source of a row of `constraints.py`, packed because there are many."""

    paths: bytes  # For each edge of the subdivision, an int32 with its number above the ten bits of its paths.
    crossed: bytes  # The negated columns, as uint32.
    is_k5: bool


class Order(NamedTuple):
    """The source of a 3-cycle constraint: an edge, and three that cannot each come before the next along it."""

    edges: tuple[int, ...]


class Obstruction(NamedTuple):
    """The source of a constraint with assumed crossings."""

    routes: tuple[tuple[int, tuple[int, ...]], ...]  # An edge, and those that cross it in turn.
    paths: tuple[tuple[Pair, ...], ...]  # Of segments: an edge, and the number of crossings on it before the segment.


def sized_copies(core: Core) -> list[Copy]:
    """The copies that `core.known_bound` rests on."""
    if counted := core.counted:
        return [_sized_copy(edges, core.paths_for(piece, edges)) for piece, edges in counted]
    corners, paths = paths_of(kuratowski(core.edges), core.edges)
    return [Copy(Claim(PATHS[len(corners) == 5], [1] * len(paths), 1), corners, paths)]


def least_price(core: Core, found: Kuratowski) -> int:
    """The least price of a crossing within the subdivision."""
    return math.prod(sorted(core.weights.get(edge, 1) for edge in found.edges if edge not in core.uncrossable)[:2])


def subdivision_copies(core: Core, subdivisions: Sequence[Kuratowski]) -> list[Copy]:
    return [_subdivision_copy(core, found) for found in subdivisions]


def _subdivision_copy(core: Core, found: Kuratowski) -> Copy:
    """The subdivision as a copy. A path weighs as much as its lightest edge; an uncrossable one bears any weight."""
    corners, paths = paths_of(found, core.edges)
    crossable = [[core.weights.get(edge, 1) for edge in path if edge not in core.uncrossable] for path in paths]
    price = least_price(core, found)
    return Copy(Claim(PATHS[len(corners) == 5], [min(own, default=price) for own in crossable], price), corners, paths)


def _sized_copy(edges: Edges, paths: Mapping[int, list[int]]) -> Copy:
    vertices = vertices_of(edges)
    claim = Claim(renumbered(vertices, edges), [1] * len(edges), counting_bound(edges).value)
    return Copy(claim, vertices, [paths[edge] for edge in edges])

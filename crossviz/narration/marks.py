"""Parts of the graph that a step points at."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from crossviz.model.graph import Pair

ON_ARRIVAL = 1  # The tone of an "absent" mark whose members stay in sight while the picture still moves.


class Tag(NamedTuple):
    """A few letters on an edge. Edge `e` has the ends `2e` and `2e + 1`."""

    text: str
    end: int
    reach: float = 0.8  # How far from that end, unless the edge is short.


@dataclass(frozen=True, eq=False)
class Mark:
    """Part of the graph in one role of a layer. Marks are compared by identity, so a later step can drop one."""

    role: str
    vertices: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()
    links: tuple[Pair, ...] = ()  # Vertex pairs that no drawn edge joins, such as a fake edge.
    tone: int = 0  # Tells marks of one role apart.
    amount: int = 1  # What it adds to its role's count in the legend.
    walls: frozenset[int] | None = None  # With walls, the mark is also the region around its edges, up to those.
    tags: tuple[Tag, ...] = ()
    cell: int | None = None  # A cell or a crossing of the layout shown; only a selection has one.
    crossing: int | None = None
    sketches: tuple[str, ...] = ()  # By name; those that the layout shown does not have are left out.
    name: str = ""  # What it is, such as "the bottleneck". The legend has this in place of the role's words.

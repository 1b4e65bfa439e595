"""What stage 3 did to a piece, in its order. Several decompositions are tried, and only the one kept is told."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crossviz.methods.clusters.chains import Tail
from crossviz.methods.clusters.model import Cluster, Decomposition, FakeEdge
from crossviz.model.graph import Edges
from crossviz.plane.planarization import Rotation
from crossviz.structure.bridges import Bridge
from crossviz.structure.separators import Separation
from crossviz.structure.sparse_cut import Cut


class Pole(NamedTuple):
    vertex: int


class FirstStageSet(NamedTuple):
    number: int


class TreeCut(NamedTuple):
    cut: Cut


class Peel(NamedTuple):
    block: Edges  # The largest, which stays.


class Misfits(NamedTuple):
    bridges: list[Bridge]
    missed: list[int]  # The legs of the first that its best face does not touch.


class ChainCut(NamedTuple):
    tail: Tail
    fake_edge: FakeEdge | None


Cause = Pole | FirstStageSet | Cut | TreeCut | Peel | Misfits | Separation | ChainCut


@dataclass(frozen=True)
class Deletion:
    """The event that some edges go into E″, with its cause."""

    cause: Cause
    edges: list[int]
    component: Cluster | None = None  # The candidate for type 2 that loses them.


@dataclass(frozen=True)
class Parts:
    """What is left of a piece or of a candidate. Components of type 1 are done, and the others are candidates."""

    components: list[Cluster]


class NoCut(NamedTuple):
    """The event that a user's cut routine has given no cut of a candidate that is sparse enough."""

    component: Cluster
    answer: Cut | None


class Missed(NamedTuple):
    """The event that a candidate has a sparse cut that a user's routine has not found."""

    component: Cluster
    cut: Cut


Event = Deletion | Parts | NoCut | Missed | Cluster
"""A cluster by itself is a candidate that has been accepted."""


@dataclass
class Progress:
    """How far the work on a piece has got, to be told if a user's routine stops it."""

    found: Decomposition | None = None
    history: Sequence[Event] = ()
    asked: Sequence[int] = ()  # The edges of the part or the face that the routine is working on.
    face: Rotation | None = None  # If it is a face.

"""Pictures for single steps, which are made from the layout of another view by moving a part of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from crossviz.geometry.layout import Layout, Sketch, packing
from crossviz.layout.input_layout import arc
from crossviz.model.graph import Pair
from crossviz.support.control import Control

GAP = 1.5  # Between a picture and what stands beside it.


@dataclass(frozen=True, eq=False)
class Derived(ABC):
    """A picture made from another view's layout. What stays keeps the very curves, so a document stores them once."""

    base: str  # The name of a view.

    @abstractmethod
    def drawn_on(self, base: Layout, control: Control) -> Layout: ...


@dataclass(frozen=True, eq=False)
class InTurn(Derived):
    """Several changes to one picture, each made to the result of the one before."""

    changes: Sequence[Derived]

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        for change in self.changes:
            base = change.drawn_on(base, control)
        return base


@dataclass(frozen=True)
class Part:
    """A subgraph that may share vertices with others."""

    vertices: Sequence[int]
    edges: Sequence[int]
    links: Sequence[Pair]  # Its virtual edges that no real edges of its own stand for.


@dataclass(frozen=True, eq=False)
class Apart(Derived):
    """A picture in which the first part of the graph stays, and the others move out beside it.

    A shared vertex goes with its first part. In a later one, the sketch "copy P V" stands in for vertex V of part P.
    The sketch "links P" has the part's links, and the sketch "name P" its name above it.
    """

    parts: Sequence[Part]
    names: Mapping[int, str]  # Of the shared vertices.

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        clouds = [
            np.concatenate([base.curves[e] for e in p.edges] + [base.positions[list(p.vertices)]]) for p in self.parts
        ]
        shifts = packing(clouds[1:], GAP)
        packed = np.concatenate([cloud + shift for cloud, shift in zip(clouds[1:], shifts, strict=True)])
        low, high = clouds[0].min(axis=0), clouds[0].max(axis=0)
        middle = (packed[:, 1].min() + packed[:, 1].max()) / 2
        beside = np.array([high[0] + GAP - packed[:, 0].min(), (low[1] + high[1]) / 2 - middle])
        shifts = [np.zeros(2), *(shift + beside for shift in shifts)]
        positions, curves, sketches = base.positions.copy(), list(base.curves), {}
        home = np.full(len(curves), -1)
        placed: set[int] = set()
        for number, (part, shift) in enumerate(zip(self.parts, shifts, strict=True)):
            home[list(part.edges)] = number
            for edge in part.edges if number else ():
                curves[edge] = base.curves[edge] + shift
            for vertex in part.vertices:
                spot = base.positions[vertex] + shift
                if vertex in placed:
                    sketches[f"copy {number} {vertex}"] = Sketch(spot=spot, text=self.names[vertex])
                else:
                    positions[vertex] = spot
            placed.update(part.vertices)
            lines = [arc(base.positions[u] + shift, base.positions[v] + shift, 0.08) for u, v in part.links]
            sketches[f"links {number}"] = Sketch(tuple(lines))
            top = np.array([clouds[number][:, 0].mean(), clouds[number][:, 1].max() + GAP / 4])
            sketches[f"name {number}"] = Sketch(spot=top + shift, text=f"piece {number + 1}")
        one, other = home[base.crossing_edges].T
        kept = (one == other) & (one >= 0)
        crossings = base.crossings[kept] + np.array(shifts)[one[kept]]
        return Layout(positions, curves, crossings, base.crossing_edges[kept], counted=base.counted, sketches=sketches)

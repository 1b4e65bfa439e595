"""What `crossviz.check` finds in a user's decomposition, in the caller's own nodes."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from crossviz.methods.clusters.form import checked_form
from crossviz.methods.clusters.own.checker import Checker
from crossviz.model.graph import Graph
from crossviz.structure.pieces import take_apart
from crossviz.support.control import Control


@dataclass(frozen=True)
class Fault:
    """A condition of CMT §3.1 that a decomposition breaks.

    Attributes:
        rule: "planarity", "containment", "partition", "terminals", "connectivity", "bridge", "well-linked" or
            "fake edge".
        message: A sentence on what is wrong.
        vertices: The nodes of the witness.
        edges: The edges of the witness, as pairs of nodes.
    """

    rule: str
    message: str
    vertices: tuple[Any, ...]
    edges: tuple[tuple[Any, Any], ...]

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}"


class Faults(list[Fault]):
    """A list of faults, which is empty for an acceptable decomposition.

    Attributes:
        caveats: A sentence for each condition that was not found broken, but is not proved either.
    """

    caveats: tuple[str, ...] = ()


def faults_in(graph: Graph, decomposition: object, nodes: Sequence[Hashable]) -> Faults:
    form, control = checked_form(decomposition), Control()
    judge, faults = Checker(graph, take_apart(graph, control)).checked(form, control).judge, Faults()
    for rule, message, vertices, edges in judge.findings:
        pairs = dict.fromkeys((nodes[graph.edges[edge][0]], nodes[graph.edges[edge][1]]) for edge in edges)
        faults.append(Fault(rule, message, tuple(nodes[vertex] for vertex in vertices), tuple(pairs)))
    faults.caveats = tuple(judge.caveats)
    return faults

"""Writing claims and a drawing in the form that `check_certificate.py` reads (docs/certificates.md)."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from crossviz.model.graph import Edges, Graph, Pair, only
from crossviz.model.half_edges import direction_from, edge_of, path_ends
from crossviz.model.weights import Weights
from crossviz.plane.planarization import Planarization
from crossviz.proof.check_certificate import FORMAT, VERSION
from crossviz.proof.claims import Claim, Copy, Obstruction, Order, Parity
from crossviz.proof.trace import SCALE, Fix, Image, Suppose
from crossviz.structure.core import Core

Json = dict[str, Any]


class LostTraceError(Exception):
    """The error that a proof was too long to be kept."""


def certificate(graph: Graph, weights: Weights | None, drawing: Planarization, proof: Json) -> Json:
    """The whole certificate as JSON: the graph, its drawing, both bounds, and the `proof` from `written_proof`."""
    unit = weights.unit if weights else Fraction(1)
    lower = unit**2 * sum(proof["claims"][copy["claim"]]["bound"] for copy in proof["copies"])
    given: Json = {"vertices": list(graph.ids), "edges": [[graph.ids[u], graph.ids[v]] for u, v in graph.edges]}
    upper, extra = Fraction(drawing.crossings), {}
    if weights:
        upper = sum((weights.given[one] * weights.given[other] for one, other in drawing.crossing_pairs()), Fraction(0))
        stated = {edge: _exactly(weight) for edge, weight in weights.given.items()}
        stated |= dict.fromkeys(weights.uncrossable, "inf")
        given["weights"], extra["unit"] = [stated.get(edge, 0) for edge in range(len(graph.edges))], _exactly(unit)
    number: dict[int, int] = {}  # Crossings have names that differ from run to run.
    routes = [
        [number.setdefault(abs(name), len(number) + 1) * (1 if name > 0 else -1) for name in drawing.routes[edge]]
        for edge in range(len(graph.edges))
    ]
    rotation = [list(drawing.rotation.get(vertex, ())) for vertex in range(len(graph.ids))]
    return {
        "format": FORMAT,
        "version": VERSION,
        "lower_bound": _exactly(lower),
        "upper_bound": _exactly(upper),
        "graph": given,
        "drawing": {"routes": routes, "rotation": rotation},
        **extra,
        **proof,
    }


def _exactly(value: Fraction) -> float | str:
    """The value for JSON: a number if its decimal digits are exact, and otherwise a fraction such as "1/3"."""
    if value.denominator == 1:
        return int(value)
    return float(value) if Fraction(str(float(value))) == value else str(value)


def written_proof(graph: Graph, weights: Weights | None, copies: Mapping[Core, Iterable[Copy]]) -> Json:
    """The keys of a certificate that give its lower bound, from the copies within each core."""
    writer, written = _Writer(), []
    capacity = {**weights.whole, **dict.fromkeys(weights.uncrossable, math.inf)} if weights else {}
    for core, own in copies.items():
        for copy in own:
            regions = [[real for edge in region for real in core.real_edges(edge)] for region in copy.regions]
            written.append(writer.copy(Copy(copy.claim, copy.vertices, regions), graph.proper_edges, capacity))
    return {"copies": written, "claims": writer.claims}


class _Writer:
    def __init__(self) -> None:
        self.claims: list[Json] = []
        self._places: dict[Claim, int] = {}

    def copy(self, copy: Copy, host: Edges, capacity: Mapping[int, float]) -> Json:
        claim, image = copy.claim, copy.vertices
        if claim not in self._places:
            self.claims.append(self._claim(claim))
            self._places[claim] = len(self.claims) - 1
        flows = [
            _flow(only(host, region), capacity, image[u], image[v], weight)
            for (u, v), weight, region in zip(claim.edges, claim.weights, copy.regions, strict=True)
        ]
        return {"claim": self._places[claim], "vertices": list(image), "flows": flows}

    def _claim(self, claim: Claim) -> Json:
        edges = [[u, v, weight] for (u, v), weight in zip(claim.edges, claim.weights, strict=True)]
        head = {"order": 1 + max(map(max, claim.edges)), "edges": edges, "bound": claim.bound}
        if claim.trace is None or claim.variable is None:
            return head
        if claim.trace.is_lost:
            raise LostTraceError
        places: dict[Hashable, int] = {}
        steps: list[list[Any]] = [["fix", 1, [], []]] if claim.has_barred else []
        for step in claim.trace.trimmed():
            if isinstance(step, Suppose):
                steps.append(["suppose", *claim.variable(step.column)])
            elif isinstance(step, Image):
                pairs = list(map(claim.variable, step.refuted))
                steps.append(["symmetry", pairs, step.vertices.tolist(), step.edges.tolist()])
            else:
                rows = [places.setdefault(source, len(places)) for source in step.combination.sources]
                multipliers = list(map(int, step.combination.multipliers))
                steps.append(["fix" if isinstance(step, Fix) else "refute", SCALE, rows, multipliers])
        return head | {"rows": [self._row(claim, source) for source in places], "steps": steps}

    def _row(self, claim: Claim, source: Hashable) -> Json:
        if isinstance(source, Copy):
            return {"kind": "copy"} | self.copy(source, dict(enumerate(claim.edges)), dict(enumerate(claim.weights)))
        if isinstance(source, Order | Obstruction):
            return {"kind": "order" if isinstance(source, Order) else "obstruction"} | source._asdict()
        assert isinstance(source, Parity) and claim.variable
        entries = np.frombuffer(source.paths, np.int32).tolist()
        paths = [[entry >> 10 for entry in entries if entry >> path & 1] for path in range(9 + source.is_k5)]
        crossed = list(map(claim.variable, np.frombuffer(source.crossed, np.uint32).tolist()))
        return {"kind": "parity", "paths": paths, "crossed": crossed}


def _flow(edges: Edges, capacity: Mapping[int, float], source: int, sink: int, amount: int) -> Sequence[Pair]:
    """A flow of this amount, as edges with what each carries from its source to its target. Capacities default to 1."""
    if amount == 1 or len(edges) == 1:
        return [(edge_of(end), -direction_from(end) * amount) for end in reversed(path_ends(edges, sink, source))]
    import networkx as nx  # Its method is fast on bundles of thousands of paths too.

    room = {edge: int(min(capacity.get(edge, 1), amount)) for edge in edges}
    network = nx.DiGraph([(-1, source, {"capacity": amount})])
    for edge, pair in edges.items():
        for u, v in pair, pair[::-1]:
            before = network[u][v]["capacity"] if network.has_edge(u, v) else 0
            network.add_edge(u, v, capacity=before + room[edge])
    left, flow = nx.maximum_flow(network, -1, sink)[1], []
    for edge, (u, v) in edges.items():
        if share := max(-room[edge], min(room[edge], left[u][v] - left[v][u])):
            left[u][v] -= share
            flow.append((edge, share))
    return flow

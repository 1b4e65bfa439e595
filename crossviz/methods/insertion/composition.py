"""Drawings composed along the virtual edges that they share, at no more than their weighted cost (CMS Theorem 14)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from crossviz.model.half_edges import direction_from, edge_of, end_at, is_target_end, source_end, twin
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization, new_crossing, starting_at
from crossviz.structure.core import Core
from crossviz.support.control import Control


def composition_weights(core: Core) -> dict[int, int]:
    """The weights of all virtual edges, found as the SPQR nodes are split off the core from its leaves inwards.

    An edge between two of them weighs the least weighted degree that one of its ends has on either side. One that
    stands for a planar part keeps the weight of its least cut, which is no more than that.
    """
    weights, degree = dict(core.weights), Counter[int]()
    for edge, pair in core.edges.items():
        degree.update(dict.fromkeys(pair, weights.get(edge, 1)))
    for node, entry in reversed(core.entries.items()):
        if node in core.nodes and entry >= 0:
            skeleton = core.block.tree.nodes[node].skeleton
            own = {
                pole: sum(weights.get(edge, 1) for edge, pair in skeleton.items() if pole in pair and edge != entry)
                for pole in skeleton[entry]
            }
            weights[entry] = min(min(here, degree[pole] - here) for pole, here in own.items())
            degree.update({pole: weights[entry] - here for pole, here in own.items()})
    return weights


def compose_core(
    core: Core, drawings: Mapping[int, Planarization], weights: Mapping[int, int], control: Control
) -> Planarization:
    """A drawing of the core, composed of the `drawings` of its pieces, which are given by SPQR node."""
    whole = Composition(weights)
    for node, entry in core.entries.items():
        control.checkpoint()
        if node in core.nodes:
            whole.add(drawings.get(node) or embed_planar(core.block.tree.nodes[node].skeleton), entry)
    return whole.drawing


class Composition:
    """A drawing that grows as the drawings of SPQR nodes are joined to it along virtual edges."""

    def __init__(self, weights: Mapping[int, int]) -> None:
        self.drawing = Planarization()
        self._weights = weights
        self._carrier: dict[int, int] = {}

    def add(self, part: Planarization, entry: int) -> None:
        """Join a part to the drawing along their shared edge `entry`, which goes. It is -1 for the first part."""
        rotation, routes = self.drawing.rotation, self.drawing.routes
        ours, theirs = routes.pop(entry, []), part.routes.get(entry, [])
        routes |= {edge: list(route) for edge, route in part.routes.items() if edge != entry}
        self._carrier |= {crossing: edge for edge, route in part.routes.items() for crossing in route}
        fans = []  # At each end of the shared edge and on each side: the other ends there, and their way.
        for vertex, ends in part.rotation.items():
            if vertex not in rotation:
                rotation[vertex] = ends
                continue
            pole = end_at(entry, source_end(entry) not in ends)
            old, new = starting_at(rotation[vertex], pole)[1:], starting_at(ends, pole)[1:]
            rotation[vertex] = old + new
            fans += [(new, pole, ours, theirs), (old, pole, theirs, ours)]
        if ours or theirs:
            fan, pole, out, back = min(fans, key=lambda fan: sum(self._weights.get(edge_of(end), 1) for end in fan[0]))
            self._stretch(fan, _seen_from(pole, out) + _seen_from(twin(pole), back))

    def _stretch(self, fan: list[int], way: list[tuple[int, int]]) -> None:
        """Lead the fan along the shared edge's `way`: out through the other drawing, and back through its own."""
        routes, gained = self.drawing.routes, {end: list[int]() for end in fan}
        for old, sign in way:
            made = [new_crossing() * sign * direction_from(end) for end in fan]  # From right to left.
            crosser = self._carrier[-old]
            at = routes[crosser].index(-old)
            routes[crosser][at : at + 1] = [-crossing for crossing in made[::sign]]
            for end, crossing in zip(fan, made, strict=True):
                gained[end].append(crossing)
                self._carrier[crossing], self._carrier[-crossing] = edge_of(end), crosser
        for end, crossings in gained.items():
            edge = edge_of(end)
            routes[edge] = routes[edge] + crossings[::-1] if is_target_end(end) else crossings + routes[edge]
        self.drawing.untangle()  # An edge of the fan may have crossed the shared edge.


def _seen_from(end: int, route: list[int]) -> list[tuple[int, int]]:
    """An edge's crossings from this end on, each with 1 if the other edge passes from right to left, or else -1."""
    way = direction_from(end)
    return [(crossing, way if crossing > 0 else -way) for crossing in route[::way]]

"""Drawings of pieces put together into a drawing of the graph (CMT §8, CMS C.2)."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Mapping

from crossviz.model.graph import Edges, Graph, vertices_of
from crossviz.model.half_edges import direction_from, end_at, segment_of, source_end, target_end
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed_planar, is_planar
from crossviz.plane.planarization import Planarization, Rotation, new_crossing, restricted, starting_at, with_loops
from crossviz.structure.core import Core
from crossviz.structure.pieces import Block, Piece
from crossviz.structure.unnesting import unnested
from crossviz.support.control import Control

_SECONDS_TO_ARRANGE = 1e-4  # For each segment. With less time, the layout would gain nothing from it.

Price = Callable[[int], int | None]
"""What it costs to cross an edge, or None if it may not be crossed."""

DrawPiece = Callable[[Piece, int, bool], tuple[Planarization, Container[int]]]
"""Takes a piece, the virtual edge by which it hangs (or -1), and whether edges pass through it there.

It returns a drawing in which that edge is uncrossed, and the edges that may be crossed on the way through.
"""


def glue_core(core: Core, draw: DrawPiece, control: Control) -> Planarization:
    """The drawings of a block's pieces, from the largest outwards, joined through the planar parts between them."""
    pieces, whole = {piece.node: piece for piece in core.block.pieces}, _Assembly()
    for node, entry in core.entries.items():
        control.checkpoint()
        if node in pieces:
            part, crossable = draw(pieces[node], entry, whole.is_crossed(entry))
            whole.add(part, entry, _price(core.block, node, crossable))
        elif node in core.nodes:
            whole.add(embed_planar(core.block.tree.nodes[node].skeleton), entry, _price(core.block, node))
    return whole.drawing()


def expand_core(core: Core, drawing: Planarization, control: Control) -> Planarization:
    """Replace each virtual edge by what it stands for. What crossed it crosses a cheapest cut of that instead."""
    block, whole = core.block, _Assembly()
    whole.add(drawing, -1, _price(block, block.pieces[0].node))
    for node, entry in core.entries.items():
        control.checkpoint()
        if node not in core.nodes:
            whole.add(embed_planar(block.tree.nodes[node].skeleton), entry, _price(block, node))
    return whole.drawing()


def _price(block: Block, node: int, crossable: Container[int] | None = None) -> Price:
    return lambda edge: block.weight(node, edge) if crossable is None or edge in crossable else None


def join_blocks(graph: Graph, drawings: Iterable[Planarization], control: Control | None = None) -> Planarization:
    """Unite the blocks' drawings at the cut vertices, in their roomiest faces if there is time, and add the loops."""
    hanging, control = _from_the_largest(list(drawings)), control or Control()
    is_hurried = control.budget.spare < _SECONDS_TO_ARRANGE * sum(len(d.routes) + 2 * d.crossings for d, _ in hanging)
    order = max([len(graph.ids), *(max(drawing.rotation) + 1 for drawing, _ in hanging)])  # With split vertices' parts.
    load = [1] * order  # The vertices that hang at each one, with itself.
    flipped = []
    for drawing, anchor in reversed(hanging):
        weight = {vertex: math.sqrt(load[vertex]) for vertex in drawing.rotation}
        flipped.append((drawing if is_hurried else unnested(drawing, weight, anchor, control), anchor, weight))
        if anchor is not None:
            load[anchor] += sum(load[vertex] for vertex in drawing.rotation if vertex != anchor)
    whole = Planarization({vertex: [] for vertex in range(order)})
    for drawing, anchor, weight in reversed(flipped):
        whole.routes |= drawing.routes
        for vertex, ends in (drawing.rotation if is_hurried else _opened(drawing, weight, anchor)).items():
            whole.rotation[vertex] += ends
    return with_loops(graph, whole)


def embed_openly(edges: Edges) -> Planarization:
    """An embedding with all vertices on one face if possible. Flips would take quadratic time to unroll a ladder."""
    vertices = vertices_of(edges)
    hub = max(vertices) + 1
    spokes = {edge: (vertex, hub) for edge, vertex in enumerate(vertices, max(edges) + 1)}
    if len(vertices) < 4 or not is_planar({**edges, **spokes}):
        return embed_planar(edges)
    return Planarization.uncrossed(restricted(embed_planar({**edges, **spokes}).rotation, edges, vertices))


def _from_the_largest(blocks: list[Planarization]) -> list[tuple[Planarization, int | None]]:
    """The blocks, each after the one that it hangs on, and with the cut vertex between them."""
    homes: dict[int, list[int]] = {}
    for number, block in enumerate(blocks):
        for vertex in block.rotation:
            homes.setdefault(vertex, []).append(number)
    anchors: dict[int, int | None] = {}
    for root in sorted(range(len(blocks)), key=lambda number: -len(blocks[number].routes)):
        queue = [] if root in anchors else [root]
        anchors.setdefault(root, None)
        for number in queue:
            for vertex in blocks[number].rotation:
                children = [child for child in homes.pop(vertex, []) if child != number]
                anchors |= dict.fromkeys(children, vertex)
                queue += children
    return [(blocks[number], anchor) for number, anchor in anchors.items()]


def _opened(block: Planarization, weight: Mapping[int, float], anchor: int | None) -> Rotation:
    """Each vertex's ends, starting after its roomiest face. The face that opens at the anchor is the roomiest."""
    view = PlaneMap(block)
    nodes = [weight[vertex] for vertex in view.vertices] + [0.5] * block.crossings
    room = [(sum(nodes[view.origin[dart]] for dart in face), number) for number, face in enumerate(view.faces)]
    if anchor is not None:
        _, outside = max(room[view.face_after(end)] for end in block.rotation[anchor])
        room[outside] = (math.inf, outside)
    opened = {}
    for vertex, ends in block.rotation.items():
        after = 1 + ends.index(max(ends, key=lambda end: room[view.face_after(end)]))
        opened[vertex] = ends[after:] + ends[:after]
    return opened


class _Assembly:
    """A drawing put together from parts. Replacements are carried out only at the end, which keeps the work linear."""

    def __init__(self) -> None:
        self._whole = Planarization()
        self._ends: dict[int, list[int]] = {}
        self._entries: dict[int, list[int]] = {}

    def is_crossed(self, edge: int) -> bool:
        return bool(self._whole.routes.get(edge))

    def add(self, part: Planarization, entry: int, price: Price) -> None:
        routes = {edge: list(route) for edge, route in part.routes.items() if edge != entry}
        crossings = _expanded(self._whole.routes.pop(entry, []), self._entries)
        if crossings:
            self._lead_through(part, routes, entry, crossings, price)
        self._whole.routes |= routes
        for vertex, ends in part.rotation.items():
            if vertex in self._whole.rotation:
                pole = end_at(entry, source_end(entry) not in ends)
                self._ends[pole] = starting_at(ends, pole)[1:]
            else:
                self._whole.rotation[vertex] = ends

    def _lead_through(
        self,
        part: Planarization,
        routes: dict[int, list[int]],
        entry: int,
        crossings: list[int],
        price: Price,
    ) -> None:
        """Lead the edges that cross `entry` side by side through `part`, from the virtual edge's right to its left."""
        view = PlaneMap(part)
        start, stop = view.face_after(source_end(entry)), view.face_after(target_end(entry))
        path = view.dual_path([start], [stop], lambda edge: None if edge == entry else price(edge))
        made = {
            dart: [new_crossing() * direction_from(dart) * (-1 if crossing > 0 else 1) for crossing in crossings]
            for dart in path
        }
        for place, crossing in enumerate(crossings):
            self._entries[-crossing] = [-made[dart][place] for dart in (path if crossing > 0 else path[::-1])]
        for dart in sorted(path, reverse=True):
            edge = view.edge_of[segment_of(dart)]
            place = segment_of(dart) - view.segments[edge][0]
            routes[edge][place:place] = made[dart][:: -direction_from(dart)]

    def drawing(self) -> Planarization:
        return Planarization(
            {vertex: _expanded(ends, self._ends) for vertex, ends in self._whole.rotation.items()},
            {edge: _expanded(route, self._entries) for edge, route in self._whole.routes.items()},
        )


def _expanded(items: list[int], replacements: Mapping[int, list[int]]) -> list[int]:
    done, pending = [], items[::-1]
    while pending:
        item = pending.pop()
        if item in replacements:
            pending += replacements[item][::-1]
        else:
            done.append(item)
    return done

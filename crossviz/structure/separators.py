"""Cuts of one or two vertices that have many terminals on both sides (CMT §5.4, cases 1 and 2)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass

from crossviz.model.graph import Edges, Pair, components, vertices_of, without
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.spqr import SpqrNode, SpqrTree, spqr_tree


@dataclass(frozen=True)
class Separation:
    """One or two vertices whose removal leaves terminals on both sides."""

    separator: tuple[int, ...]
    edges: list[int]  # From the separator into the side with fewer terminals.
    terminals: int  # On that side.


def one_vertex_cut(edges: Edges, terminals: Set[int], least: int) -> Separation | None:
    """A cut vertex of a connected graph with at least `least` terminals on each side."""
    vertices = vertices_of(edges)
    for vertex in cut_vertices(biconnected_blocks(edges)):
        at_vertex = [edge for edge, pair in edges.items() if vertex in pair]
        parts = components((other for other in vertices if other != vertex), without(edges, at_vertex))
        side: set[int] = set()
        for members, _ in sorted(parts, key=lambda part: len(terminals & set(part[0]))):
            side.update(members)
            if least <= len(terminals & side) <= len(terminals - side - {vertex}):
                into_side = [edge for edge in at_vertex if not side.isdisjoint(edges[edge])]
                return Separation((vertex,), into_side, len(terminals & side))
    return None


def two_vertex_cut(edges: Edges, terminals: Set[int], least: int) -> Separation | None:
    """A separation pair of a 2-connected graph with at least `least` terminals on each side."""
    tree = spqr_tree(edges)
    found = [
        (count, node, poles, part)
        for node, hidden in _hidden_terminals(tree, terminals).items()
        for poles, part, count in _sides(tree.nodes[node], hidden, terminals, least)
        if least <= count <= len(terminals) - count - sum(pole in terminals for pole in poles)
    ]
    if not found:
        return None
    count, node, poles, part = max(found)
    into_side = [edge for edge, (u, v) in tree.beyond(node, part).items() if (u in poles) != (v in poles)]
    return Separation(poles, into_side, count)


def _hidden_terminals(tree: SpqrTree, terminals: Set[int]) -> dict[int, dict[int, int]]:
    """The number of terminals that each skeleton edge of each node hides between its ends."""
    hidden = {node: dict.fromkeys(part.skeleton, 0) for node, part in enumerate(tree.nodes)}
    for node, entry in reversed(tree.rooted(0).items()):
        if entry >= 0:
            skeleton = tree.nodes[node].skeleton
            at_poles = sum(pole in terminals for pole in skeleton[entry])
            below = sum(hidden[node].values()) + sum(v in terminals for v in vertices_of(skeleton)) - at_poles
            hidden[tree.across(node, entry)][entry] = below
            hidden[node][entry] = len(terminals) - at_poles - below
    return hidden


def _sides(
    node: SpqrNode, hidden: Mapping[int, int], terminals: Set[int], least: int
) -> Iterator[tuple[Pair, list[int], int]]:
    """The parts of the skeleton that two poles cut off: the poles, the edges, and the terminals strictly inside."""
    for edge, poles in node.skeleton.items():
        yield poles, [edge], hidden[edge]
    if node.kind == "P":
        part, count = [], 0
        for edge in sorted(hidden, key=hidden.__getitem__):
            part.append(edge)
            count += hidden[edge]
            if count >= least:
                yield node.skeleton[edge], part, count
                break
    elif node.kind == "S":
        cycle = node.cycle(next(iter(hidden)))
        for start, (pole, first) in enumerate(cycle):
            part, count = [first], hidden[first]
            while count < least and len(part) < len(cycle) - 1:
                vertex, edge = cycle[(start + len(part)) % len(cycle)]
                part.append(edge)
                count += hidden[edge] + (vertex in terminals)
            yield (pole, cycle[(start + len(part)) % len(cycle)][0]), part, count

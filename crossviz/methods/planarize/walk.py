"""Optimal edge insertion as a walk through the tree of blocks and their SPQR trees (Handbook §2.5.3).

The method itself finds the same cost from the faces, in `plane.variable`. This walk is what its steps show.
"""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from crossviz.model.graph import Edges, Pair, breadth_first, incidence, vertices_of
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.flow import maximum_flow
from crossviz.structure.spqr import SpqrNode, SpqrTree, spqr_tree
from crossviz.support.control import Control


@dataclass(frozen=True)
class Visit:
    """A node on the walk. The edge enters and leaves it by *ports*: a vertex `v`, or `~e` for the virtual edge `e`."""

    tree: SpqrTree
    place: int
    ports: Pair
    price: int = 0
    drawing: Planarization | None = None  # Of a rigid node, with its ports as vertices and a cheapest way between them.

    @property
    def node(self) -> SpqrNode:
        return self.tree.nodes[self.place]


def segments_of(drawing: Planarization, first_crossing: int) -> tuple[dict[int, Pair], list[int]]:
    """The planar graph with a vertex at each crossing, numbered from `first_crossing`, and the edge of each segment."""
    numbers: dict[int, int] = {}
    segments, owners = list[Pair](), list[int]()
    for edge, (source, target) in drawing.edges().items():
        inner = [numbers.setdefault(abs(crossing), first_crossing + len(numbers)) for crossing in drawing.routes[edge]]
        segments += itertools.pairwise([source, *inner, target])
        owners += [edge] * (len(inner) + 1)
    return dict(enumerate(segments)), owners


def walk(edges: Edges, weights: Mapping[int, int], source: int, target: int, control: Control) -> list[Visit]:
    """The nodes between two vertices of a planar graph, or none if no path joins those.

    Their prices add up to the least weight that a new edge between the two crosses in any embedding.
    """
    reached = breadth_first(incidence(edges), target)
    if source not in reached:
        return []
    blocks, fresh = biconnected_blocks(edges), itertools.count(max(edges) + 1)
    home = {edge: number for number, block in enumerate(blocks) for edge in block}
    vertex, visits = source, list[Visit]()
    while vertex != target:
        start, block = vertex, home[reached[vertex][1]]
        while vertex != target and home[reached[vertex][1]] == block:
            vertex = reached[vertex][0]
        tree = spqr_tree(blocks[block], fresh)
        visits += [_priced(visit, weights, fresh, control) for visit in _through(tree, start, vertex)]
    return visits


def _through(tree: SpqrTree, start: int, stop: int) -> Iterator[Visit]:
    """The shortest path in the tree from a node that has the one vertex to a node that has the other."""
    holders = [{n for n, node in enumerate(tree.nodes) if v in vertices_of(node.skeleton)} for v in (start, stop)]
    entries = tree.rooted(min(holders[1]))
    place, port = next(node for node in entries if node in holders[0]), start
    while place not in holders[1]:
        yield Visit(tree, place, (port, ~entries[place]))
        place, port = tree.across(place, entries[place]), ~entries[place]
    yield Visit(tree, place, (port, stop))


def _priced(visit: Visit, weights: Mapping[int, int], fresh: Iterator[int], control: Control) -> Visit:
    if visit.node.kind != "R":
        return visit
    edges = dict(visit.node.skeleton)
    for port in (port for port in visit.ports if port < 0):
        edges |= {next(fresh): (pole, port) for pole in edges.pop(~port)}
    prices = {edge: weights.get(edge, 1) for edge in edges}
    for edge in edges.keys() & visit.tree.links.keys():
        source, target = edges[edge]
        prices[edge] = maximum_flow(visit.tree.beyond(visit.place, [edge]), [source], [target], weights).value
    new = next(fresh)
    editor = Editor(embed_planar(edges), edges | {new: visit.ports}, random.Random(0), control, prices)
    editor.insert([new])
    return Visit(visit.tree, visit.place, visit.ports, editor.cost, editor.drawing())

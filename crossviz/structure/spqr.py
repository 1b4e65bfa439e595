"""The SPQR tree of a 2-connected multigraph."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from crossviz.model.graph import Edges, Pair, UnionFind, incidence, only, vertices_of
from crossviz.structure.split_components import SplitSearch

Kind = Literal["S", "P", "R"]


@dataclass(frozen=True)
class SpqrNode:
    """A cycle (S), a bundle of parallel edges (P) or a simple 3-connected graph (R)."""

    kind: Kind
    skeleton: dict[int, Pair]

    def cycle(self, first: int) -> list[Pair]:
        """An S node as (vertex, edge that leaves it) pairs, from the source of the edge `first` around."""
        around = incidence(self.skeleton)
        walk = [(self.skeleton[first][0], first)]
        while len(walk) < len(self.skeleton):
            vertex = sum(self.skeleton[walk[-1][1]]) - walk[-1][0]
            walk += [(vertex, edge) for _, edge in around[vertex] if edge != walk[-1][1]]
        return walk


@dataclass(frozen=True)
class SpqrTree:
    """An SPQR tree. A virtual edge has the same number and direction in both nodes that `links` gives for it."""

    nodes: list[SpqrNode]
    links: dict[int, Pair]

    def across(self, node: int, edge: int) -> int:
        return sum(self.links[edge]) - node

    def rooted(self, root: int) -> dict[int, int]:
        """Each node, parents first, with the virtual edge to its parent (-1 at the root)."""
        order = [(root, -1)]
        for node, entry in order:
            order += [(self.across(node, e), e) for e in self.nodes[node].skeleton if e in self.links and e != entry]
        return dict(order)

    def beyond(self, node: int, edges: Iterable[int]) -> dict[int, Pair]:
        """The real edges that these skeleton edges of `node` are, or stand for."""
        real = {}
        pending = [(node, edge) for edge in edges]
        for home, edge in pending:
            if edge in self.links:
                other = self.across(home, edge)
                pending += [(other, further) for further in self.nodes[other].skeleton if further != edge]
            else:
                real[edge] = self.nodes[home].skeleton[edge]
        return real


def spqr_tree(edges: Edges, fresh: Iterator[int] | None = None) -> SpqrTree:
    """The graph's SPQR tree. `fresh` numbers virtual edges, by default after the real ones. A lone edge is a bundle."""
    fresh = fresh or itertools.count(max(edges) + 1)
    bundles: dict[frozenset[int], list[int]] = {}
    for edge, pair in edges.items():
        bundles.setdefault(frozenset(pair), []).append(edge)
    if len(bundles) == 1:
        return SpqrTree([SpqrNode("P", dict(edges))], {})
    pairs = dict(edges)
    parts = [bundle for bundle in bundles.values() if len(bundle) > 1]
    for bundle in parts:
        bundle.append(next(fresh))
        pairs[bundle[-1]] = edges[bundle[0]]
    search = SplitSearch(only(pairs, (bundle[-1] for bundle in bundles.values())), fresh)
    pairs |= search.virtual
    return _merge_alike([only(pairs, part) for part in parts + search.components])


def _merge_alike(parts: list[dict[int, Pair]]) -> SpqrTree:
    """Unite neighbouring cycles, and neighbouring bundles, which makes the tree unique."""
    kinds = [_kind(part) for part in parts]
    homes: dict[int, list[int]] = {}
    for index, part in enumerate(parts):
        for edge in part:
            homes.setdefault(edge, []).append(index)
    groups = UnionFind()
    dissolved = {e for e, at in homes.items() if len(at) == 2 and kinds[at[0]] == kinds[at[1]] != "R"}
    for edge in dissolved:
        groups.join(*homes[edge])
    place: dict[int, int] = {}
    nodes: list[SpqrNode] = []
    for index, part in enumerate(parts):
        if place.setdefault(groups.find(index), len(nodes)) == len(nodes):
            nodes.append(SpqrNode(kinds[index], {}))
        nodes[place[groups.find(index)]].skeleton.update((e, part[e]) for e in sorted(part) if e not in dissolved)
    links = {
        edge: (place[groups.find(at[0])], place[groups.find(at[1])])
        for edge, at in homes.items()
        if len(at) == 2 and edge not in dissolved
    }
    return SpqrTree(nodes, links)


def _kind(skeleton: Edges) -> Kind:
    order = len(vertices_of(skeleton))
    return "P" if order == 2 else "S" if order == len(skeleton) else "R"

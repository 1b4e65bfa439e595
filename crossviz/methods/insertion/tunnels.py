"""The embedding of the planar part in which one face runs through each tunnel (CMS Theorem 7, appendix B.3)."""

from __future__ import annotations

import itertools
import random
from collections.abc import Container, Iterable, Iterator, Set
from dataclasses import dataclass

from crossviz.methods.insertion.composition import Composition
from crossviz.model.graph import Edges, Pair, only, vertices_of
from crossviz.model.half_edges import end_at
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization, Rotation
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.spqr import SpqrTree, spqr_tree
from crossviz.support.control import Control


@dataclass(frozen=True, eq=False)
class Link:
    """A two-ended block of a tunnel: an SPQR node with a single child."""

    tree: SpqrTree
    node: int
    entry: int
    exit: int
    ways: list[Pair]  # The sides of its entry and its exit that share a face: 0 is the left one.

    @property
    def skeleton(self) -> Edges:
        return self.tree.nodes[self.node].skeleton

    @property
    def own_edges(self) -> list[int]:
        return [edge for edge in self.skeleton if edge not in (self.entry, self.exit)]

    @property
    def inner_edges(self) -> list[int]:
        """The edges of the blocks inside this one."""
        return list(self.tree.beyond(self.node, [self.exit]))


@dataclass(frozen=True, eq=False)
class Tunnel:
    """A chain of nested blocks, and those of them to flip so that one face runs through all."""

    links: list[Link]  # Each holds the next.
    flips: list[Link]

    @property
    def ends(self) -> list[int]:
        return list(dict.fromkeys(v for link in self.links for e in (link.entry, link.exit) for v in link.skeleton[e]))


class PlanarPart:
    """A connected planar graph in an arbitrary embedding, with the flips that straighten its tunnels."""

    def __init__(self, edges: Edges, terminals: Set[int], rng: random.Random, control: Control) -> None:
        blocks, fresh = biconnected_blocks(edges), itertools.count(max(edges) + 1)
        terminals = {*terminals, *cut_vertices(blocks)}
        self.tunnels: list[Tunnel] = []
        self._trees: list[tuple[SpqrTree, dict[int, int], list[Planarization]]] = []
        for block in blocks:
            control.checkpoint()
            tree = spqr_tree(block, fresh)
            # A root with two neighbours could cut a tunnel in two.
            roots = [at for at, node in enumerate(tree.nodes) if sum(e in tree.links for e in node.skeleton) != 2]
            entries = tree.rooted(max(roots, key=lambda at: len(tree.nodes[at].skeleton)))
            drawings = [_any_embedding(node.skeleton, rng) for node in tree.nodes]
            self._trees.append((tree, entries, drawings))
            for chain in _chains(tree, entries, drawings, terminals):
                if sum(len(link.ways) == 1 for link in chain) > 1:  # Otherwise every embedding is straight.
                    self.tunnels.append(Tunnel(chain, list(_flips(chain))))

    @property
    def flips(self) -> list[Link]:
        return [link for tunnel in self.tunnels for link in tunnel.flips]

    def embedding(self, flips: Iterable[Link]) -> Rotation:
        """The embedding after these flips. A flip turns over a block with all that lies inside it."""
        flipped, rotation = {link.entry for link in flips}, Rotation()
        for tree, entries, drawings in self._trees:
            whole, is_mirrored = Composition({}), dict[int, bool]()
            for node, entry in entries.items():
                is_mirrored[node] = entry >= 0 and is_mirrored[tree.across(node, entry)] != (entry in flipped)
                whole.add(drawings[node].mirrored() if is_mirrored[node] else drawings[node], entry)
            for vertex, ends in whole.drawing.rotation.items():
                rotation.setdefault(vertex, []).extend(ends)
        return rotation


def share_a_face(embedding: Rotation, vertices: Iterable[int]) -> bool:
    view = PlaneMap(Planarization.uncrossed(embedding))
    return bool(set.intersection(*({view.face_after(end) for end in embedding[vertex]} for vertex in vertices)))


def _any_embedding(edges: Edges, rng: random.Random) -> Planarization:
    drawing = embed_planar(only(edges, rng.sample(list(edges), len(edges))))
    return drawing.mirrored() if rng.getrandbits(1) else drawing


def _chains(
    tree: SpqrTree, entries: dict[int, int], drawings: list[Planarization], terminals: Container[int]
) -> list[list[Link]]:
    """The longest paths of nodes that have one child, no terminal outside it, and a face from entry to exit."""
    open_ended: dict[int, list[Link]] = {}
    for node, entry in entries.items():
        skeleton = tree.nodes[node].skeleton
        exits = [edge for edge in skeleton if edge in tree.links and edge != entry]
        if entry < 0 or len(exits) != 1:
            continue
        if any(vertex in terminals and vertex not in skeleton[exits[0]] for vertex in vertices_of(skeleton)):
            continue
        face = PlaneMap(drawings[node]).face_after
        if ways := [(s, t) for s in (0, 1) for t in (0, 1) if face(end_at(entry, s)) == face(end_at(exits[0], t))]:
            chain = open_ended[exits[0]] = open_ended.pop(entry, [])
            chain.append(Link(tree, node, entry, exits[0], ways))
    return list(open_ended.values())


def _flips(chain: list[Link]) -> Iterator[Link]:
    """The blocks to flip: as one face is followed inwards, each that would end it."""
    side = None  # Of the next entry, as the skeleton's own embedding has it, on which that face arrives.
    for link in chain:
        exits = dict(link.ways)
        if side is None and len(exits) == 2:
            continue
        if side is None:
            side = link.ways[0][0]
        elif side not in exits:
            side ^= 1
            yield link
        side = exits[side] ^ 1  # A virtual edge's left face is its twin's right one.

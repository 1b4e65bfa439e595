"""The edge sets Ẽ₁ to Ẽ₄ with which the preset `paper` begins (CMT §5.2, §5.3)."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Set

from crossviz.methods.clusters.merging import MergedFaces
from crossviz.model.graph import only, vertices_of, without
from crossviz.model.half_edges import edge_of
from crossviz.plane.planarity import embed_planar
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.bridges import bridges
from crossviz.structure.laminar import PseudoBlock, block_decomposition
from crossviz.structure.pieces import Piece
from crossviz.support.control import Control


def first_stage_sets(piece: Piece, planarizing: Iterable[int], mu: int, control: Control) -> list[set[int]]:
    """The edge sets Ẽ₁, Ẽ₂, Ẽ₃ and Ẽ₄ of a piece. They may overlap each other and E′."""
    edges, around = piece.edges, piece.around
    removed = only(edges, planarizing)
    blocks = biconnected_blocks(without(edges, removed))
    separators = cut_vertices(blocks)
    special = {*vertices_of(removed), *separators}
    family = [part for block in blocks if len(block) > 1 for part in block_decomposition(block).descendants()]
    marked = [part for part in family if len(part.children) > 1 or special & set(part.vertices) - _poles(part)]
    least_weight = mu / (4 * max(map(len, around.values())))

    def at(vertices: Iterable[int]) -> set[int]:
        return {edge for vertex in vertices for _, edge in around[vertex]}

    return [
        at(vertex for part in marked for vertex in _poles(part)),
        at(separators),
        at(vertex for chain in _chains(family, set(marked)) for vertex in _joints(chain, special, least_weight)),
        {edge for part in marked if part.rigid for edge in _opened(piece, part, special, control)},
    ]


def _poles(part: PseudoBlock) -> set[int]:
    """The endpoints of the fake edges of B̃."""
    return {vertex for block in [part, *part.children] for vertex in block.ends or ()}


def _chains(family: list[PseudoBlock], marked: Set[PseudoBlock]) -> Iterator[list[PseudoBlock]]:
    """The paths that the decomposition forest falls into without its marked nodes."""
    inner = {child for part in family if part not in marked for child in part.children}
    for top in family:
        if top not in marked and top not in inner:
            chain = [top]
            while chain[-1].children and chain[-1].children[0] not in marked:
                chain += chain[-1].children
            yield chain


def _joints(chain: list[PseudoBlock], special: Set[int], least_weight: float) -> Iterator[int]:
    """The set η: the ends of the sub-paths into which Observation 5.5 divides a chain."""
    yield from chain[0].ends or ()
    left = {vertex for part in chain for vertex in part.vertices} & special
    held: set[int] = set()
    for part in chain:
        held |= special & set(part.vertices)
        if part is chain[-1] or (len(held) >= least_weight and len(left) > 2 * least_weight):
            joint = {vertex for child in part.children for vertex in child.ends or ()}
            yield from joint
            left, held = left - (held - joint), set()


def _opened(piece: Piece, part: PseudoBlock, special: Set[int], control: Control) -> set[int]:
    """The edges of Lemma 5.9: those at a block's terminals, then dual paths until no bridge has legs in two faces."""
    real = only(piece.edges, part.real_edges)
    fake = dict(enumerate((block.ends for block in [part, *part.children] if block.ends), max(piece.edges) + 1))
    rotation = embed_planar(real | fake).rotation
    faces = MergedFaces(rotation)
    terminals = (special | _poles(part)) & set(part.vertices)
    faces.open(edge_of(end) for terminal in sorted(terminals) for end in rotation[terminal])
    all_legs = [bridge.legs for bridge in bridges(piece.around, part.vertices, real)]

    def home(terminal: int) -> int:
        return faces.after(rotation[terminal][0])

    while bad := list(itertools.chain(*(legs for legs in all_legs if len(set(map(home, legs))) > 1))):
        # Each bad face merges with the nearest other one, which at least halves their number.
        walls = []
        for face in sorted(set(map(home, bad))):
            control.checkpoint()
            walls += faces.wall(face, (leg for leg in bad if home(leg) != face))
        faces.open(walls)
    return faces.opened & real.keys()

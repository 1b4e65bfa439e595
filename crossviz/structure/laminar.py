"""The laminar block decomposition of CMT §4.1, read off the SPQR tree."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, field

from crossviz.model.graph import Edges, Pair, vertices_of
from crossviz.structure.spqr import SpqrTree, spqr_tree


@dataclass(eq=False)
class PseudoBlock:
    """A subgraph that meets the rest in its two `ends`, or the whole graph, which has none.

    With each child shrunk to an edge it is 3-connected (`rigid`) or a triangle. `vertices` and `real_edges` are
    those that stay after that shrinking: the paper's B̃.
    """

    ends: Pair | None
    vertices: list[int]
    rigid: bool
    real_edges: list[int] = field(default_factory=list)
    children: list[PseudoBlock] = field(default_factory=list)

    def descendants(self) -> list[PseudoBlock]:
        """This pseudo-block and all inside it, parents first."""
        found = [self]
        for block in found:
            found += block.children
        return found

    def all_edges(self) -> list[int]:
        return [edge for block in self.descendants() for edge in block.real_edges]


def block_decomposition(edges: Edges) -> PseudoBlock:
    """The root pseudo-block of a simple 2-connected graph of three or more vertices: its largest 3-connected part."""
    tree = spqr_tree(edges)
    top = max(range(len(tree.nodes)), key=lambda at: ("PSR".index(tree.nodes[at].kind), len(tree.nodes[at].skeleton)))
    holder = PseudoBlock(None, [], rigid=False)
    pending = _unfold(tree, top, None, holder)
    for node, edge, owner in pending:
        if edge not in tree.links:
            owner.real_edges.append(edge)
        else:
            pending += _unfold(tree, tree.across(node, edge), edge, owner)
    return holder.children[0]


def _unfold(tree: SpqrTree, node: int, entry: int | None, parent: PseudoBlock) -> list[tuple[int, int, PseudoBlock]]:
    """Hang the node's pseudo-blocks under `parent`, and say which of them owns each further skeleton edge."""
    part = tree.nodes[node]
    ends = None if entry is None else part.skeleton[entry]
    if part.kind != "S":
        if part.kind == "R":
            parent.children.append(PseudoBlock(ends, vertices_of(part.skeleton), rigid=True))
            parent = parent.children[-1]
        return [(node, edge, parent) for edge in part.skeleton if edge != entry]
    # A cycle becomes a fan of triangles, each inside the one before.
    (apex, closing), *path = part.cycle(next(iter(part.skeleton)) if entry is None else entry)
    owned = []
    for (vertex, edge), (following, _) in itertools.pairwise(path):
        parent.children.append(PseudoBlock(ends, [vertex, following, apex], rigid=False))
        parent, ends = parent.children[-1], (following, apex)
        owned.append((node, edge, parent))
    owned.append((node, path[-1][1], parent))
    return owned if entry is not None else [*owned, (node, closing, owned[0][2])]

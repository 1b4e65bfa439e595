"""A drawing of a piece in which only E′ has to be crossed. Stage 3 works in its embedding."""

from __future__ import annotations

import random
from collections.abc import Collection, Mapping, Set

from crossviz.engine.job import Job
from crossviz.heuristics.insertion import embed_and_insert
from crossviz.heuristics.reduction import Reduction
from crossviz.model.graph import Edges
from crossviz.model.half_edges import path_ends
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import smoothed, subdrawing
from crossviz.structure.core import Core
from crossviz.structure.gluing import expand_core, glue_core
from crossviz.structure.pieces import Piece


def piece_drawing(core: Core, drawing: Planarization, piece: Piece) -> Planarization:
    """What a drawing of the core shows of the piece. An edge that leads to other pieces follows a path through them."""
    if len(core.block.pieces) == 1:
        return drawing
    paths = {edge: path_ends(_behind(core, piece, edge), *ends) for edge, ends in piece.edges.items()}
    return smoothed(drawing, paths)


def _behind(core: Core, piece: Piece, edge: int) -> Edges:
    tree, found, pending = core.block.tree, {}, [(piece.node, edge)]
    for node, link in pending:
        if link in core.edges:
            found[link] = core.edges[link]
        else:
            other = tree.across(node, link)
            pending += [(other, further) for further in tree.nodes[other].skeleton if further != link]
    return found


def guide_like(
    job: Job, piece: Piece, share: Collection[int], like: Planarization, rng: random.Random
) -> Planarization:
    """The given drawing, changed only as far as it has crossings outside E′."""
    removed = set(share)
    astray = {max(pair) for pair in like.crossing_pairs() if removed.isdisjoint(pair)}
    if not astray:
        return like
    editor = Editor(
        subdrawing(like, piece.edges.keys() - removed - astray), piece.edges, rng, job.control, piece.weights
    )
    editor.variable = True  # Which finds a way without crossings, as the rest is planar.
    editor.insert(sorted(astray))
    editor.variable = False
    editor.insert(sorted(removed))
    editor.reroute(sorted(removed))
    return editor.drawing()


def fresh_guide(job: Job, piece: Piece, share: Collection[int], rng: random.Random) -> Planarization:
    """A new guide: of a few of the many embeddings of the piece without E′, the one into which E′ fits best."""
    tries = (
        embed_and_insert(piece.edges, share, rng, job.control, piece.weights)
        for _ in range(job.tries(len(piece.edges), 1, 6, 20))
    )
    return min(tries, key=lambda editor: editor.cost).drawing()


def planar_part(job: Job, parts: Reduction, guides: Mapping[Piece, Planarization], removed: Set[int]) -> Planarization:
    """The whole graph, with all but E′ in the embedding of the guides and so without crossings of its own."""
    blocks = {}
    for core in parts.cores:
        # Only the rotations are glued. They are plane once E′ is out.
        glued = glue_core(core, lambda piece, *_: (Planarization.uncrossed(guides[piece].rotation), ()), job.control)
        edges = core.block.edges
        rest = subdrawing(expand_core(core, glued, job.control), edges.keys() - removed)
        editor = Editor(rest, edges, job.options.rng("planar", core.name), job.control)
        late = sorted(removed & edges.keys())
        editor.insert(late)
        editor.reroute(late)
        blocks[core.block] = editor.drawing()
    return parts.joined(blocks, job.control)

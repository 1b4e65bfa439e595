"""The method `clusters`: five stages from a graph to its canonical and refined drawings."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import Any

from crossviz.graph import Graph
from crossviz.methods.clusters.narration.blocks import BlockNarrator
from crossviz.methods.clusters.narration.clusters import ClusterNarrator
from crossviz.methods.clusters.narration.faces import AssemblyNarrator, FaceNarrator
from crossviz.methods.clusters.narration.pieces import ShownPiece
from crossviz.methods.clusters.skeleton import Skeleton, build_skeleton, put_back
from crossviz.methods.clusters.splitting import decompose
from crossviz.methods.insertion import embed_and_insert
from crossviz.methods.job import Job, Outcome
from crossviz.methods.narration import DrawingNarrator
from crossviz.methods.planarizing import planarizing_set
from crossviz.methods.refinement import refine_pieces, refined_block
from crossviz.methods.rotation.solver import solve_rotation
from crossviz.plane.planarization import Planarization
from crossviz.structure.bounds import lower_bound
from crossviz.structure.gluing import glue_block, join_blocks
from crossviz.structure.pieces import Block, Piece, take_apart


def run(job: Job) -> Outcome:
    graph, control = job.graph, job.control

    job.begin("planarizing")
    removed = planarizing_set(job)

    job.begin("blocks")
    blocks = take_apart(graph, control)
    pieces = [piece for block in blocks for piece in block.pieces]
    shown = {piece: ShownPiece(graph, job.recorder, piece, number, len(pieces)) for number, piece in enumerate(pieces)}
    shares = {piece: piece.share(removed) for piece in pieces}
    guides = {piece: _guide(job, piece, shares[piece], number) for number, piece in enumerate(pieces)}
    BlockNarrator(graph, job.recorder).decomposed(blocks, shown, shares)
    if job.recorder is not None:
        job.offer("planar", join_blocks(graph, (_glued_guides(job, block, guides, removed) for block in blocks)))

    job.begin("clusters")
    decompositions = [
        decompose(job, piece, shares[piece], guides[piece], ClusterNarrator(shown[piece], removed)) for piece in pieces
    ]

    job.begin("faces")
    skeletons = [build_skeleton(decomposition, control) for decomposition in decompositions]
    solutions = [_solve_faces(job, skeleton, shown[skeleton.decomposition.piece]) for skeleton in skeletons]

    job.begin("drawing")
    canonical = {}
    for piece, skeleton, solved in zip(pieces, skeletons, solutions, strict=True):
        assembled = put_back(skeleton, solved)
        AssemblyNarrator(shown[piece]).assembled(skeleton, solved, assembled)
        canonical[piece] = assembled.drawing
    glued = [glue_block(block, canonical, control) for block in blocks]
    drawing = first = join_blocks(graph, glued)
    bound = lower_bound(blocks)
    narrator = DrawingNarrator(graph, job.recorder)
    how = "All parts of the graph are glued together into the canonical drawing."
    narrator.drawn(first, how, "CMT §8; CMS C.2", bound)
    job.offer("canonical", first)
    if job.options.refines:
        better = refine_pieces(job, canonical)
        drawing = join_blocks(graph, (refined_block(job, b, better, old) for b, old in zip(blocks, glued, strict=True)))
        narrator.refined(first, drawing, bound)
        job.offer("refined", drawing)
    report = [_report(graph, skeleton, solved) for skeleton, solved in zip(skeletons, solutions, strict=True)]
    return Outcome(drawing, first.crossings, bound, report)


def _guide(job: Job, piece: Piece, share: list[int], number: int) -> Planarization:
    """The piece without E′ has many embeddings. Of a few, take the one into which E′ fits best."""
    rng = job.options.rng("guide", number)
    tries = (
        embed_and_insert(piece.edges, share, rng, job.control, piece.weights) for _ in range(job.by_effort(1, 6, 20))
    )
    return min(tries, key=lambda editor: editor.cost).drawing()


def _glued_guides(
    job: Job, block: Block, guides: Mapping[Piece, Planarization], removed: Container[int]
) -> Planarization:
    """Inside a virtual edge the crossings go onto edges of E′, so that the picture shows the rest as planar."""
    known: dict[tuple[int, int], int] = {}

    def price(node: int, edge: int) -> int:
        return len(block.edges) if block.is_passable(node, edge, removed, known) else 1

    return glue_block(block, guides, job.control, price)


def _solve_faces(job: Job, skeleton: Skeleton, shown: ShownPiece) -> list[Planarization]:
    narrator = FaceNarrator(shown, skeleton)
    narrator.placed()
    solutions = []
    for number, face in enumerate(skeleton.faces):
        job.control.checkpoint(number / len(skeleton.faces))
        narrator.instance(number)
        rng = job.options.rng("face", shown.number, number)
        solutions.append(solve_rotation(face.rotation, shown.piece.weights, job, rng, narrator))
    narrator.done(solutions)
    return solutions


def _report(graph: Graph, skeleton: Skeleton, solutions: Sequence[Planarization]) -> dict[str, Any]:
    """The piece's entry in the drawing file."""
    found = skeleton.decomposition
    index = {edge: place for place, edge in enumerate(found.piece.edges)}

    def named(vertices: Sequence[int]) -> list[str]:
        return [graph.ids[vertex] for vertex in vertices]

    def indexed(edges: Sequence[int]) -> list[int]:
        return sorted(index[edge] for edge in edges)

    return {
        "edges": [named(pair) for pair in found.piece.edges.values()],
        "weights": [found.piece.weights.get(edge, 1) for edge in found.piece.edges],
        "mu": found.thresholds.mu,
        "alpha": found.thresholds.alpha,
        "planarizing": indexed(found.planarizing),
        "augmented": indexed(found.augmented),
        "clusters": [
            {
                "type": cluster.type,
                "vertices": named(cluster.vertices),
                "fake_edges": [named(fake.ends) for fake in cluster.fake_edges],
                "fake_edge_paths": [[index[edge] for edge in fake.path] for fake in cluster.fake_edges],
                "crossable": indexed(drawing.crossable),
            }
            for cluster, drawing in zip(found.clusters, skeleton.drawings, strict=True)
        ],
        "faces": [
            {"clusters": list(face.rotation), "edges": indexed(face.edges), "crossings": solution.crossings}
            for face, solution in zip(skeleton.faces, solutions, strict=True)
        ],
    }

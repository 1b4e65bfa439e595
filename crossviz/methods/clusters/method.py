"""The method `clusters`: five stages from a graph to its canonical and refined drawings."""

from __future__ import annotations

from collections.abc import Container, Sequence, Set
from dataclasses import replace

from crossviz.engine.attempts import best_drawings
from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.edge_order import LARGE_FROM
from crossviz.heuristics.local_search import search
from crossviz.heuristics.planarizing import planarizing_set
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.refinement import refine
from crossviz.methods.clusters.closeup import piece_closeup
from crossviz.methods.clusters.guide import fresh_guide, guide_like, piece_drawing, planar_part
from crossviz.methods.clusters.history import Missed, Progress
from crossviz.methods.clusters.inspection.blocks import PieceItem
from crossviz.methods.clusters.narration.blocks import BlockNarrator
from crossviz.methods.clusters.narration.clusters import ClusterNarrator
from crossviz.methods.clusters.narration.faces import FaceNarrator
from crossviz.methods.clusters.narration.given import GivenNarrator
from crossviz.methods.clusters.narration.gluing import GlueNarrator
from crossviz.methods.clusters.narration.reasons import ReasonNarrator
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.own.checker import Dealt
from crossviz.methods.clusters.own.given import accepted, decomposition_for
from crossviz.methods.clusters.report import report
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.spec import DECOMPOSITION, SPARSEST_CUT, is_guided
from crossviz.methods.clusters.stages import PieceWork, SolvedPiece
from crossviz.model.graph import vertices_of
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.plane.planarization import Planarization
from crossviz.structure.gluing import glue_core
from crossviz.structure.pieces import Piece

_SPARSE = 4  # Edges for each vertex.


def run(job: Job) -> Outcome:
    options = job.options
    job.begin("planarizing")
    inputs = options.seed, options.effort, options.time_limit, is_guided(options)
    parts, good = job.recall("search", inputs, _search_first)
    is_endless = options.effort == "thorough" and options.time_limit is not None
    return pipeline(job, parts, good, annealed=None if is_endless else good)


def _search_first(job: Job) -> tuple[Reduction, CoreDrawings | None]:
    """The reduced graph and, if a guide is wanted and the search is quick, the search's drawings."""
    parts = Reduction.of(job)
    edges = sum(len(core.edges) for core in parts.cores)
    is_slow = edges > min(LARGE_FROM, _SPARSE * sum(len(vertices_of(core.edges)) for core in parts.cores))
    if is_slow or not is_guided(job.options):
        return parts, None
    finite = replace(job, options=replace(job.options, time_limit=None))
    return parts, CoreDrawings(parts, best_drawings(search(finite, parts.cores)))


def pipeline(
    job: Job,
    parts: Reduction,
    good: CoreDrawings | None,
    annealed: CoreDrawings | None,
    kind: type[PieceWork] = PieceWork,
    face_narrator: type[FaceNarrator] = FaceNarrator,
) -> Outcome:
    """Run the five stages. Each names what it depends on, so that a later run can tell whether to repeat it."""
    options, guided = job.options, is_guided(job.options)
    guide = good.joined(job.control) if good and guided else None
    job.recall("guide", (parts, guide, guided), lambda job: ReasonNarrator(job, bool(parts.cores), guide).planarizing())
    dealt = None
    if options[DECOMPOSITION]:
        settings = parts, guide, options.preset, options.own
        dealt = job.recall("given", settings, lambda job: accepted(job, parts, guide is not None))
    removed = dealt.planarizing if dealt else planarizing_set(job, like=guide, may_search=guided)

    job.begin("blocks")
    inputs: object = removed, parts, good, guided, dealt
    works, plain = job.recall("blocks", inputs, lambda job: _take_apart(job, parts, good, removed, kind, dealt))
    scenery = Scenery(job.graph, [work.shown for work in works], parts.blocks)

    job.begin("clusters")
    ReasonNarrator(job, bool(works), guide).clusters(plain)
    inputs = works, options.preset, options.own
    solved, first, fakes = job.recall("clusters", inputs, lambda job: _solve(job, parts, works, scenery, removed))

    job.begin("faces")
    if job.recorder is not None:
        job.recall(
            "faces", inputs, lambda job: face_narrator(job, scenery, first.joined(job.control)).told(solved, fakes)
        )

    job.begin("drawing")
    if job.recorder is not None:
        whole = first.joined(job.control)
        job.recall("drawing", inputs, lambda job: GlueNarrator(job, scenery).glued(solved, whole, plain, guide))
    searcher = "The search at the start" if annealed else "A search"
    last = first
    if job.refines:
        last = job.recall("refinement", inputs, lambda job: refine(job, parts, first, annealed, searcher))
    if missed := sum(isinstance(event, Missed) for piece in solved for event in piece.trial.history):
        who = options[SPARSEST_CUT].called("cut routine")
        job.caveats.append(f"{who} has missed a sparse cut {counted(missed, 'time')}")
    reports = [report(job.graph, piece) for piece in solved]
    return Outcome(last.crossings, first.crossings, last.joined, parts.cores, reports)


def _take_apart(
    job: Job, parts: Reduction, good: CoreDrawings | None, removed: Set[int], kind: type[PieceWork], dealt: Dealt | None
) -> tuple[list[PieceWork], int]:
    """The work for each piece and, for a listener, the crossings that E′ has if it is just put back."""
    pieces = [(core, piece) for core in parts.cores for piece in core.block.pieces]
    works, guided = [], good is not None and is_guided(job.options)
    for number, (core, piece) in enumerate(pieces):
        share, rng = piece.share(removed), job.options.rng("guide", number)
        own = piece_drawing(core, good.drawings[core], piece) if good else None
        guide = guide_like(job, piece, share, own, rng) if own and guided else fresh_guide(job, piece, share, rng)
        given = decomposition_for(job, dealt, piece, share, guide) if dealt else None
        works.append(kind(ShownPiece(job.graph, piece, number, len(pieces), removed), share, guide, own, guided, given))
    if job.recorder is None:
        return works, 0
    plain = planar_part(job, parts, {work.shown.piece: work.guide for work in works}, removed)
    job.offer("planar", plain)
    ReasonNarrator(job, bool(works)).blocks()
    items = [PieceItem(work.shown, work.share, piece_closeup(work)) for work in works]
    BlockNarrator(job.graph, job.recorder, parts, items, removed).decomposed()
    return works, plain.crossings


def _solve(
    job: Job, parts: Reduction, works: Sequence[PieceWork], scenery: Scenery, removed: Set[int]
) -> tuple[list[SolvedPiece], CoreDrawings, list[Mark]]:
    """Solve and glue the pieces, and return them with the cores' drawings and the marks of the fake edges.

    Whether edges pass through a piece is known only when those that it hangs in are drawn and glued.
    """
    by_piece, solved = {work.shown.piece: work for work in works}, {}
    narrator = (GivenNarrator if job.options[DECOMPOSITION] else ClusterNarrator)(job, scenery, removed)

    def draw(piece: Piece, entry: int, is_passed: bool) -> tuple[Planarization, Container[int]]:
        try:
            solved[piece] = by_piece[piece].solve(job, progress := Progress(), entry, is_passed)
        except Exception as error:
            if progress.asked:
                narrator.stopped(by_piece[piece], progress, error)
            raise
        return solved[piece].drawing, {*solved[piece].trial.skeleton.decomposition.reasons, *solved[piece].passed}

    first = CoreDrawings(parts, {core: glue_core(core, draw, job.control) for core in parts.cores})
    pieces = [solved[piece] for piece in by_piece]
    for piece in pieces:
        narrator.told(piece)
    return pieces, first, narrator.fake_edges

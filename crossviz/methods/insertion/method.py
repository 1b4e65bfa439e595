"""The way from a planarizing set to a drawing: pieces, tunnels, curves and composition (CMS Theorem 1)."""

from __future__ import annotations

from collections.abc import Set

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.planarizing import planarizing_set
from crossviz.heuristics.reduction import Reduction
from crossviz.heuristics.stages import told_and_refined
from crossviz.methods.clusters.inspection.blocks import PieceItem
from crossviz.methods.clusters.narration.blocks import BlockNarrator
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.insertion.composition import composition_weights
from crossviz.methods.insertion.narration import CompositionNarrator, CurveNarrator
from crossviz.methods.insertion.piece import Plan, draw_piece
from crossviz.methods.insertion.tunnel_narration import TunnelNarrator


def run(job: Job) -> Outcome:
    job.begin("planarizing")
    return insert(job, planarizing_set(job, view="input"))


def insert(job: Job, removed: Set[int], parts: Reduction | None = None) -> Outcome:
    job.begin("blocks")
    parts = parts or Reduction.of(job)
    weights = {core: composition_weights(core) for core in parts.cores}
    shares = [(piece, piece.share(removed), weights[core]) for core in parts.cores for piece in core.block.pieces]
    if job.recorder is not None:
        items = [PieceItem(ShownPiece(job.graph, s[0], n, len(shares), removed), s[1]) for n, s in enumerate(shares)]
        BlockNarrator(job.graph, job.recorder, parts, items, removed, "input").decomposed()

    job.begin("tunnels")
    drawn = [draw_piece(job, *entry, job.options.rng("piece", number)) for number, entry in enumerate(shares)]
    plan = Plan(parts, drawn, job.control)
    TunnelNarrator(job, plan).embedded()

    job.begin("insertion")
    CurveNarrator(job).inserted(plan)

    job.begin("drawing")
    CompositionNarrator(job).composed(plan)
    how = "This is the whole graph, with every edge back in place." if removed else "This is the whole graph."
    return told_and_refined(job, parts, plan.whole, how, "CMS Theorem 1")

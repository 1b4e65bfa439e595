"""What a run takes from a user's decomposition, in place of the work of stages 1 and 3."""

from __future__ import annotations

from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.heuristics.planarizing_narration import PlanarizingNarrator
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.clusters.model import Decomposition, Thresholds
from crossviz.methods.clusters.own.checker import Checker, Dealt
from crossviz.methods.clusters.own.judge import without_face
from crossviz.methods.clusters.spec import DECOMPOSITION
from crossviz.model.errors import InputError
from crossviz.model.half_edges import edge_of
from crossviz.model.wording import counted
from crossviz.plane.planarization import Planarization, restricted
from crossviz.structure.bridges import bridges
from crossviz.structure.pieces import Piece


def accepted(job: Job, parts: Reduction, is_guided: bool) -> Dealt:
    """The user's decomposition, with the steps of stage 1. Raises `InputError` if it has a fault."""
    form = job.options[DECOMPOSITION]
    dealt = Checker(job.graph, parts.blocks, job.options).checked(form, job.control)
    if faults := dealt.judge.findings:
        more = f" The check lists {counted(len(faults) - 1, 'further fault')}." if faults[1:] else ""
        raise InputError(f"the decomposition breaks the rule '{faults[0].rule}'. {faults[0].message}{more}")
    if dealt.judge.caveats:
        job.caveats.append("the check of your decomposition has left a condition unproved")
    narrator = PlanarizingNarrator(job.graph, job.recorder)
    if "planarizing" in form:
        narrator.given(dealt.planarizing, "Your decomposition says")
    else:
        opening = "Your decomposition names no E′. Keeping all of its edges that fit without a crossing shows"
        narrator.given(dealt.planarizing, opening)
    narrator.done(dealt.planarizing, "planar", is_guided)
    return dealt


def decomposition_for(job: Job, dealt: Dealt, piece: Piece, share: list[int], guide: Planarization) -> Decomposition:
    """The user's decomposition of a piece. A cluster lies as in the guide, unless a bridge would then fit no face."""
    claim, rotation = dealt.claims[piece], dict(guide.rotation)
    for cluster in (cluster for cluster in claim.clusters if cluster.type == 2):
        legs = (frozenset(bridge.legs) for bridge in bridges(piece.around, cluster.vertices, cluster.edges))
        if without_face(restricted(rotation, cluster.edges, cluster.vertices), legs):
            for vertex, ends in dealt.judge.drawings[cluster].items():
                rotation[vertex] = ends + [end for end in rotation[vertex] if edge_of(end) not in cluster.edges]
    reasons = dict.fromkeys(sorted(claim.augmented), "given") | dict.fromkeys(share, "planarizing set")
    limits = replace(Thresholds.of(job.options, piece.edges), mu=claim.mu, alpha=claim.alpha)
    return Decomposition(piece, limits, Planarization.uncrossed(rotation), share, reasons, claim.clusters)

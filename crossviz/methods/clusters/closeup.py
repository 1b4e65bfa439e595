"""A piece in a view of its own, where it goes through stages 3 to 5 by itself."""

from __future__ import annotations

from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.methods.clusters.history import Progress
from crossviz.methods.clusters.narration.clusters import ClusterNarrator
from crossviz.methods.clusters.narration.faces import FaceNarrator
from crossviz.methods.clusters.narration.given import GivenNarrator
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.spec import METHOD
from crossviz.methods.clusters.stages import PieceWork
from crossviz.model.options import Options
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.items import Closeup
from crossviz.narration.steps import Narrator, Recorder
from crossviz.support.control import Control


def piece_closeup(work: PieceWork) -> Closeup:
    shown, piece, lone = work.shown, work.shown.piece, work.shown.alone
    graph, vertices, edges = lone.own_graph, lone.vertex_numbers, lone.edge_numbers

    def run(options: Options, control: Control, recorder: Recorder) -> str:
        job, scenery = Job(graph, options, control, recorder), Scenery(graph, [lone], (), has_insets=False)
        job.begin("blocks")
        marks = lone.mark("piece", vertices, edges, lone.number), lone.tally("virtual", piece.weights)
        removed = lone.tally("removed", work.share)
        narrator = Narrator(graph, recorder)
        narrator.stage, narrator.view = "blocks", "planar"
        caption = f"{narrator.at(removed):The dashed edges}, {len(work.share):,} here, are set aside: the planarizing "
        caption += "set, E′. Stage 3 works in this drawing of the rest."
        caption += f" It has {counted(len(piece.weights), 'virtual edge')}." if piece.weights else ""
        narrator.tell("pieces", "Its planar part", caption, "CMT Lemma 8.1", added=(*marks, removed))
        job.offer("planar", work.guide.renumbered(vertices, edges))
        job.begin("clusters")
        solved = replace(work, shown=lone).solve(job, Progress())
        splitting = (GivenNarrator if work.given else ClusterNarrator)(job, scenery, set(removed.edges))
        splitting.told(solved)
        job.begin("faces")
        drawing = solved.drawing.renumbered(vertices, edges)
        FaceNarrator(job, scenery, drawing).told([solved], splitting.fake_edges)
        job.begin("drawing")
        DrawingNarrator(graph, recorder).drawn(drawing.crossings, "This is the piece drawn by itself.", "CMT §8")
        job.offer("canonical", drawing)
        return counted(drawing.crossings, "crossing")

    introduction = (
        f"{graph.name} by itself: {counted_vertices(len(vertices))} and {len(edges):,} edges. "
        "Each part that hangs between two of its vertices has shrunk to a virtual edge."
    )
    stages = {name: stage for name, stage in METHOD.stages.items() if name != "planarizing"}
    return Closeup(graph, stages, introduction, *shown.origins, run)

"""A piece in a view of its own, where it goes through stages 3 to 5 by itself."""

from __future__ import annotations

from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.methods.clusters.history import Progress
from crossviz.methods.clusters.narration.clusters import ClusterNarrator
from crossviz.methods.clusters.narration.faces import FaceNarrator
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import LonePiece
from crossviz.methods.clusters.spec import METHOD
from crossviz.methods.clusters.stages import PieceWork
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.items import Closeup
from crossviz.narration.steps import Recorder, Step
from crossviz.support.control import Control


def piece_closeup(work: PieceWork) -> Closeup:
    shown = work.shown
    whole, piece = shown.graph, shown.piece
    lone = LonePiece(whole, piece, shown.number, shown.piece_count)
    vertices, edges = lone.vertex_numbers, {edge: place for place, edge in enumerate(piece.edges)}
    graph = Graph(
        tuple(whole.ids[vertex] for vertex in vertices),
        tuple(whole.labels[vertex] for vertex in vertices),
        tuple((vertices[u], vertices[v]) for u, v in piece.edges.values()),
        name=f"Piece {lone.number + 1}",
    )

    def run(options: Options, control: Control, recorder: Recorder) -> str:
        job, scenery = Job(graph, options, control, recorder), Scenery(graph, [lone], (), has_insets=False)
        job.begin("blocks")
        marks = lone.mark("piece", vertices, edges, lone.number), lone.tally("virtual", piece.weights)
        removed = lone.tally("removed", work.share)
        caption = f"The dashed edges, {len(work.share):,} here, are set aside: the planarizing set, E′. Stage 3 works "
        caption += "in this drawing of the rest."
        caption += f" It has {counted(len(piece.weights), 'virtual edge')} (lighter)." if piece.weights else ""
        recorder.tell(
            Step("blocks", "pieces", "Its planar part", caption, "CMT Lemma 8.1", "planar", added=(*marks, removed))
        )
        job.offer("planar", work.guide.renumbered(vertices, edges))
        job.begin("clusters")
        solved = replace(work, shown=lone).solve(job, Progress())
        narrator = ClusterNarrator(job, scenery, set(removed.edges))
        narrator.told(lone, solved.trial)
        job.begin("faces")
        drawing = solved.drawing.renumbered(vertices, edges)
        FaceNarrator(job, scenery, drawing).told([solved], narrator.fake_edges)
        job.begin("drawing")
        DrawingNarrator(graph, recorder).drawn(drawing.crossings, "This is the piece drawn by itself.", "CMT §8")
        job.offer("canonical", drawing)
        return counted(drawing.crossings, "crossing")

    introduction = (
        f"{graph.name} by itself: {counted_vertices(len(vertices))} and {len(edges):,} edges. "
        "Each part that hangs between two of its vertices has shrunk to a virtual edge."
    )
    stages = {name: stage for name, stage in METHOD.stages.items() if name != "planarizing"}
    origins = [[vertex] for vertex in vertices], [shown.real_edges([edge]) for edge in edges]
    return Closeup(graph, stages, introduction, *origins, run)

"""A piece as it would be drawn without one of the pipeline's cuts, merges or flips."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.methods.clusters.history import Deletion, Misfits
from crossviz.methods.clusters.model import Cluster
from crossviz.methods.clusters.skeleton import build_skeleton, put_back
from crossviz.methods.clusters.stages import SolvedPiece, Trial
from crossviz.model.graph import breadth_first, incidence, without
from crossviz.model.options import Options
from crossviz.model.wording import capitalized, counted, counted_or_no, listed
from crossviz.narration.items import Closeup
from crossviz.narration.marks import Mark
from crossviz.narration.outline import INPUT, Line, Stage
from crossviz.narration.steps import Narrator, Recorder
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import subdrawing
from crossviz.support.control import Control

_LINES = Line("with", "Draw the piece as the run does"), Line("without", "Draw it without this decision")
_LAYERS = "planarizing", "drawing"
_STAGE = Stage("what if", "What if not?", "See what a decision has gained", _LAYERS, _LINES, brings=_LAYERS)
_WEIGHT_OF_FIXED = 100  # Of an edge that the face's edges should go round.


def without_deletion(solved: SolvedPiece, event: Deletion) -> Closeup:
    """The close-up in which the part that has lost these edges stays whole."""
    part, shown = event.component, solved.work.shown
    assert part is not None
    kind = "merge" if isinstance(event.cause, Misfits) else "cut"
    ends = [shown.graph.short_name(vertex) for vertex in shown.piece.edges[event.edges[0]]]
    how = "the part stays whole, with the faces that it had, and the other edges must make do with those"
    return _closeup(solved, kind, " – ".join(ends), how, event.edges, lambda job: kept_whole(job, solved, part))


def without_flip(solved: SolvedPiece, face: int, turned: Sequence[Cluster]) -> Closeup:
    """The close-up in which these islands of a face are not turned over."""
    edges = [edge for cluster in turned for edge in cluster.edges]
    where = listed([solved.work.shown.graph.short_name(cluster.vertices[0]) for cluster in turned])
    how = "the island lies as before, while all edges of its face, the cut ones too, take the cheapest ways"
    return _closeup(solved, "flip", where, how, edges, lambda job: unflipped(job, solved, face, turned))


def kept_whole(job: Job, solved: SolvedPiece, part: Cluster) -> Planarization:
    """The piece's drawing if this part is one cluster. As in type 1, it is crossed where a bridge fits no face."""
    found, work, inside = solved.trial.skeleton.decomposition, solved.work, set(part.vertices)
    clusters = [*(each for each in found.clusters if each.vertices[0] not in inside), replace(part, type=1)]
    reasons = {edge: reason for edge, reason in found.reasons.items() if edge not in part.edges}
    skeleton = build_skeleton(replace(found, reasons=reasons, clusters=clusters), job.control)
    starts = work.first_drawings(job, skeleton, found.piece.weights, job.options.rng("what if"))
    drawings = [
        put_back(skeleton, work.finished(job, Trial((), skeleton, starts), found.piece.weights).drawings).drawing
    ]
    # Before the first cut, E′ can also be put straight back.
    drawings += [found.guide] * (len(part.edges) + len(found.planarizing) == len(found.piece.edges))
    return min(drawings, key=lambda drawing: drawing.cost(found.piece.weights))


def unflipped(job: Job, solved: SolvedPiece, face: int, turned: Sequence[Cluster]) -> Planarization:
    """The piece's drawing with these islands turned back, and the edges of their face routed anew."""
    skeleton, drawing = solved.trial.skeleton, solved.assembled.drawing
    piece, own = skeleton.decomposition.piece, skeleton.faces[face].edges
    others = without(piece.edges, own)
    crossable = {edge for each in skeleton.drawings for edge in each.crossable}
    weights = {**piece.weights, **{e: _WEIGHT_OF_FIXED * piece.weights.get(e, 1) for e in others if e not in crossable}}
    for cluster in turned:
        inside = set(breadth_first(incidence(others), cluster.vertices[0]))
        inner = {edge for edge, pair in others.items() if pair[0] in inside}
        # The island hangs by one edge while it turns.
        loose = [edge for edge in own if not inside.isdisjoint(piece.edges[edge])]
        tether = next(edge for edge in loose if not inside.issuperset(piece.edges[edge]))
        loose.remove(tether)
        drawing = subdrawing(drawing, without(piece.edges, loose))
        mirrored = {abs(entry) for edge in inner for entry in drawing.routes[edge]}
        drawing = Planarization(
            {vertex: ends[:: -1 if vertex in inside else 1] for vertex, ends in drawing.rotation.items()},
            {edge: [-c if abs(c) in mirrored else c for c in route] for edge, route in drawing.routes.items()},
        )
        editor = Editor(drawing, piece.edges, job.options.rng("what if"), job.control, weights)
        editor.insert(loose)
        editor.reroute(own, patience=3)
        drawing = editor.drawing()
    return drawing


def _closeup(
    solved: SolvedPiece, kind: str, where: str, how: str, edges: Sequence[int], draw: Callable[[Job], Planarization]
) -> Closeup:
    shown, lone = solved.work.shown, solved.work.shown.alone
    piece = shown.piece

    def run(options: Options, control: Control, recorder: Recorder) -> str:
        job = Job(lone.own_graph, options, control)
        recorder.begin(_STAGE.name)
        real, other = solved.assembled.drawing, draw(job)
        narrator = Narrator(lone.own_graph, recorder)
        narrator.stage = _STAGE.name
        decided = lone.named("focus", "the island" if kind == "flip" else f"the edges of the {kind}", (), edges)
        marks = [
            decided,
            lone.tally("removed", solved.work.share),
            Mark("crossing", edges=lone.real_edges(piece.edges)),
        ]
        has, would_have = (each.cost(piece.weights) for each in (real, other))

        def crossings(drawing: Planarization) -> str:
            words, cost = counted_or_no(drawing.crossings, "crossing"), drawing.cost(piece.weights)
            weighted = f", or {cost:,} with all that its virtual edges stand for" * (cost != drawing.crossings)
            return f"{narrator.at('crossing'):{words}}{weighted}"

        caption = f"With {narrator.at(decided):the {kind} (yellow)}, the run draws the piece with {crossings(real)}."
        narrator.tell("with", f"With the {kind}", caption, "", focus=marks, crossings=has, view="with")
        if would_have > has:
            verdict = f"So the {kind} saves {would_have - has:,}."
        else:
            verdict = f"So here the {kind} {f'costs {has - would_have:,}' if has > would_have else 'gains nothing'}. "
            verdict += "The rule is there for the guarantee, which must hold on every graph."
        caption = (
            f"Without {narrator.at(decided):the {kind} (yellow)}, {how}. The piece then gets {crossings(other)}, "
            f"where the run has {has:,}, as the step before shows. {verdict}"
        )
        narrator.tell(
            "without", f"Without the {kind}", caption, "", focus=marks, crossings=would_have, view="canonical"
        )
        for view, drawing in (("with", real), ("canonical", other)):
            recorder.offer(view, drawing.renumbered(lone.vertex_numbers, lone.edge_numbers))
        return f"{counted(would_have, 'crossing')} without the {kind}, and {has:,} with it"

    introduction = f"This is {shown.title} by itself. It is drawn twice: with the {kind} at {where}, and without it."
    graph = replace(lone.own_graph, name=capitalized(shown.title))
    return Closeup(graph, {"input": INPUT, _STAGE.name: _STAGE}, introduction, *shown.origins, run)

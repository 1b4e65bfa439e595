"""The final drawing as an image, or for LaTeX or Ipe."""

from __future__ import annotations

from crossviz.figures.view import render_for_paper
from crossviz.formats.export import Export
from crossviz.narration.marks import Mark
from crossviz.view.look import Look
from crossviz.view.scene import compose
from crossviz.view.sight import Sight


def write_figure(export: Export) -> bytes:
    record, graph = export.record, export.record.drawn_graph()
    against = tuple(edge for edge in record.outcome.reversed if graph.of_edge(edge).directed) if record.outcome else ()
    marks = [Mark("crossing", edges=tuple(range(len(graph.edges)))), Mark("reversed", edges=against)]
    look = Look(graph, record.options)
    scene = compose(Sight(record.final_layout(), marks, ["drawing"]), graph.labels, look, final=True)
    return render_for_paper(scene, export.ending, export.page)

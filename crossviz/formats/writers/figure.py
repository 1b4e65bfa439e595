"""The final drawing as an image, or for LaTeX."""

from __future__ import annotations

from crossviz.figures.view import render_view
from crossviz.formats.export import Export
from crossviz.story.marks import Mark
from crossviz.view.look import Look
from crossviz.view.scene import compose


def write_figure(export: Export) -> bytes:
    graph, look = export.record.graph, Look(export.record.graph, export.record.options)
    crossings = Mark("crossing", edges=tuple(range(len(graph.edges))))
    scene = compose(export.record.final_layout(), graph.labels, [crossings], ["drawing"], look=look, final=True)
    return render_view(scene, export.ending)

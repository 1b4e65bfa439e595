"""The picture of a run's result, which the window's last step shows and which is exported."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pkgutil import resolve_name

from crossviz.engine.options import refines
from crossviz.engine.registry import method_of
from crossviz.geometry.layout import Layout, Points
from crossviz.geometry.placed import Placed
from crossviz.layout.diagram.boxed import boxed, needs_of, with_boxes
from crossviz.layout.diagram.boxes import wants_boxes
from crossviz.layout.planar.drawing import lay_out, with_cells
from crossviz.layout.symmetric.search import symmetric
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.split import Split
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control


def final_picture(
    graph: Graph, options: Options, drawing: Planarization, control: Control, like: Points, outer: Sequence[int] = ()
) -> tuple[Planarization, Layout]:
    """The planarization that a run's figure shows, and its layout. `like` and `outer` are those of `lay_out`.

    That is `drawing` itself only if the layout is its plain picture. Otherwise it has as many crossings, and they are
    the same ones unless the method's result is whatever a search found.
    """
    if split := split_in(graph, drawing):
        options = replace(options, vertices="boxes" if wants_boxes(graph, options, drawing.crossings) else "dots")
        shown, own = final_picture(split.applied(graph), options, drawing, control, like[split.whole], outer)
        return shown, replace(own, split=split)
    plain, method = lay_out(drawing, control, like, outer), method_of(options)
    has_boxes = plain.boxes is None and wants_boxes(graph, options, len(plain.crossings))
    needs = needs_of(graph, options.labels is not False) if has_boxes else None
    if isinstance(drawing, Placed) and method.figure:
        own_figure: tuple[Planarization, Layout] = resolve_name(method.figure)(graph, options, drawing, needs, control)
        return own_figure
    if isinstance(drawing, Placed):
        fitted = with_boxes(plain, needs, options.vertices == "boxes") if needs else None
        return (replace(drawing, layout=fitted), fitted) if fitted else (drawing, plain)
    may_redraw = method.redraws == "always" or (method.redraws == "if refined" and refines(options))
    rng = (
        options.rng("figure")
        if may_redraw and not (options.is_weighted or outer or control.budget.out_of_time)
        else None
    )
    layout = None
    # In a diagram, the flow, the groups and room for the labels come before symmetry.
    if rng and not (needs and (needs.arcs or needs.labels or needs.groups.groups)):
        layout = symmetric(plain, graph.edges, rng, options.effort, control)
    if needs:
        layout = (layout and with_boxes(layout, needs, at_any_size=False)) or boxed(plain, needs, rng, control)
    return (drawing, plain) if layout is None or layout is plain else with_cells(layout, graph.edges, control)


def split_in(graph: Graph, drawing: Planarization) -> Split | None:
    return Split.of(graph, list(drawing.edges().values())) if len(drawing.routes) > len(graph.edges) else None

"""The picture of a run's result, which the window's last step shows and which is exported."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crossviz.geometry.drawing import lay_out, with_cells
from crossviz.geometry.layout import Layout, Points
from crossviz.geometry.placed import Placed, placed
from crossviz.methods.options import refines
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.split import Split
from crossviz.placement.boxed import boxed, needs_of, with_boxes
from crossviz.placement.boxes import wants_boxes
from crossviz.placement.room import Needs
from crossviz.placement.symmetric import symmetric
from crossviz.plane.planarization import Planarization
from crossviz.runtime.control import Control

_EFFORTS = {"quick": 0.25, "normal": 1, "thorough": 4}


def final_picture(
    graph: Graph, options: Options, drawing: Planarization, control: Control, like: Points, outer: Sequence[int] = ()
) -> tuple[Planarization, Layout]:
    """The layout, and the planarization that it shows. `like` and `outer` are those of `lay_out`.

    That is `drawing` itself only if the layout is its plain picture. Otherwise it has as many crossings, and they are
    the same ones unless the method's result is whatever a search found.
    """
    if split := split_in(graph, drawing):
        options = replace(options, vertices="boxes" if wants_boxes(graph, options, drawing.crossings) else "dots")
        shown, own = final_picture(split.applied(graph), options, drawing, control, like[split.whole], outer)
        return shown, replace(own, split=split)
    plain = lay_out(drawing, control, like, outer)
    has_boxes = plain.boxes is None and wants_boxes(graph, options, len(plain.crossings))
    needs = needs_of(graph, options.labels is not False) if has_boxes else None
    if isinstance(drawing, Placed) and options.method == "straight":
        return _straight(graph, options, drawing, needs, control)
    if isinstance(drawing, Placed):
        fitted = with_boxes(plain, needs, options.vertices == "boxes") if needs else None
        return (replace(drawing, layout=fitted), fitted) if fitted else (drawing, plain)
    rng = options.rng("figure") if _may_redraw(options) and not (outer or control.out_of_time) else None
    layout = None
    # In a diagram, the flow, the groups and room for the labels come before symmetry.
    if rng and not (needs and (needs.arcs or needs.labels or needs.groups.groups)):
        layout = symmetric(plain, graph.edges, rng, _EFFORTS[options.effort], control)
    if needs:
        layout = (layout and with_boxes(layout, needs, at_any_size=False)) or boxed(plain, needs, rng, control)
    return (drawing, plain) if layout is None or layout is plain else with_cells(layout, graph.edges, control)


def split_in(graph: Graph, drawing: Planarization) -> Split | None:
    return Split.of(graph, list(drawing.edges().values())) if len(drawing.routes) > len(graph.edges) else None


def _straight(
    graph: Graph, options: Options, drawing: Placed, needs: Needs | None, control: Control
) -> tuple[Planarization, Layout]:
    """It gets no cells, as turning another face outward would bend its edges."""
    plain, rng = drawing.layout, options.rng("figure")
    if needs:
        layout = boxed(plain, needs, None, control)
    else:
        layout = symmetric(plain, graph.edges, rng, _EFFORTS[options.effort], control, bends=False) or plain
    shown = drawing if layout is plain else placed(layout, graph.edges, control)
    return shown, shown.layout


def _may_redraw(options: Options) -> bool:
    """Where the result is whatever a search found, any drawing with as few crossings is as true to the method."""
    is_searched = refines(options) or options.method in ("search", "exact")
    return is_searched and options.method != "rotation" and not options.is_weighted

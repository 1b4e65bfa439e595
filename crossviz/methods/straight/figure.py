"""The figure of a straight drawing."""

from __future__ import annotations

from crossviz.geometry.layout import Layout
from crossviz.geometry.placed import Placed, placed
from crossviz.layout.diagram.boxed import boxed
from crossviz.layout.diagram.room import Needs
from crossviz.layout.symmetric.search import symmetric
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.support.control import Control


def straight_figure(
    graph: Graph, options: Options, drawing: Placed, needs: Needs | None, control: Control
) -> tuple[Placed, Layout]:
    """The drawing with boxes or made symmetric. It gets no cells, as turning a face outward would bend its edges."""
    plain = drawing.layout
    if needs:
        layout = boxed(plain, needs, None, control)
    else:
        layout = symmetric(plain, graph.edges, options.rng("figure"), options.effort, control, bends=False) or plain
    shown = drawing if layout is plain else placed(layout, graph.edges, control)
    return shown, shown.layout

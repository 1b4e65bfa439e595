"""What the rest of crossviz knows of the method `upward`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.model.attributes import FLOWS
from crossviz.model.graph import Graph
from crossviz.model.option import Option
from crossviz.model.options import Options
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style
from crossviz.support.compiled import Kernels


def flow_of(graph: Graph, options: Options) -> str:
    """The way that the arcs point. The drawing lies on its side only if the user asks for that."""
    return str(options.own.get("flow") or ("up" if graph.flow in ("", "up") else "down"))


_FLOW = Option(
    "choice",
    "Flow",
    "the way that the arcs point",
    FLOWS,
    name="flow",
    otherwise="up, or down if the file gives another flow",
    in_force=flow_of,
)
_CYCLES_LINES = (
    Line("look", "Look for a cycle of arcs"),
    Line("reverse", "Reverse few arcs, until none is left", always=False),
)
_CYCLES = Stage("cycles", "Cycles", "Let all arcs point one way", ("drawing",), _CYCLES_LINES)
_RISING_LINES = (
    Line("start", "Add the vertices one by one"),
    Line("move", "Move a vertex to a better gap", always=False),
    Line("anneal", "Move them all, many times"),
)
_RISING = Stage("rising", "Upward planarization", "Route each arc along the flow", ("drawing",), _RISING_LINES)
_REVERSED = Role("reversed: against the flow", line=(Style("added", 1.9, (3.2, 1.6), least=1.2),))
METHOD = Method(
    "upward",
    "Upward drawing",
    "Makes all arcs of a directed graph point one way, as in a flowchart or a graph of dependencies.",
    KIND,
    rank=100,
    example="dinner",
    stages=run_of(_CYCLES, _RISING),
    options=(_FLOW,),
    task="with its arcs pointing one way",
    quantity="upward crossing number",
    layers=(Layer("", "", 210, {"reversed": _REVERSED}),),
    kernels=(Kernels("the search among upward drawings", "crossviz.methods.upward.warmup:call_kernels"),),
    reads_arcs=True,
)

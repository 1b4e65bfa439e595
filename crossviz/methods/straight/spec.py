"""What the rest of crossviz knows of the method `straight`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.heuristics.spec import CORE, SEARCH
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.support.compiled import Kernels

_STRAIGHTENING_LINES = (
    Line("curves", "Take the best drawing with curves"),
    Line("pull", "Pull its edges straight"),
    Line("move", "Move a vertex to a better place", always=False),
    Line("anneal", "Move them all, many times"),
)
_STRAIGHTENING = Stage("straightening", "Straight edges", "Do without curves", ("drawing",), _STRAIGHTENING_LINES)
METHOD = Method(
    "straight",
    "Straight lines",
    "Draws every edge as one segment, so that the positions alone carry the drawing.",
    KIND,
    rank=90,
    example="rectilinear",
    stages=run_of(CORE, SEARCH, _STRAIGHTENING),
    stand_in="chords",
    task="with straight edges",
    quantity="rectilinear crossing number",
    kernels=(Kernels("the search among straight drawings", "crossviz.methods.straight.warmup:call_kernels"),),
    figure="crossviz.methods.straight.figure:straight_figure",
)

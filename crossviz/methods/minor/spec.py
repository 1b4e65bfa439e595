"""What the rest of crossviz knows of the method `minor`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.heuristics.spec import CORE, SEARCH
from crossviz.model.option import Option
from crossviz.narration.outline import Line, Stage, run_of

SPLITTABLE = Option(
    "vertices",
    "May be split",
    "the vertices that may become trees",
    name="splittable",
    otherwise="the nets if there are any, or else all",
    metavar="ID",
)
_SPLITTING_LINES = (
    Line("find", "Find the vertices that may be split"),
    Line("split", "Let an edge pass through one", always=False),
    Line("anneal", "Split, move and join, many times"),
)
_SPLITTING = Stage("splitting", "Splitting vertices", "Let edges pass through vertices", ("drawing",), _SPLITTING_LINES)
METHOD = Method(
    "minor",
    "Split vertices",
    "Lets a vertex become a tree that edges pass through, as the nets of a circuit do.",
    KIND,
    rank=120,
    example="decoder",
    stages=run_of(CORE, SEARCH, _SPLITTING),
    options=(SPLITTABLE,),
    stand_in="chords",
    task="with vertices that may be trees",
    quantity="minor crossing number",
    splits_vertices=True,
)

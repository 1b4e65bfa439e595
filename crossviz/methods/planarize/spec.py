"""What the rest of crossviz knows of the method `planarize`."""

from __future__ import annotations

from crossviz.engine.method import FEWEST, Method
from crossviz.heuristics.spec import CORE, INSERTION, PLANARIZING
from crossviz.model.option import Option
from crossviz.model.options import SET_OPTIONS
from crossviz.narration.outline import Line, run_of

EMBEDDING = Option(
    "choice",
    "Embedding",
    "the embedding in which an edge is inserted",
    ("variable", "fixed"),
    name="embedding",
    usual="variable",
)
POSTPROCESS = Option(
    "choice",
    "Postprocess",
    "the edges that are inserted again",
    ("incremental", "none", "inserted", "most", "all"),
    name="postprocess",
    usual="incremental",
)
PERMUTATIONS = Option(
    "whole", "Permutations", "how many orders of insertion are tried", name="permutations", least=1, usual=1
)
_WALK = Line("walk", "Find an edge's price in the SPQR tree", always=False)
_INSERTION = INSERTION._replace(lines=(INSERTION.lines[0]._replace(always=True), _WALK, *INSERTION.lines[1:]))
_PLANARIZING = PLANARIZING._replace(
    lines=tuple(line._replace(always=False) if line.name == "rest" else line for line in PLANARIZING.lines)
)
METHOD = Method(
    "planarize",
    "Planarization",
    "Draws a planar subgraph, and inserts the other edges one by one.",
    FEWEST,
    rank=70,
    example="heawood",
    stages=run_of(CORE, _PLANARIZING, _INSERTION),
    options=(*SET_OPTIONS, EMBEDDING, POSTPROCESS, PERMUTATIONS),
    stand_in="chords",
)

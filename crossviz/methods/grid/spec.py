"""What the rest of crossviz knows of the method `grid`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.methods.bisection.spec import TREE
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style, tones

_WEIGHTS_LINES = (Line("weigh", "Weigh each part by its cuts"), Line("balance", "Balance the tree by these weights"))
_WEIGHTS = Stage("weights", "Weights", "Balance the parts", ("tree",), _WEIGHTS_LINES)
_GRID_LINES = (
    Line("rectangles", "Give each part a rectangle"),
    Line("slice", "Add rows and columns for cut edges"),
    Line("squeeze", "Squeeze out the empty room"),
)
_GRID = Stage("grid", "Grid embedding", "Lay the parts out on a grid", ("grid", "drawing"), _GRID_LINES)
_GRID_ROLES = {
    "lattice": Role("rows and columns", "Of the grid", line=(Style("rule", 0.7),)),
    "host": Role(
        "rectangles",
        "Each hosts the subgraph of a node of the tree",
        tint=tones("face ground", 6),
        line=tones("face", 6, 0.9),
    ),
    "slice": Role("new rows and columns", "Sliced in to carry one edge each", line=(Style("piece 0", 1.1, (4, 3)),)),
    "routed": Role("edges just routed", "Those of the cuts", line=(Style("piece 0", 3.2, least=1.2),)),
}
METHOD = Method(
    "grid",
    "Grid layout",
    "Puts the graph on the rows and columns of a grid, in little area (Even, Guha and Schieber).",
    KIND,
    rank=130,
    example="crossbar",
    stages=run_of(TREE, _WEIGHTS, _GRID, last_layers=("tree", "grid")),
    layers=(Layer("grid", "Grid", 140, _GRID_ROLES),),
)

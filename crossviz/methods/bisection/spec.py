"""What the rest of crossviz knows of the method `bisection`."""

from __future__ import annotations

from crossviz.engine.method import PAPER, Method
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style, tones

_TREE_LINES = (
    Line("reduce", "Make vertices of high degree paths", always=False),
    Line("guess", "Guess a budget for a part's cuts"),
    Line("cut", "  cut it in two, through few edges"),
    Line("rebalance", "  if a side is too hard, cut anew"),
    Line("done", "The cuts form a tree"),
)
TREE = Stage("tree", "Decomposition tree", "Cut the graph again and again", ("tree",), _TREE_LINES)
_SPINE_LINES = (
    Line("line", "Line the vertices up in the tree's order"),
    Line("charge", "Blame the crossings on the cuts' edges"),
)
_SPINE = Stage("spine", "Induced drawings", "Read a drawing from the cuts", ("tree", "drawing"), _SPINE_LINES)
_BIFURCATOR_LINES = (
    Line("halve", "Halve the drawing, as a planar graph"),
    Line("levels", "Repeat, and see the cuts shrink"),
)
_BIFURCATOR = Stage("bifurcator", "Bifurcator", "Read new cuts from the drawing", ("tree",), _BIFURCATOR_LINES)
_TREE_ROLES = {
    "branch": Role(
        "forks of the tree",
        "Each parts a set of vertices in two. Its tag says how many edges run between them",
        line=(Style("face 3", 1.5),),
        dot=(Style("face 3", 5),),
    ),
    "earlier cut": Role("edges cut before", "They run between two parts", line=(Style("faint", 1),)),
    "one side": Role("one side", "Its vertices", line=tones("piece", 1, 2.4), dot=tones("piece", 1, 11, "ink")),
    "other side": Role(
        "the other side",
        "Its vertices",
        line=(Style("piece 1", 2.4),),
        dot=(Style("piece 1", 10, shape="square", outline="ink"),),
    ),
    "failing": Role(
        "too tangled for its budget", "Its cuts do not fit two thirds of the guess", halo=(Style("crossing glow", 13),)
    ),
    "boundary": Role(
        "edges to the rest",
        "They leave the side that failed, and its cut shares them out",
        line=(Style("added", 2.6, (1.2, 1.2)),),
    ),
    "tree cut": Role("edges in the cut", "Between the two sides", line=(Style("ink", 2.4, (3.2, 1.6), least=1.2),)),
    "split vertex": Role(
        "vertices made paths",
        "In a cut, those whose path is cut",
        dot=(Style("focus", 17, shape="diamond", outline="ink"),),
    ),
    "circle": Role("", line=(Style("rule", 1.2),)),
}
METHOD = Method(
    "bisection",
    "Recursive bisection",
    "Orders the vertices on a line by cutting the graph again and again (Even, Guha and Schieber).",
    PAPER,
    rank=40,
    example="comet",
    stages=run_of(TREE, _SPINE, _BIFURCATOR, last_layers=("tree",)),
    stand_in="chords",
    layers=(Layer("tree", "Decomposition tree", 120, _TREE_ROLES),),
)

"""The stages and layers that several methods share, as plain data."""

from __future__ import annotations

from crossviz.narration.outline import Line, Stage
from crossviz.narration.roles import DUAL_EDGE, DUAL_VERTEX, Layer, Role, Style, tones

CORE = Stage(
    "core",
    "Non-planar core",
    "Narrow down where crossings arise",
    ("core",),
    (Line("shrink", "Shrink the parts that need no crossing"),),
)
_PLANARIZING_LINES = (
    Line("given", "Take the edges that you chose", always=False),
    Line("cut", "Cut the graph until all parts are planar", always=False),
    Line("aside", "Set aside edges that force a crossing"),
    Line("prove", "Prove that no fewer will do", always=False),
    Line("rest", "Draw the rest without crossings"),
)
PLANARIZING = Stage(
    "planarizing",
    "Planarizing set",
    "Find the edges that are in the way",
    ("core", "planarizing", "separator"),
    _PLANARIZING_LINES,
)
_SEARCH_LINES = (
    Line("start", "Make a first drawing"),
    Line("move", "Lift edges, and put them back better"),
    Line("anneal", "Repeat from many starts; keep the best"),
)
SEARCH = Stage("search", "Search", "Try many drawings", ("drawing",), _SEARCH_LINES)
_BLOCKS_LINES = (
    Line("blocks", "Cut where one vertex holds it together", always=False),
    Line("spqr", "Cut where two vertices do", always=False),
    Line("pieces", "Keep the pieces that need crossings"),
)
BLOCKS = Stage("blocks", "Blocks", "Narrow down where crossings arise", ("planarizing", "blocks"), _BLOCKS_LINES)
_INSERTION_LINES = (
    Line("start", "Start from the planar rest", always=False),
    Line("insert", "Put each edge back on a cheapest way"),
    Line("along", "  never dearer than along a path", always=False),
    Line("again", "Take edges out and try them again", always=False),
    Line("permute", "Repeat in other orders", always=False),
)
INSERTION = Stage(
    "insertion", "Edge insertion", "Bring back the edges set aside", ("insertion", "drawing"), _INSERTION_LINES
)

_BLOCKS_ROLES = {
    "planar block": Role("planar blocks", "Parts that need no crossing", line=(Style("faint", 1.2),)),
    "knotted block": Role("blocks to be cut up", "Non-planar, and not yet cut into pieces", line=(Style("ink", 2.6),)),
    "piece": Role(
        "non-planar pieces",
        "3-connected parts; only these need crossings",
        line=tones("piece", 3, 3.2),
        dot=tones("piece", 3, 11, "ink"),
    ),
    "virtual": Role(
        "virtual edges",
        "Each stands for a part that hangs between two vertices of a piece",
        line=tones("virtual", 3, 2),
    ),
    "cut vertex": Role("cut vertices", "Where blocks meet", dot=(Style("faint", 13, shape="diamond", outline="ink"),)),
}
_NODE_TONES = 1, 2, 4, 3, 0, 5  # Those least like a piece's colour come first.
_TREE_ROLES = {
    "card": Role(
        "",
        tint=(Style("hint ground"), *(Style(f"face ground {tone}") for tone in _NODE_TONES)),
        dot=(Style("ink", 5, least=3),),
    ),
    "tree edge": Role(
        "edges of the tree", "Each joins the two copies of a virtual edge", line=(Style("faint", 4.5, least=3),)
    ),
    "tree node": Role(
        "planar parts, a colour for each card",
        "Each card is a node of the SPQR tree. Its real edges have the same colour in the graph",
        line=tuple(Style(f"face {tone}", 2.2, least=1.3) for tone in _NODE_TONES),
    ),
    "virtual edge": Role(
        "virtual edges",
        "Each stands for all that hangs between its two ends",
        line=(Style("ink", 2, (2.4, 1.8), least=1.3),),
    ),
    "route": Role(
        "a way for the edge",
        "With a diamond at each edge that it crosses",
        line=(Style("crossable", 2.8, least=2),),
        dot=(Style("crossable", 12, shape="diamond", outline="ink", least=8),),
    ),
}
_CORE_ROLES = {
    "outside": Role("planar blocks", "Parts that need no crossing", line=(Style("faint", 1.2),)),
    "shrunk": Role("virtual edges", "Each stands for a planar part on two vertices", line=tones("virtual", 1, 2)),
    "core": Role("real edges", "Of the core", line=tones("piece", 1, 3.2), dot=tones("piece", 1, 11, "ink")),
}
_INSERTION_ROLES = {
    "dual": Role(
        "inner faces, yellow if passed",
        "The dual graph: a square in each face but the outside, and a dotted line across each border",
        line=(DUAL_EDGE,),
        dot=(DUAL_VERTEX,),
    ),
    "inserted": Role("edges inserted", "Those of E′ that are back in the drawing", line=(Style("removed", 2.2),)),
}
_SEPARATOR_ROLES = {
    "settled": Role("planar parts", "They need no further cut", line=(Style("faint", 1.2),)),
    "side": Role(
        "sides of the cut",
        "Each has at most two thirds of the part's vertices",
        line=tones("piece", 2, 2.4),
        dot=(Style("piece 0", 11, outline="ink"), Style("piece 1", 11, shape="square", outline="ink")),
    ),
}
_PLANARIZING_ROLES = {
    "removed": Role(
        "set aside, or E′",
        "The planarizing set: without it the graph is planar",
        line=(Style("removed", 2.6, (3.2, 1.6), least=1.6),),
    ),
    "added": Role(
        "also set aside, for E″",
        "Removed too, so that every cluster is acceptable",
        line=(Style("added", 2.6, (1.2, 1.2)),),
    ),
}
LAYERS = (
    Layer("blocks", "Blocks", 10, _BLOCKS_ROLES),
    Layer("core", "Non-planar core", 20, _CORE_ROLES),
    Layer("insertion", "Dual graph", 30, _INSERTION_ROLES),
    Layer("separator", "Balanced cuts", 40, _SEPARATOR_ROLES),
    Layer("", "", 85, _TREE_ROLES),
    Layer("planarizing", "Planarizing set", 90, _PLANARIZING_ROLES),
)

"""Each method in plain pseudocode, and the line that each step of a run carries out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from crossviz.story.steps import Step


class Line(NamedTuple):
    """A line of a stage. Spaces before its text indent it."""

    text: str
    titles: str  # A pattern for the beginning of its steps' titles.
    methods: tuple[str, ...] | None = None  # Those that always list it, or None for all. Others do if it has a step.


class Entry(NamedTuple):
    """A line in the outline of a run."""

    stage: str
    text: str
    steps: tuple[int, ...]  # Those that carry it out.


_CMT, _IF_USED = ("clusters", "canonize"), ()
_DIVIDING = "Vertex split|(Small|Even|Large) cut|Three-path|Cut along|Two sides"
_MOVING = r"An? \w+ leaves|The \w+ returns|[\d,]+ moves|All are back|Many moves|A better drawing"
LINES = {
    "input": (Line("Start from any drawing", ""),),
    "planarizing": (
        Line("Take the edges that you chose", "Your set|Apex|Set refused", _IF_USED),
        Line("Cut the graph until all parts are planar", "Balanced cut", _IF_USED),
        Line("Set aside edges that force a crossing", "Edge set aside"),
        Line("Prove that no fewer will do", "Obstruction|Smaller set|No set|Proof|No proof|Integer", _IF_USED),
        Line("Draw the rest without crossings", "Taken out|The rest is planar|Planar (part|subgraph)"),
    ),
    "blocks": (
        Line("Cut where one vertex holds it together", "Components and blocks", _CMT),
        Line("Cut where two vertices do", "SPQR|Pieces part", _CMT),
        Line("Keep the pieces that need crossings", "Non-planar piece|Laminar|Pieces|Reduction"),
    ),
    "clusters": (
        Line("Mark the ends of the edges set aside", "Terminals"),
        Line("Keep the parts with few marks", "Parts judged|Type-1"),
        Line("Keep the parts that are rigid", "Type-2"),
        Line("In the others, merge tight faces", "Face merge"),
        Line("  or cut at a weak spot, and repeat", r"[\w-]+ cut|Cut vert|Fake edge|Edges at a pole"),
        Line("The parts kept are the clusters", "Acceptable"),
    ),
    "faces": (
        Line("Fix a drawing of each cluster", "Type-1 drawing|Skeleton", ("clusters",)),
        Line("Find paths to one spot of each cluster", "Guiding paths|Type-1 drawing|Skeleton", ("canonize",)),
        Line("Pull the cluster together along them", "Pulled together", ("canonize",)),
        Line("Sort and uncross the other edges", "Edges sorted|Uncrossing", ("canonize",)),
        Line("For each face between the clusters:", "Face instance|Islands shrink"),
        Line("  divide it, if it is large", f"{_DIVIDING}|Sides joined", ("clusters",)),
        Line("  draw the edges that run in it", "Base case|Drawn as a whole|Islands open|Disc flipped", ("clusters",)),
        Line("  put it back", "Face filled|Faces solved"),
    ),
    "rotation": (
        Line("Fix the order of edges at each vertex", "Rotations|The disc"),
        Line("If the graph is large:", "Vertex split"),
        Line("  cut it into two sides", _DIVIDING),
        Line("  solve each, and join them", "Sides joined"),
        Line("Else draw it directly", "Base case|Drawn as a whole"),
    ),
    "core": (Line("Shrink the parts that need no crossing", ""),),
    "search": (
        Line("Make a first drawing", "A start"),
        Line("Lift edges, and put them back better", _MOVING),
        Line("Repeat from many starts; keep the best", "Annealing"),
    ),
    "proof": (
        Line("Ask for a drawing with fewer crossings", "Integer"),
        Line("  find a part that it must cross", "Obstruction(?! in)"),
        Line("  try a crossing both ways", "Obstruction in|Branch"),
        Line("Until no such drawing is left", "No drawing|Proof|No proof|Better|A better"),
    ),
    "surface": (
        Line("Draw it uncrossed on a surface", "Surface"),
        Line("While there is a handle, cut it", "Handle cut"),
        Line("The rest lies flat", "Sphere"),
    ),
    "tunnels": (
        Line("Draw the rest without crossings", "Embedding|Other pieces"),
        Line("For each chain of nested parts:", "Tunnel|Other tunnels"),
        Line("  flip them until they line up", "Block flipped|Straight tunnel"),
        Line("Keep the best such drawing", "Best embedding"),
    ),
    "insertion": (
        Line("Start from the planar rest", "The rest is planar", ("planarize",)),
        Line("Put each edge back on a cheapest way", "Edge inserted|All edges"),
        Line("Take edges out and try them again", "Postprocessing", _IF_USED),
        Line("Repeat in other orders", "Permutations", _IF_USED),
    ),
    "tree": (
        Line("Make vertices of high degree paths", "Degree reduction", _IF_USED),
        Line("Guess how many crossings a part needs", "A guess"),
        Line("  cut it in two, through few edges", "Separator|Simultaneous"),
        Line("  if a side is too hard, cut anew", "One side|Both sides|Rebalancing"),
        Line("The cuts form a tree", "The whole tree"),
    ),
    "spine": (
        Line("Line the vertices up in the tree's order", "Linear drawing"),
        Line("Blame each crossing on one cut", "Charging"),
    ),
    "bifurcator": (Line("See the cuts shrink, level by level", ""),),
    "weights": (
        Line("Weigh each vertex by its cuts", "Weights"),
        Line("Balance the tree by these weights", "Rebalanced"),
    ),
    "grid": (
        Line("Give each part a rectangle", "Rectangles"),
        Line("Add rows and columns for cut edges", "Slicing"),
        Line("Squeeze out the empty room", "Squeezing|Compaction"),
    ),
    "straightening": (
        Line("Take the best drawing with curves", "Curves"),
        Line("Pull its edges straight", "Pulled"),
        Line("Move a vertex to a better place", "A vertex leaves|The vertex returns", _IF_USED),
        Line("Move them all, many times", "Annealing|Spread out"),
    ),
    "cycles": (
        Line("Look for a cycle of arcs", "No cycle|A cycle"),
        Line("Reverse few arcs, until none is left", "Arcs reversed", _IF_USED),
    ),
    "rising": (
        Line("Add the vertices along the arrows", "A vertex is added|A start"),
        Line("Move a vertex to a better gap", "A vertex leaves|The vertex returns", _IF_USED),
        Line("Move them all, many times", "Annealing"),
    ),
    "pages": (
        Line("Recall the best drawing known", "Hill's construction|Zarankiewicz's construction", _IF_USED),
        Line("Put the vertices in any order", "Any order"),
        Line("Construct a better one", "A better order|Hill's pattern|Zarankiewicz's pattern"),
        Line("Move a vertex to a better gap", "A vertex leaves|The vertex returns", _IF_USED),
        Line("Move them all, many times", "Annealing"),
    ),
    "splitting": (
        Line("Find the vertices that may be split", "What may"),
        Line("Let an edge pass through one", "A vertex in the way|The vertex is split", _IF_USED),
        Line("Split, move and join, many times", "Annealing"),
    ),
    "drawing": (
        Line("Put the drawing together", "Pieces|Canonical|Composition|Circular|The method's|The drawing"),
        Line("Move edges while crossings go", f"{_MOVING}|Refined", _IF_USED),
        Line("Look for a symmetric one as good", "A symmetric", _IF_USED),
        Line("Lay it out as a figure", "The figure", _IF_USED),
        Line("Compare with the fewest possible", "Optimal|Between|No drawing"),
        Line("Your own changes", "Touched up", _IF_USED),
    ),
}


def line_of(step: Step, method: str) -> Line | None:
    """None for steps that came together, and for titles that only old documents have."""
    return _line_of(step.stage, step.title, method)


@lru_cache(1000)
def _line_of(stage: str, title: str, method: str) -> Line | None:
    fitting = [line for line in LINES[stage] if re.match(line.titles, title)]
    return min(fitting, key=lambda line: method not in (line.methods or (method,)), default=None)


def outline_of(method: str, stages: Sequence[str], steps: Sequence[Step]) -> list[Entry]:
    """A step without a line of its own stays on that of the step before."""
    places: dict[tuple[str, Line], list[int]] = {}
    last: dict[str, Line] = {}
    for index, step in enumerate(steps):
        last[step.stage] = line_of(step, method) or last.get(step.stage) or _listed(step.stage, method)[0]
        places.setdefault((step.stage, last[step.stage]), []).append(index)
    return [
        Entry(stage, line.text, tuple(places.get((stage, line), ())))
        for stage in stages
        for line in LINES[stage]
        if (stage, line) in places or line in _listed(stage, method)
    ]


def _listed(stage: str, method: str) -> list[Line]:
    return [line for line in LINES[stage] if line.methods is None or method in line.methods]

"""What documents of versions 1 and 2 lack: the outline of each stage, and the line that each step carries out."""

from __future__ import annotations

import re
from collections.abc import Sequence

from crossviz.document.kinds import Damage
from crossviz.engine.method import Method
from crossviz.engine.registry import METHODS
from crossviz.narration.outline import Stages

# For each stage, the beginnings of the titles that those versions gave to the steps of each line. It never changes.
_DIVIDING = "(Small|Even|Large) cut|Three-path|Cut along|Two sides"
_MOVING = r"An? \w+ leaves|The \w+ returns|[\d,]+ moves|All are back|Many moves|A better drawing|Refined"
_TITLES = {
    "planarizing": {
        "given": "Your set|Apex|Set refused",
        "cut": "Balanced cut",
        "aside": "Edge set aside",
        "prove": "Obstruction|Smaller set|Proof|No proof|Integer|No set",
        "rest": "Taken out|The rest is planar|Planar",
    },
    "blocks": {"blocks": "Components", "spqr": "SPQR|Pieces part", "pieces": "Non-planar|Laminar|Pieces|Reduction|Its"},
    "clusters": {
        "terminals": "Terminals",
        "small": "Parts judged|Type-1",
        "rigid": "Type-2",
        "merge": "Face merge",
        "cut": r"[\w-]+ cut|Cut vert|Fake edge|Edges at a pole|First rule",
        "done": "Acceptable",
    },
    "faces": {
        "skeleton": "Guiding paths|Type-1|Skeleton",
        "pull": "Pulled",
        "sort": "Edges sorted|Uncrossing",
        "face": "Face instance|Islands shrink",
        "split": "Vertex split",
        "divide": _DIVIDING,
        "draw": "Base case|Drawn|Islands open|Disc flipped",
        "join": "Sides joined",
        "fill": "Face filled|Faces solved",
    },
    "rotation": {"split": "Vertex split", "divide": _DIVIDING, "join": "Sides joined", "draw": "Base case|Drawn"},
    "search": {"move": _MOVING, "anneal": "Annealing"},
    "proof": {"obstruct": "Obstruction$", "branch": "Obstruction|Branch", "done": "No|Proof|Better|A better"},
    "surface": {"embed": "Surface", "cut": "Handle cut", "flat": "Sphere"},
    "tunnels": {"embed": "Embedding|Other p", "tunnel": "Tunnel|Other t", "flip": "Block|Straight", "best": "Best"},
    "insertion": {
        "start": "The rest",
        "insert": "Edge|All edges",
        "again": "Postprocessing",
        "permute": "Permutations",
    },
    "tree": {
        "reduce": "Degree",
        "guess": "A guess",
        "cut": "Sep|Sim|Skewed",
        "rebalance": "One|Both|Rebal",
        "done": "The whole",
    },
    "spine": {"charge": "Charging"},
    "bifurcator": {"levels": "√2"},
    "weights": {"balance": "Rebalanced"},
    "grid": {"rectangles": "Rectangles", "slice": "Slicing", "squeeze": "Squeezing|Compaction"},
    "straightening": {"pull": "Pulled", "move": _MOVING, "anneal": "Annealing|Spread out"},
    "cycles": {"reverse": "Arcs reversed"},
    "rising": {"move": _MOVING, "anneal": "Annealing"},
    "pages": {
        "recall": ".*construction",
        "given": "Any",
        "start": "A better|.*pattern",
        "move": _MOVING,
        "anneal": "Ann",
    },
    "splitting": {"split": "A vertex|The vertex", "anneal": "Annealing"},
    "drawing": {
        "move": _MOVING,
        "symmetric": "A sym",
        "figure": "The fig",
        "compare": "Opt|Between",
        "touch up": "Touch",
    },
}


def line_by_title(stage: str, title: str) -> str:
    """The name of a step's line, or "" if the step stays on the line before or is on the first of its stage."""
    return next((line for line, beginning in _TITLES.get(stage, {}).items() if re.match(beginning, title)), "")


def stages_named(names: Sequence[str], method: Method) -> Stages:
    """The stages of these names, from the run's own method or else from the first that has them all."""
    for each in (method, *METHODS.values()):
        if each.stages.keys() >= set(names):
            return {name: each.stages[name] for name in names}
    raise Damage("no method has these stages")

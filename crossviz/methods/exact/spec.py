"""What the rest of crossviz knows of the method `exact`."""

from __future__ import annotations

from crossviz.engine.method import PROOF, Method
from crossviz.heuristics.spec import CORE, SEARCH
from crossviz.model.options import WEIGHT_OPTIONS
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style

_PROOF_LINES = (
    Line("ask", "Ask for a drawing with fewer crossings"),
    Line("obstruct", "  find a part that it must cross"),
    Line("branch", "  try a crossing both ways"),
    Line("done", "Until no such drawing is left"),
)
_PROOF = Stage("proof", "Proof", "Rule out every better drawing", ("proof", "drawing"), _PROOF_LINES)
_PROOF_ROLES = {
    "loaded": Role(
        "a pair that crosses in the guess",
        "Of all pairs of edges, the proof's guess gives this one the largest fraction of a crossing",
        line=(Style("piece 0", 2.8, least=1.2),),
    ),
    "assumed": Role(
        "crossings assumed",
        "In this case, the two edges with the same number must cross",
        line=(Style("added", 3.4, least=1.6),),
    ),
}
METHOD = Method(
    "exact",
    "Branch and cut",
    "Proves the crossing number, which without a time limit may never end.",
    PROOF,
    rank=80,
    example="proof",
    stages=run_of(CORE, SEARCH, _PROOF),
    options=WEIGHT_OPTIONS,
    proves=True,
    stand_in="chords",
    layers=(Layer("proof", "Proof", 150, _PROOF_ROLES),),
    redraws="always",
)

"""What the rest of crossviz knows of the method `search`."""

from __future__ import annotations

from crossviz.engine.method import FEWEST, Method
from crossviz.heuristics.spec import CORE, SEARCH
from crossviz.model.options import WEIGHT_OPTIONS
from crossviz.narration.outline import run_of

METHOD = Method(
    "search",
    "Local search",
    "Moves vertices and edges from many starts, for the fewest crossings.",
    FEWEST,
    rank=60,
    example="petersen",
    stages=run_of(CORE, SEARCH),
    options=WEIGHT_OPTIONS,
    stand_in="chords",
    redraws="always",
)

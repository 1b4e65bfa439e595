"""What the rest of crossviz knows of the method `canonize`."""

from __future__ import annotations

from crossviz.engine.method import PAPER, Method
from crossviz.heuristics.spec import SEARCH
from crossviz.methods.clusters.spec import ALPHA, DECOMPOSITION, FACES, FIRST_STAGES, GUIDE, MU, SPARSEST_CUT
from crossviz.model.options import SET_OPTIONS
from crossviz.narration.outline import WHY, Line, run_of
from crossviz.narration.roles import Layer, Role, Style
from crossviz.support.compiled import Kernels

_FACE_LINES = (
    WHY,
    Line("skeleton", "Find uncongested paths to a centre"),
    Line("pull", "Pull the cluster together along them"),
    Line("sort", "Sort and uncross the other edges"),
    Line("face", "For each face between the clusters:"),
    Line("draw", "  open its islands again", always=False),
    Line("fill", "  put it back"),
)
_SEARCH = SEARCH._replace(lines=(*SEARCH.lines, Line("aim", "Set out to make it canonical")))
WIDEST = 10  # Paths. An edge with more gets no wider.
_GUIDING_ROLES = {
    "guiding": Role(
        "guiding paths",
        "An edge is as thick as its load: the number of paths that run along it",
        line=tuple(Style("corner", 0.5 + 1.3 * load, least=0.6 + 0.4 * load) for load in range(1, WIDEST + 1)),
    ),
    "centre": Role("centres", "The paths of a cluster end here", dot=(Style("focus", 22, (), "diamond", "ink", 9),)),
}
METHOD = Method(
    "canonize",
    "Making a drawing canonical",
    "Reshapes the search's drawing until it is canonical for the clusters (Chuzhoy, Mahabadi and Tan).",
    PAPER,
    rank=20,
    example="heawood",
    stages=run_of(_SEARCH, *FIRST_STAGES, FACES._replace(lines=_FACE_LINES), last_layers=("faces",)),
    options=(*SET_OPTIONS, "preset", MU, ALPHA, GUIDE, SPARSEST_CUT, DECOMPOSITION),
    drawing="Canonical",
    layers=(Layer("", "", 245, _GUIDING_ROLES),),
    kernels=(Kernels("the search for guiding paths", "crossviz.methods.canonize.warmup:call_kernels"),),
)

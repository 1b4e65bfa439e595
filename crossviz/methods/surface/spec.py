"""What the rest of crossviz knows of the method `surface`."""

from __future__ import annotations

from crossviz.engine.method import PAPER, Method
from crossviz.heuristics.spec import BLOCKS, INSERTION
from crossviz.methods.insertion.spec import TUNNELS
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import DUAL_CYCLE, DUAL_CYCLE_GATE, Layer, Role, Style

_SURFACE_LINES = (
    Line("embed", "Draw it uncrossed on a surface"),
    Line("cut", "While there is a handle, cut it"),
    Line("flat", "The rest lies flat"),
)
_SURFACE = Stage(
    "surface",
    "Handles",
    "Go from a surface to the plane",
    ("planarizing", "surface"),
    _SURFACE_LINES,
    brings=("planarizing",),
)
_SURFACE_ROLES = {
    "surface": Role("the surface", "Its shape only; the graph is not drawn on it", line=(Style("edge", 2),)),
    "turn": Role(
        "with its edges in order",
        "The tags give the order of the edges around the vertex, on the surface",
        dot=(Style("piece 0", 12, outline="ink"),),
    ),
    "dual cycle": Role(
        "edges that the curve cuts",
        "The curve is closed, and runs on the surface, where it meets no other edge",
        line=(DUAL_CYCLE,),
        dot=(DUAL_CYCLE_GATE,),
    ),
}
METHOD = Method(
    "surface",
    "From a surface",
    "Embeds the graph on a surface, cuts its handles, and inserts the edges that were cut.",
    PAPER,
    rank=50,
    example="doughnut",
    stages=run_of(_SURFACE, BLOCKS, TUNNELS, INSERTION),
    options=("rotation",),
    stand_in="insertion",
    layers=(Layer("surface", "Surface", 60, _SURFACE_ROLES),),
)

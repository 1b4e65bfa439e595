"""What the rest of crossviz knows of the method `insertion`."""

from __future__ import annotations

from crossviz.engine.method import PAPER, Method
from crossviz.heuristics.spec import BLOCKS, INSERTION, PLANARIZING
from crossviz.model.options import SET_OPTIONS
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style, tones

_TUNNELS_LINES = (
    Line("embed", "Draw the rest without crossings"),
    Line("tunnel", "For each chain of nested parts:"),
    Line("flip", "  flip them until they line up"),
    Line("best", "Keep the best such drawing"),
)
TUNNELS = Stage("tunnels", "Tunnels", "Make room for the edges set aside", ("tunnels",), _TUNNELS_LINES)
_TUNNELS_ROLES = {
    "tunnel": Role("nested blocks", "Each holds the next, and can flip about its ends", line=tones("piece", 2, 3.2)),
    "tunnel end": Role(
        "ends of the blocks",
        "In a straight tunnel they all lie on one face",
        dot=(Style("ink", 13, shape="diamond", outline="ink"),),
    ),
}
METHOD = Method(
    "insertion",
    "Multiple edge insertion",
    "Chooses one embedding that suits all removed edges (Chuzhoy, Makarychev and Sidiropoulos).",
    PAPER,
    rank=30,
    example="tunnel",
    stages=run_of(PLANARIZING, BLOCKS, TUNNELS, INSERTION),
    options=SET_OPTIONS,
    stand_in="insertion",
    layers=(Layer("tunnels", "Tunnels", 50, _TUNNELS_ROLES),),
)

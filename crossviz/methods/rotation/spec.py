"""What the rest of crossviz knows of the method `rotation`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style

_ROTATION_LINES = (
    Line("fix", "Fix the order of edges at each vertex"),
    Line("split", "If the graph is large:"),
    Line("divide", "  cut it into two sides"),
    Line("join", "  solve each, and join them"),
    Line("draw", "Else draw it directly"),
)
_ROTATION = Stage(
    "rotation", "Rotation system", "Draw with given orders of edges", ("rotation", "drawing"), _ROTATION_LINES
)
_ROTATION_ROLES = {
    "rotation": Role(
        "vertices with a rotation",
        "The numbers give the circular order of the edges, which the drawing keeps or reverses",
        dot=(Style("piece 0", 12, outline="ink"),),
    ),
    # This and the next are only in documents of version 1.
    "cut": Role(
        "edges cut",
        "Set aside while the two sides are solved, and routed back in afterwards",
        line=(Style("removed", 2.6, (3.2, 1.6), least=1.6),),
    ),
    "wall": Role(
        "skeleton paths",
        "Three paths along which an instance is divided",
        halo=(Style("type 2", 12, outline="type 2 rim"),),
    ),
}
_HALF = Role("the two sides", "Each is solved by itself", line=(Style("piece 0", 2.6), Style("piece 2", 2.6, (4, 1.2))))
METHOD = Method(
    "rotation",
    "Given rotations",
    "Keeps a given order of the edges around each vertex, which the window takes from the input layout.",
    KIND,
    rank=140,
    example="strands",
    stages=run_of(_ROTATION, last_layers=("rotation",)),
    options=("rotation", "preset"),
    needs=("rotation",),
    drawing="Canonical",
    layers=(Layer("rotation", "Rotation system", 100, _ROTATION_ROLES), Layer("", "", 220, {"half": _HALF})),
    redraws="never",
)

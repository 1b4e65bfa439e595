"""The layers, the roles that marks play in them, and how each role looks.

Each layer has a channel of its own, so that they read well together: faces tint the ground, clusters are broad
halos, blocks colour the edges, the planarizing set dashes them, and crossings are red spots.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Shape = Literal["circle", "square", "diamond"]
BACKGROUND, INK = "#ffffff", "#28303c"


@dataclass(frozen=True)
class Style:
    """`size` is a line's width or a dot's diameter, in pixels at ordinary zoom. Dashes count in line widths."""

    colour: str
    size: float = 0
    dashes: tuple[float, ...] = ()
    shape: Shape = "circle"
    outline: str | None = None


@dataclass(frozen=True)
class Role:
    """Each look lists a style for each tone."""

    layer: str | None  # None for the highlight of the current step, which is always on.
    legend: str
    meaning: str = ""
    tint: tuple[Style, ...] = ()  # The region.
    halo: tuple[Style, ...] = ()  # Under its edges and vertices.
    line: tuple[Style, ...] = ()  # Instead of its edges' plain look.
    dot: tuple[Style, ...] = ()  # Instead of its vertices' plain look.


LAYER_TITLES = {
    "planarizing": "Planarizing set",
    "blocks": "Blocks",
    "clusters": "Acceptable clusters",
    "faces": "Skeleton faces",
    "drawing": "Final drawing",
}
STAGE_LAYERS = {
    "input": ("drawing",),
    "planarizing": ("planarizing",),
    "blocks": ("planarizing", "blocks"),
    "clusters": ("planarizing", "clusters"),
    "faces": ("clusters", "faces"),
    "rotation": ("drawing",),
    "drawing": ("faces", "drawing"),
}

EDGE = Style("#5b6573", 1.5)
VERTEX = Style(BACKGROUND, 10, outline=INK)
CROSSING = Style("#d7263d", 5.5)
CROSSING_GLOW = Style("#fbcfd4", 15)
_PIECES = ("#0b5cad", "#7b3fa0", "#00796b")
_VIRTUALS = ("#6fb1e8", "#c39bdb", "#62c4b6")
_FACE_TINTS = ("#fdeadf", "#f4e6f6", "#faf4d3", "#dff4f3", "#fde3ea", "#ebe9e2")
_FACE_EDGES = ("#e0763c", "#a855b5", "#a88d00", "#14968f", "#dc4f7c", "#7d7560")

# Where marks overlap, a later role lies on top.
ROLES = {
    "planar block": Role("blocks", "planar blocks", "Parts that need no crossing", line=(Style("#b4bbc5", 1.5),)),
    "knotted block": Role("blocks", "non-planar blocks", "Not yet cut into pieces", line=(Style(INK, 2.6),)),
    "piece": Role(
        "blocks",
        "non-planar pieces",
        "3-connected parts; only these need crossings",
        line=tuple(Style(colour, 3) for colour in _PIECES),
        dot=tuple(Style(colour, 11, outline=INK) for colour in _PIECES),
    ),
    "virtual": Role(
        "blocks",
        "virtual edges",
        "Each stands for a part that hangs between two vertices of a piece",
        line=tuple(Style(colour, 2.2) for colour in _VIRTUALS),
    ),
    "cut vertex": Role(
        "blocks", "cut vertices", "Where blocks meet", dot=(Style("#aab3bf", 13, shape="diamond", outline=INK),)
    ),
    "type 2": Role(
        "clusters",
        "type 2: rigid",
        "2-connected, with well-linked terminals, and each bridge fits in one face; uncrossed in the canonical drawing",
        halo=(Style("#a9d1f2", 15),),
    ),
    "type 1": Role("clusters", "type 1: few terminals", "At most μ terminals", halo=(Style("#bfe5bd", 11),)),
    "terminal": Role(
        "clusters", "terminals", "The ends of the edges in E″", dot=(Style(INK, 9, shape="square", outline=INK),)
    ),
    "fake": Role(
        "clusters",
        "fake edges",
        "Each replaces a chain of blocks cut off a type-2 cluster",
        line=(Style("#0b5cad", 3, (3, 1.2, 1, 1.2)),),
    ),
    "face": Role(
        "faces",
        "faces, with their edges",
        "Each region between the clusters holds some edges of E″, and is solved alone",
        tint=tuple(map(Style, _FACE_TINTS)),
        line=tuple(Style(colour, 2.4) for colour in _FACE_EDGES),
    ),
    "crossable": Role(
        "faces",
        "crossable cluster edges",
        "E**: the edges of type-1 clusters that may be crossed",
        line=(Style("#1b7a35", 2.6, (1, 1)),),
    ),
    "removed": Role(
        "planarizing", "E′: the rest is planar", "The planarizing set", line=(Style("#d7263d", 2.6, (3.2, 1.6)),)
    ),
    "added": Role(
        "planarizing",
        "added to make E″",
        "Removed too, so that every cluster is acceptable",
        line=(Style("#e08a00", 2.6, (1.2, 1.2)),),
    ),
    "crossing": Role("drawing", "crossings", "In the drawing shown", dot=(CROSSING,)),
    "context": Role(None, "what this step is about", halo=(Style("#cdb8f5", 9),)),
    "focus": Role(None, "what this step decides", halo=(Style("#ffdf3d", 10),)),
}


def size_factor(pixels_per_unit: float) -> float:
    """Lines and dots shrink when far out, and grow a little when close."""
    return min(1.7, max(0.16, (pixels_per_unit / 50) ** 0.8))

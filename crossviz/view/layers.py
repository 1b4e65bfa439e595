"""The layers, the roles that marks play in them, and how each role looks.

Each layer has a channel of its own, so that they read well together: faces tint the ground, clusters are broad
halos, blocks colour the edges, the planarizing set dashes them, and crossings are red spots. Within a channel,
roles differ in width, dashes, rim or shape as well as in colour, and tones carry a tag.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

DotShape = Literal["circle", "square", "diamond"]


@dataclass(frozen=True)
class Style:
    """`size` is a line's width or a dot's diameter, in pixels at ordinary zoom. Dashes count in line widths.

    Colours are what a `Theme` takes.
    """

    colour: str
    size: float = 0
    dashes: tuple[float, ...] = ()
    shape: DotShape = "circle"
    outline: str | None = None
    least: float = 0  # What matters most keeps this size however far out the picture is.

    def scaled(self, factor: float) -> float:
        return max(self.size * factor, self.least)


@dataclass(frozen=True)
class Role:
    """Each look lists a style for each tone."""

    layer: str | None  # None for highlights, which are always on.
    legend: str  # Empty if the legend leaves it out.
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
    "rotation": "Rotation system",
    "core": "Non-planar core",
    "insertion": "Dual graph",
    "irregular": "Irregularities",
    "separator": "Balanced cuts",
    "tunnels": "Tunnels",
    "surface": "Surface",
    "tree": "Decomposition tree",
    "grid": "Grid",
    "pages": "Spine and pages",
    "proof": "Proof",
    "bounds": "Lower bound",
}

EDGE = Style("edge", 1.5)
VERTEX = Style("ground", 10, outline="ink")
BOX = Style("panel", 1.2, outline="ink")
PIXELS_PER_EM = 13  # Among boxes, lines and dots keep this proportion to the letters.
CROSSING = Style("crossing", 5.5, least=3.5)
CROSSING_GLOW = Style("crossing glow", 15, least=9)
DUAL_EDGE, DUAL_VERTEX = Style("face 3", 1, (3, 2)), Style("face 3", 6, shape="square")
DUAL_VISITED = Style("focus", 11, shape="square", outline="face 3")
DUAL_CYCLE, DUAL_CYCLE_GATE = Style("crossable", 2.4, least=1.6), Style("crossable", 8, shape="square", least=4)


def _tones(colour: str, count: int, size: float = 0, outline: str | None = None) -> tuple[Style, ...]:
    return tuple(Style(f"{colour} {tone}", size, outline=outline) for tone in range(count))


# Where marks overlap, a later role lies on top.
ROLES = {
    "planar block": Role("blocks", "planar blocks", "Parts that need no crossing", line=(Style("faint", 1.2),)),
    "knotted block": Role(
        "blocks", "blocks to be cut up", "Non-planar, and not yet cut into pieces", line=(Style("ink", 2.6),)
    ),
    "piece": Role(
        "blocks",
        "non-planar pieces",
        "3-connected parts; only these need crossings",
        line=_tones("piece", 3, 3.2),
        dot=_tones("piece", 3, 11, "ink"),
    ),
    "virtual": Role(
        "blocks",
        "virtual edges",
        "Each stands for a part that hangs between two vertices of a piece",
        line=_tones("virtual", 3, 2),
    ),
    "cut vertex": Role(
        "blocks", "cut vertices", "Where blocks meet", dot=(Style("faint", 13, shape="diamond", outline="ink"),)
    ),
    "outside": Role("core", "planar blocks", "Parts that need no crossing", line=(Style("faint", 1.2),)),
    "shrunk": Role(
        "core", "virtual edges", "Each stands for a planar part on two vertices", line=_tones("virtual", 1, 2)
    ),
    "core": Role("core", "real edges", "Of the core", line=_tones("piece", 1, 3.2), dot=_tones("piece", 1, 11, "ink")),
    "dual": Role(
        "insertion",
        "faces, and their edges",
        "A vertex in each face, an edge across each segment",
        line=(DUAL_EDGE,),
        dot=(DUAL_VERTEX,),
    ),
    "inserted": Role(
        "insertion",
        "edges inserted",
        "Those of E′ that are back in the drawing",
        line=(Style("removed", 2.2),),
    ),
    "settled": Role("separator", "planar parts", "They need no further cut", line=(Style("faint", 1.2),)),
    "side": Role(
        "separator",
        "sides of the cut",
        "Each has at most two thirds of the part's vertices",
        line=_tones("piece", 2, 2.4),
        dot=(Style("piece 0", 11, outline="ink"), Style("piece 1", 11, shape="square", outline="ink")),
    ),
    "tunnel": Role(
        "tunnels", "nested blocks", "Each holds the next, and can flip about its ends", line=_tones("piece", 2, 3.2)
    ),
    "tunnel end": Role(
        "tunnels",
        "ends of the blocks",
        "In a straight tunnel they all lie on one face",
        dot=(Style("ink", 13, shape="diamond", outline="ink"),),
    ),
    "turn": Role(
        "surface",
        "vertices with a rotation",
        "The numbers give the order of the edges around the vertex, on the surface",
        dot=(Style("piece 0", 12, outline="ink"),),
    ),
    "dual cycle": Role(
        "surface",
        "edges that the curve cuts",
        "The curve is closed, and runs on the surface, where it meets no other edge",
        line=(DUAL_CYCLE,),
        dot=(DUAL_CYCLE_GATE,),
    ),
    "absent": Role(None, ""),  # Not drawn at all.
    "type 2": Role(
        "clusters",
        "type 2: rigid",
        "2-connected, with well-linked terminals, and each bridge fits in one face; uncrossed in the canonical drawing",
        halo=(Style("type 2", 14, outline="type 2 rim"),),
    ),
    "candidate": Role(
        "clusters",
        "still to be judged",
        "Components with too many terminals for type 1",
        halo=(Style("candidate", 10),),
    ),
    "type 1": Role("clusters", "type 1: few terminals", "At most μ terminals", halo=(Style("type 1", 12),)),
    "terminal": Role(
        "clusters", "terminals", "The ends of the edges in E″", dot=(Style("ink", 9, shape="square", outline="ink"),)
    ),
    "fake": Role(
        "clusters",
        "fake edges",
        "Each replaces a chain of blocks cut off a type-2 cluster",
        line=(Style("piece 0", 3, (3, 1.2, 1, 1.2)),),
    ),
    "face": Role(
        "faces",
        "faces, with their edges",
        "Each region between the clusters holds some edges of E″, and is solved alone",
        tint=_tones("face ground", 6),
        line=_tones("face", 6, 2.4),
    ),
    "crossable": Role(
        "faces",
        "crossable cluster edges",
        "E**: the edges of type-1 clusters that may be crossed",
        line=(Style("crossable", 2.6, (1, 1)),),
    ),
    "removed": Role(
        "planarizing",
        "set aside, or E′",
        "The planarizing set: without it the graph is planar",
        line=(Style("removed", 2.6, (3.2, 1.6), least=1.6),),
    ),
    "added": Role(
        "planarizing",
        "also set aside, for E″",
        "Removed too, so that every cluster is acceptable",
        line=(Style("added", 2.6, (1.2, 1.2)),),
    ),
    "rotation": Role(
        "rotation",
        "vertices with a rotation",
        "The numbers give the circular order of the edges, which the drawing keeps or reverses",
        dot=(Style("piece 0", 12, outline="ink"),),
    ),
    "cut": Role(  # This and the next are only in documents of version 1.
        "rotation",
        "edges cut",
        "Set aside while the two sides are solved, and routed back in afterwards",
        line=(Style("removed", 2.6, (3.2, 1.6), least=1.6),),
    ),
    "wall": Role(
        "rotation",
        "skeleton paths",
        "Three paths along which an instance is divided",
        halo=(Style("type 2", 12, outline="type 2 rim"),),
    ),
    "irregular edge": Role(
        "irregular",
        "irregular edges",
        "Both ends keep the order of their edges, but just one is mirrored. A path counts by its first and last edge",
        halo=(Style("virtual 1", 8, least=4),),
    ),
    "irregular vertex": Role(
        "irregular",
        "irregular vertices",
        "The circular order of the edges differs between the two drawings, and not just by a reflection",
        dot=(Style("added", 18, shape="diamond", outline="ink", least=8),),
    ),
    "branch": Role(
        "tree",
        "forks of the tree",
        "Each parts a set of vertices in two; unless the caption says otherwise, its number is the size of that cut",
        line=(Style("face 3", 1.5),),
        dot=(Style("face 3", 5),),
    ),
    "earlier cut": Role("tree", "edges cut before", "They run between two parts", line=(Style("faint", 1),)),
    "one side": Role(
        "tree", "one side", "Its vertices", line=_tones("piece", 1, 2.4), dot=_tones("piece", 1, 11, "ink")
    ),
    "other side": Role(
        "tree",
        "the other side",
        "Its vertices",
        line=(Style("piece 1", 2.4),),
        dot=(Style("piece 1", 10, shape="square", outline="ink"),),
    ),
    "failing": Role(
        "tree",
        "sides that fail",
        "They have no tree within two thirds of the guess",
        halo=(Style("crossing glow", 13),),
    ),
    "boundary": Role(
        "tree",
        "edges that give weight",
        "They leave the failing side, and each adds one to the weight of its end there",
        line=(Style("added", 2.6, (1.2, 1.2)),),
    ),
    "tree cut": Role(
        "tree", "edges in the cut", "Between the two sides", line=(Style("ink", 2.4, (3.2, 1.6), least=1.2),)
    ),
    "split vertex": Role(
        "tree",
        "vertices made paths",
        "In a cut, those whose path is cut",
        dot=(Style("focus", 17, shape="diamond", outline="ink"),),
    ),
    "circle": Role("tree", "", line=(Style("rule", 1.2),)),
    "spine": Role("pages", "", line=(Style("rule", 1.2),)),
    "page above": Role("pages", "edges above", "On the first page", line=(Style("piece 0", 2),)),
    "page below": Role("pages", "edges below", "On the second page", line=(Style("piece 1", 1.5),)),
    "lattice": Role("grid", "rows and columns", "Of the grid", line=(Style("rule", 0.7),)),
    "host": Role(
        "grid",
        "rectangles",
        "Each hosts the subgraph of a node of the tree",
        tint=_tones("face ground", 6),
        line=_tones("face", 6, 0.9),
    ),
    "slice": Role(
        "grid", "new rows and columns", "Sliced in to carry one edge each", line=(Style("piece 0", 1.1, (4, 3)),)
    ),
    "routed": Role("grid", "edges just routed", "Those of the cuts", line=(Style("piece 0", 3.2, least=1.2),)),
    "loaded": Role(
        "proof",
        "crossed in the relaxation",
        "The fractional solution gives each of these edges half a crossing or more",
        line=(Style("piece 0", 2.8, least=1.2),),
    ),
    "assumed": Role(
        "proof",
        "crossings assumed",
        "In this branch, the two edges with the same number must cross",
        line=(Style("added", 3.4, least=1.6),),
    ),
    "witness": Role(
        "bounds",
        "Kuratowski subdivisions",
        "No two share an edge, and each holds a crossing in every drawing. Squares are their corners",
        line=_tones("face", 6, 3.6),
        dot=tuple(Style(f"face {tone}", 13, shape="square", outline="ink") for tone in range(6)),
    ),
    "uncrossable": Role(None, "not to be crossed", "No edge may cross these", line=(Style("crossable", 4.2, least=2),)),
    "reversed": Role(None, "reversed: against the flow", line=(Style("added", 1.9, (3.2, 1.6), least=1.2),)),
    "half": Role(
        None,
        "the two sides",
        "Each is solved by itself",
        line=(Style("piece 0", 2.6), Style("piece 2", 2.6, (4, 1.2))),
    ),
    "pale": Role(None, "out of play at this step", line=(Style("rule", 1.3),)),
    "disc": Role(None, "", tint=_tones("face ground", 6)),
    "leader": Role(None, "", line=(Style("faint", 1, (2, 3)),)),
    "rim": Role(
        None, "the disc's rim", line=(Style("type 2 rim", 2.2, least=1.2),), dot=(Style("ink", 9, shape="square"),)
    ),
    "stub": Role(None, "edges that lead elsewhere", line=(Style("added", 2.2, (1.6, 1.2), least=1.2),)),
    "pinned": Role(None, "pinned: Tidy leaves them in place", dot=(Style("accent", 10, outline="ink", least=5),)),
    "moved": Role(None, "what moves", halo=(Style("focus", 9, outline="focus rim", least=4),)),
    "crossing": Role("drawing", "crossings", "In the drawing shown", dot=(CROSSING,)),
    "selected": Role(
        None, "", tint=(Style("selected ground"),), halo=(Style("selected", 9, outline="selected rim", least=4),)
    ),
    "context": Role(None, "what this step is about", halo=(Style("context", 6.5, least=3),)),
    "focus": Role(None, "what this step decides", halo=(Style("focus", 8, outline="focus rim", least=4),)),
    "corner": Role(
        None,
        "corners of a K5 or K3,3",
        "The two shapes are the two sides of a K3,3",
        dot=(Style("corner", 15, outline="ink", least=7), Style("corner", 19, (), "diamond", "ink", 9)),
    ),
}


def coats(halo: Style) -> list[Style]:
    """A halo's outline is a wider coat under it."""
    rim = [Style(halo.outline, halo.size + 2.6, least=halo.least and halo.least + 1.5)] if halo.outline else []
    return [*rim, Style(halo.colour, halo.size, least=halo.least)]


def size_factor(pixels_per_unit: float) -> float:
    """Lines and dots shrink when far out, and grow a little when close."""
    return min(1.7, max(0.16, (pixels_per_unit / 50) ** 0.8))

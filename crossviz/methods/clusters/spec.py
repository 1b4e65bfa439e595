"""What the rest of crossviz knows of the method `clusters`."""

from __future__ import annotations

from crossviz.engine.method import PAPER, Method
from crossviz.heuristics.spec import BLOCKS, PLANARIZING
from crossviz.methods.clusters.form import checked_form
from crossviz.model.option import Option
from crossviz.model.options import SET_OPTIONS, Options
from crossviz.narration.outline import WHY, Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style, tones

PRACTICAL_MU, PRACTICAL_ALPHA = 6, 0.25
MU = Option(
    "whole",
    "μ",
    "the most terminals of a type-1 cluster",
    name="mu",
    least=1,
    otherwise="the preset's",
    in_force=lambda _, options: PRACTICAL_MU if options.preset == "practical" else None,
)
ALPHA = Option(
    "positive",
    "α",
    "how well-linked the terminals of a type-2 cluster must be",
    name="alpha",
    step=0.05,
    otherwise="the preset's",
    in_force=lambda _, options: PRACTICAL_ALPHA if options.preset == "practical" else None,
)

GUIDE = Option(
    "switch",
    "Follow a guide",
    "search for a good drawing first, and let it guide the choices that the paper leaves open",
    name="guide",
    otherwise="on, but off with the preset paper",
    in_force=lambda _, options: is_guided(options),
)
SPARSEST_CUT = Option("function", "Cut routine", "your own search for sparse cuts", name="sparsest_cut")
FACE_SOLVER = Option("function", "Face solver", "your own way to draw the edges of a face", name="face_solver")
DECOMPOSITION = Option(
    "decomposition",
    "",
    "your own E″ and, if you like, E′ and clusters, from which stages 4 and 5 go on",
    name="decomposition",
    metavar="F.json",
    convert=checked_form,
)


def is_guided(options: Options) -> bool:
    return options.preset != "paper" if options[GUIDE] is None else bool(options[GUIDE])


_PLANARIZING_LINES = (WHY, Line("guide", "Search for a good drawing, as a guide", always=False), *PLANARIZING.lines)
_BLOCK_LINES = (WHY, *(line._replace(always=True) for line in BLOCKS.lines))
_CLUSTERS_LINES = (
    WHY,
    Line("terminals", "Mark the ends of the edges set aside"),
    Line("small", "Keep the parts with few marks"),
    Line("rigid", "Keep the parts that are rigid"),
    Line("merge", "In the others, merge faces to make room"),
    Line("cut", "  or cut at a bottleneck, and repeat"),
    Line("missed", "  a cut that your routine missed", always=False),
    Line("done", "The parts kept are the clusters"),
)
_CLUSTERS = Stage(
    "clusters",
    "Acceptable clusters",
    "Find parts that can stay as they are",
    ("planarizing", "clusters"),
    _CLUSTERS_LINES,
    brings=("planarizing",),
    number=3,
)
FIRST_STAGES = (
    PLANARIZING._replace(lines=_PLANARIZING_LINES, number=1),
    BLOCKS._replace(lines=_BLOCK_LINES, number=2),
    _CLUSTERS,
)
_FACES_LINES = (
    WHY,
    Line("skeleton", "Fix a drawing of each cluster", always=False),
    Line("face", "For each face between the clusters:"),
    Line("split", "  split a vertex of high degree", always=False),
    Line("divide", "  divide it, if it is large"),
    Line("draw", "  draw the edges that run in it"),
    Line("join", "  join the sides of a division", always=False),
    Line("fill", "  put it back"),
)
FACES = Stage(
    "faces",
    "Skeleton faces",
    "Route the other edges between them",
    ("clusters", "faces", "drawing"),
    _FACES_LINES,
    number=4,
)

_CLUSTERS_ROLES = {
    "type 2": Role(
        "type 2: rigid",
        "2-connected, with well-linked terminals, and each bridge fits in one face; uncrossed in the canonical drawing",
        halo=(Style("type 2", 14, outline="type 2 rim"),),
    ),
    "candidate": Role(
        "still to be judged", "Components with too many terminals for type 1", halo=(Style("candidate", 10),)
    ),
    "type 1": Role("type 1: few terminals", "At most μ terminals", halo=(Style("type 1", 12),)),
    "terminal": Role("terminals", "The ends of the edges in E″", dot=(Style("ink", 9, shape="square", outline="ink"),)),
    "fake": Role(
        "fake edges",
        "Each replaces a chain of blocks cut off a type-2 cluster",
        line=(Style("piece 0", 3, (3, 1.2, 1, 1.2)),),
    ),
}
_FACES_ROLES = {
    "face": Role(
        "faces, with their edges",
        "Each region between the clusters holds some edges of E″, and is solved alone",
        tint=tones("face ground", 6),
        line=tones("face", 6, 2.4),
    ),
    "crossable": Role(
        "crossable cluster edges",
        "E**: the edges of type-1 clusters that may be crossed",
        line=(Style("crossable", 2.6, (1, 1)),),
    ),
}
_DISC_ROLES = {
    "disc": Role("", tint=tones("face ground", 6)),
    "merging": Role("the faces that merge", tint=(Style("face ground 0"),)),
    "end": Role("loose ends, to be joined", line=(Style("face 0", 3.4, least=1.4),), is_edge=True),
    "point": Role("a cluster, shrunk to a point", dot=(Style("faint", 20, outline="ink", least=8),)),
    "leader": Role("where the disc comes from", line=(Style("faint", 1, (2, 3)),)),
    "rim": Role("the disc's rim", line=(Style("type 2 rim", 2.2, least=1.2),), dot=(Style("type 2 rim", 6),)),
    "stub": Role(
        "edges that lead out of the picture", line=(Style("added", 2.2, (1.6, 1.2), least=1.2),), is_edge=True
    ),
}
METHOD = Method(
    "clusters",
    "Cluster pipeline",
    "Cuts the graph into rigid clusters and solves the faces between them (Chuzhoy, Mahabadi and Tan).",
    PAPER,
    rank=10,
    example="cylinder",
    stages=run_of(*FIRST_STAGES, FACES, last_layers=("faces",)),
    options=(*SET_OPTIONS, "preset", MU, ALPHA, GUIDE, SPARSEST_CUT, FACE_SOLVER, DECOMPOSITION),
    refines=True,
    stand_in="insertion",
    drawing="Canonical",
    layers=(
        Layer("clusters", "Acceptable clusters", 70, _CLUSTERS_ROLES),
        Layer("faces", "Skeleton faces", 80, _FACES_ROLES),
        Layer("", "", 240, _DISC_ROLES),
    ),
    starts_early=True,
)

"""The table of methods and of their stages. It is plain data, so the window can read it before any method loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from crossviz.model.options import SET_OPTIONS, WEIGHT_OPTIONS

CROSSING_NUMBER = "crossing number"
AIMS = PAPER, FEWEST, PROOF, KIND = "Understand a paper", "The fewest crossings", "A proof", "A kind of drawing"


class Stage(NamedTuple):
    """A part of a run, with a heading of its own in the outline. `pseudocode.py` has its lines."""

    title: str
    layers: tuple[str, ...]  # Those that are on during its steps, if the run has them.
    purpose: str


@dataclass(frozen=True)
class Method:
    """One way of drawing a graph."""

    title: str
    aim: str  # What a user wants of it.
    summary: str
    code: str  # A function from a `Job` to an `Outcome`, imported when the method first runs.
    example: str  # One that shows it well.
    stages: tuple[str, ...]
    options: tuple[str, ...] = ()  # Its own. An option that no method lists here is for all of them.
    needs: tuple[str, ...] = ()  # The options without which it cannot run.
    refines: bool = False  # Unless the user says otherwise.
    proves: bool = False  # A proof can take any time, so Ctrl+C settles for what it has.
    # The best that may replace its drawing if time is too short. None if neither would keep its promise.
    stand_in: Literal["insertion", "chords"] | None = None
    drawing: str = "The method's drawing"  # The title of the drawing before refinement.
    task: str = ""  # What it promises of its drawing, to follow "The task is to draw it".
    quantity: str = CROSSING_NUMBER  # What it tries to make small.

    @property
    def refinable(self) -> bool:
        return self.quantity == CROSSING_NUMBER


STAGES = {
    "input": Stage("Input", ("drawing",), "See the task"),
    "planarizing": Stage("Planarizing set", ("core", "planarizing", "separator"), "Find the edges that are in the way"),
    "blocks": Stage("Blocks", ("planarizing", "blocks"), "Narrow down where crossings arise"),
    "clusters": Stage("Acceptable clusters", ("planarizing", "clusters"), "Find parts that can stay as they are"),
    "faces": Stage("Skeleton faces", ("clusters", "faces", "drawing"), "Route the other edges between them"),
    "rotation": Stage("Rotation system", ("rotation", "drawing"), "Draw with given orders of edges"),
    "core": Stage("Non-planar core", ("core",), "Narrow down where crossings arise"),
    "search": Stage("Search", ("drawing",), "Try many drawings"),
    "proof": Stage("Proof", ("proof", "drawing"), "Rule out every better drawing"),
    "surface": Stage("Handles", ("planarizing", "surface"), "Go from a surface to the plane"),
    "tunnels": Stage("Tunnels", ("tunnels",), "Make room for the edges set aside"),
    "insertion": Stage("Edge insertion", ("insertion", "drawing"), "Bring back the edges set aside"),
    "tree": Stage("Decomposition tree", ("tree",), "Cut the graph again and again"),
    "spine": Stage("Induced drawings", ("tree", "drawing"), "Read a drawing from the cuts"),
    "bifurcator": Stage("Bifurcator", ("tree",), "Measure the cuts"),
    "weights": Stage("Weights", ("tree",), "Balance the parts"),
    "grid": Stage("Grid embedding", ("grid", "drawing"), "Lay the parts out on a grid"),
    "straightening": Stage("Straight edges", ("drawing",), "Do without curves"),
    "cycles": Stage("Cycles", ("drawing",), "Let all arcs point one way"),
    "rising": Stage("Upward planarization", ("drawing",), "Route each arc along the flow"),
    "pages": Stage("Spine and pages", ("pages", "drawing"), "Put the vertices in a good order"),
    "splitting": Stage("Splitting vertices", ("drawing",), "Let edges pass through vertices"),
    "drawing": Stage(
        "Final drawing", ("faces", "rotation", "tree", "grid", "drawing"), "Assemble the result, and judge it"
    ),
}
METHODS = {
    "clusters": Method(
        "Cluster pipeline",
        PAPER,
        "Cuts the graph into rigid clusters and solves the faces between them (Chuzhoy, Mahabadi and Tan).",
        "crossviz.methods.clusters.method:run",
        "cylinder",
        ("input", "planarizing", "blocks", "clusters", "faces", "drawing"),
        (*SET_OPTIONS, "preset", "mu", "alpha"),
        refines=True,
        stand_in="insertion",
        drawing="Canonical",
    ),
    "canonize": Method(
        "Making a drawing canonical",
        PAPER,
        "Reshapes the search's drawing until it is canonical for the clusters (Chuzhoy, Mahabadi and Tan).",
        "crossviz.methods.canonize.method:run",
        "heawood",
        ("input", "search", "planarizing", "blocks", "clusters", "faces", "drawing"),
        (*SET_OPTIONS, "preset", "mu", "alpha"),
        drawing="Canonical",
    ),
    "insertion": Method(
        "Multiple edge insertion",
        PAPER,
        "Chooses one embedding that suits all removed edges (Chuzhoy, Makarychev and Sidiropoulos).",
        "crossviz.methods.insertion.method:run",
        "tunnel",
        ("input", "planarizing", "blocks", "tunnels", "insertion", "drawing"),
        SET_OPTIONS,
        stand_in="insertion",
    ),
    "bisection": Method(
        "Recursive bisection",
        PAPER,
        "Orders the vertices on a line by cutting the graph again and again (Even, Guha and Schieber).",
        "crossviz.methods.bisection.method:run",
        "comet",
        ("input", "tree", "spine", "bifurcator", "drawing"),
        stand_in="chords",
    ),
    "surface": Method(
        "From a surface",
        PAPER,
        "Embeds the graph on a surface, cuts its handles, and inserts the edges that were cut.",
        "crossviz.methods.surface.method:run",
        "doughnut",
        ("input", "surface", "blocks", "tunnels", "insertion", "drawing"),
        ("rotation",),
        stand_in="insertion",
    ),
    "search": Method(
        "Local search",
        FEWEST,
        "Moves vertices and edges from many starts, for the fewest crossings.",
        "crossviz.methods.search.method:run",
        "petersen",
        ("input", "core", "search", "drawing"),
        WEIGHT_OPTIONS,
        stand_in="chords",
    ),
    "planarize": Method(
        "Planarization",
        FEWEST,
        "Draws a planar subgraph, and inserts the other edges one by one.",
        "crossviz.methods.planarize.method:run",
        "heawood",
        ("input", "core", "planarizing", "insertion", "drawing"),
        (*SET_OPTIONS, "embedding", "postprocess", "permutations"),
        stand_in="chords",
    ),
    "exact": Method(
        "Branch and cut",
        PROOF,
        "Proves the crossing number, which without a time limit may never end.",
        "crossviz.methods.exact.method:run",
        "proof",
        ("input", "core", "search", "proof", "drawing"),
        WEIGHT_OPTIONS,
        proves=True,
        stand_in="chords",
    ),
    "straight": Method(
        "Straight lines",
        KIND,
        "Draws every edge as one segment, so that the positions alone carry the drawing.",
        "crossviz.methods.straight.method:run",
        "rectilinear",
        ("input", "core", "search", "straightening", "drawing"),
        stand_in="chords",
        task="with straight edges",
        quantity="rectilinear crossing number",
    ),
    "upward": Method(
        "Upward drawing",
        KIND,
        "Makes all arcs of a directed graph point one way, as in a flowchart or a graph of dependencies.",
        "crossviz.methods.upward.method:run",
        "dinner",
        ("input", "cycles", "rising", "drawing"),
        ("flow",),
        task="with its arcs pointing one way",
        quantity="upward crossing number",
    ),
    "book": Method(
        "Book drawing",
        KIND,
        "Puts the vertices on a line with the edges on its two sides, or on a circle with chords.",
        "crossviz.methods.book.method:run",
        "hill",
        ("input", "pages", "drawing"),
        ("pages",),
        task="with its vertices on a line or a circle",
        quantity="{pages}-page crossing number",
    ),
    "minor": Method(
        "Split vertices",
        KIND,
        "Lets a vertex become a tree that edges pass through, as the nets of a circuit do.",
        "crossviz.methods.minor.method:run",
        "decoder",
        ("input", "core", "search", "splitting", "drawing"),
        ("splittable",),
        stand_in="chords",
        task="with vertices that may be trees",
        quantity="minor crossing number",
    ),
    "grid": Method(
        "Grid layout",
        KIND,
        "Puts the graph on the rows and columns of a grid, in little area (Even, Guha and Schieber).",
        "crossviz.methods.grid.method:run",
        "crossbar",
        ("input", "tree", "weights", "grid", "drawing"),
    ),
    "rotation": Method(
        "Given rotations",
        KIND,
        "Keeps a given order of the edges around each vertex, which the window takes from the input layout.",
        "crossviz.methods.rotation.method:run",
        "strands",
        ("input", "rotation", "drawing"),
        ("rotation", "preset"),
        needs=("rotation",),
        drawing="Canonical",
    ),
}


def methods_for(aim: str) -> dict[str, Method]:
    return {name: method for name, method in METHODS.items() if method.aim == aim}


def stage_heading(stage: str, stages: Sequence[str]) -> str:
    """Its title, after its number in a run of these stages. The pipeline's stages keep their numbers everywhere."""
    pipeline = METHODS["clusters"].stages
    number = pipeline.index(stage) if "clusters" in stages and stage in pipeline else stages.index(stage)
    is_unnumbered = number == 0 or ("clusters" in stages and stage not in pipeline)
    return STAGES[stage].title if is_unnumbered else f"{number}. {STAGES[stage].title}"

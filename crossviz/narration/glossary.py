"""The terms of the captions, explained."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

# Term: (its other forms, parted by bars; what it means).
_TERMS = {
    "graph": ("", "Vertices, drawn as dots, and edges, drawn as curves that each join two of them."),
    "crossing": ("crossings", "A point at which two edges pass over each other."),
    "crossing number": ("", "The fewest crossings that any drawing of the graph has."),
    "planar": ("non-planar", "A graph is planar if it can be drawn without a crossing, even if it is shown with some."),
    "face": ("faces", "A region of a drawing, fenced in by edges. The outside is one too."),
    "K5": ("", "Five vertices, each joined to all others. It cannot be drawn without a crossing."),
    "K3,3": ("", "Three vertices, each joined to three others. It cannot be drawn without a crossing."),
    "refinement": ("", "Lifting an edge or a vertex, and putting it back where it makes fewer crossings."),
    "separation pair": (
        "poles|pole",
        "Two vertices whose removal cuts a block apart. They are the poles of the parts that hang between them.",
    ),
    "embedding": (
        "embeddings",
        "A drawing without crossings, of which only the order of the edges at each vertex counts.",
    ),
    "dual graph": (
        "",
        "A vertex in each face, and an edge across each border. A path in it is a route for a new edge.",
    ),
    "core": ("", "What is left of a graph when the parts that need no crossing are dropped or shrunk to an edge."),
    "island": ("islands", "A cluster that lies inside a face of another."),
    "apex": ("", "Vertices without which the graph is planar."),
    "annealing": ("", "A search by many random moves. At first it also takes bad ones, so as not to get stuck."),
    "arc": ("arcs", "An edge with a direction, from its tail to the head that has the arrow."),
    "spine": ("", "The line on which a book drawing has its vertices. Each of its two sides is a page."),
    "net": ("nets", "The wire of one signal in a circuit. It joins several gates, and may branch anywhere."),
    "bifurcator": ("", "A decomposition tree whose bound on the cuts shrinks by a fixed factor from level to level."),
    "block": ("blocks", "A largest part that stays connected when any one vertex is removed."),
    "bridge": (
        "bridges",
        "Of a cluster: a connected part of the graph outside it, with the edges that attach it, or a single edge "
        "between two of its vertices that does not belong to it.",
    ),
    "canonical drawing": ("", "The drawing in which each cluster keeps its fixed drawing, and E″ runs between them."),
    "cluster": ("clusters", "A component that is left when the edges of E″ are removed."),
    "cut vertex": ("cut vertices", "A vertex whose removal disconnects its component."),
    "decomposition tree": ("", "A binary tree that cuts the vertices in two, again and again, down to single ones."),
    "disc": ("discs", "The part of a cluster's face in which some of its bridges are drawn."),
    "E′": ("planarizing set", "The planarizing set: edges whose removal leaves a planar graph."),
    "E″": ("", "E′ and the further edges that are removed until every cluster is acceptable."),
    "estimator": ("estimators", "φ: the least guess at a part's vertices plus crossings that its tree allows."),
    "fake edge": ("fake edges", "An edge added to a type-2 cluster in place of a chain of blocks that was cut off it."),
    "genus": ("", "The number of handles of a surface: 0 for the sphere, 1 for the torus."),
    "handle": ("handles", "A tube attached to a surface, over which edges can pass others without a crossing."),
    "instance": ("instances", "A small graph with a rotation system, whose drawing fills one face of the skeleton."),
    "laminar": ("", "Any two members of the family are disjoint, or one lies inside the other."),
    "leg": ("legs", "A vertex of the cluster at which a bridge is attached."),
    "lower bound": ("", "No drawing of this graph has fewer crossings."),
    "piece": ("pieces", "A non-planar 3-connected part of a block. All crossings arise in the pieces."),
    "rotation": (
        "rotation system|rotations",
        "The circular order of the edges at a vertex. A drawing must keep it, or reverse it as a whole.",
    ),
    "separator": ("", "A small set of edges that cuts a graph into two sides of similar size."),
    "skeleton": ("", "The fixed drawings of all clusters, each placed in a face of the others."),
    "skeleton of paths": ("", "Three paths between the two copies of a vertex, along which an instance is divided."),
    "sparsity": (
        "sparse cut|sparsest cut|bottleneck",
        "A cut's edges, divided by the terminals on its smaller side. A sparse cut is a bottleneck.",
    ),
    "SPQR tree": ("", "How pairs of vertices cut a block into cycles (S), bundles (P) and rigid parts (R)."),
    "bundle": ("bundles", "In an SPQR tree: two vertices with three or more edges side by side between them."),
    "subdivision": (
        "subdivisions",
        "A copy of a graph, in which edges may have become paths. By Kuratowski's theorem, a graph is non-planar "
        "exactly if it holds such a copy of K5 or K3,3: a Kuratowski subdivision.",
    ),
    "terminal": ("terminals", "An end of a removed edge: one in E′ or, later, in E″."),
    "tunnel": ("tunnels", "A chain of two-ended blocks, each inside the one before, that no edge of E′ ends in."),
    "two-ended block": (
        "two-ended blocks",
        "A part that meets the rest in just two vertices, and can flip about them.",
    ),
    "type 1": ("type-1", "A cluster with at most μ terminals. A few of its edges may be crossed."),
    "type 2": (
        "type-2",
        "A 2-connected planar cluster with well-linked terminals, each of whose bridges fits in one face. "
        "None of its edges is crossed.",
    ),
    "virtual edge": ("virtual edges|virtual", "An edge that stands for a part hanging between its two ends."),
    "well-linked": ("", "Every cut has at least α edges for each terminal on its smaller side."),
    "2-connected": ("", "Connected, and still so when any one vertex is removed."),
    "α": ("", "The fewest edges that must hold a side of a cluster, for each terminal on it. Fewer are a bottleneck."),
    "μ": ("", "The most terminals that a type-1 cluster may have."),
}
PAPERS = {
    "CMT": "Chuzhoy, Mahabadi and Tan: Towards Better Approximation of Graph Crossing Number.",
    "CMS": "Chuzhoy, Makarychev and Sidiropoulos: On Graph Crossing Number and Edge Planarization.",
    "EGS": "Even, Guha and Schieber: Improved Approximations of Crossings in Graph Drawings and VLSI Layout Areas.",
    "Handbook": "Buchheim, Chimani, Gutwenger, Jünger and Mutzel: Crossings and Planarization, chapter 2 of the "
    "Handbook of Graph Drawing and Visualization.",
}
MEANINGS = {term: meaning for term, (_, meaning) in _TERMS.items()} | PAPERS
_FORMS = {form.lower(): term for term, (forms, _) in _TERMS.items() for form in [term, *forms.split("|")] if form}
_FORMS |= {paper.lower(): paper for paper in PAPERS}
_PATTERN = re.compile(rf"(?<!\w)({'|'.join(sorted(_FORMS, key=len, reverse=True))})(?!\w)", re.IGNORECASE)


def with_terms(text: str, names: Container[str] = ()) -> Iterator[tuple[str, str | None]]:
    """The text in stretches, each with its term if it is the first mention of one, and not one of the `names`."""
    seen: set[str | None] = set()
    for place, stretch in enumerate(_PATTERN.split(text)):
        term = _FORMS.get(stretch.lower()) if place % 2 and stretch not in names else None
        yield stretch, None if term in seen else term
        seen.add(term)

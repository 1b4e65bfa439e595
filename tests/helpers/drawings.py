"""Poor drawings, weights and faces, made in slow and obvious ways."""

import itertools

import networkx as nx

from crossviz.model.graph import only
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar
from crossviz.support.control import Control


def bad_drawing(edges, rng):
    """The worst of some drawings that start from a tree and never move an edge."""
    tree = [
        key
        for *_, key in nx.minimum_spanning_edges(nx.MultiGraph((*pair, e, {}) for e, pair in edges.items()), data=False)
    ]
    drawings = []
    for _ in range(10):
        editor = Editor(embed_planar(only(edges, tree)), edges, rng, Control(), {})
        editor.insert(rng.sample(sorted(set(edges) - set(tree)), len(edges) - len(tree)))
        drawings.append(editor.drawing())
    return max(drawings, key=lambda drawing: drawing.cost({}))


def good_routes(edges, rng):
    """For each edge, those that cross it in turn, where the vertices are random points and the edges straight."""
    at = {vertex: complex(rng.random(), rng.random()) for pair in edges.values() for vertex in pair}
    met = {edge: [] for edge in edges}
    for (edge, (a, b)), (other, (c, d)) in itertools.permutations(edges.items(), 2):
        p, q = ((at[end] - at[a]) / (at[b] - at[a]) for end in (c, d))
        if len({a, b, c, d}) == 4 and p.imag * q.imag < 0:
            along = p.real + (q.real - p.real) * p.imag / (p.imag - q.imag)
            met[edge] += [(along, other)] * (0 < along < 1)
    return {edge: [other for _, other in sorted(spots)] for edge, spots in met.items()}


def faces_of(rotation):
    """Each as the set of the ends by which it leaves its vertices."""
    after = {end: ends[(at + 1) % len(ends)] for ends in rotation.values() for at, end in enumerate(ends)}
    return list(map(frozenset, nx.connected_components(nx.Graph((end, after[end ^ 1]) for end in after))))

"""Crossing number and skewness by trying everything, with networkx and none of crossviz's own code."""

import itertools

import networkx as nx


def can_be_drawn(edges, crossings):
    """Some two edges of each Kuratowski subgraph cross in a best drawing, and they share no end."""
    if crossings < 0:
        return False
    if not crossings:
        return nx.is_planar(nx.Graph(edges))
    is_planar, found = nx.check_planarity(nx.Graph(edges), counterexample=True)
    if is_planar:
        return True
    places = {frozenset(edge): place for place, edge in enumerate(edges) if found.has_edge(*edge)}
    for one, other in itertools.combinations(places, 2):
        if not one & other:
            rest = [edge for place, edge in enumerate(edges) if place not in (places[one], places[other])]
            if can_be_drawn(rest + [(("crossing", crossings), end) for end in one | other], crossings - 1):
                return True
    return False


def skewness(edges):
    subsets = (kept for size in range(len(edges), -1, -1) for kept in itertools.combinations(edges, size))
    return len(edges) - len(next(kept for kept in subsets if nx.is_planar(nx.Graph(kept))))

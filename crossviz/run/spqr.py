"""A graph's SPQR tree as a networkx graph, in the caller's own nodes."""

from __future__ import annotations

import networkx as nx

from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, components
from crossviz.structure.blocks import biconnected_blocks, cut_vertices
from crossviz.structure.spqr import spqr_tree


def tree_of(given: nx.Graph) -> nx.Graph:
    """The tree that `crossviz.spqr_tree` describes."""
    graph, nodes, tree = Graph.from_networkx(given), list(given), nx.Graph()
    _require_one_block(graph)
    found = spqr_tree(graph.proper_edges)
    for number, node in enumerate(found.nodes):
        skeleton = nx.MultiGraph()
        for edge, (u, v) in node.skeleton.items():
            skeleton.add_edge(nodes[u], nodes[v], key=edge, virtual=edge in found.links)
        tree.add_node(number, kind=node.kind, skeleton=skeleton)
    for edge, (one, other) in found.links.items():
        tree.add_edge(one, other, pair=tuple(nodes[end] for end in found.nodes[one].skeleton[edge]), key=edge)
    return tree


def _require_one_block(graph: Graph) -> None:
    needs = "an SPQR tree needs a 2-connected graph"
    advice = "take its blocks one by one, from networkx.biconnected_components"
    if not graph.proper_edges:
        raise InputError(f"{needs}, and this one has no edge between two vertices")
    if len(parts := components(range(len(graph.ids)), graph.proper_edges)) > 1:
        raise InputError(f"{needs}, and this one has {len(parts):,} components; {advice}")
    if cuts := cut_vertices(biconnected_blocks(graph.proper_edges)):
        raise InputError(f"{needs}, and '{graph.ids[cuts[0]]}' is a cut vertex of this one; {advice}")

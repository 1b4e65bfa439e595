import itertools
import random
from collections import Counter

import networkx as nx

from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.spqr import spqr_tree
from tests.helpers.graphs import is_triconnected, numbered, random_biconnected


def assert_is_the_spqr_tree(tree, edges):
    """These conditions have exactly one solution (Hopcroft and Tarjan 1973), so they are the whole oracle."""
    uses = Counter(edge for node in tree.nodes for edge in node.skeleton)
    assert uses == Counter([*edges, *tree.links, *tree.links])
    shape = nx.MultiGraph(list(tree.links.values()))
    shape.add_nodes_from(range(len(tree.nodes)))
    assert nx.is_tree(shape)
    skeletons = [nx.MultiGraph(list(node.skeleton.values())) for node in tree.nodes]
    for node, skeleton in zip(tree.nodes, skeletons, strict=True):
        assert all(edges[edge] == pair for edge, pair in node.skeleton.items() if edge in edges)
        if node.kind == "S":
            assert nx.is_connected(skeleton) and len(skeleton) > 2 and {d for _, d in skeleton.degree} == {2}
        elif node.kind == "P":
            assert len(skeleton) == 2 and len(node.skeleton) > 2
        else:
            assert nx.Graph(skeleton).size() == skeleton.size() and is_triconnected(nx.Graph(skeleton))
    for edge, (one, other) in tree.links.items():
        assert tree.nodes[one].skeleton[edge] == tree.nodes[other].skeleton[edge]
        assert tree.nodes[one].kind != tree.nodes[other].kind or tree.nodes[one].kind == "R"
    # Gluing along the tree must identify all copies of a vertex.
    assert sum(map(len, skeletons)) - 2 * len(tree.links) == len(set(itertools.chain(*edges.values())))


def test_spqr_trees_of_relabelled_multigraphs():
    rng = random.Random(1)
    for _ in range(400):
        graph = random_biconnected(rng, rng.randint(1, 16), rng.randint(1, 3))
        for _ in range(3):
            edges = numbered(graph, rng)
            assert_is_the_spqr_tree(spqr_tree(edges), edges)


def test_spqr_trees_of_all_small_graphs():
    rng = random.Random(2)
    for graph in nx.graph_atlas_g():
        if len(graph) > 2 and nx.is_biconnected(graph):
            edges = numbered(graph, rng)
            assert_is_the_spqr_tree(spqr_tree(edges), edges)


def test_a_long_ladder_needs_no_recursion():
    tree = spqr_tree(numbered(nx.ladder_graph(5000)))
    assert Counter(node.kind for node in tree.nodes) == {"S": 4999, "P": 4998}


def test_blocks_agree_with_networkx():
    for seed in range(100):
        edges = numbered(nx.gnm_random_graph(20, 24, seed))
        found = {frozenset(itertools.chain(*block.values())) for block in biconnected_blocks(edges)}
        assert found == set(map(frozenset, nx.biconnected_components(nx.Graph(list(edges.values())))))

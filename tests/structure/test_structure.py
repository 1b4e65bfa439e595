import itertools
import random

import networkx as nx
import pytest

from crossviz.model.graph import Graph, incidence, only, vertices_of, without
from crossviz.model.half_edges import source_end
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import slide
from crossviz.structure.bridges import bridges
from crossviz.structure.core import Core, cores_of
from crossviz.structure.flow import maximum_flow
from crossviz.structure.gluing import embed_openly, expand_core, glue_core, join_blocks
from crossviz.structure.laminar import block_decomposition
from crossviz.structure.pieces import take_apart
from crossviz.structure.planar_cut import cut_sparser_than
from crossviz.structure.separators import one_vertex_cut, two_vertex_cut
from crossviz.structure.sparse_cut import sparsest_cut
from crossviz.structure.spqr import spqr_tree
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, is_triconnected, numbered, random_biconnected, random_nested
from tests.helpers.judge import least_sparsity


def min_cut(edges, source, target, weights=None):
    graph = nx.Graph()
    for edge, (u, v) in edges.items():
        graph.add_edge(u, v, capacity=graph.get_edge_data(u, v, {}).get("capacity", 0) + (weights or {}).get(edge, 1))
    return nx.minimum_cut_value(graph, source, target)


def test_flows_agree_with_networkx():
    rng = random.Random(1)
    for _ in range(100):
        edges = numbered(random_biconnected(rng, 12, 2), rng)
        weights = {edge: rng.randint(1, 4) for edge in edges}
        flow = maximum_flow(edges, [0], [1], weights)
        assert flow.value == sum(weights[edge] for edge in flow.cut) == min_cut(edges, 0, 1, weights)


def test_a_virtual_edge_weighs_the_least_cut_and_is_shared_only_when_blocked():
    rng = random.Random(2)
    checked = 0
    for _ in range(40):
        graph = Graph.from_networkx(random_nested(rng))
        removed = set(greedy_rejects(graph.proper_edges, Control()))
        for piece in (piece for block in take_apart(graph, Control()) for piece in block.pieces):
            share = piece.share(removed)
            assert nx.is_planar(nx.Graph(without(piece.edges, share).values()))
            for edge, weight in piece.weights.items():
                real = piece.block.tree.beyond(piece.node, [edge])
                assert weight == min_cut(real, *piece.edges[edge])
                rest = nx.Graph(without(real, removed).values())
                rest.add_nodes_from(piece.edges[edge])
                assert (edge in share) != nx.has_path(rest, *piece.edges[edge])
                checked += 1
    assert checked > 100


def test_gluing_gives_a_drawing_at_the_weighted_cost():
    rng = random.Random(3)
    piece_counts = set()
    for _ in range(150):
        graph = Graph.from_networkx(random_nested(rng))
        glued = []
        for block in take_apart(graph, Control()):
            drawings, core = {}, Core(block)

            def draw(piece, entry, is_passed, drawings=drawings):
                editor = Editor(Planarization(), piece.edges, rng, Control())
                editor.insert(piece.edges)
                drawings[piece] = drawing = editor.drawing()
                if entry >= 0:
                    slide(drawing, piece.edges[entry][0], source_end(entry))
                return drawing, piece.edges

            if block.pieces:
                glued.append(expand_core(core, glue_core(core, draw, Control()), Control()))
            else:
                glued.append(embed_openly(block.edges))
            piece_counts.add(len(drawings))
            if len(drawings) <= 1:
                assert glued[-1].crossings == sum(drawing.cost(piece.weights) for piece, drawing in drawings.items())
        assert_drawing_of(join_blocks(graph, glued), dict(enumerate(graph.edges)))
    assert {0, 1, 2, 3} <= piece_counts


def test_the_block_decomposition_meets_its_definition():
    rng = random.Random(4)
    for _ in range(150):
        edges = numbered(nx.Graph(random_biconnected(rng, rng.randint(0, 10))), rng)
        root = block_decomposition(edges)
        assert sorted(root.all_edges()) == sorted(edges)
        for block in root.descendants():
            inside = only(edges, block.all_edges())
            shared = set(vertices_of(inside)) & set(vertices_of(without(edges, inside)))
            assert shared == set(block.ends or ())
            assert shared not in map(set, inside.values())
            fake = [child.ends for child in [block, *block.children] if child.ends]
            shrunk = nx.Graph([*only(edges, block.real_edges).values(), *fake])
            assert set(shrunk) == set(block.vertices)
            assert is_triconnected(shrunk) if block.rigid else (len(shrunk), shrunk.size()) == (3, 3)


def test_bridges_are_chords_and_attached_components():
    edges = dict(enumerate([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 4), (4, 5), (5, 3), (5, 1), (6, 2)]))
    found = {tuple(bridge.legs): sorted(bridge.edges) for bridge in bridges(incidence(edges), range(4), range(4))}
    assert found == {(0, 2): [4], (1, 3): [5, 6, 7, 8], (2,): [9]}


@pytest.mark.parametrize("seed", range(30))
def test_bridges_agree_with_the_components_of_the_rest(seed):
    graph = nx.gnm_random_graph(40, 45 + seed, seed)
    edges, inside = dict(enumerate(graph.edges)), range(3 + seed // 2)
    own = [edge for edge, pair in edges.items() if max(pair) in inside]
    expected = [
        (sorted(legs), [edge for edge, pair in edges.items() if not part.isdisjoint(pair)])
        for part in nx.connected_components(graph.subgraph(set(graph) - set(inside)))
        if (legs := nx.node_boundary(graph, part))
    ]
    found = bridges({vertex: [] for vertex in graph} | incidence(edges), inside, own)
    assert sorted((bridge.legs, bridge.edges) for bridge in found) == sorted(expected)


@pytest.mark.parametrize("side", [4, 12])
def test_the_sweep_finds_the_neck_between_two_grids(side):
    graph = nx.disjoint_union(nx.grid_2d_graph(side, side), nx.grid_2d_graph(side, side))
    graph.add_edges_from([(0, side**2), (1, side**2 + 1)])
    edges = numbered(graph)
    cut = sparsest_cut(edges, range(0, len(graph), 2))
    assert sorted(only(edges, cut.edges).values()) == [(0, side**2), (1, side**2 + 1)]
    assert cut.sparsity == 4 / side**2


def has_balanced_separator(graph, terminals, size, least):
    for separator in itertools.combinations(graph, size):
        counts = [len(part & terminals) for part in nx.connected_components(nx.restricted_view(graph, separator, []))]
        for taken in range(1, len(counts)):
            if any(least <= sum(side) <= sum(counts) - least for side in itertools.combinations(counts, taken)):
                return True
    return False


def test_separators_agree_with_brute_force():
    rng = random.Random(5)
    answers = set()
    for _ in range(200):
        graph = nx.Graph(random_biconnected(rng, rng.randint(0, 7), 2))
        size = rng.choice([1, 2])
        if size == 1:
            graph.remove_edges_from(rng.sample(list(graph.edges), 1))
            graph.add_edge(rng.choice(list(graph)), len(graph))
        terminals = set(rng.sample(list(graph), min(len(graph), rng.randint(4, 10))))
        edges = numbered(graph)
        found = (one_vertex_cut, two_vertex_cut)[size - 1](edges, terminals, size + 1)
        assert bool(found) == has_balanced_separator(graph, terminals, size, size + 1)
        answers.add((size, bool(found)))
        if found:
            graph.remove_edges_from(only(edges, found.edges).values())
            kept = nx.node_connected_component(graph, found.separator[0])
            assert len(terminals - kept) == found.terminals > size
    assert len(answers) == 4


def test_an_s_node_lists_its_cycle():
    (node,) = spqr_tree({0: (0, 1), 1: (2, 1), 2: (3, 0), 3: (2, 3)}).nodes
    assert node.cycle(1) == [(2, 1), (1, 0), (0, 2), (3, 3)]


@pytest.mark.parametrize(
    ("graph", "bound"),
    [
        (nx.grid_2d_graph(4, 4), 0),
        (nx.complete_graph(6), 3),
        (nx.petersen_graph(), 2),
        (nx.heawood_graph(), 3),
        (nx.complete_bipartite_graph(4, 4), 4),
        (nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(6)), 4),
    ],
)
def test_lower_bounds_meet_known_crossing_numbers(graph, bound):
    assert sum(core.bound for core in cores_of(take_apart(Graph.from_networkx(graph), Control()))) == bound


def test_the_sparsest_cut_of_a_plane_graph_agrees_with_brute_force():
    rng, found = random.Random(9), 0
    for _ in range(60):
        edges = numbered(nx.Graph(random_biconnected(rng, rng.randint(1, 5), 2)), rng)
        edges = without(edges, greedy_rejects(edges, Control()))
        graph = nx.Graph(edges.values())
        terminals = set(rng.sample(list(graph), rng.randint(2, len(graph))))
        least, limit = least_sparsity(graph, terminals), rng.choice([0.5, 0.7, 1.1, 2.5])
        cut = cut_sparser_than(embed_planar(edges).rotation, terminals, limit)
        assert (cut and cut.sparsity) == (least if least < limit else None)
        if cut:
            assert {frozenset(edges[e]) for e in cut.edges} == set(map(frozenset, nx.edge_boundary(graph, cut.side)))
            found += 1
    assert found > 15

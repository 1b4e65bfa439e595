import itertools
import random

import networkx as nx
import numpy as np
import pytest
from shapely import LineString, Point, Polygon

from crossviz.heuristics.shown_tree import nodes_around
from crossviz.layout.motion import Motion
from crossviz.model.graph import Graph
from crossviz.run.recording import record_run
from crossviz.structure.pieces import take_apart
from crossviz.support.control import Control
from tests.helpers.documents import options_for
from tests.helpers.graphs import Recording, random_nested
from tests.helpers.honesty import example_run, faults_of, random_run


def hung_k5():
    """A K5 with three paths in place of one edge, and a pendant triangle."""
    graph = nx.complete_graph("abcde")
    graph.remove_edge("a", "b")
    graph.add_edges_from(["ax", "xb", "ay", "yb", "az", "zw", "wb", "cp", "pq", "qc"])
    return graph


def titles(graph):
    return [step.title for step in Recording(graph).steps if step.stage == "blocks" and step.line != "why"]


def go_to(run, title):
    run.go([step.title for step in run.steps].index(title))


@pytest.fixture(scope="module")
def hung():
    return record_run(Graph.from_networkx(hung_k5()), options_for("clusters", hung_k5()))


def test_a_graph_gets_only_the_steps_that_it_needs():
    pendant = nx.Graph([*nx.complete_bipartite_graph(3, 3).edges, (0, 9)])
    assert titles(nx.petersen_graph()) == ["Non-planar piece"]
    assert titles(pendant) == ["Components and blocks", "Non-planar piece"]
    assert titles(hung_k5()) == ["Components and blocks", "SPQR tree", "Virtual edges"]
    assert titles(nx.path_graph(3)) == titles(nx.empty_graph(2)) == ["Components and blocks"]


def test_the_tree_has_a_card_for_each_node_and_ties_between_twins(hung):
    go_to(hung, "SPQR tree")
    sketches = hung.layout.sketches
    cards = [Polygon(sketches[f"card {n}"].lines[0]) for n in range(5)]
    assert sorted(sketches[f"title {n}"].text for n in range(5)) == ["bundle", *["cycle"] * 3, "piece: rigid"]
    assert not any(one.intersects(other) for one, other in itertools.combinations(cards, 2))
    assert min(card.bounds[0] for card in cards) > hung.layout.positions[:, 0].max()
    names = [{s.text: s.spot for name, s in sketches.items() if name.startswith(f"vertex {n} ")} for n in range(5)]
    assert sorted("".join(sorted(each)) for each in names) == ["ab", "abcde", "abwz", "abx", "aby"]
    for tie in (sketches[f"tie {n}"].lines[0] for n in range(1, 5)):
        for end in map(Point, tie):
            (home,) = (n for n, card in enumerate(cards) if card.contains(end))
            twin = min(sketches[f"virtual {home}"].lines, key=lambda line: LineString(line).distance(end))
            assert LineString(twin).distance(end) < 1e-9
            assert np.allclose(sorted(twin[[0, -1]].tolist()), sorted(names[home][v].tolist() for v in "ab"))


def test_a_part_is_seen_to_move_into_its_virtual_edge(hung):
    go_to(hung, "SPQR tree")
    before = hung.layout
    go_to(hung, "Virtual edges")
    sight, number = hung.sight(), hung.graph.ids.index
    assert {hung.graph.ids[vertex] for vertex in sight.hidden_vertices} == set("xyzwpq")
    (carrier,) = (
        edge
        for edge in range(len(hung.graph.edges))
        if edge not in sight.hidden_edges and {*hung.graph.edges[edge]} & {*map(number, "xyzw")}
    )
    curve = hung.layout.curves[carrier]
    assert sorted(curve[[0, -1]].tolist()) == sorted(hung.layout.positions[[number("a"), number("b")]].tolist())
    assert all(LineString(curve).distance(Point(hung.layout.positions[number(v)])) < 1e-9 for v in "xyzw")
    assert hung.scene().tag_texts == ["weight 3"]
    moving = hung.sight(Motion(before, hung.layout).at(0.5))
    assert {hung.graph.ids[vertex] for vertex in moving.hidden_vertices} == set("pq")


def test_a_part_of_a_large_tree_hangs_together_and_has_the_pieces_first():
    rng, cut = random.Random(0), 0
    for _ in range(30):
        for block in take_apart(Graph.from_networkx(random_nested(rng)), Control()):
            if wanted := [piece.node for piece in block.pieces]:
                ties, tree = nodes_around(block.tree, wanted), nx.Graph(block.tree.links.values())
                nodes = list(ties)
                assert len(nodes) == min(7, len(block.tree.nodes))
                assert all({*block.tree.links[~t.port]} == {node, nodes[t.card]} for node, t in ties.items() if t)
                between = {node for other in wanted[1:] for node in nx.shortest_path(tree, wanted[0], other)}
                assert len(between) > 7 or between <= set(nodes)
                cut += len(nodes) < len(block.tree.nodes)
    assert cut > 5


@pytest.mark.parametrize("seed", [None, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(8))])
def test_the_steps_say_only_what_is_on_screen(seed):
    assert faults_of(example_run("patchwork") if seed is None else random_run("clusters", seed), "blocks") == []

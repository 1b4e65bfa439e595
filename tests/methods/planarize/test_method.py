import itertools
import math
import random
import re

import networkx as nx
import pytest

import crossviz
from crossviz.engine.options import OPTIONS
from crossviz.examples import example_graph
from crossviz.layout.planar.drawing import lay_out
from crossviz.methods.planarize.walk import walk
from crossviz.model.graph import Graph, incidence, vertices_of, without
from crossviz.plane.editor import Editor
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import embed, greedy_rejects
from crossviz.plane.planarization import Planarization
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.core import cores_of
from crossviz.structure.pieces import take_apart
from crossviz.structure.spqr import spqr_tree
from crossviz.support.control import Control
from crossviz.view.dual import dual_of
from tests.helpers.graphs import Recording, assert_drawing_of, numbered, random_nested
from tests.helpers.honesty import example_run, faults_of, random_graph
from tests.helpers.judge import assert_sound

STRATEGIES = list(itertools.product(OPTIONS["embedding"].choices, OPTIONS["postprocess"].choices))


def fixed_cost(drawing, weights, source, target):
    view, dual = PlaneMap(drawing), nx.MultiDiGraph()
    for dart, face in enumerate(view.face_of):
        dual.add_edge(face, view.face_of[dart ^ 1], weight=weights[view.edge_of[dart >> 1]])
    dual.add_edges_from([("s", view.face_after(end)) for end in drawing.rotation[source]], weight=0)
    dual.add_edges_from([(view.face_after(end), "t") for end in drawing.rotation[target]], weight=0)
    return nx.shortest_path_length(dual, "s", "t", "weight")


def all_embeddings(edges):
    ends = {vertex: [2 * e + (edges[e][0] != vertex) for _, e in pairs] for vertex, pairs in incidence(edges).items()}
    for rings in itertools.product(
        *([[own[0], *rest] for rest in itertools.permutations(own[1:])] for own in ends.values())
    ):
        drawing = Planarization.uncrossed(dict(zip(ends, rings, strict=True)))
        if len(ends) - len(edges) + len(PlaneMap(drawing).faces) == 2:
            yield drawing


def cost_by_trees(edges, weights, source, target):
    """Gutwenger, Mutzel and Weiskircher's algorithm as the Handbook tells it."""
    blocks = biconnected_blocks(edges)
    block_tree = nx.Graph((("block", n), v) for n, block in enumerate(blocks) for v in vertices_of(block))
    walk, total = nx.shortest_path(block_tree, source, target), 0
    for start, (_, number), stop in zip(walk[::2], walk[1::2], walk[2::2], strict=False):
        tree = spqr_tree(blocks[number], itertools.count(10_000))
        graph = nx.Graph([(a, b, {"edge": edge}) for edge, (a, b) in tree.links.items()])
        for end, vertex in (("s", start), ("t", stop)):
            graph.add_edges_from((end, n) for n, node in enumerate(tree.nodes) if vertex in vertices_of(node.skeleton))
        path = nx.shortest_path(graph, "s", "t")
        for before, node, after in zip(path, path[1:], path[2:], strict=False):
            if tree.nodes[node].kind == "R":
                skeleton, stubs, ends = tree.nodes[node].skeleton, {}, [start, stop]
                split = [graph[node][other].get("edge") for other in (before, after)]
                for side, edge in enumerate(split):
                    if edge is not None:
                        ends[side] = 5000 + side
                        stubs |= {20_000 + 2 * side + k: (skeleton[edge][k], ends[side]) for k in (0, 1)}
                expanded = tree.beyond(node, [edge for edge in skeleton if edge not in split]) | stubs
                total += fixed_cost(embed(expanded), weights | dict.fromkeys(stubs, 99), *ends)
    return total


def optimal_cost(edges, weights, source, target, rng):
    last = max(edges) + 1
    start = embed(dict(rng.sample(list(edges.items()), len(edges))))
    editor = Editor(start, edges | {last: (source, target)}, rng, Control(), weights)
    editor.variable = True
    editor.insert([last])
    assert_drawing_of(editor.drawing(), edges | {last: (source, target)})
    assert editor.drawing().cost(weights) == editor.cost
    return editor.cost, fixed_cost(start, weights, source, target)


def test_variable_insertion_is_the_best_over_all_embeddings():
    rng, gains, tried = random.Random(1), 0, 0
    while tried < 14:
        edges = numbered(nx.gnm_random_graph(9, rng.randint(13, 15), seed=rng.getrandbits(20)), rng)
        edges = without(edges, greedy_rejects(edges, Control()))
        rotations = math.prod(math.factorial(len(pairs) - 1) for pairs in incidence(edges).values())
        if rotations > 6000 or not nx.is_connected(nx.Graph(edges.values())):
            continue
        tried, weights, embeddings = tried + 1, {e: rng.choice([1, 1, 2]) for e in edges}, list(all_embeddings(edges))
        for source, target in itertools.combinations(vertices_of(edges), 2):
            found, in_place = optimal_cost(edges, weights, source, target, rng)
            assert found == (in_place and min(fixed_cost(drawing, weights, source, target) for drawing in embeddings))
            assert found == sum(visit.price for visit in walk(edges, weights, source, target, Control()))
            gains += found < in_place
    assert gains > 15


def test_variable_insertion_agrees_with_the_walk_through_the_trees():
    rng, gains, crossings = random.Random(2), 0, 0
    for _ in range(60):
        edges = Graph.from_networkx(random_nested(rng)).proper_edges
        edges = without(edges, greedy_rejects(edges, Control()))
        weights = {edge: rng.choice([1, 1, 3]) for edge in edges}
        for source, target in (rng.sample(vertices_of(edges), 2) for _ in range(8)):
            found, in_place = optimal_cost(edges, weights, source, target, rng)
            assert found == cost_by_trees(edges, weights, source, target)
            assert found == sum(visit.price for visit in walk(edges, weights, source, target, Control()))
            gains, crossings = gains + (0 < found < in_place), crossings + found
    assert gains > 20
    assert crossings > 100


@pytest.mark.slow
@pytest.mark.parametrize(("embedding", "postprocess"), STRATEGIES)
def test_every_strategy_gives_a_drawing_with_the_crossings_counted(embedding, postprocess):
    rng = random.Random(3)
    for number in range(30):
        graph = random_nested(rng) if number % 2 else nx.gnm_random_graph(30, 62, seed=number)
        result = crossviz.solve(graph, method="planarize", embedding=embedding, postprocess=postprocess)
        drawing = result._record.final_drawing()
        assert_drawing_of(drawing, dict(enumerate(Graph.from_networkx(graph).edges)))
        assert drawing.crossings == result.crossings >= result.lower_bound


def test_postprocessing_and_permutations_help_as_in_table_2_1():
    graphs = [nx.gnm_random_graph(50, 85, seed=seed) for seed in range(12)]
    rows = [("none", 1), ("inserted", 1), ("all", 1), ("incremental", 1), ("incremental", 10)]
    options = [{"method": "planarize", "embedding": "fixed", "postprocess": p, "permutations": n} for p, n in rows]
    totals = [sum(crossviz.solve(graph, **row).crossings for graph in graphs) for row in options]
    assert totals == sorted(set(totals), reverse=True)


def test_the_ring_of_walls_is_the_trap_that_the_handbook_describes():
    graph, options = example_graph("walls:4"), {"planarizing_set": [("i1", "i6")], "postprocess": "none"}
    result = crossviz.solve(graph, method="planarize", **options)
    assert result.crossings == 8
    assert_sound(result.to_dict(), graph)


def test_the_core_keeps_what_is_not_planar_and_shrinks_the_rest():
    rng = random.Random(4)
    for _ in range(30):
        for core in cores_of(take_apart(Graph.from_networkx(random_nested(rng)), Control())):
            assert sorted(real for edge in core.edges for real in core.real_edges(edge)) == sorted(core.block.edges)
            for edge, poles in core.edges.items():
                part = nx.MultiGraph(core.real_edges(edge).values())
                capacities = nx.Graph((u, v, {"capacity": part.number_of_edges(u, v)}) for u, v in part.edges())
                assert core.weights.get(edge, 1) == nx.minimum_cut_value(capacities, *poles)
                assert nx.is_planar(nx.Graph([*part.edges(), poles]))


@pytest.mark.parametrize("options", [{}, {"embedding": "fixed", "postprocess": "none"}])
def test_each_insertion_shows_the_dual_of_the_drawing_before_it(options):
    recording = Recording(nx.complete_graph(7), method="planarize", **options)
    insertions = [step for step in recording.steps if step.title == "Edge inserted"]
    assert len(insertions) == 6
    for step in insertions:
        layout, mark = lay_out(recording.drawings[step.view], Control()), step.focus[1]
        dual, pairs = dual_of(layout, mark.walls, mark.edges), layout.crossing_edges.tolist()
        faces = 2 - 7 + len(mark.walls) + sum(mark.walls.issuperset(pair) for pair in pairs)
        crossed = sum(mark.edges[0] in pair and not mark.walls.isdisjoint(pair) for pair in pairs)
        assert len(dual.vertices) == faces - 1 == mark.amount  # The outer face has no vertex.
        assert len(dual.visited) in (crossed, crossed + 1)
        assert f"It gets {crossed} crossing" in step.caption


def test_the_walk_that_is_told_adds_up_to_the_crossings_that_its_edge_gets():
    sums = []
    for seed in range(16):
        steps = Recording(random_graph(seed), method="planarize", effort="quick", seed=seed).steps
        for before, step in itertools.pairwise(steps):
            if before.line == "walk" and step.line == "insert":
                terms, total = re.search(r"([0-9 +]+) = ([0-9]+)", before.caption).groups()
                sums.append([int(term) for term in terms.split("+")])
                assert sum(sums[-1]) == int(total)
                assert step.checks[0].holds
                if "weights" not in step.caption:
                    assert f"It gets {int(total) or 'no'} crossing" in step.caption
    assert len(sums) > 15
    assert any(sum(map(bool, terms)) > 1 for terms in sums)


def test_a_walk_shows_each_node_in_turn_and_says_only_what_is_on_screen():
    run = example_run("bad-embedding", method="planarize")
    titles = [step.title for step in run.steps if step.line == "walk"]
    assert titles[0] == "Path in the tree"
    assert sorted(titles[1:]) == ["A free node", "A free node", "Paying in a rigid node"]
    assert faults_of(run, "insertion") == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"embedding": "fixed"}, "'clusters' takes no embedding; choose 'planarize'"),
        ({"method": "search", "mu": 3}, "'search' takes no mu"),
        ({"method": "planarize", "permutations": 0}, "at least 1"),
        ({"method": "planarize", "postprocess": "some"}, "choose from"),
    ],
)
def test_options_that_do_not_fit_are_refused(options, cause):
    with pytest.raises(crossviz.InputError, match=cause):
        crossviz.solve(nx.complete_graph(5), **options)


def test_no_edge_changes_its_crossings_between_insertions_without_a_step():
    recording, had = Recording(nx.complete_graph(8), method="planarize"), set()
    assert "Lifted and put back" in recording.titles
    for step in recording.steps:
        if step.title in ("Edge inserted", "Lifted and put back"):
            hidden, yellow = set(step.focus[0].edges), {e for m in step.focus if m.role == "focus" for e in m.edges}
            has = {
                frozenset(pair) for pair in recording.drawings[step.view].crossing_pairs() if hidden.isdisjoint(pair)
            }
            assert all(pair & yellow for pair in had ^ has)
            had = has

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.engine.job import Job
from crossviz.examples import example_graph
from crossviz.formats.drawing_file import verify
from crossviz.heuristics import placing
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.bisection.bifurcator import bifurcator, least_factor
from crossviz.methods.bisection.decompose import Failure
from crossviz.methods.bisection.order import charges, count_crossings, ordered
from crossviz.methods.bisection.reduction import MOST_DEGREE, Reduced
from crossviz.methods.bisection.separator import separate
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.memo import Memo
from crossviz.plane.faces import PlaneMap
from crossviz.run.solver import run
from crossviz.structure.restriction import core_drawing
from crossviz.support.control import Cancelled, Control
from tests.helpers.graphs import Recording, assert_drawing_of, numbered, random_nested
from tests.helpers.judge import assert_sound, crossed_pairs
from tests.helpers.trees import assert_decomposition_tree, cutter_of, decomposed, random_multigraph

GRAPHS = [
    example_graph("comet"),
    nx.grid_2d_graph(7, 9),
    nx.random_regular_graph(4, 60, seed=1),
    nx.random_geometric_graph(70, 0.15, seed=2),
    nx.barbell_graph(7, 9),
    nx.balanced_tree(3, 3),
]


def alternate(one, other, place):
    (a, b), (c, d) = (sorted(place[end] for end in pair) for pair in (one, other))
    return a < c < b < d or c < a < d < b


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_any_multigraph_is_drawn_with_the_crossings_claimed(seed):
    graph = random_multigraph(seed)
    recording = Recording(graph, method="bisection", seed=seed)
    document = recording.result.to_dict()
    assert_sound(document, graph)
    assert verify(document).faults == []
    assert document == crossviz.solve(graph, method="bisection", seed=seed).to_dict()
    assert_drawing_of(recording.drawings["canonical"], dict(enumerate(recording.graph.edges)))
    assert all(check.holds for step in recording.steps for check in step.checks)


@pytest.mark.parametrize("order", [6, 8, 12])
def test_no_three_edges_of_a_complete_graph_meet_on_the_line_or_the_circle(order):
    recording = Recording(nx.complete_graph(order), method="bisection")
    for view in ("canonical", "circle"):
        spots = recording.drawings[view].layout.crossings
        assert len(np.unique(spots.round(7), axis=0)) == len(spots) == math.comb(order, 4)
    assert np.ptp(np.hypot(*recording.drawings["circle"].layout.positions.T)) < 1e-9


def test_edges_are_half_circles_on_a_line():
    document = crossviz.solve(nx.petersen_graph(), method="bisection").to_dict()
    assert {vertex["y"] for vertex in document["vertices"]} == {0}
    for points in (np.array(edge["points"]) for edge in document["edges"]):
        radii = np.hypot(*(points - (points[0] + points[-1]) / 2).T)
        assert np.ptp(radii) < 0.01
        assert (points[1:-1, 1] > 0).all()


def test_balanced_cuts_of_small_graphs_are_balanced_and_mostly_the_sparsest():
    exact = 0
    for seed in range(200):
        graph = nx.gnm_random_graph(9, 14, seed=seed)
        side = cutter_of(numbered(graph), seed).balanced(frozenset(graph), Fraction(1, 4))
        sides = [side, *(part for size in (3, 4) for part in itertools.combinations(graph, size))]
        found, *others = (nx.cut_size(graph, part) / (len(part) * (9 - len(part))) for part in sides)
        assert 3 <= len(side) <= 6
        exact += found <= min(others)
    assert exact >= 170  # About nine in ten are.


def test_separators_balance_vertices_and_weights_at_once():
    kinds = Counter()
    for seed in range(150):
        rng, graph = random.Random(seed), nx.grid_2d_graph(3, 2 + seed % 7)
        edges, whole = numbered(graph), frozenset(range(len(graph)))
        # In one corner, so that a cut by weight alone is lopsided.
        weights = {vertex: rng.choice([1, 1, 2, 9]) for vertex in range(rng.randint(1, 5))}
        separator, total = separate(cutter_of(edges, seed), whole, weights), sum(weights.values())
        assert all(4 * len(side) >= len(whole) for side in separator.sides)
        if separator.skewed:
            assert total < 4.5 * max(weights.values())
        else:
            assert all(3 * sum(weights.get(v, 0) for v in side) >= total for side in separator.sides)
        kinds[separator.skewed] += 1
    assert min(kinds[True], kinds[False]) > 30


def test_trees_have_p1_and_p2_and_rebalanced_cuts_obey_claim_4_1():
    rebalanced = 0
    for graph in GRAPHS:
        root, edges = decomposed(graph)
        assert_decomposition_tree(root, len(graph), edges)
        for node in root.top_down():
            bound = math.sqrt(node.value) * math.log2(len(node.vertices)) + 1e-6
            assert all(1 <= child.value <= 2 / 3 * node.value + 1e-6 for child in node.children)
            if node.rebalancing:
                rebalanced += 1
                chain = node.rebalancing
                assert all(len(separator.cut) <= bound for separator in chain)
                assert all(a.sides[1] == b.sides[0] | b.sides[1] for a, b in itertools.pairwise(chain))
                assert node.children[1].vertices in chain[-1].sides
                bound = 3 * (bound + 4.5 * max(d for _, d in graph.degree) * any(s.skewed for s in chain))
            assert len(node.cut) <= bound
    assert rebalanced > 10


@pytest.mark.parametrize(("name", "crossings"), [("petersen", 2), ("k6", 3), ("comet", 3), ("grid", 0), ("torus", 12)])
def test_a_guess_of_half_the_estimator_fails_and_is_below_the_drawing_size(name, crossings):
    graph, guesses = example_graph(name), []
    root, _ = decomposed(graph, lambda guess, outcome: guesses.append((guess, isinstance(outcome, Failure))))
    assert [failed for _, failed in guesses] == [False] * (len(guesses) - 1) + [True]
    assert root.value / 2 <= guesses[-1][0] + 1e-6 < len(graph) + crossings


@pytest.mark.parametrize("graph", GRAPHS)
def test_no_edge_is_charged_more_than_the_cuts_on_its_path(graph):
    root, edges = decomposed(graph)
    root = ordered(root, cutter_of(edges).around, Control())
    assert_decomposition_tree(root, len(graph), edges)
    place = {vertex: index for index, vertex in enumerate(root.order())}
    home = {edge: node for node in root.top_down() for edge in node.cut}
    pairs = [(e, f) for e, f in itertools.permutations(edges, 2) if alternate(edges[e], edges[f], place)]
    assert count_crossings(root.order(), edges, Control()) == len(pairs) / 2
    assert all(home[e].vertices <= home[f].vertices or home[e].vertices > home[f].vertices for e, f in pairs)
    paid, found = Counter(e for e, f in pairs if home[e].vertices >= home[f].vertices), charges(root, edges, Control())
    for edge, ends in edges.items():
        bound = sum(len(node.cut) for node in home[edge].top_down() if node.vertices & set(ends))
        assert found[edge] == (paid[edge], bound)
        assert paid[edge] <= bound


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.MultiGraph([(0, 1)] * 10 + [(0, 0), (1, 2)])])
def test_degree_reduction_contracts_back_to_the_graph(graph):
    own = Graph.from_networkx(graph)
    reduced = Reduced.of(own)
    bounded = nx.MultiGraph(list(reduced.edges.values()))
    assert reduced.paths
    assert all(d <= (3 if reduced.origins[v] in reduced.paths else MOST_DEGREE) for v, d in bounded.degree)
    assert all(nx.is_tree(bounded.subgraph(path)) for path in reduced.paths.values())
    contracted = {edge: (reduced.origins[u], reduced.origins[v]) for edge, (u, v) in reduced.edges.items()}
    assert {edge: (u, v) for edge, (u, v) in contracted.items() if u != v} == own.proper_edges
    root, _ = decomposed(nx.compose(nx.empty_graph(len(bounded), nx.MultiGraph), bounded))
    tree = reduced.contracted(root, cutter_of(own.proper_edges))
    assert_decomposition_tree(tree, len(graph), own.proper_edges)
    before = count_crossings(root.order(), reduced.edges, Control())
    assert (
        count_crossings(tree.order(), own.proper_edges, Control())
        <= max(map(len, reduced.paths.values())) ** 2 * before
    )


@pytest.mark.parametrize("graph", GRAPHS[:4])
@pytest.mark.slow
def test_the_bifurcators_cuts_shrink_by_root_two(graph):
    recording = Recording(graph, method="bisection")
    drawing, edges = recording.drawings["canonical"], recording.graph.proper_edges
    root, _ = bifurcator(PlaneMap(drawing), cutter_of(edges))
    assert_decomposition_tree(root, len(graph), edges)
    slack = [least_factor(root) / 2 ** (d / 2) - len(n.cut) for d, level in enumerate(root.levels()) for n in level]
    assert min(slack) == pytest.approx(0)
    assert least_factor(root) <= 4 * math.sqrt(len(graph) + drawing.crossings)


@pytest.mark.parametrize("seed", range(4))
def test_the_first_cut_keeps_its_colours(seed):
    steps = Recording(nx.random_regular_graph(3, 12, seed), method="bisection").steps
    whole = [step for step in steps if step.title in ("The whole tree", "Linear drawing")]
    last_guess = [step for step in steps if step.title == "A guess succeeds"][-1]
    assert len({mark.vertices for step in (last_guess, *whole) for mark in step.focus if mark.role == "one side"}) == 1


def test_the_example_fails_a_guess_and_rebalances_its_root():
    titles = Recording(example_graph("comet"), method="bisection").titles
    first = titles.index("A guess fails")
    assert titles[first + 1 : first + 4] == ["One side fails", "Simultaneous separator", "Rebalancing"]


@pytest.mark.parametrize("seed", range(8))
def test_refinement_starts_from_the_drawing_of_each_core(seed):
    graph = random_nested(random.Random(seed))
    recording = Recording(graph, method="bisection", refine=True, effort="quick", threads=1)
    own = recording.drawings["canonical"]
    for core in Reduction.of(Job(recording.graph, Options(), Control())).cores:
        assert_drawing_of(start := core_drawing(own, core), core.edges)
        assert start.crossings <= own.crossings
    assert (
        recording.result.crossings < recording.result.crossings_before_refinement == own.crossings or not own.crossings
    )
    assert len(crossed_pairs(recording.result.to_dict())) == recording.result.crossings


def test_grid_takes_over_the_tree_of_an_earlier_run():
    memo = Memo()
    Recording(nx.petersen_graph(), memo, method="bisection")
    again = Recording(nx.petersen_graph(), memo, method="grid")
    assert memo.reused == ["tree"]
    assert again.result.to_dict() == crossviz.solve(nx.petersen_graph(), method="grid").to_dict()


@pytest.mark.parametrize("name", ["bisection", "grid"])
def test_it_can_be_cancelled_or_hurried(name):
    graph, control = nx.random_regular_graph(3, 40, seed=1), Control()
    assert_sound(crossviz.solve(graph, method=name, time_limit=1e-9).to_dict(), graph)
    control.cancel()
    with pytest.raises(Cancelled):
        run(Job(Graph.from_networkx(graph), Options(method=name), control))


def test_a_drawing_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(placing, "MOST_CROSSINGS", 10)
    with pytest.raises(crossviz.InputError, match="has 15 crossings, and the limit is 10"):
        crossviz.solve(nx.complete_graph(6), method="bisection")

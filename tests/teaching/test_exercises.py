"""Each exercise's marking, held against networkx, brute force or plain geometry."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

from crossviz.engine.options import checked_options
from crossviz.examples import example_graph
from crossviz.geometry.recount import recount
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.run.recording import record_run
from crossviz.teaching.exercise import OUTSIDE, THERE_IS_NONE, Answer
from crossviz.teaching.table import EXERCISES, pose
from tests.helpers.graphs import random_nested
from tests.helpers.honesty import faults

GRAPHS = {
    "patchwork": lambda: example_graph("patchwork"),
    "petersen": nx.petersen_graph,
    "dumbbell": lambda: example_graph("dumbbell"),
    "nested": lambda: random_nested(random.Random(3)),
    "ring": lambda: nx.cycle_graph(6),
    "search": lambda: nx.complete_graph(6),
}


def recorded(graph, **options):
    return record_run(Graph.from_networkx(graph), checked_options(effort="quick", **options))


@pytest.fixture(scope="module", params=GRAPHS)
def run(request):
    return recorded(GRAPHS[request.param](), method="search" if request.param == "search" else "clusters")


def some_edges(run):
    rng, edges = random.Random(0), list(run.graph.proper_edges)
    return [frozenset(rng.sample(edges, rng.randint(1, len(edges)))) for _ in range(8)]


def part(run, edges):
    return nx.Graph(run.graph.edges[edge] for edge in edges)


def is_subdivision(run, edges):
    graph = nx.MultiGraph([run.graph.edges[edge] for edge in edges])
    for vertex in list(graph):
        if graph.degree(vertex) == 2 and len(graph[vertex]) == 2:
            graph.add_edge(*graph[vertex])
            graph.remove_node(vertex)
    return any(
        nx.is_isomorphic(graph, nx.MultiGraph(k)) for k in (nx.complete_graph(5), nx.complete_bipartite_graph(3, 3))
    )


def assert_uncrossed(run, marking, edges):
    pairs = recount(marking.layout, run.graph.edges).layout.crossing_edges.tolist()
    simple = {frozenset(run.graph.edges[edge]): edge for edge in edges}.values()
    assert not [pair for pair in pairs if set(pair) <= set(simple)]


@pytest.mark.parametrize("title", EXERCISES)
def test_the_answer_shown_is_right_and_can_be_drawn(run, title):
    if "cluster" in title and not any(step.title == "Terminals" for step in run.steps):
        with pytest.raises(InputError, match="needs clusters"):
            pose(title, run)
        return
    for turn in range(min(4, pose(title, run).turns)):
        exercise = pose(title, run, turn)
        marking = exercise.mark(answer := exercise.solution())
        assert marking.right, marking.words
        assert exercise.shown(answer, marking).scene().shapes
        assert exercise.shown(Answer()).step.caption == exercise.phrased(exercise.question)[0]


def test_any_planarizing_set_counts(run):
    exercise = pose("Make it planar", run)
    for picked in some_edges(run):
        marking, rest = exercise.mark(Answer(picked)), run.graph.proper_edges.keys() - picked
        assert marking.right == nx.is_planar(part(run, rest))
        if marking.right:
            assert_uncrossed(run, marking, rest)
        else:
            edges = [edge for mark in marking.witness for edge in mark.edges]
            assert is_subdivision(run, edges) and picked.isdisjoint(edges)


def test_any_subdivision_counts_and_nothing_else(run):
    exercise, edges = pose("Find the K5 or K3,3", run), run.graph.proper_edges
    is_planar, other = nx.check_planarity(part(run, list(edges)[::-1]), counterexample=True)
    assert exercise.mark(Answer(choice=THERE_IS_NONE)).right == is_planar
    numbers = {frozenset(ends): edge for edge, ends in edges.items()}
    theirs = [] if is_planar else [frozenset(numbers[frozenset(ends)] for ends in other.edges)]
    for picked in some_edges(run) + theirs:
        marking = exercise.mark(Answer(picked))
        assert marking.right == is_subdivision(run, picked)
        if nx.is_planar(part(run, picked)):
            assert_uncrossed(run, marking, picked)


def test_any_separation_pair_counts(run):
    exercise, graph = pose("Find a separation pair", run), part(run, run.graph.proper_edges)
    blocks, found = list(nx.biconnected_components(graph)), False
    for pair in map(frozenset, itertools.combinations(graph, 2)):
        parts = any(nx.number_connected_components(graph.subgraph(b - pair)) > 1 for b in blocks if pair <= b)
        assert exercise.mark(Answer(pair)).right == parts
        found |= parts
    assert exercise.mark(Answer(choice=THERE_IS_NONE)).right != found


def test_the_neck_of_the_dumbbell_is_the_witness_against_it():
    run, title = recorded(example_graph("dumbbell"), alpha=1), "Is this cluster acceptable?"
    exercises = [pose(title, run, turn) for turn in range(pose(title, run).turns)]
    rejected = [each for each in exercises if each.solution().choice.startswith("No")]
    assert len(exercises) - len(rejected) == sum(i.kind == "cluster" for i in {*run.catalogue.around(range(99))})
    neck = next(each for each in rejected if "well-linked" in each.solution().choice)
    marking = neck.mark(Answer(choice="Yes, as type 2"))
    rest = set(neck.marks(Answer())[1].edges) - set(marking.witness[1].edges)
    assert not marking.right and not nx.is_connected(part(run, rest))


def test_an_edge_fits_the_two_faces_beside_both_its_ends():
    run = recorded(nx.cycle_graph(6))
    exercise = pose("Which face takes this edge?", run)
    assert all(exercise.mark(Answer(frozenset({cell}))).right for cell in (OUTSIDE, 0, 1))
    run = recorded(nx.cubical_graph())
    exercise = pose("Which face takes this edge?", run)
    markings = [exercise.mark(Answer(frozenset({cell}))) for cell in range(6)]
    assert sum(marking.right for marking in markings) == 2
    assert all(len(marking.witness[0].vertices) == 4 for marking in markings if not marking.right)


def test_a_drawing_is_beaten_by_moving_a_vertex_but_not_by_hiding_one():
    square = nx.complete_graph(4)
    nx.set_node_attributes(square, dict(enumerate([(0, 0), (1, 0), (1, 1), (0, 1)])), "pos")
    exercise = pose("Beat this drawing", recorded(square))
    start = exercise.layout(Answer()).positions
    assert not exercise.mark(Answer()).right
    assert exercise.mark(Answer(positions=np.array([*start[:3], start[:3].mean(axis=0)]))).right
    hidden = exercise.mark(Answer(positions=np.array([*start[:3], np.array([0.4995, 0.001, 0.4995]) @ start[:3]])))
    assert not hidden.right and hidden.witness[0].vertices == (3,)


@pytest.mark.parametrize("title", EXERCISES)
def test_an_exercise_shows_what_its_words_name(run, title):
    if "cluster" in title and not any(step.title == "Terminals" for step in run.steps):
        return
    exercise, rng = pose(title, run), random.Random(0)
    edges, vertices = range(len(run.graph.edges)), range(len(run.graph.ids))
    picks = {"edges": [edges, rng.sample(edges, 1)], "vertices": [rng.sample(vertices, 2) for _ in range(3)]}
    picks["cell"] = [[0], [1]]
    answers = [Answer(), exercise.solution(), *(Answer(choice=choice) for choice in exercise.choices)]
    answers += [Answer(frozenset(picked)) for picked in picks.get(exercise.picks, ())]
    for shown in (exercise.shown(Answer()), *(exercise.shown(answer, exercise.mark(answer)) for answer in answers)):
        assert list(faults(shown)) == [], shown.step.caption

"""Runs that go on from a user's decomposition, and what a run gives out."""

import json

import networkx as nx
import pytest

import crossviz
from crossviz.document.file import read_document
from crossviz.examples import EXAMPLES, example_graph, example_options
from crossviz.formats.drawing_file import verify
from tests.helpers.honesty import faults_of, random_graph
from tests.helpers.judge import assert_sound

QUICK = {"effort": "quick", "refine": False}


def slow(values):
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]


def essence(result):
    return [
        (
            {edge.ends for edge in piece.planarizing},
            {edge.ends for edge in piece.augmented},
            {(frozenset(cluster.vertices), cluster.type, len(cluster.fake_edges)) for cluster in piece.clusters},
            (piece.mu, piece.alpha),
        )
        for piece in result.decomposition.pieces
    ]


def round_trip(graph, **options):
    first = crossviz.solve(graph, **QUICK, **options)
    mine = first.decomposition.to_dict()
    assert all(graph.has_edge(*edge) for edge in mine["augmented"]) and crossviz.check(graph, mine) == []
    parts = nx.connected_components(nx.restricted_view(nx.Graph(graph), [], mine["augmented"]))
    assert {frozenset(cluster["vertices"]) for cluster in mine["clusters"]} == set(map(frozenset, parts))
    second = crossviz.solve(graph, decomposition=json.loads(json.dumps(mine)), seed=1, guide=False, **QUICK)
    assert essence(second) == essence(first) and second.decomposition.to_dict() == mine
    third = crossviz.solve(graph, planarizing_set=mine["planarizing"], guide=False, **QUICK)
    assert [each[0] for each in essence(third)] == [each[0] for each in essence(first)]


@pytest.mark.parametrize("preset", ["practical", "paper"])
@pytest.mark.parametrize("seed", [*range(4), *slow(range(4, 24))])
def test_what_a_run_gives_out_goes_back_in(seed, preset):
    round_trip(random_graph(seed), preset=preset)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_goes_back_in(name):
    own = {key: value for key, value in example_options(name).items() if key in ("planarizing_set", "mu", "alpha")}
    round_trip(example_graph(name), **own)
    round_trip(example_graph(name), preset="paper")


@pytest.mark.parametrize("method", ["clusters", *slow(["canonize"])])
def test_the_steps_say_whose_it_is_and_a_document_keeps_it(method, tmp_path):
    graph = example_graph("telescope")
    mine = crossviz.solve(graph, **QUICK, **example_options("telescope")).decomposition.to_dict()
    assert any("fake_edges" in cluster for cluster in mine["clusters"])
    result = crossviz.solve(
        graph, method=method, decomposition={k: v for k, v in mine.items() if k != "planarizing"}, record=True, **QUICK
    )
    assert {"Your set", "Your decomposition", "Your cluster of type 2"} <= {step.title for step in result.steps}
    assert faults_of(result._record, "planarizing", "clusters") == []
    result.save(tmp_path / "mine.crossviz")
    assert read_document(tmp_path / "mine.crossviz").runs[0].options == result._record.options


def test_a_cluster_gets_the_drawing_that_its_bridges_need():
    """The cluster is six paths between two vertices. Only one of their orders suits the chords and the apex."""
    graph = nx.complete_bipartite_graph(2, 6)
    aside = [(2, 5), (5, 3), (3, 7), (7, 4), (4, 6), (6, 2), ("a", 0), ("a", 1), ("a", 2), ("a", 5)]
    graph.add_edges_from(aside)
    mine = {"planarizing": aside, "augmented": aside}
    results = [crossviz.solve(graph, decomposition=mine, seed=s, guide=False, record=True, **QUICK) for s in range(2)]
    assert any("only in another drawing" in step.caption for result in results for step in result.steps)
    for result in results:
        assert_sound(result.to_dict(), graph)


@pytest.mark.slow
def test_edges_pass_through_a_piece_whose_pole_is_not_set_aside():
    graph = random_graph(1)
    aside = crossviz.solve(graph, **QUICK).decomposition.to_dict()["planarizing"]
    result = crossviz.solve(graph, decomposition={"augmented": aside, "mu": 20}, record=True, **QUICK)
    document = result.to_dict()
    assert any("passed" in piece for piece in document["decomposition"]) and verify(document).faults == []
    assert any("leaves no way through" in step.caption for step in result.steps)
    assert faults_of(result._record, "clusters", "drawing") == []
    assert result.decomposition.to_dict()["augmented"] == aside


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"decomposition": {"augmented": []}}, "breaks the rule 'planarity'"),
        ({"decomposition": {"augmented": []}, "time_limit": 1e-6}, "breaks the rule 'planarity'"),
        ({"planarizing_set": [(0, 1)]}, "takes no planarizing set"),
        ({"mu": 3}, "the decomposition has 4"),
        ({"method": "search"}, "takes no decomposition"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(crossviz.InputError, match=words):
        crossviz.solve(nx.complete_graph(5), **{"decomposition": {"augmented": [(0, 1)], "mu": 4}} | options)

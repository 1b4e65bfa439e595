"""The lower bound that every result has."""

import itertools
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crossviz
from crossviz.narration.memo import Memo
from crossviz.structure.bounds import counting_bound
from tests.helpers.graphs import Recording, numbered, random_biconnected, random_nested, random_triconnected

MAKERS = (
    random_nested,
    lambda rng: random_biconnected(rng, rng.randint(10, 22), 1),
    lambda rng: random_triconnected(rng, rng.randint(3, 11)),
)


@pytest.mark.slow
@settings(max_examples=30)
@given(st.sampled_from(MAKERS), st.integers(0, 10**6))
def test_no_bound_exceeds_any_drawing(make, seed):
    graph = make(random.Random(seed))
    ways = [{"method": method} for method in ("exact", "search", "insertion", "bisection", "clusters")]
    ways.append({"method": "planarize", "planarizer": "exact"})
    results = [crossviz.solve(graph, seed=seed, threads=1, time_limit=2, **way) for way in ways]
    assert max(result.lower_bound for result in results) <= min(result.crossings for result in results)
    assert all(result.optimal == (result.lower_bound == result.crossings) for result in results)
    assert all((result.lower_bound == 0) == nx.is_planar(graph) for result in results)


def test_counting_stays_below_the_known_drawings_of_complete_graphs():
    for n in range(3, 70):
        hill = (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
        assert hill // 5 <= counting_bound(numbered(nx.complete_graph(n))).value <= hill
    for m, n in itertools.combinations_with_replacement(range(1, 25), 2):
        zarankiewicz = (m // 2) * ((m - 1) // 2) * (n // 2) * ((n - 1) // 2)
        assert counting_bound(numbered(nx.complete_bipartite_graph(m, n))).value <= zarankiewicz


def chain_of_k5():
    """One 3-connected graph: three K5, each matched to the next."""
    graph = nx.disjoint_union_all([nx.complete_graph(5)] * 3)
    graph.add_edges_from((start + step, start + step + 5) for start in (0, 7) for step in range(3))
    return graph


@pytest.mark.parametrize(
    ("graph", "effort", "said"),
    [
        (nx.cycle_graph(5), "quick", "0 crossings; optimal"),
        (nx.petersen_graph(), "quick", "2 crossings; optimal, by Euler's formula"),
        (nx.complete_graph(7), "quick", "9 crossings; crossing number between 7 and 9, by the crossing lemma"),
        (nx.disjoint_union(*[nx.complete_graph(6)] * 2), "quick", "6 crossings; optimal, by Euler's formula"),
        (nx.circulant_graph(12, [1, 6]), "quick", "1 crossing; optimal, by Kuratowski's theorem"),
        (nx.MultiGraph(2 * list(nx.complete_graph(5).edges)), "quick", "4 crossings; optimal, by edge-disjoint Kur"),
        (nx.complete_bipartite_graph(3, 5), "normal", "4 crossings; optimal, by overlapping Kuratowski"),
    ],
)
def test_the_summary_says_what_the_bound_rests_on(graph, effort, said):
    result = crossviz.solve(graph, method="search", effort=effort)
    assert result._outcome.verdict.summary.startswith(said)


def test_the_witnesses_are_edge_disjoint_subdivisions():
    recording = Recording(chain_of_k5(), method="search", effort="quick")
    witnesses = [mark for mark in recording.steps[-1].added if mark.role == "witness"]
    assert 2 <= len(witnesses) <= recording.result.lower_bound
    assert len({edge for mark in witnesses for edge in mark.edges}) == sum(len(mark.edges) for mark in witnesses)
    for mark in witnesses:
        found = nx.Graph(recording.graph.edges[edge] for edge in mark.edges)
        assert not nx.is_planar(found)
        assert {vertex for vertex, degree in found.degree if degree != 2} == set(mark.vertices)
        assert [found.degree(vertex) for vertex in mark.vertices] in ([4] * 5, [3] * 6)


@pytest.mark.slow
def test_listening_does_not_change_the_bound():
    for seed in range(6):
        graph = random_triconnected(random.Random(seed), 14)
        assert (
            Recording(graph, method="search").result.lower_bound == crossviz.solve(graph, method="search").lower_bound
        )


def test_a_run_that_reuses_the_planarizing_set_keeps_the_skewness_as_its_bound():
    graph, memo = nx.grid_2d_graph(3, 5, periodic=True), Memo()
    first, second = (Recording(graph, memo, planarizer="exact", effort="quick", mu=mu).result for mu in (3, 4))
    assert first._outcome.verdict == second._outcome.verdict
    assert first._outcome.verdict.basis == ("the skewness",)


def test_the_summary_says_what_is_known_and_what_was_not_proved(monkeypatch):
    def said(graph, **options):
        result = crossviz.solve(graph, **options)
        return result._outcome.verdict.summary

    assert said(nx.octahedral_graph(), method="bisection").endswith("crossings; the graph is planar")
    assert said(nx.complete_graph(8), planarizer="exact", time_limit=1e-9).endswith("set is not proved least")
    monkeypatch.setattr("crossviz.methods.exact.method.MOST_EDGES", 20)
    graph = nx.disjoint_union(nx.complete_graph(7), nx.complete_bipartite_graph(3, 5))
    assert said(graph, method="exact").endswith("no proof is tried on a core of over 20 edges")
    assert "Proof finished" not in Recording(graph, method="exact").titles

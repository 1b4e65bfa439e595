"""The steps that say why a lower bound holds."""

import itertools
import random
import re
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from crossviz.model.graph import Graph
from crossviz.plane.planarization import Planarization
from crossviz.proof.crossings import Crossings
from crossviz.proof.shares import Shares
from crossviz.proof.tree import Proof
from crossviz.run.recording import record_run
from crossviz.structure.bounds import shortest_cycle
from crossviz.support.control import Control
from tests.helpers.documents import options_for
from tests.helpers.graphs import numbered
from tests.helpers.honesty import faults

K5, K6, PETERSEN = nx.complete_graph(5), nx.complete_graph(6), nx.petersen_graph()
EULER = ["A shortest cycle", "Euler's formula", "Too many edges"]


def argument(graph, method="search", line="argue", **options):
    """A run, and its steps on this line. Neither these nor the verdict may have a fault."""
    run = record_run(Graph.from_networkx(graph), options_for(method, graph, **{"effort": "quick", **options}))
    for index, step in enumerate(run.steps):
        if step.line in (line, "argue", "compare"):
            run.go(index)
            assert list(faults(run)) == [], step.caption
    assert run.steps[-1].line == "compare" and not run.steps[-1].focus
    return run, [step for step in run.steps if step.line == line]


def marked(run, step, role):
    return nx.MultiGraph(run.graph.edges[edge] for mark in step.focus if mark.role == role for edge in mark.edges)


def with_long_edge(graph):
    graph = graph.copy()
    graph.remove_edge(0, 1)
    graph.add_edges_from([(0, "a"), ("a", 1), ("a", "leaf")])
    return graph


@pytest.mark.parametrize(
    ("graph", "titles"),
    [
        (K5, ["A copy of K5"]),
        (nx.MultiGraph(2 * list(K5.edges)), ["A copy of K5"]),
        (nx.disjoint_union_all([K5] * 6), ["Copy 1 of 6", "Copy 2 of 6", "Copy 3 of 6", "The other copies"]),
        (with_long_edge(PETERSEN), ["The part that is counted", *EULER]),
        (nx.complete_graph(7), ["The crossing lemma"]),
        (nx.disjoint_union(K6, K5), ["The part that is counted", *EULER, "A copy of K5", "The parts add up"]),
    ],
)
def test_the_argument_reaches_the_bound(graph, titles):
    run, steps = argument(graph)
    assert [step.title for step in steps] == titles
    assert steps[-1].bound == run.outcome.verdict.lower_bound
    assert f"at least {steps[-1].bound} crossing" in steps[-1].caption
    copies = [copy for step in steps if (copy := marked(run, step, "path"))]
    assert not any(map(nx.is_planar, copies))
    assert all(not nx.intersection(*pair).edges for pair in itertools.combinations(copies, 2))


def test_euler_is_worked_with_the_numbers_of_the_graph():
    run, (cycle, formula, surplus) = argument(PETERSEN, "exact")
    assert nx.is_isomorphic(nx.Graph(marked(run, cycle, "focus")), nx.cycle_graph(5))
    assert "With 10 vertices, 14 edges would make 6 faces" in formula.caption
    assert "15 − 13 = 2" in surplus.caption
    assert "only 13 of 15 edges fit" in run.steps[-1].caption


def test_a_shortest_cycle_is_that_of_networkx():
    for seed in range(150):
        graph = nx.gnm_random_graph(16, 12 + seed % 10, seed)
        edges = numbered(graph)
        cycle = nx.Graph(edges[edge] for edge in shortest_cycle(edges))
        assert (len(cycle.edges) or float("inf")) == nx.girth(graph)
        assert all(degree == 2 for _, degree in cycle.degree)


@pytest.mark.parametrize("seed", range(3))
def test_no_pair_of_edges_carries_more_than_one(seed):
    """The loads are found anew, from each copy's paths that share no corner."""
    edges = numbered(nx.gnm_random_graph(12, 30, seed))
    proof = Proof(Crossings(edges, {}, random.Random(0), Control()), Planarization(), guessing=False)
    proof.upper = 99
    assert len(list(itertools.islice(proof.cut_at_root(), 8))) == 8
    shares, loads = Shares.simplest(proof.problem, proof.grounds), np.zeros((len(edges), len(edges)))
    assert shares.is_plain and proof.problem.rounded_up(shares.total) == proof.lower > 1
    for witness, share in shares.leading(len(shares.shares)):
        copy = nx.Graph((*edges[edge], {"number": edge}) for edge in witness.edges)
        assert witness.is_strict and not nx.is_planar(copy)
        ends = {}
        for u, v, edge in copy.edges(data="number"):
            inner = copy.subgraph(copy.nodes - {*witness.corners})
            path = {u, v}.union(*(nx.node_connected_component(inner, end) for end in (u, v) if end in inner))
            ends[edge] = (path | {n for vertex in path & {*inner} for n in copy[vertex]}) & {*witness.corners}
        for one, other in itertools.permutations(ends, 2):
            loads[one, other] += share * ends[one].isdisjoint(ends[other])
    assert loads.max() == pytest.approx(shares.fullest().load) and loads.max() < 1 + 1e-6


def test_overlapping_copies_are_shown_with_their_shares():
    run, steps = argument(nx.moebius_kantor_graph(), effort="normal")
    assert [step.title.split(" of ")[0] for step in steps[1:4]] == ["Copy 1", "Copy 2", "Copy 3"]
    shares = [
        Decimal(re.search(r"(?:share is|shares add) (?:about )?([0-9.]*[0-9])", s.caption)[1]) for s in steps[1:5]
    ]
    assert f"all come to {sum(shares).normalize()}." in steps[4].caption
    assert 3 < float(re.search(r"add up to ([0-9.]+[0-9])", run.steps[-1].caption)[1]) <= 4 == steps[-1].bound


def test_a_branch_shows_its_assumption_and_its_contradiction():
    run, steps = argument(nx.complete_graph(7), "exact", "branch")
    split, closed = steps[:2]
    assert (split.title, closed.title) == ("Two cases", "Contradiction")
    assert marked(run, split, "focus").edges == marked(run, closed, "focus").edges
    assert [degree for _, degree in marked(run, closed, "focus").degree] == [1] * 4
    assert not nx.is_planar(marked(run, closed, "path"))


@pytest.mark.slow
def test_the_bounds_for_split_vertices_and_for_edges_that_go_are_argued():
    _, steps = argument(nx.complete_graph(7), "minor")
    assert "21 − 7 + 2 = 16 faces" in steps[-1].caption and steps[-1].bound == 2
    _, steps = argument(PETERSEN, "planarize", "prove", planarizer="exact")
    assert [step.title for step in steps[-4:]] == [*EULER, "Proof finished"]


def test_no_copy_is_sought_in_a_large_core(monkeypatch):
    monkeypatch.setattr("crossviz.heuristics.argument.whole._SOUGHT_UP_TO", 5)
    _, (step,) = argument(K5, "minor")
    assert (step.title, step.bound) == ("Not planar", 1)

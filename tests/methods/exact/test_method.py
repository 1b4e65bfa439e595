"""The method `exact` and the planarizer of that name."""

import json
import os
import random
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.engine.job import Job
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.proof.crossings import Crossings
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.short_cycles import face_rows
from crossviz.proof.skewness import Skewness
from crossviz.proof.tree import Proof
from crossviz.run.result import Result
from crossviz.run.solver import run
from crossviz.support.control import Cancelled, Control
from tests.helpers import brute_force
from tests.helpers.drawings import bad_drawing, good_routes
from tests.helpers.graphs import Recording, assert_drawing_of, numbered, random_nested, shuffled
from tests.helpers.judge import assert_sound

KNOWN = {
    "K5": (nx.complete_graph(5), 1),
    "K6": (nx.complete_graph(6), 3),
    "K7": (nx.complete_graph(7), 9),
    "K3,3": (nx.complete_bipartite_graph(3, 3), 1),
    "K3,5": (nx.complete_bipartite_graph(3, 5), 4),
    "K4,4": (nx.complete_bipartite_graph(4, 4), 4),
    "Petersen": (nx.petersen_graph(), 2),
    "Heawood": (nx.heawood_graph(), 3),
    "Moebius-Kantor": (nx.moebius_kantor_graph(), 4),
    "Pappus": (nx.pappus_graph(), 5),
    "Desargues": (nx.desargues_graph(), 6),
    "C3xC5": (nx.grid_2d_graph(3, 5, periodic=True), 5),
    "Q4": (nx.hypercube_graph(4), 8),
}


def small_multigraph(seed):
    """With some edges doubled, some subdivided, and a loop. The search draws it with two or three crossings."""
    rng = random.Random(seed)
    while True:
        order = rng.randint(6, 9)
        graph = nx.MultiGraph(nx.gnm_random_graph(order, order + rng.randint(6, 9), seed=rng))
        for u, v in rng.sample(list(graph.edges()), rng.randint(0, 8)):
            nx.add_path(graph, rng.choice([[u, v], [u, len(graph), v]]))
        graph.add_edge(0, 0)
        if crossviz.solve(graph, method="search", effort="quick").crossings in (2, 3):
            return shuffled(graph, rng)


def planarizing_set(graph, **options):
    recording = Recording(graph, method="planarize", planarizer="exact", **options)
    edges = {edge for step in recording.steps for mark in step.added if mark.role == "removed" for edge in mark.edges}
    return recording, edges


@pytest.mark.parametrize("name", KNOWN)
def test_known_crossing_numbers_are_proved(name):
    graph, value = KNOWN[name]
    result = crossviz.solve(graph, method="exact", threads=1)
    assert (result.crossings, result.lower_bound, result.optimal) == (value, value, True)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_brute_force_finds_no_better_drawing(seed):
    graph = small_multigraph(seed)
    result = crossviz.solve(graph, method="exact", effort="quick", seed=seed)
    assert_sound(result.to_dict(), graph)
    assert result.optimal
    assert not brute_force.can_be_drawn(list(graph.edges()), result.crossings - 1)


def test_brute_force_knows_the_petersen_graph_and_a_thick_k33():
    petersen, thick = list(nx.petersen_graph().edges), 2 * list(nx.complete_bipartite_graph(3, 3).edges)[1:]
    assert [brute_force.can_be_drawn(petersen, most) for most in (1, 2)] == [False, True]
    assert [brute_force.can_be_drawn([(0, 3), *thick], most) for most in (1, 2)] == [False, True]


@pytest.mark.parametrize("name", ["K6", "K3,5", "Petersen", "Heawood", "Moebius-Kantor"])
def test_the_integer_programme_alone_mends_a_bad_drawing(name):
    graph, value = KNOWN[name]
    rng = random.Random(0)
    edges = numbered(graph, rng)
    proof = Proof(Crossings(edges, {}, rng, Control()), bad_drawing(edges, rng), guessing=False)
    assert proof.upper > value
    assert all(proof.lower <= value <= proof.upper for _ in proof.run())
    assert proof.lower == proof.best.cost({}) == value
    assert_drawing_of(proof.best, edges)


@pytest.mark.parametrize("seed", range(10))
def test_from_a_bad_drawing_with_weights_the_optimum_is_that_of_the_multigraph(seed):
    rng = random.Random(seed)
    graph = rng.choice([nx.complete_graph(6), nx.petersen_graph(), nx.complete_bipartite_graph(3, 4)])
    edges = numbered(graph, rng)
    weights = {edge: rng.randint(1, 4) for edge in edges}
    proof = Proof(Crossings(edges, weights, rng, Control()), bad_drawing(edges, rng), guessing=False)
    list(proof.run())
    assert_drawing_of(proof.best, edges)
    thick = nx.MultiGraph([pair for edge, pair in edges.items() for _ in range(weights[edge])])
    assert proof.lower == proof.best.cost(weights) == crossviz.solve(thick, method="search").crossings


@pytest.mark.parametrize("seed", range(12))
def test_no_constraint_cuts_off_a_real_drawing(seed):
    """Wrong sets of crossings provoke constraints of every kind, with ordering variables too."""
    rng, picker = random.Random(seed), np.random.default_rng(seed)
    edges = dict(enumerate(nx.convert_node_labels_to_integers(rng.choice(list(KNOWN.values())[1:3])[0]).edges))
    problem = Crossings(edges, {}, rng, Control())
    node = Relaxation.of(problem.costs, problem.finder.width)
    pairs = list(map(problem.variable, range(len(problem.costs))))
    routes = good_routes(edges, rng)
    crossed = np.array([one in routes[other] for one, other in pairs], float)
    found = []
    for _ in range(25):
        node.values = (picker.random(len(node.costs)) < 0.5).astype(float)
        node.values[: len(pairs)] = np.where(picker.random(len(pairs)) < 0.03, 1 - crossed, crossed)
        found += [problem.separate(node)[0], getattr(problem.examine(node), "rows", None)]
    rows = Rows.joined(*(each for each in found if isinstance(each, Rows)))
    place = {
        edge: {other: route.index(other) if other in route else 99 for other in edges} for edge, route in routes.items()
    }
    orders = [place[edge][one] <= place[edge][other] for edge, one, other in problem.orderings._variables]
    assert orders and (rows.columns >= len(pairs)).any()
    assert rows.shortfall(np.append(crossed, orders)).max() <= 0


@pytest.mark.slow
def test_the_obstructions_of_every_piece_are_found():
    for seed in (*range(15), 20, 166, 178):
        graph = random_nested(random.Random(seed))
        result = crossviz.solve(graph, method="exact", effort="quick", time_limit=60)
        assert_sound(result.to_dict(), graph)
        assert result.optimal
        assert result.crossings <= crossviz.solve(graph, method="search", seed=1).crossings


def test_a_proof_out_of_time_returns_its_bounds_and_claims_nothing():
    recording = Recording(nx.complete_graph(9), method="exact", time_limit=1.5, effort="quick")
    assert 15 <= recording.result.lower_bound < 36 <= recording.result.crossings
    assert not recording.result.optimal
    assert "Proof finished" not in recording.titles


def test_cancel_stops_a_proof_and_settling_keeps_its_bounds():
    graph, options, heard = Graph.from_networkx(nx.complete_graph(9)), Options("exact"), []
    control = Control()
    control.on_bounds = lambda *_: control.cancel()
    with pytest.raises(Cancelled):
        run(Job(graph, options, control))

    control = Control()
    control.on_bounds = lambda _, *bounds: (
        heard.append(bounds) or (len(heard) == 30 and control.budget.settle_for_best())
    )
    result = Result(run(Job(graph, options, control)))
    assert len(heard) == 30
    assert heard[0][0] <= heard[-1][0] <= result.lower_bound < result.crossings == 36


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_ctrl_c_ends_a_proof_with_its_drawing_and_its_bounds(tmp_path):
    terminal, errors = os.openpty()
    command = [sys.executable, "-m", "crossviz", "solve", "example:complete:9", "--method", "exact", "-o", "k9.json"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=errors, text=True) as process:
        os.close(errors)
        try:
            shown = b""
            while b"Ctrl+C" not in shown:
                shown += os.read(terminal, 1000)
            process.send_signal(signal.SIGINT)
            said, _ = process.communicate(timeout=120)
        finally:
            process.kill()
            os.close(terminal)
    assert process.returncode == 130
    assert "36 crossings; crossing number between" in said
    assert json.loads((tmp_path / "k9.json").read_text())["crossings"] == 36


def test_the_steps_show_obstructions_while_the_bounds_close():
    recording = Recording(nx.desargues_graph(), method="exact")
    steps = [step for step in recording.steps if step.stage == "proof"]
    assert [step.bound for step in steps] == sorted(step.bound for step in steps)
    assert (steps[0].bound, steps[-1].title, steps[-1].bound) == (3, "Proof finished", 6)
    shown = [[e for mark in step.focus if mark.role == "path" for e in mark.edges] for step in steps]
    shown = list(filter(None, shown))
    assert len(shown) > 3
    assert not any(nx.is_planar(nx.Graph(recording.graph.edges[edge] for edge in edges)) for edges in shown)


@pytest.mark.parametrize(("name", "value"), [("K6", 3), ("K4,4", 4), ("Petersen", 2), ("Q4", 4)])
def test_known_skewness(name, value):
    recording, edges = planarizing_set(KNOWN[name][0])
    assert len(edges) == value
    assert f"skewness, are {value}." in recording.steps[recording.titles.index("Proof finished")].caption


@pytest.mark.parametrize("seed", range(16))
def test_the_skewness_is_that_of_brute_force(seed):
    graph = small_multigraph(seed)
    recording, edges = planarizing_set(graph, effort="quick")
    kept = [pair for edge, pair in enumerate(recording.graph.edges) if edge not in edges]
    assert nx.is_planar(nx.Graph(kept))
    assert len(edges) == brute_force.skewness(list(graph.edges())) <= recording.result.lower_bound


@pytest.mark.parametrize("name", ["K6", "K3,5", "Petersen", "Heawood", "C3xC5"])
def test_the_integer_programme_alone_mends_the_worst_planarizing_set(name):
    edges = numbered(KNOWN[name][0], random.Random(0))
    proof = Proof(Skewness(edges, {}, random.Random(0), Control()), list(edges), guessing=False)
    list(proof.run())
    assert nx.is_planar(nx.Graph(pair for edge, pair in edges.items() if edge not in proof.best))
    assert proof.lower == len(proof.best) == {"K6": 3, "K3,5": 3, "Petersen": 2, "Heawood": 3, "C3xC5": 3}[name]


@pytest.mark.parametrize(("name", "value"), [("K6", 15), ("Petersen", 10)])
def test_the_skewness_of_a_ring_of_pieces_is_proved(name, value):
    piece = KNOWN[name][0]
    step = len(piece) - 1
    ring = nx.Graph(
        ((u + at) % (5 * step), (v + at) % (5 * step)) for at in range(0, 5 * step, step) for u, v in piece.edges
    )
    recording, edges = planarizing_set(ring, time_limit=60)
    assert len(edges) == value
    assert "Proof finished" in recording.titles


def test_a_large_relaxation_is_solved_to_its_end():
    edges = numbered(nx.random_regular_graph(3, 1300, seed=1))
    proof = Proof(Skewness(edges, {}, random.Random(0), Control()), list(edges))
    next(proof.run())
    assert proof.lower > 300


def test_rounding_errors_do_not_raise_the_bound_where_edges_are_very_heavy():
    for seed in range(12):
        rng = random.Random(seed)
        edges = numbered(nx.petersen_graph(), rng)
        weights = {edge: rng.randint(500_000, 1_000_000) for edge in edges}
        proof = Proof(Crossings(edges, weights, rng, Control()), bad_drawing(edges, rng), guessing=False)
        list(proof.run())
        assert proof.lower == proof.upper


def test_cycles_are_listed_as_networkx_lists_them():
    graph = nx.random_regular_graph(3, 20, seed=0)
    _, count = face_rows(numbered(graph), Control())
    lengths = [len(cycle) for cycle in nx.simple_cycles(graph)]
    assert count == max(n for n in (sum(length <= most for length in lengths) for most in range(15)) if n <= 300)


@pytest.mark.parametrize("options", [{"method": "exact"}, {"planarizer": "exact"}])
def test_no_proof_is_set_up_once_the_time_is_up(options):
    recording = Recording(nx.complete_graph(8), time_limit=1e-9, **options)
    assert any("he time is up" in step.caption for step in recording.steps)
    assert not recording.result.optimal


def test_parallel_edges_that_would_cross_too_often_are_refused():
    with pytest.raises(crossviz.InputError, match=r"crossings, and the limit is 10,000,000; parallel edges"):
        crossviz.solve(nx.MultiGraph(4000 * list(nx.complete_graph(5).edges)), method="exact", effort="quick")

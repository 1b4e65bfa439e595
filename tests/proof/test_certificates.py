"""Certificates, their checker, and the proofs that use symmetry and counting."""

import copy
import functools
import itertools
import json
import math
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.cli import main
from crossviz.engine.job import Job
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.proof import check_certificate as checker
from crossviz.proof.certificate import _Writer
from crossviz.proof.counting import CrossingProof
from crossviz.proof.crossings import Crossings
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.symmetry import Symmetry
from crossviz.proof.trace import Cut, Trace
from crossviz.run.result import Result
from crossviz.run.solver import run
from crossviz.support.control import Control
from tests.helpers.drawings import bad_drawing, good_routes
from tests.helpers.graphs import Recording, numbered, random_nested, weighted

K5, K7 = nx.complete_graph(5), nx.complete_graph(7)


def exact(graph, **options):
    return crossviz.solve(graph, method="exact", effort="quick", threads=1, **options)


def verdict(certificate):
    return checker.verdict(json.dumps(certificate))


def assert_certified(result):
    certificate = result.certificate()
    is_valid, words = verdict(certificate)
    assert is_valid, words
    lower, upper = (Fraction(str(certificate[key])) for key in ("lower_bound", "upper_bound"))
    assert (float(lower), float(upper)) == (float(result.cost_lower_bound), float(result.cost))
    assert not verdict(certificate | {"lower_bound": str(lower + Fraction(1, 10**9))})[0]
    return certificate


def ring_of(piece, count):
    step = len(piece) - 1
    size = count * step
    return nx.Graph(((u + at) % size, (v + at) % size) for at in range(0, size, step) for u, v in piece.edges)


@functools.cache
def k8_result():
    return exact(nx.complete_graph(8))


@pytest.mark.parametrize(
    ("graph", "basis"),
    [
        (nx.Graph(), None),
        (nx.MultiGraph([("a", "a"), ("a", "b"), ("a", "b"), ("c", "c")]), None),
        (nx.circulant_graph(12, [1, 6]), "Kuratowski's theorem"),
        (nx.disjoint_union(nx.petersen_graph(), nx.empty_graph(2)), "Euler's formula"),
        (nx.desargues_graph(), "branch and cut"),
        (nx.MultiGraph(3 * list(K5.edges)), "branch and cut"),  # Rounding alone: each cost is a multiple of 9.
        (nx.complete_bipartite_graph(3, 9), "counting over subgraphs"),
    ],
)
def test_each_way_to_optimality_has_a_certificate(graph, basis):
    result = exact(graph)
    assert result.optimal
    assert result._outcome.verdict.basis == ((basis,) if basis else ())
    assert assert_certified(result)["graph"]["edges"] == [[str(u), str(v)] for u, v in graph.edges()]


@pytest.mark.parametrize(
    ("graph", "effort", "basis"),
    [
        (ring_of(nx.complete_graph(6), 3), "quick", "Euler's formula"),
        (nx.complete_graph(9), "quick", "the crossing lemma"),
        (nx.MultiGraph(2 * list(nx.petersen_graph().edges)), "quick", "edge-disjoint Kuratowski subdivisions"),
        (nx.desargues_graph(), "normal", "overlapping Kuratowski subdivisions"),
    ],
)
def test_a_bound_without_branch_and_cut_has_a_certificate(graph, effort, basis, monkeypatch):
    monkeypatch.setattr("crossviz.methods.exact.method.MOST_EDGES", 0)
    result = crossviz.solve(graph, method="exact", effort=effort, threads=1)
    assert result._outcome.verdict.basis == (basis,)
    assert_certified(result)


def test_a_proof_that_is_stopped_has_a_certificate_for_the_bound_reached():
    control = Control()
    control.on_bounds = lambda _, lower, upper: lower > 30 and control.budget.settle_for_best()
    result = Result(run(Job(Graph.from_networkx(nx.complete_graph(9)), Options("exact", effort="quick"), control)))
    assert (result.lower_bound, result.crossings) == (34, 36)  # 9 · 18 / 5, rounded up to an even number.
    assert verdict(assert_certified(result))[1].endswith("is between 34 and 36")


@pytest.mark.parametrize("seed", range(15))
def test_nested_multigraphs_have_certificates(seed):
    assert_certified(exact(random_nested(random.Random(seed))))


WEIGHTS = [(1, 2, 5), (0.5, 1.25), (1 / 3, 1), (0, 1, 2), (2, 4, 4, math.inf), (0, 1, math.inf), (math.e, math.pi, 1e9)]


@pytest.mark.parametrize("choices", WEIGHTS)
@pytest.mark.parametrize("most_edges", [0, 2000])
def test_weighted_results_have_certificates(choices, most_edges, monkeypatch):
    monkeypatch.setattr("crossviz.methods.exact.method.MOST_EDGES", most_edges)
    rng = random.Random(2)
    for graph in nx.petersen_graph(), random_nested(rng):
        graph = weighted(graph, rng.choices(choices, k=graph.number_of_edges()))
        certificate = assert_certified(exact(graph, weights="w"))
        assert "weighted crossing number" in verdict(certificate)[1]
        stated = [float(weight if weight == "inf" else Fraction(weight)) for weight in certificate["graph"]["weights"]]
        assert stated == [0 if u == v else weight for u, v, weight in graph.edges(data="w")]


def test_uncrossable_edges_are_stated_and_changed_weights_are_refused():
    result = exact(nx.complete_graph(6), uncrossable=[(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])
    assert result.optimal
    certificate = pickle.loads(pickle.dumps(result)).certificate()
    assert certificate == assert_certified(result)
    weights, crossed = certificate["graph"]["weights"], [bool(route) for route in certificate["drawing"]["routes"]]
    for edge, weight, fault in [
        (weights.index("inf"), 1, "overlap"),
        (crossed.index(True), "inf", "uncrossable edge is crossed"),
        (crossed.index(True), 0.5, "overlap"),
        (crossed.index(True), 2, "not that of the drawing"),
        (crossed.index(False), -1, "negative"),
        (crossed.index(False), math.nan, "malformed"),
    ]:
        changed = copy.deepcopy(certificate)
        changed["graph"]["weights"][edge] = weight
        assert fault in verdict(changed)[1]
    assert "overlap" in verdict(certificate | {"unit": 2})[1]


@pytest.mark.slow
def test_k8_and_k55_are_proved():
    k55 = exact(nx.complete_bipartite_graph(5, 5))
    assert [assert_certified(result)["lower_bound"] for result in (k8_result(), k55)] == [18, 16]


def test_a_step_tells_of_the_counting():
    recording = Recording(nx.complete_bipartite_graph(4, 7), method="exact", effort="quick")
    step = [step for step in recording.steps if step.title == "Counting over subgraphs"][-1]
    assert step.bound == 18
    assert "the rest needs 9 crossings, or 36 in all" in step.caption and "36 / 2 = 18" in step.caption


@pytest.mark.parametrize(
    ("graph", "weight", "value"), [(nx.complete_graph(6), 3, 27), (nx.heawood_graph(), 1, 3), (K7, 1, 9)]
)
def test_symmetry_never_cuts_off_the_best_drawings(graph, weight, value):
    rng = random.Random(0)
    edges = numbered(graph, rng)
    problem = Crossings(edges, dict.fromkeys(edges, weight), rng, Control())
    proof = CrossingProof(problem, bad_drawing(edges, rng))
    proof._guessing = False
    assert all(proof.lower <= value for _ in proof.run())
    assert proof.lower == proof.upper == value
    writer = _Writer()
    claim = json.loads(json.dumps(writer._claim(proof.claim())))
    assert verdict(exact(K5).certificate() | {"claims": [*writer.claims, claim], "copies": [], "lower_bound": 0})[0]


@pytest.mark.parametrize(
    ("graph", "order"),
    [
        (nx.petersen_graph(), 120),
        (nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5), 1440),
        (nx.complete_bipartite_graph(4, 4), 1152),
        (nx.MultiGraph([*K5.edges, (0, 1), (0, 1), (2, 3)]), 4),
        (nx.gnm_random_graph(12, 33, seed=1), 1),
    ],
)
def test_all_automorphisms_are_found(graph, order):
    problem = Crossings(numbered(graph, random.Random(1)), {}, random.Random(0), Control())
    vertices, edges = Symmetry(problem)._tables
    assert len(np.unique(vertices, axis=0)) == len(vertices) == order
    assert (np.sort(vertices[:, problem.ends], axis=2) == np.sort(problem.ends[edges.T], axis=2)).all()
    assert (np.sort(edges.T) == np.arange(len(edges))).all()


def provoked_rows(seed):
    """Rows of each kind for K6, as the solver has them and as a certificate has."""
    rng, picker = random.Random(seed), np.random.default_rng(seed)
    problem = Crossings(numbered(nx.complete_graph(6), rng), {}, rng, Control())
    node, claim = Relaxation.of(problem.costs, problem.finder.width), problem.claim(0, Trace())
    found = []
    for share in [0.05, 0.1, 0.15, 0.4] * 4:
        node.values = (picker.random(len(node.costs)) < 0.5).astype(float)
        node.values[: len(problem.costs)] = picker.random(len(problem.costs)) < share
        rows, origins = problem.separate(node)
        found.append(Cut(rows.where(np.arange(rows.size) == 0), problem.sources(rows, origins)[0]))
        found.append(problem.examine(node))
    graph = checker.Graph(6, [(*pair, 1) for pair in claim.edges], 0)
    cuts = [cut for cut in found if isinstance(cut, Cut)]
    return problem, graph, [(rows, json.loads(json.dumps(_Writer()._row(claim, source)))) for rows, source in cuts]


def test_the_checker_derives_the_rows_that_the_solver_used():
    problem, graph, found = provoked_rows(0)
    assert {row["kind"] for _, row in found} == {"parity", "order", "obstruction"}
    for rows, row in found:
        factors = dict(zip(map(problem.variable, rows.columns.tolist()), rows.factors.tolist(), strict=True))
        assert checker.read_row({}, graph, row) == (factors, rows.need[0])


def mutated(data, rng):
    """A copy with one number changed, or one item of a list lost or repeated."""
    data, places = copy.deepcopy(data), []
    holders = [data]
    for holder in holders:
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            holders += [holder[key]] * isinstance(holder[key], list | dict)
            places += [(holder, key)] * (isinstance(holder, list) or isinstance(holder[key], int))
    holder, key = rng.choice(places)
    if isinstance(holder[key], int) and (isinstance(holder, dict) or rng.random() < 0.7):
        holder[key] = rng.choice([holder[key] + 1, holder[key] - 1, -holder[key], rng.randrange(15)])
    else:
        holder[key : key + 1] = rng.choice([[], [holder[key]] * 2])
    return data


def test_a_changed_row_is_refused_or_still_holds_in_real_drawings():
    rng, (_, graph, found), drawings, accepted = random.Random(0), provoked_rows(1), [], 0
    for routes in (good_routes(graph.ends, rng) for _ in range(60)):
        ones = {(e, f) for e in routes for f in routes[e]}
        for e, route in routes.items():
            ones.update((e, *two) for two in itertools.combinations([*route, *sorted(routes.keys() - set(route))], 2))
        drawings.append(ones)
    for _ in range(1500):
        try:
            factors, need = checker.read_row({}, graph, mutated(rng.choice(found)[1], rng))
        except (checker.Invalid, LookupError, ValueError):
            continue
        accepted += 1
        assert all(sum(factors[variable] for variable in ones.intersection(factors)) >= need for ones in drawings)
    assert 20 < accepted < 750


def first(items, kind):
    return next(item for item in items if (item["kind"] if isinstance(item, dict) else item[0]) == kind)


def lose_branch(claim):
    start = claim["steps"].index(first(claim["steps"], "suppose"))
    del claim["steps"][start : claim["steps"].index(first(claim["steps"], "refute")) + 1]


def swap(items):
    items[0], items[-1] = items[-1], items[0]


# Each gets the certificate of K8, and its claim for K7, which has branches.
MUTATIONS = {
    "a higher bound": (lambda c, _: c.update(lower_bound=19), "higher than what"),
    "a higher claim": (lambda _, k7: k7.update(bound=10), "not refuted"),
    "a lower drawing": (lambda c, _: c.update(upper_bound=17), "not that of the drawing"),
    "a lost edge": (lambda c, _: c["graph"]["edges"].pop(), "malformed"),
    "a moved edge": (lambda c, _: c["graph"]["edges"].__setitem__(0, ["0", "2"]), "flow"),
    "a new edge": (lambda c, _: c["graph"]["edges"].append(["0", "2"]), "another graph"),
    "one id twice": (lambda c, _: c["graph"]["vertices"].append("0"), "same id"),
    "a lost branch": (lambda _, k7: lose_branch(k7), "NOT valid"),
    "a lost last branch": (lambda _, k7: k7["steps"].pop(), "left open"),
    "a lost supposition": (lambda _, k7: k7["steps"].remove(first(k7["steps"], "suppose")), "NOT valid"),
    "a false row": (lambda _, k7: first(k7["rows"], "parity")["paths"][0].clear(), "need not cross"),
    "a false negation": (lambda _, k7: first(k7["rows"], "parity").update(crossed=[[0, 1]]), "wrong pairs"),
    "a false symmetry": (lambda _, k7: swap(first(k7["steps"], "symmetry")[2]), "changes the graph"),
    "an unrefuted image": (lambda _, k7: first(k7["steps"], "symmetry")[1].clear(), "open case"),
    "a pair turned round": (lambda _, k7: k7["steps"].insert(0, ["suppose", 20, 0]), "no variable"),
    "a claim on itself": (lambda c, _: first(c["claims"][-1]["rows"], "copy").update(claim=-1), "malformed"),
    "a copy twice": (lambda c, _: c["copies"].append(c["copies"][0]), "overlap"),
    "a heavier claim": (lambda c, _: c["claims"][-1]["edges"][0].__setitem__(2, 2), "NOT valid"),
    "a claim without steps": (lambda _, k7: k7.pop("steps"), "too few edges"),
    "a turned vertex": (lambda c, _: c["drawing"]["rotation"][0].reverse(), "not flat"),
    "a lost crossing": (lambda c, _: max(c["drawing"]["routes"], key=len).pop(), "lacks an edge"),
    **{
        f"the multiplier {value}": (lambda _, k7, v=value: k7["steps"][-1][3].__setitem__(0, v), "no whole number")
        for value in (math.nan, math.inf, -1, 0.5, True, "1")
    },
    "no denominator": (lambda _, k7: k7["steps"][-1].__setitem__(1, 0), "out of range"),
    "another version": (lambda c, _: c.update(version=2), "unknown"),
}


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_mutated_certificate_is_refused(name):
    certificate, (mutate, fault) = k8_result().certificate(), MUTATIONS[name]
    mutate(certificate, next(claim for claim in certificate["claims"] if claim["order"] == 7))
    is_valid, words = verdict(certificate)
    assert not is_valid
    assert fault in words


def test_paths_that_only_touch_are_no_copy():
    """The octahedron is planar. Its opposite vertices 1, 4 and 2, 3 are joined by paths that meet at vertex 5."""
    certificate = exact(nx.octahedral_graph()).certificate()
    edges = [tuple(map(int, pair)) for pair in certificate["graph"]["edges"]]

    def flow(u, v):
        path = [(u, v)] if (u, v) in edges else [(u, 5), (5, v)]
        return [[edges.index(tuple(sorted(step))), 1 if step in edges else -1] for step in path]

    claim = {"order": 5, "edges": [[u, v, 1] for u, v in K5.edges], "bound": 1}
    forged = {"claim": 0, "vertices": list(range(5)), "flows": [flow(u, v) for u, v in K5.edges]}
    assert "flows meet" in verdict(certificate | {"claims": [claim], "copies": [forged], "lower_bound": 1})[1]


def test_no_single_change_proves_too_much():
    rng, certificate = random.Random(0), exact(nx.complete_bipartite_graph(3, 5)).certificate()
    certificate["lower_bound"] = certificate["claims"][0]["bound"] = 5
    words = [verdict(mutated(certificate, rng))[1] for _ in range(200)]
    assert all(each.startswith("NOT valid") for each in words)


@pytest.mark.parametrize("text", ["", "[]", "{}", "[" * 100_000, '{"format": 1, "format": 2}', b"\xff"], ids=len)
def test_what_is_no_certificate_is_refused(text):
    assert checker.verdict(text)[1].startswith("NOT valid: ")


@pytest.mark.parametrize("multiplier", [math.nan, math.inf, -math.inf, -5, 1e308])
def test_a_multiplier_that_is_no_number_yields_no_bound(multiplier):
    node = Relaxation.of(np.ones(3), 1)
    node.add(Rows.joined(Rows.one([0, 1], [], 1), Rows.one([], [0, 1, 2], -3)))
    node.multipliers = np.full(2, multiplier, float)
    assert not node.certify(1)
    assert node.bound == 0
    assert node.high.all()


def test_a_case_with_all_variables_fixed_is_refuted_by_the_row_that_it_violates():
    node = Relaxation.of(np.ones(2), 1)
    node.add(Rows.joined(Rows.one([1], [], 0), Rows.one([0, 1], [], 1)))
    node.high = node.low
    assert node.refute(7)
    assert node.reason.relies_on.tolist() == [0, 1]


def test_a_pickled_result_gives_the_same_certificate():
    for result in k8_result(), exact(nx.petersen_graph(), record=True):
        assert pickle.loads(pickle.dumps(result)).certificate() == assert_certified(result)


def test_where_there_is_no_certificate_the_error_says_why(monkeypatch):
    with pytest.raises(crossviz.InputError, match="only the method exact"):
        crossviz.solve(K5, method="search").certificate()
    monkeypatch.setattr("crossviz.proof.trace.MOST_ENTRIES", 5)
    result = pickle.loads(pickle.dumps(exact(K7)))
    assert result.optimal
    with pytest.raises(crossviz.InputError, match="too long"):
        result.certificate()


def test_a_referee_checks_a_certificate_with_python_alone(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", "example:heawood", "--method", "exact", "-o", "run.crossviz"]) == 0
    assert main(["solve", "run.crossviz", "--certificate", "proof.json"]) == main(["checker"]) == 0
    false = json.loads((tmp_path / "proof.json").read_text()) | {"lower_bound": 4}
    (tmp_path / "false.json").write_text(json.dumps(false))
    for name, status, words in ("proof.json", 0, "(14 vertices, 21 edges) is 3"), ("false.json", 1, "NOT valid"):
        alone = subprocess.run([sys.executable, "-ISO", "check_certificate.py", name], capture_output=True, text=True)
        assert alone.returncode == main(["verify", name]) == status
        assert words in alone.stdout
        assert alone.stdout in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--certificate c.json", "only the method exact"),
        ("--method exact --certificate c.txt", "must end in .json"),
        ("--method exact --certificate c.json -o c.json", "cannot write both"),
        ("--method exact --certificate no/c.json", "no folder"),
    ],
)
def test_a_certificate_that_cannot_be_written_is_refused_before_the_run(words, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", "example:complete:12", *words.split()]) == 2
    assert said in capsys.readouterr().err

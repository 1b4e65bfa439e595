"""What the steps of the cluster pipeline say, held against the pictures that they show."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from crossviz.engine.job import Job
from crossviz.engine.options import checked_options
from crossviz.examples import example_graph
from crossviz.geometry.recount import recount
from crossviz.layout.input_layout import input_layout
from crossviz.model.graph import Graph
from crossviz.run import solver
from crossviz.run.illustrator import Illustrator
from crossviz.run.recording import record_run
from crossviz.support.control import Control
from tests.helpers.graphs import Listener, random_knotted, random_nested, random_triconnected, shuffled


def made(name):
    kind, seed = name.rsplit(" ", 1) if " " in name else (name, 0)
    rng = random.Random(int(seed))
    options = {"effort": "quick", "mu": rng.choice([2, 4, None])}
    if kind in ("nested", "canonize nested"):
        graph = random_nested(rng)
    elif kind == "knotted":
        graph = random_knotted(rng)
    elif kind in ("rigid", "canonize rigid"):
        graph = shuffled(random_triconnected(rng, 22), rng)
    else:
        graph, options = example_graph(kind), {}
    method = "canonize" if kind.startswith("canonize") else "clusters"
    return record_run(Graph.from_networkx(graph), checked_options(method=method, **options))


@pytest.fixture(
    scope="module",
    params=[
        *(f"nested {seed}" for seed in range(8)),
        *(f"knotted {seed}" for seed in range(2)),
        *(f"rigid {seed}" for seed in range(4)),
        *(f"canonize {kind} {seed}" for kind in ("nested", "rigid") for seed in range(2)),
        "patchwork",
        "telescope",
        "torus",
    ],
)
def run(request):
    return made(request.param)


def visit(run, *titles):
    for index, step in enumerate(run.steps):
        if not titles or step.title in titles:
            run.go(index)
            yield step


def hidden_edges(run):
    return {edge for mark in run.marks() if mark.role == "absent" for edge in mark.edges}


def pairs_in(layout):
    return Counter(map(frozenset, layout.crossing_edges.tolist()))


@pytest.mark.slow
def test_every_check_holds_and_every_step_has_its_own_picture(run):
    for step in visit(run):
        assert run.view == step.view
        assert all(check.holds for check in step.checks), step.title
        assert run.scene().shapes


def test_crossings_appear_when_the_count_rises(run):
    tallies = run.tallies()
    for step in visit(run):
        is_apart = (
            step.view in ("searched", "planar")
            or step.line == "argue"
            or step.title in ("Type-1 drawing", "Islands open")
        )
        is_apart |= step.view == "canonical, apart"  # The crossings of virtual edges are in sight, and not counted yet.
        if step.stage in ("faces", "drawing") and run.layout.counted and not is_apart:
            assert len(run.sight().crossings) == tallies[run.index].crossings, step.title


def test_what_is_called_planar_is_drawn_without_a_crossing(run):
    for _ in visit(run, "Planar part", "Why fix the clusters?", "Skeleton"):
        hidden = hidden_edges(run) | {edge for mark in run.marks() if mark.role == "pale" for edge in mark.edges}
        hidden |= {edge for mark in run.marks() if mark.role == "stub" for edge in mark.edges}
        hidden |= {edge for mark in run.marks() if mark.role == "removed" for edge in mark.edges}
        assert all(pair & hidden for pair in pairs_in(recount(run.layout, run.graph.edges).layout))


def test_each_crossing_of_the_canonical_drawing_lies_on_a_marked_edge(run):
    for _ in visit(run, "Canonical drawing"):
        aside = {edge for mark in run.marks() if mark.role in ("removed", "added") for edge in mark.edges}
        assert all(pair & aside for pair in pairs_in(run.layout))


def test_gluing_keeps_the_drawings_of_the_pieces(run):
    for step in visit(run, "Pieces drawn"):
        assert pairs_in(run.layout) <= pairs_in(run.layouts["canonical"])
        assert len(run.layout.crossings) == step.crossings


def test_a_terminal_counts_once(run):
    run.go(run.last)
    assert run.counts().get("terminal", 0) == len({v for m in run.marks() if m.role == "terminal" for v in m.vertices})


def test_refinement_changes_only_the_crossings_of_what_it_marks(run):
    before = run.layouts["canonical"]
    for step in visit(run, "The edge returns", "The vertex returns", "All are back", "A better drawing"):
        if step.stage == "search":
            continue
        moved = {edge for mark in step.focus for edge in mark.edges}
        old, new = pairs_in(before), pairs_in(run.layout)
        assert all(pair & moved for pair in (old - new) + (new - old)), step.title
        assert new.total() <= old.total()
        before = run.layout
    for step in visit(run, "Refined drawing"):
        assert "nothing better" not in step.caption or np.array_equal(run.layout.positions, before.positions)


def test_the_last_step_is_the_result(run):
    run.go(run.last)
    assert run.layout is run.final_layout()


@pytest.mark.slow
def test_the_picture_stands_still():
    travels = []
    for seed in range(3):
        layouts = record_run(Graph.from_networkx(nx.gnm_random_graph(50, 78, seed)), checked_options()).layouts
        clouds = [layouts[view].positions for view in ("planar", "canonical", "refined")]
        clouds = [(cloud - cloud.mean(axis=0)) / np.sqrt(cloud.var(axis=0).sum()) for cloud in clouds]
        travels.append(np.linalg.norm(np.diff(clouds, axis=0), axis=2).mean(axis=1))
    assert (np.median(travels, axis=0) <= (0.25, 0.4)).all()


@pytest.mark.parametrize("name", ["patchwork", "torus"])
def test_a_run_that_is_slow_to_end_lays_out_every_view_meanwhile(name):
    graph, options, offers = Graph.from_networkx(example_graph(name)), checked_options(effort="quick"), {}
    listener = Listener(graph)
    listener.offer = offers.__setitem__
    solver.run(Job(graph, options, Control(), listener))
    views = list(offers)[: list(offers).index("canonical") + 1]
    delivered = []
    illustrator = Illustrator(graph, options, input_layout(graph, Control()), (), Control(), delivered.append)
    for view in views:
        illustrator.offer(view, offers[view])
    illustrator.finish()
    assert {each.view for each in delivered} == set(views)

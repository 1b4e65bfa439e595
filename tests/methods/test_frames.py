"""What the steps of the kinds of drawing say is held against their pictures."""

import re

import networkx as nx
import numpy as np
import pytest

from crossviz.model.graph import Graph
from crossviz.model.wording import ordinal
from crossviz.run.recording import record_run
from tests.helpers.documents import options_for
from tests.helpers.honesty import example_run, faults, faults_of, random_run

TICKET = [
    *[("start", "Open"), ("Open", "Triaged"), ("Triaged", "Fixing"), ("Fixing", "Triaged"), ("Fixing", "Closed")],
    *[("Closed", "Open"), ("Open", "Stale"), ("Triaged", "Stale"), ("Triaged", "Rejected"), ("Fixing", "Fixing")],
    ("Stale", "Open"),
]


def run_on(network, method, **options):
    return record_run(Graph.from_networkx(network), options_for(method, network, effort="quick", **options))


def go_to(run, title):
    run.go([step.title for step in run.steps].index(title))
    return run.step


def meant_by(step, words):
    [phrase] = (phrase for phrase in step.phrases if words in step.caption[phrase.start : phrase.stop])
    return phrase.marks


@pytest.fixture(scope="module")
def heawood():
    return example_run("heawood", method="bisection")


def test_bisection_gives_its_reason_before_any_symbol(heawood):
    assert faults_of(heawood) == []
    assert heawood.steps[1].title == "Why cut?"
    words = [" ".join([step.caption, *(check.claim for check in step.checks)]) for step in heawood.steps]
    before = " ".join(words).partition("estimator φ")[0]
    assert "budget" in before and not re.search(r"[=φ√/]|\bg\b|\bP[12]\b", before)


def test_no_fork_has_a_tag_like_the_name_of_a_vertex(heawood):
    go_to(heawood, "Linear drawing")
    tags = heawood.scene().tag_texts
    assert tags and set(tags).isdisjoint(heawood.graph.labels)


def test_the_planar_graph_that_is_halved_is_on_screen(heawood):
    step, layout = go_to(heawood, "The drawing is halved"), heawood.layout
    halves = [
        [*layout.positions[list(mark.vertices)].tolist(), *(layout.sketches[n].spot.tolist() for n in mark.sketches)]
        for mark in meant_by(step, "41 dots")
    ]
    assert sorted(map(len, halves)) == [20, 21]
    assert sorted(halves[0] + halves[1]) == sorted([*layout.positions.tolist(), *layout.crossings.tolist()])
    # Along each curve, the colour of the dots changes just at the yellow stretches.
    changes = set()
    for edge, curve in enumerate(layout.curves):
        on_it = layout.crossings[(layout.crossing_edges == edge).any(axis=1)]
        dots = sorted(map(tuple, np.vstack([curve[[0, -1]], on_it]).tolist()))
        changes |= {(a, b) for a, b in nx.utils.pairwise(dots) if (list(a) in halves[0]) != (list(b) in halves[0])}
    [cut] = meant_by(step, "yellow stretches")
    lines = layout.sketches[cut.sketches[0]].lines
    assert {tuple(sorted(map(tuple, line[[0, -1]].tolist()))) for line in lines} == changes


def test_a_cut_through_a_vertex_counts_only_what_is_drawn():
    run = run_on(nx.wheel_graph(13), "bisection")
    assert "1 diamond" in go_to(run, "Why cut?").caption and faults_of(run) == []


@pytest.mark.parametrize(("flow", "way"), [("down", (0, -1)), ("right", (1, 0))])
def test_a_new_vertex_lies_where_its_caption_says(flow, way):
    run, seen = run_on(nx.MultiDiGraph(TICKET), "upward", flow=flow), set()
    directions = {"above": (0, 1), "below": (0, -1), "to the left of": (-1, 0), "to the right of": (1, 0)}
    for index, step in enumerate(run.steps):
        if found := re.search(rf"({'|'.join(directions)}) (what leads to it|what it leads to)", step.caption):
            run.go(index)
            [new], [others] = meant_by(step, "yellow vertex"), meant_by(step, found[2])
            offsets = run.layout.positions[list(new.vertices)] - run.layout.positions[list(others.vertices)]
            assert (offsets @ directions[found[1]] > 0).all()
            assert (directions[found[1]] == way) == (found[2] == "what leads to it")
            seen.add(found[2])
    assert len(seen) == 2 and faults_of(run) == []
    [last] = meant_by(go_to(run, "A start"), "2 yellow vertices")
    assert {run.graph.ids[vertex] for vertex in last.vertices} == {"start", "Rejected"}


def test_the_straight_move_does_not_replace_the_picture_of_the_searchs():
    run = random_run("straight", 4)
    assert {step.stage for step in run.steps if step.line == "move"} == {"search", "straightening"}
    assert faults_of(run) == []


def test_the_surface_has_its_holes_and_the_rest_is_seen_to_be_flat():
    network = nx.complete_graph(8)
    network.add_edges_from([(0, 0), (9, 9)])
    run = run_on(network, "surface")
    step = go_to(run, "Surface")
    order, size, faces = map(int, re.search(r"(\d+) − (\d+) \+ (\d+)", step.caption).groups())
    [surface] = meant_by(step, "pretzel")
    assert 2 - 2 * (len(run.layout.sketches[surface.sketches[0]].lines) - 1) == order - size + faces
    go_to(run, "Faces")
    assert list(run.scene().tag_texts) == ["1st", "2nd", "3rd", "4th", "5th", "6th", "7th"]
    go_to(run, "Sphere")
    assert run.crossings_in_words().startswith("This picture has no crossing") and not list(faults(run))


def test_ordinals():
    assert list(map(ordinal, (11, 13, 21, 112, 122))) == ["11th", "13th", "21st", "112th", "122nd"]

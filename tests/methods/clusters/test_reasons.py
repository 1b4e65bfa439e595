"""The pipeline's reasons: the first example, the guide, and what leaving a decision out would cost."""

import random

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.document.stand_ins import Listener
from crossviz.engine.options import checked_options
from crossviz.examples import example_graph, example_options
from crossviz.methods.clusters import method
from crossviz.model.graph import Graph
from crossviz.run.recording import record_run
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, random_triconnected, shuffled
from tests.helpers.honesty import example_run


@pytest.fixture(scope="module")
def first():
    return example_run("two-wheels")


def answers(run):
    """For each step of which one can ask "what if not?", its title, its close-up, and what that has told."""
    for step in (step for step in run.steps if step.what_if):
        step.what_if.run(run.options, Control(), heard := Listener())
        yield step.title, step.what_if, heard


def test_the_first_example_is_short_and_every_stage_gains_something(first):
    titles = [step.title for step in first.steps]
    assert len(first.graph.ids) <= 30 and len(titles) <= 29 and "The guide" not in titles
    assert {"Edge set aside", "A bottleneck", "Islands shrink", "Island flipped", "Optimal"} <= set(titles)
    (piece,) = first.outcome.decomposition
    assert sorted(cluster["type"] for cluster in piece["clusters"]) == [1, 2]
    assert len(piece["edges"]) < len(first.graph.edges)
    aside = [piece["edges"][edge] for edge in piece["planarizing"]]
    plain = crossviz.solve(example_graph("two-wheels"), method="insertion", planarizing_set=aside)
    assert first.outcome.crossings == first.outcome.crossings_before_refinement == 1 < plain.crossings


def test_each_stage_opens_with_its_reason(first):
    openings = {step.stage: step for step in reversed(first.steps[1:])}
    assert len(openings) == 5 and all(step.line == "why" and "paper" in step.caption for step in openings.values())


def test_the_cut_and_the_flip_of_the_first_example_both_pay(first):
    counts = {title: [step.crossings for step in heard.steps] for title, _, heard in answers(first)}
    assert list(counts) == ["A bottleneck", "Island flipped"]
    assert all(has == 1 and would_have >= 4 for has, would_have in counts.values())


@pytest.mark.parametrize("k", [5, 8])
def test_without_its_cut_the_twist_costs_what_putting_the_edges_back_does(k):
    run = example_run(f"twist:{k}")
    counts = {title: heard.steps[-1].crossings for title, _, heard in answers(run)}
    assert run.outcome.crossings == 3 < k < counts["A bottleneck"] == len(run.layouts["planar"].crossings)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
def test_every_answer_is_a_drawing_of_the_piece_with_the_crossings_that_it_names(seed):
    rng = random.Random(seed)
    network = shuffled(random_triconnected(rng, 20), rng)
    run = record_run(Graph.from_networkx(network), checked_options(effort="quick", mu=3, guide=seed % 2 == 1))
    found = list(answers(run))
    assert found
    for _, closeup, heard in found:
        for step in heard.steps:
            assert_drawing_of(heard.drawings[step.view], dict(enumerate(closeup.graph.edges)))
            assert heard.drawings[step.view].crossings == step.crossings


def test_the_guide_is_a_step_and_a_line_and_choices_name_it():
    run = example_run("linked-cylinder", effort="quick")
    (guide,) = (step for step in run.steps if step.line == "guide")
    assert any(entry.steps == (run.steps.index(guide),) and "guide" in entry.text for entry in run.outline())
    assert f"{len(run.layouts['guide'].crossings)} crossings" in guide.caption
    followers = {step.title for step in run.steps if "guide" in step.caption}
    assert {"Edge set aside", "Planar part", "Face merge"} <= followers


@pytest.mark.parametrize("options", [{"guide": False}, {"preset": "paper"}], ids=str)
def test_without_the_guide_nothing_is_searched_for(options, monkeypatch):
    def refuse(*_):
        raise AssertionError("it has annealed")

    monkeypatch.setattr("crossviz.plane.editor.Editor.anneal", refuse)
    result = crossviz.solve(nx.desargues_graph(), refine=False, record=True, **options)
    assert result.crossings >= 6 and not any("guide" in step.caption for step in result.steps)


def test_the_preset_paper_takes_a_guide_if_asked(monkeypatch):
    searched, search = [], method.search
    monkeypatch.setattr(method, "search", lambda *given: searched.append(1) or search(*given))
    crossviz.solve(nx.petersen_graph(), preset="paper", guide=True, refine=False)
    assert searched and example_options("two-wheels")["guide"] is False


def test_only_the_island_that_a_step_flips_is_seen_to_turn(first):
    def runs_clockwise(title, hub, rim):
        first.go([step.title for step in first.steps].index(title))
        places = first.layout.positions[[first.graph.ids.index(name) for name in hub + rim]] @ (1, 1j)
        angles = np.angle(places[1:] - places[0])
        return (np.roll(angles, -1) < angles).sum() > 1

    titles = "Planar part", "Face instance", "Islands open", "Island flipped", "Face filled", "Optimal"
    assert len({runs_clockwise(title, "0", "1234567") for title in titles}) == 1
    island = [runs_clockwise(title, "z", "abcdef") for title in titles]
    assert island == [island[0]] * 3 + [not island[0]] * 3

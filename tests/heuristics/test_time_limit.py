"""What a run does when time is short. The clock is a stand-in that ticks when it is read, so nothing here is timed."""

import random
import types

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.cli import main
from crossviz.engine.registry import METHODS
from crossviz.geometry.placed import placed
from crossviz.layout.planar import smoothing
from crossviz.layout.planar.drawing import lay_out
from crossviz.support import control, time_budget
from tests.helpers.graphs import random_knotted, suited

GRAPH = nx.MultiGraph([*nx.gnm_random_graph(16, 45, seed=1).edges, (0, 1), (0, 1), (2, 2), ("a", "b")])


@pytest.fixture
def ticking(monkeypatch):
    def install(tick):
        def now():
            readings[0] += 1
            return readings[0] * tick

        readings = [0]
        monkeypatch.setattr(time_budget, "time", types.SimpleNamespace(monotonic=now, process_time=now))
        monkeypatch.setattr(time_budget, "pace", lambda: 1)

    return install


def verified(result, tmp_path):
    result.save(tmp_path / "drawing.json")
    return main(["verify", str(tmp_path / "drawing.json")]) == 0


@pytest.mark.parametrize("method", sorted(METHODS.keys() - {"rotation"}))
@pytest.mark.parametrize("tick", [0.001, 0.005, 0.02])
@pytest.mark.slow
def test_wherever_the_time_runs_out_there_is_a_drawing_or_a_reason(ticking, tmp_path, method, tick):
    ticking(tick)
    graph = nx.random_regular_graph(4, 16, seed=1) if method == "grid" else suited(method, GRAPH)
    try:
        result = crossviz.solve(graph, method=method, time_limit=0.5, threads=1, record=True)
    except crossviz.InputError as error:
        assert "the time limit of 0.5 s is too short" in str(error)
    else:
        assert verified(result, tmp_path)
        assert all(len(step.positions) == len(graph) for step in result.steps)


def test_a_stand_in_is_announced(ticking, tmp_path):
    ticking(0.02)
    result = crossviz.solve(GRAPH, time_limit=0.5, threads=1, record=True)
    assert "could not finish in time" in next(step.caption for step in result.steps if step.title == "Out of time")
    assert "stands in for it" in result._record.outcome.verdict.summary
    assert verified(result, tmp_path)


def test_a_method_whose_own_drawing_is_wanted_is_never_replaced(ticking):
    ticking(0.2)
    with pytest.raises(crossviz.InputError, match="too short for a first drawing"):
        crossviz.solve(GRAPH, time_limit=0.5, refine=False, threads=1)


def test_a_hopeless_limit_is_refused_before_any_work():
    with pytest.raises(crossviz.InputError, match=r"takes \d+ s or more"):
        crossviz.solve(nx.grid_2d_graph(250, 250), method="search", time_limit=0.1)


@pytest.mark.parametrize("seed", range(12))
def test_the_plainest_layout_has_the_crossings_of_its_drawing(seed):
    result = crossviz.solve(random_knotted(random.Random(seed)), method="search", effort="quick")
    record = result._record
    layout = lay_out(record.final_drawing(), control.Control().lasting(0))
    assert np.isfinite(layout.positions).all()
    assert placed(layout, record.graph.edges, control.Control()).crossings == result.crossings


def test_a_large_plain_picture_is_not_smoothed(ticking, monkeypatch):
    drawing = crossviz.solve(nx.complete_graph(20), method="planarize", postprocess="none")._record.final_drawing()
    ticking(0)
    monkeypatch.setattr(smoothing, "near_pairs", lambda *_: pytest.fail("this needs quadratic memory"))
    segments = len(drawing.routes) + 2 * drawing.crossings
    assert len(lay_out(drawing, control.Control().lasting(8e-5 * segments)).crossings) == drawing.crossings


@pytest.mark.parametrize("method", ["straight", "minor"])
def test_a_stand_in_for_a_kind_of_drawing_has_a_bound_for_that_kind(ticking, method):
    ticking(0.012)
    result = crossviz.solve(nx.complete_graph(12), method=method, time_limit=0.5, threads=1)
    assert "stands in for it" in result._record.outcome.verdict.summary
    assert {len(curve) for curve in result.curves} == {2}
    ticking(0)
    assert result.lower_bound <= crossviz.solve(nx.complete_graph(12), method=method, effort="quick").crossings

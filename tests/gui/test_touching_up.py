"""Changing the final drawing by hand."""

import json
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt

from crossviz.cli import main
from crossviz.document.file import read_document, write_document
from crossviz.document.model import Document
from crossviz.formats.drawing_file import drawing_file, verify
from crossviz.gui.painting import labels_shown
from crossviz.model.options import Options
from tests.helpers.driver import CTRL
from tests.helpers.judge import assert_boxes_clear, crossed_pairs

FLOW = nx.DiGraph([("Draft", "Review", {"label": "send"}), ("Review", "Live"), ("Live", "Gone"), ("Draft", "Gone")])


def begin(user, graph, **options):
    user.open(graph, Options("search", effort="quick", **options))
    user.key("E")
    return user.playback


def pairs(run):
    """Counted independently, and held against all that is claimed."""
    drawing = drawing_file(run)
    found = Counter(crossed_pairs(drawing))
    assert found.total() == drawing["crossings"] == run.step.crossings and verify(drawing).faults == []
    return found


def header(user):
    return user.viewer.active.status.text.text()


def test_a_drag_is_counted_while_it_lasts_and_can_be_undone(user):
    run = begin(user, nx.octahedral_graph())
    before, steps, seen = run.layout, len(run.steps), []
    inner = int(np.hypot(*(before.positions - before.positions.mean(axis=0)).T).argmin())
    beyond = before.positions[inner] + 1.05 * (before.bounds[1] - before.positions[inner])
    user.drag(before.positions[inner], beyond, meanwhile=lambda: seen.append(header(user)))
    count = pairs(run).total()
    assert count > 0 and seen == [header(user)] and header(user).startswith(f"{count} crossing")
    assert "optimal" not in header(user) and not drawing_file(run)["optimal"]
    assert run.layout.pinned == (inner,) and "pinned" in run.legend() and user.window.isWindowModified()
    run.go(steps - 1)
    assert run.layout is before  # The run's own steps keep their picture.
    user.key("Z", CTRL)
    assert run.layout is before and len(run.steps) == steps and "optimal" in header(user)
    user.key("Y", CTRL)
    assert pairs(run).total() == count and user.window.tools.tool == "touch"


def test_an_edge_is_bent_straightened_and_rerouted(user):
    run = begin(user, nx.grid_2d_graph(4, 4))
    middle = run.layout.positions.mean(axis=0)
    edge = int(np.argmin([np.hypot(*(curve.mean(axis=0) - middle)) for curve in run.layout.curves]))
    start, stop = run.layout.curves[edge]
    away = (start + stop) / 2 + 1.4 * (stop - start)[::-1] * (1, -1)
    for key, modifier in (("S", Qt.ShiftModifier), ("R", Qt.NoModifier)):
        user.drag(user.on_edge(edge), away)
        assert pairs(run).total() == 2
        user.window.selection.select(None)
        user.click(user.on_edge(edge))
        user.key(key, modifier)
        assert not pairs(run) and len(run.layout.curves[edge]) == 2 and header(user).endswith("optimal")


def test_rerouting_finds_the_way_around(user):
    run = begin(user, nx.complete_graph(4))
    inner = int(np.hypot(*(run.layout.positions - run.layout.positions.mean(axis=0)).T).argmin())
    u, v, _ = (run.layout.positions[w] for w in range(4) if w != inner)
    user.drag(run.layout.positions[inner], (u + v) / 2 + 0.3 * ((u + v) / 2 - run.layout.positions[inner]))
    ((edge, _),) = pairs(run)
    user.click(user.on_edge(edge))
    user.key("R")
    assert not pairs(run) and len(run.layout.curves[edge]) > 2


@pytest.mark.parametrize("graph", [nx.petersen_graph(), FLOW], ids=["dots", "boxes"])
def test_tidy_turn_and_mirror_keep_the_crossings(user, graph):
    run = begin(user, graph)
    user.drag(run.layout.positions[1], 0.6 * run.layout.positions[1] + 0.4 * run.layout.positions[2] + 0.03)
    crossed, before = pairs(run), run.layout.positions
    user.key("Y")
    assert pairs(run) == crossed and (run.layout.positions[1] == before[1]).all()
    assert not np.allclose(run.layout.positions, before, atol=0.01)
    x, y = run.layout.positions.T
    user.key("Q")
    assert np.allclose(run.layout.positions, np.c_[y, -x])
    user.key("M")
    assert np.allclose(run.layout.positions, np.c_[-y, -x]) and pairs(run) == crossed
    if graph is FLOW:
        assert_boxes_clear(drawing_file(run))


@pytest.mark.parametrize("vertices", ["dots", "boxes"])
def test_a_label_stays_where_it_is_put(user, vertices):
    begin(user, FLOW, vertices=vertices)
    canvas = user.viewer.canvas

    def place():
        (label,) = (each for each in labels_shown(canvas.scene, canvas.camera, canvas.font(), 1) if each.text == "send")
        return canvas.camera.point(QPointF(label.x, label.y))

    wanted = place() + np.array([40, 25]) / canvas.camera.scale
    user.drag(place(), wanted)
    assert np.allclose(place(), wanted, atol=2 / canvas.camera.scale)


def test_what_would_be_no_drawing_is_refused(user):
    run = begin(user, nx.MultiGraph([(0, 1)] * 2))
    for edge in (0, 1):
        user.window.selection.select(None)
        user.click(user.on_edge(edge))
        user.key("S", Qt.ShiftModifier)
    assert "overlap" in user.viewer.banner.text.text() and not pairs(run)


def test_the_changed_drawing_is_saved_and_exported_and_outlives_a_change_of_options(user, tmp_path):
    run = begin(user, nx.petersen_graph())
    user.drag(run.layout.positions[0], run.layout.positions[0] + (0.4, 0.3))
    edited = run.layout
    user.window.runs.change_option("marks", "gaps")
    assert user.settle() is run and run.layout is edited
    user.window.runs.change_option("seed", 4)
    assert not user.settle().is_touched_up
    run = user.key("Z", CTRL)
    assert run.layout is edited and run.options.marks == "gaps"
    write_document(tmp_path / "a.crossviz", Document(run.graph, (run,)))
    assert drawing_file(read_document(tmp_path / "a.crossviz").runs[0]) == drawing_file(run)
    assert main(["solve", str(tmp_path / "a.crossviz"), "--font-size", "8", "-o", str(tmp_path / "a.json")]) == 0
    assert json.loads((tmp_path / "a.json").read_text()) == drawing_file(run) | {"touched_up": True}

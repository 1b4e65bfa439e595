import networkx as nx
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.roles import DUAL_EDGE
from tests.helpers.driver import CTRL, LEFT, PATIENCE


def set_aside(playback, role):
    return [edge for edge, (_, given) in playback.catalogue.entries.items() if given == role]


def test_clicking_again_selects_what_holds_the_edge(user):
    playback = user.open("cylinder")
    edge = set_aside(playback, "removed")[0]
    kinds = []
    while user.click(user.on_edge(edge)) and user.selected:
        kinds.append(user.window.selection.item.kind)
        assert edge in user.painted("selected")
        assert user.viewer.tabs.currentWidget() is user.viewer.inspector
    assert list(dict.fromkeys(kinds)) == ["edge", "bridge", "face", "piece", "block"]
    assert not user.painted("selected")
    assert user.viewer.tabs.currentWidget() is user.viewer.outline


def test_a_right_click_lists_all_that_is_there(user):
    user.open("cylinder")
    canvas = user.viewer.canvas
    canvas.customContextMenuRequested.emit(user.pixel(user.at_vertex("20")))
    menu = canvas.findChild(QMenu)
    assert [action.text().split()[0] for action in menu.actions()] == ["Vertex", "Cluster", "Piece", "Block"]
    user.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[1]).center())
    user.settle()
    assert "Type 2: met" in user.facts()


def test_a_crossing_names_its_edges_and_is_dropped_with_its_geometry(user):
    playback = user.open("k5")
    user.click(playback.layout.crossings[0])
    assert user.selected == "Crossing 1"
    assert user.painted("selected") == set(playback.layout.crossing_edges[0])
    assert user.facts().count("Edge ") == 2
    user.key(Qt.Key_Home)
    assert user.selected is None


def test_canvas_and_trees_highlight_each_other(user):
    user.open("patchwork")
    user.press("Trees")
    user.click(user.at_vertex("t"))
    tree = user.viewer.trees.pages["Block-cut"]
    assert tree.selectedItems()[0].text(0).endswith(": 3 edges")
    user.viewer.trees.setCurrentWidget(tree := user.viewer.trees.pages["SPQR"])
    piece = next(item for item in tree.rows if item.title == "Piece 2")
    user.qtbot.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.rows[piece]).center())
    user.settle()
    assert (user.selected, user.painted("selected")) == ("Piece 2", set(piece.mark.edges))
    index = user.playback.index
    user.key(Qt.Key_Up)
    assert user.selected != "Piece 2"
    assert user.key(Qt.Key_Left).index == index - 1  # After a click, the tree does not keep that key.
    assert user.selected != "Piece 2"


@pytest.mark.parametrize(("role", "title"), [("removed", "Edge set aside"), ("added", "Face merge")])
def test_why_jumps_to_the_step_that_put_the_edge_into_the_set(user, role, title):
    edge = set_aside(user.open("shortcuts"), role)[0]
    user.click(user.on_edge(edge))
    step = user.press(user.viewer.inspector.why).step
    assert step.title == title
    assert edge in step.added[0].edges


def test_an_edge_of_the_planarizing_set_shows_what_keeps_it_out(user):
    playback = user.open("petersen")
    first, second = set_aside(playback, "removed")
    user.click(user.on_edge(first))
    witness = user.painted("path")
    assert "subdivision of K3,3" in user.facts()
    assert first in witness
    assert second not in witness
    assert not nx.is_planar(nx.Graph(playback.graph.edges[edge] for edge in witness))
    user.follow_link("Hide witness")
    assert not user.painted("path")


def test_an_edge_that_need_not_be_in_the_set_says_so(user):
    user.open(nx.complete_graph(5), Options(planarizing_set=(("0", "1"), ("2", "3"), ("0", "2"))))
    user.click(user.on_edge(0))
    assert "larger than it needs to be" in user.facts()


def test_a_failed_condition_shows_its_witness(user):
    playback = user.open("dumbbell")
    user.go_to("A bottleneck")
    cut = set(playback.step.added[0].edges)
    user.key("I")
    assert "Type 2: not met ✗ Terminals well-linked, α = 0.25 sparsest cut: 3/" in user.facts()
    assert user.painted("focus") == cut
    user.follow_link("Show witness")
    assert user.window.selection.condition.claim.startswith("Each bridge")
    assert not user.painted("focus")


def test_a_face_opens_beside_the_run_as_a_disc(user):
    whole = user.open("torus")
    user.go_to("Face instance")
    user.key("I")
    part = user.press(user.viewer.inspector.closeup)
    user.viewer.first.go(whole.last)  # The instance has begun without its edges.
    assert user.viewer.active is user.viewer.second
    assert {"disc", "rim"} <= {role for role, count in part.counts().items() if count}
    assert len(part.layout.crossings) == max(face["crossings"] for face in whole.outcome.decomposition[0]["faces"])
    user.click(user.on_edge(0))
    (edge,) = user.painted("selected")
    assert user.painted("selected", user.viewer.first) == set(part.closeup.edge_origins[edge])
    user.key("W", CTRL)
    assert (user.playback, user.viewer.is_split) == (whole, False)


def test_a_piece_opens_by_itself_and_so_does_a_face_of_it(user):
    whole = user.open("patchwork")
    user.go_to("Pieces part")
    user.key("I")
    piece = user.key("Z")
    assert nx.is_isomorphic(nx.Graph(piece.graph.edges), nx.complete_graph(5))
    user.go_to("Face filled")
    user.key("I")
    face = user.key("Z")
    origins = {whole.graph.ids[vertex] for members in face.closeup.vertex_origins for vertex in members}
    assert set() < origins <= set("abcde")


def test_changing_mu_keeps_the_first_two_stages_and_the_place(user):
    before = user.open("cylinder")
    user.press(user.viewer.outline.stage_buttons["clusters"])
    user.key("4", CTRL)
    after = user.type(user.viewer.options.controls["mu"], "99")
    kept = before.stage_ends()["blocks"]
    assert all(old is new for old, new in zip(before.steps[1 : kept + 1], after.steps[1:], strict=False))
    assert after.drawings["planar"] is before.drawings["planar"]
    assert (after.step.title, user.viewer.panel.count_text("type 2")) == ("Acceptable clusters", "–")
    assert user.viewer.options.reuse.text() == "Kept from the run before: planarizing set and blocks."
    assert user.type(user.viewer.options.controls["seed"], "5").memo.reused == []
    user.viewer.canvas.setFocus()
    user.key("Z", CTRL)
    assert user.key("Z", CTRL).options == before.options


def test_the_planarizing_set_is_chosen_by_clicking(user):
    user.open("k5")
    user.key(Qt.Key_Home)
    user.press("Set aside")
    user.press(user.window.tools.clear_button)
    assert (len(user.painted("path")), user.window.tools.run_button.isEnabled()) == (10, False)
    assert user.key(Qt.Key_Return).step.title == "Your set"
    for edge in (3, 7, 4):
        user.click(user.on_edge(edge))
    user.key("Z", CTRL)
    assert user.painted("removed") == {3, 7}
    playback = user.key(Qt.Key_Return)
    assert (playback.finished, set_aside(playback, "removed"), user.window.tools.tool) == (True, [3, 7], "select")


def test_leaving_the_set_unfinished_changes_nothing(user):
    before = user.open("petersen")
    user.key("P")
    user.click(user.on_edge(0))
    chosen = user.painted("removed")
    assert user.key(Qt.Key_Escape) is before
    user.key("P")
    assert user.painted("removed") == chosen


def test_the_second_run_has_its_own_undo_and_comes_back_as_it_was(user):
    first = user.open("k6")
    user.go_to("Edge set aside")
    assert user.key("B").index == first.index
    for seed in ("8", "9"):
        user.type(user.viewer.options.controls["seed"], seed)
    user.viewer.canvas.setFocus()
    assert (user.key("Z", CTRL).options.seed, user.viewer.first.run) == (8, first)
    user.key("B")
    assert user.key("B").options.seed == 8


def test_the_inspector_shows_the_subdivision_that_the_caption_names(user):
    playback = user.open("cylinder")
    for index, step in enumerate(playback.steps):
        if step.title == "Edge set aside":
            user.viewer.go(index)
            user.key("I")
            assert user.painted("path") == {edge for mark in step.focus[1:] for edge in mark.edges}


def test_two_runs_side_by_side_are_linked(user):
    first, second = user.open("petersen"), user.press("Compare")
    assert (first.options.seed, second.options.seed) == (0, 1)
    user.key("L")  # The side panel has given way to the second pane.
    user.viewer.tabs.setCurrentIndex(0)
    user.press(user.viewer.outline.stage_buttons["clusters"])
    assert first.step.title == second.step.title == "Acceptable clusters"
    for pane, edge in ((user.viewer.first, 4), (user.viewer.second, 9)):
        user.click(user.on_edge(edge, pane), pane)
        assert user.viewer.active is pane
        assert [user.painted("selected", each) for each in user.viewer.panes] == [{edge}, {edge}]
    user.key("4", CTRL)
    user.viewer.options.controls["method"].setFocus()
    assert tuple(user.key("r").stages) == ("input", "rotation", "drawing")
    assert user.viewer.first.run is first
    user.open("k5")
    assert not user.viewer.is_split


@pytest.mark.parametrize(("key", "method"), [("e", "exact"), ("p", "planarize")])
def test_every_step_of_the_other_methods_paints(user, key, method):
    user.open("patchwork")
    user.key("4", CTRL)
    user.viewer.options.controls["method"].setFocus()
    playback = user.key(key)
    assert (playback.options.method, user.viewer.options.controls["permutations"].isVisible()) == (
        method,
        method == "planarize",
    )
    user.viewer.canvas.setFocus()
    user.key(Qt.Key_Home)
    for step in playback.steps[1:]:
        user.key(Qt.Key_Right)
        assert playback.view == step.view
        assert (DUAL_EDGE in {shape.style for shape in user.viewer.canvas.scene.shapes}) == (
            step.title == "Edge inserted"
        )
    assert user.viewer.panel.count_text("crossing") == "2"


def test_cancel_ends_a_search_on_its_best_drawing(user):
    user.window.open(
        lambda: Graph.from_networkx(nx.complete_graph(9)), Options("search", effort="thorough", time_limit=1e6)
    )
    status, progress = user.viewer.first.status.text, []
    user.window.runner.progressed.connect(progress.append)
    user.qtbot.waitUntil(lambda: status.text() == "Search…" and any(progress), timeout=PATIENCE)
    playback = user.key(Qt.Key_Escape)
    assert status.text().endswith("stopped early")
    assert (playback.finished, playback.view) == (True, "canonical")

"""The way in for a newcomer: the first screen, the outline, the keys, the room for the picture, and exercises."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from crossviz.view.lecture import reading_seconds
from tests.helpers.driver import CTRL, LEFT


@pytest.fixture
def greeted(user):
    user.window.greet()
    user.window.open_example("k5")
    user.settle()
    return user


def test_the_first_screen_keeps_keys_from_the_example_behind_it(greeted):
    assert not greeted.viewer.isVisible()
    assert greeted.key(Qt.Key_End).index == 0
    greeted.press(greeted.window.welcome.buttons["watch"])
    assert greeted.viewer.isVisible() and greeted.key(Qt.Key_Right).index == 1


def test_the_first_screen_leads_to_an_empty_canvas(greeted):
    playback = greeted.press(greeted.window.welcome.buttons["draw"])
    assert (greeted.viewer.isVisible(), greeted.window.tools.tool, playback.graph.ids) == (True, "draw", ())


def test_a_file_that_cannot_be_read_is_reported_over_the_first_screen(greeted, tmp_path):
    greeted.window.open_file(str(tmp_path / "missing.gml"))
    greeted.settle()
    assert greeted.viewer.banner.isVisible() and "missing.gml" in greeted.viewer.banner.text.text()


def test_a_line_of_the_outline_goes_through_its_steps(user):
    playback, lines = user.open("k6"), user.viewer.outline.lines.values()
    line = next(line for line in lines if line.text().startswith("Set aside"))
    assert [user.press(line).index for _ in range(4)] == [3, 4, 5, 3]
    assert [other for other in lines if other.isChecked()] == [line]
    assert user.viewer.caption.stage.text() == "1. Planarizing set"
    assert "optimal" not in user.viewer.first.status.text.text()
    user.key(Qt.Key_Space)
    assert user.viewer.step_bar._player.interval() == round(1000 * reading_seconds(playback.step))


@pytest.mark.parametrize("way", ["typing", "arrow key", "arrow button"])
def test_keys_work_after_a_number_has_been_changed(user, way):
    before, field = user.open("dumbbell").options, user.viewer.options.controls["alpha"]
    user.key("4", CTRL)
    field.setFocus()
    if way == "typing":
        user.type(field, "0.3")
    elif way == "arrow key":
        user.key(Qt.Key_Down)
    else:
        user.qtbot.mouseClick(field, LEFT, pos=QPoint(field.width() - 6, field.height() - 5))
    assert user.settle().options != before
    assert user.key(Qt.Key_Home).index == 0
    assert user.key(Qt.Key_Space).index == 1
    assert user.key(Qt.Key_Left).index == 0
    assert user.key("Z", CTRL).options == before


def test_space_plays_after_a_speed_has_been_chosen(user):
    user.open("k5")
    speed = user.viewer.step_bar.speed
    user.qtbot.mouseClick(speed, LEFT)
    for key in Qt.Key_Down, Qt.Key_Return:
        user.qtbot.keyClick(speed.view(), key)
    user.return_to_window()
    user.key(Qt.Key_Space)
    assert user.viewer.step_bar.playing and QApplication.activePopupWidget() is None and speed.currentIndex() == 3


def test_the_edges_set_aside_are_dashed_whatever_the_step(user):
    playback = user.open("petersen")
    for title in ("Refined drawing", "Planar part", "Type-1 drawing"):
        user.go_to(title)
        user.key("P")
        assert user.painted("removed") == {
            e for e, (_, role) in playback.catalogue.entries.items() if role == "removed"
        }
        user.key("S")


@pytest.mark.parametrize("keys", ["", "TC", "B", "P", "D", "exercise"])
def test_the_picture_has_most_of_a_projector(user, keys):
    user.window.resize(1280, 720)
    user.open("petersen")
    if keys == "exercise":
        user.commands.named["Is this cluster acceptable?"].trigger()
    for key in keys if keys.isupper() else "":
        user.key(key)
    user.settle()
    canvases = [pane.canvas for pane in user.viewer.panes if pane.isVisible()]
    assert user.window.size().toTuple() == (1280, 720) and min(canvas.width() for canvas in canvases) > 600
    assert sum(canvas.width() * canvas.height() for canvas in canvases) > 1280 * 720 / 2


def test_an_exercise_is_answered_with_clicks_and_leaves_the_run_alone(user):
    run = user.open("k5")
    user.commands.named["Make it planar"].trigger()
    user.settle()
    assert user.key(Qt.Key_Return).step.title == "Not yet" and len(user.painted("path")) == 10
    user.click(user.on_edge(7))
    assert user.painted("removed") == {7} and user.key(Qt.Key_Return).step.title == "Right"
    assert user.key(Qt.Key_Escape) is run and run.index == run.last and not user.window.isWindowModified()


def test_a_drawing_is_beaten_by_dragging(user):
    run = user.open("k5")
    user.commands.named["Beat this drawing"].trigger()
    places = user.settle().layout.positions
    user.drag(places[0], places.mean(axis=0) + 0.07 * (places[1] - places[2]))
    assert user.key(Qt.Key_Return).step.title == "Right"
    assert (run.layouts["input"].positions == places).all()


def test_an_exercise_that_the_run_cannot_give_says_why(user):
    run = user.open("comet")
    user.commands.named["Is this cluster acceptable?"].trigger()
    assert user.settle() is run and "needs clusters" in user.viewer.banner.text.text()

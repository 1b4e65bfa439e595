"""The window “Why not just put the edges back?”, and the toolbar."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from crossviz.gui.twist import dialog
from crossviz.gui.twist.words import TITLE
from crossviz.view.theme import THEMES
from tests.helpers.driver import CTRL, LEFT


@pytest.fixture(autouse=True)
def small_sizes(monkeypatch):
    monkeypatch.setattr(dialog, "_SIZES", range(3, 7))
    monkeypatch.setattr(dialog, "_FIRST_K", 5)


def in_front(user):
    twist = user.window.twist
    assert twist.isVisible() and twist.windowTitle() == TITLE
    twist.activateWindow()
    user.qtbot.waitUntil(twist.isActiveWindow)
    return twist


def counts(twist):
    """Those of the two headings, which have to be those of the pictures."""
    said = [int(side.count.text().split()[0]) for side in (twist.left, twist.right)]
    assert said == [len(side.canvas.scene.layout.crossings) for side in (twist.left, twist.right)]
    return said


def test_the_pictures_words_and_chart_follow_the_sliders_and_lead_to_the_same_runs(user):
    user.window.greet()
    user.window.open_example("k5")
    user.settle()
    user.press(user.window.welcome.buttons["why"])
    twist = in_front(user)
    assert counts(twist) == [10, 3] and "3/5 = 0.6 is below α = 1" in twist.right.why.text()
    assert {"removed", "added", "type 2"} < twist.right.legend.entries.keys()
    assert [series.crossings for series in twist.chart.series] == [{3: 3, 4: 6, 5: 10, 6: 15}, {3: 3, 4: 3, 5: 3, 6: 3}]
    user.key(Qt.Key_Tab)
    for _ in range(8):
        user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key_Left)
    user.settle()
    assert counts(twist) == [10, 10] and "nothing is cut" in twist.right.why.text()
    assert "added" not in twist.right.legend.entries
    assert twist.chart.series[1].crossings == {3: 3, 4: 6, 5: 10, 6: 3}
    user.qtbot.mouseClick(twist.chart, LEFT, pos=QPoint(int(twist.chart.x_of(3)), 60))
    user.settle()
    assert counts(twist) == [3, 3] and "whatever α is" in twist.right.why.text()
    twist.k.setValue(6)
    user.key(Qt.Key_Return)
    first, second = (pane.run for pane in user.viewer.panes)
    assert not twist.isVisible() and user.viewer.isVisible() and user.viewer.is_comparing and user.playback is first
    assert (first.options.own, first.index, second.index) == ({"alpha": 0.6, "guide": False}, 0, 0)
    assert (first.outcome.crossings, second.outcome.crossings, second.options.method) == (3, 15, "insertion")


def test_closing_stops_the_work_and_the_other_counterexamples_open(user):
    user.open("k5")
    user.qtbot.keyClick(user.viewer.canvas, "T", CTRL)
    twist = user.window.twist
    user.qtbot.keyClick(twist, Qt.Key_Escape)
    user.settle()
    assert not twist.isVisible() and len(twist.chart.series[0].crossings) < 4
    user.return_to_window()
    user.commands.named["Dark"].trigger()
    user.press(TITLE)
    assert in_front(user).left.canvas.grab().toImage().pixelColor(2, 2).name() == THEMES["dark"]["ground"]
    assert list(twist.others) == ["flap", "braid", "bad-embedding"]
    assert user.press(twist.others["braid"]).outcome.crossings == 6


def test_the_toolbar_shows_what_applies_and_stands_still(user):
    buttons = user.commands.toolbar.buttons

    def places():
        return {name: button.pos() for name, button in buttons.items() if button.isVisible()}

    user.open("k5")
    before = places()
    assert before.keys() == buttons.keys() - {"Undo", "Redo"}
    for key in (Qt.Key_Home, Qt.Key_Right, Qt.Key_PageDown, Qt.Key_End):
        user.key(key)
        assert places() == before
    user.press("Draw")
    assert before.keys() - places().keys() == {"Set aside", "Outer face", "Touch up", "Compare", "Exercises"}
    assert places().items() <= before.items()
    user.press("Select")
    user.window.runs.change_option("method", "search")
    user.settle()
    assert places().keys() == buttons.keys() - {"Set aside"} and places()["Fit"] == before["Fit"]
    assert (buttons["Undo"].isEnabled(), buttons["Redo"].isEnabled()) == (True, False)


def test_each_button_has_a_name_a_key_and_an_icon_in_the_colour_of_the_theme(user):
    for theme in ("dark", "light"):
        user.commands.named[theme.capitalize()].trigger()
        for name, button in user.commands.toolbar.buttons.items():
            assert button.accessibleName() == name and button.toolTip().startswith(f"{name} (")
            image = button.icon().pixmap(88, 88).toImage()
            middle = (image.pixelColor(x, y) for x in range(88) for y in range(40, 48))
            assert {pixel.name() for pixel in middle if pixel.alpha() == 255} == {THEMES[theme]["ink"]}

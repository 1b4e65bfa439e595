"""Pointing at a caption's phrases, and asking "what if not?"."""

from PySide6.QtCore import QPoint, Qt


def go_to(user, title):
    user.viewer.go([step.title for step in user.playback.steps].index(title))
    user.settle()


def lit_curves(user):
    shapes = user.viewer.canvas.scene.shapes
    return sum(len(shape.curves) for shape in shapes if shape.style.colour == "selected" and hasattr(shape, "curves"))


def test_pointing_at_a_phrase_lights_its_marks(user):
    user.window.show()
    user.window.open_example("two-wheels")
    user.settle()
    go_to(user, "A bottleneck")
    text, side = user.viewer.caption.text, user.playback.step.phrases[0].marks[0]
    assert user.playback.step.caption.startswith("The violet side") and not lit_curves(user)
    user.qtbot.mouseMove(text, QPoint(12, 8))
    user.qtbot.waitUntil(lambda: lit_curves(user) == len(side.edges))
    user.qtbot.mouseMove(text, QPoint(text.width() - 2, text.height() - 2))
    user.qtbot.waitUntil(lambda: not lit_curves(user))


def test_what_if_not_opens_the_piece_without_the_cut(user):
    user.window.show()
    user.window.open_example("two-wheels")
    user.settle()
    button = user.viewer.caption.what_if
    assert not button.isVisible()
    go_to(user, "A bottleneck")
    user.qtbot.mouseClick(button, Qt.LeftButton)
    user.settle()
    answer = user.viewer.second.run
    assert user.playback is answer and answer.step.title == "Without the cut"
    assert len(answer.layout.crossings) > 1 == user.viewer.first.run.outcome.crossings
    assert f"{len(answer.layout.crossings)} crossings, where the run has 1" in answer.step.caption

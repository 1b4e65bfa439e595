"""Working on an exercise: its bar, the answer so far, and the marking."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox

from crossviz.geometry.layout import Points
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.viewer import Viewer
from crossviz.narration.elements import Edge, Region, Vertex
from crossviz.narration.items import Item
from crossviz.teaching.exercise import OUTSIDE, Answer, Exercise, Marking
from crossviz.teaching.table import pose
from crossviz.view.picking import cell_at, edge_at, vertex_at

Value = TypeVar("Value")


class Practice(QObject):
    """The exercise in hand, which is shown as a draft in the first pane so that the run stays as it is."""

    posed = Signal()
    leave_wanted = Signal()

    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.exercise: Exercise | None = None
        self.answer = Answer()
        self.marking: Marking | None = None
        self._viewer, self._pane, self._bar = viewer, viewer.first, viewer.exercise_bar
        self._turn = 0
        self._held: int | None = None
        self._task = BackgroundTask(self)
        self.choices = QComboBox()
        self.choices.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.choices.setAccessibleName("Your answer")
        self.choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choices.activated.connect(self._choose)
        self._bar.add(self.choices)
        self.none_button = self._bar.add_button("", lambda: self._choose(0))
        self.check_button = self._bar.add_button("Check (Enter)", self.check)
        self._bar.add_button("Show an answer", self.solve)
        self.next_button = self._bar.add_button("", self._go_on)
        self._bar.add_button("Leave (Esc)", self.leave_wanted.emit)

    def begin(self, title: str, turn: int = 0) -> None:
        assert self._pane.run is not None
        run, self._turn = self._pane.run.copy(), turn
        self._work(lambda: pose(title, run, turn), self._take)

    def end(self) -> None:
        self._task.drop()
        self._bar.hide()
        if self.exercise:
            self.exercise = None
            self._pane.show_draft(None)

    def click(self, point: Points) -> None:
        assert self.exercise and self._pane.playback
        layout, scale, picks = self._pane.playback.layout, self._pane.canvas.camera.scale, self.exercise.picks
        if self.marking and self.marking.layout:  # Back from the witness, whose edges lie elsewhere.
            self._show(self.answer, smoothly=True)
        elif picks == "edges":
            self._pick(edge_at(layout, point, scale, reach=9))
        elif picks == "vertices":
            self._pick(vertex_at(layout, point, scale))
        elif picks == "cell":
            self._pick(OUTSIDE if (cell := cell_at(layout, point)) is None else cell)

    def pick(self, item: Item | None) -> None:
        """Pick for the answer an item that has been selected with the keys, if it is of the kind asked for."""
        assert self.exercise is not None
        kinds = {"edges": Edge, "vertices": Vertex, "cell": Region}
        if isinstance(item, Edge | Vertex | Region) and type(item) is kinds.get(self.exercise.picks):
            self._pick(item.number)

    def grab(self, point: Points) -> bool:
        assert self.exercise and self._pane.playback
        found = vertex_at(self._pane.playback.layout, point, self._pane.canvas.camera.scale)
        self._held = found if self.exercise.picks == "places" else None
        return self._held is not None

    def drag(self, point: Points) -> None:
        if self._held is not None:
            self.move(self._held, point)

    def move(self, vertex: int, point: Points) -> None:
        if self.exercise and self.exercise.picks == "places" and self._pane.playback:
            camera, positions = self._pane.canvas.camera, self._pane.playback.layout.positions.copy()
            positions[vertex] = point
            self._pane.canvas.look_at(camera.x, camera.y, camera.scale)  # Or the picture would slide from the hand.
            self._show(Answer(positions=positions))

    def check(self) -> None:
        if exercise := self.exercise:
            answer = self.answer
            self._work(lambda: exercise.mark(answer), lambda marking: self._show(answer, marking, smoothly=True))

    def solve(self) -> None:
        if exercise := self.exercise:
            self._work(
                lambda: (answer := exercise.solution(), exercise.mark(answer)),
                lambda both: self._show(*both, smoothly=True, title="One answer"),
            )

    def _go_on(self) -> None:
        assert self.exercise is not None
        self.begin(self.exercise.title, self._turn + 1)

    def _pick(self, number: int | None) -> None:
        assert self.exercise is not None
        if number is not None and self.exercise.picks == "cell":
            self.answer = Answer(frozenset({number}))
            self.check()
        elif number is not None:
            self._show(Answer(self.answer.picked ^ {number}))

    def _choose(self, place: int) -> None:
        assert self.exercise is not None
        self.answer = Answer(choice=self.exercise.choices[place])
        self.check()

    def _take(self, exercise: Exercise) -> None:
        self.exercise, choices = exercise, exercise.choices
        self.posed.emit()
        self.choices.clear()
        self.choices.setPlaceholderText("Your answer")
        self.choices.addItems(choices)
        self.choices.setVisible(len(choices) > 1)
        self.none_button.setText("".join(choices[:1]))
        self.none_button.setVisible(len(choices) == 1)
        self.check_button.setVisible(exercise.picks not in ("cell", "nothing"))
        self.next_button.setText("Another" if exercise.turns > 1 else "Start again")
        self._bar.say(exercise.instruction)
        self._pane.canvas.forget_zoom()
        self._show(Answer(), smoothly=True)

    def _show(self, answer: Answer, marking: Marking | None = None, smoothly: bool = False, title: str = "") -> None:
        assert self.exercise is not None
        self._task.drop()  # A marking that is on its way would be that of the answer before.
        self.answer, self.marking = answer, marking
        self.choices.setCurrentIndex(self.choices.findText(answer.choice or ""))
        shown = self.exercise.shown(answer, marking)
        shown.steps[0] = replace(shown.step, title=title or shown.step.title)
        self._pane.show_draft(shown, smoothly)

    def _work(self, work: Callable[[], Value], deliver: Callable[[Value], None]) -> None:
        def take(result: Value) -> None:
            self._viewer.banner.hide()
            deliver(result)

        self._task.start(lambda _: work(), take, lambda error: self._viewer.banner.say(f"Sorry, {error}."))

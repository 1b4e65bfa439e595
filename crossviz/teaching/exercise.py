"""What all exercises have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

from crossviz.geometry.layout import Layout, Points
from crossviz.narration.marks import Mark
from crossviz.narration.phrases import Referrer
from crossviz.narration.steps import Step
from crossviz.view.playback import Playback

THERE_IS_NONE = "There is none"
OUTSIDE = -1  # Picked for the cell around the drawing.


@dataclass(frozen=True, eq=False)
class Answer:
    """A student's answer: the edges, vertices or cell picked, one of the choices, or new places for the vertices."""

    picked: frozenset[int] = frozenset()
    choice: str | None = None
    positions: Points | None = None


class Marking(NamedTuple):
    """The judgement of an answer."""

    right: bool
    words: str  # With the references of its exercise.
    witness: Sequence[Mark] = ()
    layout: Layout | None = None  # If the witness is another drawing.


class Exercise(Referrer, ABC):
    """A question about a run. It is marked against the definition, so any right answer counts, not only the run's."""

    picks: ClassVar[Literal["edges", "vertices", "cell", "places", "nothing"]]
    stage: ClassVar[str]  # The one that it is about.
    instruction: ClassVar[str]

    def __init__(self, title: str, run: Playback, turn: int) -> None:
        super().__init__()
        self.title, self.run, self.graph = title, run, run.graph
        self.question = ""
        self.choices: Sequence[str] = ()
        self.turns = 1  # How many questions of this kind the run gives.
        self.view = run.final_view if run.final_view in run.layouts else "input"
        self.layers = frozenset({"planarizing", "clusters", "drawing"})
        self.set_up(turn)

    @abstractmethod
    def set_up(self, turn: int) -> None: ...

    @abstractmethod
    def mark(self, answer: Answer) -> Marking: ...

    @abstractmethod
    def solution(self) -> Answer: ...

    @abstractmethod
    def marks(self, answer: Answer) -> Sequence[Mark]:
        """The marks of the question, and those that show this answer."""

    def layout(self, answer: Answer) -> Layout:
        return self.run.layouts[self.view]

    def shown(self, answer: Answer, marking: Marking | None = None) -> Playback:
        """The exercise with this answer, and its marking if there is one, as a run of one step."""
        title, caption, marks = self.title, self.question, [*self.marks(answer)]
        view, layout = self.view, self.layout(answer)
        if marking:
            title, caption = "Right" if marking.right else "Not yet", marking.words
            marks += marking.witness
            view, layout = ("witness", marking.layout) if marking.layout else (view, layout)
        step = Step(
            self.stage if self.stage in self.run.stages else "input", "", title, caption, "", view, tuple(marks)
        ).worded_by(self)
        layouts = {"input": layout, view: layout}
        return Playback(self.graph, self.run.options, self.run.stages, [step], layouts, chosen_layers=self.layers)

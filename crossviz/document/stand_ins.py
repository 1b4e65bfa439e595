"""What takes the place of a method's own objects in a run that was read from a document."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from crossviz.geometry.layout import Layout
from crossviz.layout.derived import Derived
from crossviz.model.options import Options
from crossviz.narration.items import Details, Item, Snapshot
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Recorder, Step
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control


class SavedItem(Item):
    title, summary, mark = "", "", Mark("selected")  # Plain attributes, where other items have properties.

    def __init__(self, kind: str, title: str, mark: Mark, summary: str = "") -> None:
        self.kind = kind  # type: ignore[misc]  # One class stands for all kinds.
        self.title, self.mark, self.summary = title, mark, summary
        self.known = Details(())  # Filled in once all the items are there that it may link to.

    def details(self, run: Snapshot) -> Details:
        return self.known


@dataclass(frozen=True, eq=False)
class Ready(Derived):
    layout: Layout

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        return self.layout


@dataclass(frozen=True)
class Replay:
    """A close-up's run, which tells what it told when the document was written."""

    summary: str
    steps: tuple[Step, ...]
    drawings: Mapping[str, Planarization]
    layouts: Mapping[str, Layout] | None = None  # Of the views that show no whole drawing.

    def __call__(self, options: Options, control: Control, recorder: Recorder) -> str:
        for step in self.steps:
            recorder.tell(step)
        for view, layout in (self.layouts or {}).items():
            recorder.offer(view, Ready("input", layout))
        for view, drawing in self.drawings.items():
            recorder.offer(view, drawing)
        return self.summary


@dataclass
class Listener:
    steps: list[Step] = field(default_factory=list)
    drawings: dict[str, Planarization] = field(default_factory=dict)
    derived: dict[str, Derived] = field(default_factory=dict)

    def begin(self, stage: str) -> None:
        pass

    def tell(self, step: Step) -> None:
        self.steps.append(step)

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        if isinstance(drawing, Derived):
            self.derived[view] = drawing
        else:
            self.drawings[view] = drawing

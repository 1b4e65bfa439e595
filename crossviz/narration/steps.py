"""What a method says while it runs."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Concatenate, ParamSpec, Protocol, TypeVar

from crossviz.model.graph import Graph
from crossviz.model.wording import listed
from crossviz.narration.items import Closeup, Item, Outline
from crossviz.narration.marks import Mark
from crossviz.narration.phrases import Phrase, Referrer

if TYPE_CHECKING:
    from crossviz.layout.derived import Derived
    from crossviz.plane.planarization import Planarization

VIEW_TITLES = {"input": "Input layout", "planar": "Planar part", "canonical": "Canonical", "refined": "Refined"}
_PLAIN, _UNTOUCHED = ", plain", ", untouched"


def plain_view(view: str) -> str:
    """The name of the view with the method's own drawing, where `view` shows a figure that was made from it."""
    return view + _PLAIN


def untouched_view(view: str) -> str:
    """The name of the view with the run's own result, where `view` shows what the user has made of it."""
    return view + _UNTOUCHED


def main_view(view: str) -> str:
    return view.removesuffix(_PLAIN).removesuffix(_UNTOUCHED)


@dataclass(frozen=True)
class Check:
    """An invariant, measured at a step."""

    claim: str
    holds: bool


@dataclass(frozen=True)
class Step:
    """One decision of a method: its words, and the marks that it shows, adds and drops."""

    stage: str
    line: str  # The name of the line of that stage which it carries out.
    title: str
    caption: str
    source: str
    view: str  # The geometry that shows it best.
    focus: tuple[Mark, ...] = ()  # Shown at this step only.
    added: tuple[Mark, ...] = ()
    dropped: tuple[Mark, ...] = ()
    checks: tuple[Check, ...] = ()
    subjects: tuple[Item, ...] = ()  # What it examines or makes.
    outlines: tuple[Outline, ...] = ()
    gain: int = 0  # The crossings that it adds to those of the steps before,
    crossings: int | None = None  # or the count of a whole drawing, which replaces them.
    bound: int | None = None  # No drawing has fewer crossings, as is known after it.
    phrases: tuple[Phrase, ...] = ()  # Of the caption.
    layers: tuple[str, ...] = ()  # Those that it needs besides its stage's.
    what_if: Closeup | None = None  # The piece as it would be drawn without this decision.

    def worded_by(self, writer: Referrer) -> Step:
        """This step with the writer's references in its caption turned into phrases."""
        caption, phrases = writer.phrased(self.caption)
        return replace(self, caption=caption, phrases=phrases)


class Recorder(Protocol):
    def begin(self, stage: str) -> None: ...

    def tell(self, step: Step) -> None: ...

    def offer(self, view: str, drawing: Planarization | Derived) -> None: ...


def marks_after(steps: Iterable[Step]) -> list[Mark]:
    """The marks that stand after these steps. Nothing else feeds a scene, so going back shows just what was there."""
    standing: dict[Mark, None] = {}
    for step in steps:
        for mark in step.dropped:
            del standing[mark]
        standing.update(dict.fromkeys(step.added))
    return list(standing)


class Narrator(Referrer):
    """The teller of one stage's words and marks. Methods marked `@narrates` do nothing when nobody listens."""

    stage: str
    view: str

    def __init__(self, graph: Graph, recorder: Recorder | None) -> None:
        super().__init__()
        self.graph = graph
        self.recorder = recorder
        self.scenery: Sequence[Mark] = ()  # Shown at each step that follows, such as what is hidden.

    def offer(self, view: str, drawing: Planarization | Derived) -> str:
        assert self.recorder is not None
        self.recorder.offer(view, drawing)
        return view

    def tell(
        self,
        line: str,
        title: str,
        caption: str,
        source: str,
        *,
        focus: Iterable[Mark] = (),
        added: Iterable[Mark] = (),
        dropped: Iterable[Mark] = (),
        checks: Iterable[Check] = (),
        subjects: Iterable[Item] = (),
        outlines: Iterable[Outline] = (),
        gain: int = 0,
        crossings: int | None = None,
        bound: int | None = None,
        view: str | None = None,
        layers: tuple[str, ...] = (),
        what_if: Closeup | None = None,
    ) -> None:
        assert self.recorder is not None
        changes = (*focus, *self.scenery), tuple(added), tuple(dropped), tuple(checks), tuple(subjects), tuple(outlines)
        (text, phrases), counts = self.phrased(caption), (gain, crossings, bound)
        words = self.stage, line, title, text, source, view or self.view
        self.recorder.tell(Step(*words, *changes, *counts, phrases, layers, what_if))

    def name(self, vertex: int) -> str:
        return self.graph.short_name(vertex)

    def names(self, vertices: Sequence[int]) -> str:
        return listed([self.name(vertex) for vertex in vertices])


Teller = TypeVar("Teller", bound=Narrator)
Arguments = ParamSpec("Arguments")


def narrates(
    method: Callable[Concatenate[Teller, Arguments], None],
) -> Callable[Concatenate[Teller, Arguments], None]:
    @functools.wraps(method)
    def when_heard(self: Teller, /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        if self.recorder is not None:
            method(self, *arguments, **keywords)

    return when_heard

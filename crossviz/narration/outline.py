"""The stages of a run with their lines of pseudocode, and the steps that carry each line out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple


class Line(NamedTuple):
    """A line of pseudocode. Spaces before its text indent it."""

    name: str  # What steps call it.
    text: str
    always: bool = True  # If not, the outline lists it only where a step carries it out.


class Stage(NamedTuple):
    """A part of a run, with a heading of its own in the outline."""

    name: str
    title: str
    purpose: str
    layers: tuple[str, ...]  # Those that are on during its steps, if the run has them.
    lines: tuple[Line, ...]
    brings: tuple[str, ...] = ()  # The layers that a run has for this stage, besides the one of the same name.
    number: int | None = None  # For a stage that keeps its number in any run.


class Entry(NamedTuple):
    """A line in the outline of a run."""

    stage: str
    text: str
    steps: tuple[int, ...]  # Those that carry it out.


Stages = Mapping[str, Stage]
INPUT = Stage("input", "Input", "See the task", ("drawing",), (Line("start", "Start from any drawing"),))
WHY = Line("why", "Why this stage?", always=False)
ARGUE = "argue"  # The line of the steps that lead up to the verdict.
_LAST_LINES = (
    WHY,
    Line("assemble", "Put the drawing together"),
    Line("move", "Move edges while crossings go", always=False),
    Line("symmetric", "Look for a symmetric one as good", always=False),
    Line("figure", "Lay it out as a figure", always=False),
    Line(ARGUE, "Show what every drawing needs", always=False),
    Line("compare", "Compare with the fewest possible"),
    Line("touch up", "Your own changes", always=False),
)
DRAWING = Stage("drawing", "Final drawing", "Assemble the result, and judge it", ("drawing",), _LAST_LINES)


def run_of(*stages: Stage, last_layers: tuple[str, ...] = ()) -> dict[str, Stage]:
    """These stages by name, between the input and the final drawing, during which the `last_layers` stay on."""
    numbers = [stage.number for stage in stages if stage.number]
    last = DRAWING._replace(layers=(*last_layers, "drawing"), number=max(numbers) + 1 if numbers else None)
    return {stage.name: stage for stage in (INPUT, *stages, last)}


def stage_heading(name: str, stages: Stages) -> str:
    """The title of a stage, after its number in a run of these stages."""
    has_own_numbers = any(stage.number for stage in stages.values())
    number = stages[name].number if has_own_numbers else list(stages).index(name)
    return f"{number}. {stages[name].title}" if number else stages[name].title


def outline_of(stages: Stages, steps: Iterable[tuple[str, str]]) -> list[Entry]:
    """The lines to list for steps with these stages and lines. A step that names none stays on the line before."""
    places: dict[tuple[str, str], list[int]] = {}
    known = {(name, line.name) for name, stage in stages.items() for line in stage.lines}
    last = {name: next((line.name for line in stage.lines if line.always), "") for name, stage in stages.items()}
    for index, (stage, line) in enumerate(steps):
        last[stage] = line if (stage, line) in known else last[stage]
        places.setdefault((stage, last[stage]), []).append(index)
    return [
        Entry(name, line.text, tuple(places.get((name, line.name), ())))
        for name, stage in stages.items()
        for line in stage.lines
        if line.always or (name, line.name) in places
    ]

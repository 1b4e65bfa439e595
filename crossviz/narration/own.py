"""The stages and layers that users name in their own steps.

Their names begin with "own", so that none is taken for one of ours, and hold all that is needed to show them.
"""

from __future__ import annotations

import re

from crossviz.model.wording import shortened
from crossviz.narration.outline import Line, Stage, Stages
from crossviz.narration.roles import DotShape, Role, Style
from crossviz.narration.steps import Step

_NAME = re.compile(r"own(?: ([0-9]{1,9}))?: (.*)", re.DOTALL)
_COLOURS = "piece 0", "face 0", "piece 2", "face 4", "face 1", "face 2", "face 5"
_SHAPES: tuple[DotShape, ...] = "circle", "square", "diamond"
_DASHES = (), (3, 1), (1.2, 1)
_MOST_LINES = 8  # Of a stage. The titles of its first steps are its pseudocode.
_FURTHER = Line("further", "Further steps")


def own_stage(title: str) -> str:
    return f"own: {title}"


def own_layer(number: int, title: str) -> str:
    """The name of a user's layer, which is also that of its one role. The number chooses its look."""
    return f"own {number}: {title}"


def is_own(name: str) -> bool:
    return bool(_NAME.fullmatch(name))


def as_given(name: str) -> str:
    """The name of a stage or a layer as its user gave it. Our own names stay as they are."""
    return found[2] if (found := _NAME.fullmatch(name)) else name


def own_role(name: str) -> Role:
    """The look of a user's layer. Neighbouring ones differ in shape and dashes as well as in colour."""
    if not (found := _NAME.fullmatch(name)):
        raise KeyError(name)
    number = int(found[1] or 0)
    colour, shape = _COLOURS[number % len(_COLOURS)], _SHAPES[number % len(_SHAPES)]
    line = Style(colour, 4, _DASHES[number % len(_DASHES)], least=1.6, layer=name)
    dot = Style(colour, 17 if shape == "diamond" else 13, shape=shape, outline="ink", least=5, layer=name)
    return Role(shortened(found[2], 40), line=(line,), dot=(dot,), layer=name)


def stages_with(step: Step, stages: Stages) -> Stages:
    """The stages of a run after a further step, which may bring a user's stage, a line or a layer that is new."""
    if not is_own(step.stage):
        return stages
    stage = stages.get(step.stage) or Stage(step.stage, shortened(as_given(step.stage), 40), "", (), ())
    layers = tuple(dict.fromkeys(layer for each in stages.values() for layer in each.brings))
    new = tuple(mark.role for mark in step.added if mark.role not in layers)
    if all(line.name != step.line for line in stage.lines):
        line = _FURTHER if step.line == _FURTHER.name else Line(step.line, shortened(step.title, 40))
        stage = stage._replace(lines=(*stage.lines, line))
    grown = {**stages, step.stage: stage._replace(layers=layers + new, brings=stage.brings + new)}
    return dict(sorted(grown.items(), key=lambda entry: entry[0] == "drawing"))


def line_for(title: str, stage: Stage | None) -> str:
    """The name of the line of a user's step with this title, in its stage as that is so far."""
    name, known = own_stage(title), [line.name for line in stage.lines] if stage else []
    return name if name in known or len(known) < _MOST_LINES else _FURTHER.name

"""What a step decides, read from its marks. The marks lie on the real graph, so no virtual edge shows here."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from crossviz.narration.outline import ARGUE, WHY
from crossviz.narration.steps import Step, marks_after

ASIDE_ROLES = "removed", "added"  # The edges of E′, and the further ones of E″.
_ACTING_ROLES = "focus", "moved", "routed", "cut", "tree cut"  # Other highlights give a reason, or are scenery.
_TELLING_ROLES = "crossing", "witness"  # They stay on screen, but only tell of the drawing.


class Decision(NamedTuple):
    """The numbers of the vertices and edges that a step acts on, in ascending order."""

    vertices: tuple[int, ...]
    edges: tuple[int, ...]


def decision_of(step: Step) -> Decision:
    """What the step gives a lasting role, moves, or marks as its subject. One that explains or argues has nothing."""
    marks = [mark for mark in step.added if mark.role not in _TELLING_ROLES]
    if step.line not in (WHY.name, ARGUE):
        marks += [mark for mark in step.focus if mark.role in _ACTING_ROLES]
    vertices, edges = {v for mark in marks for v in mark.vertices}, {e for mark in marks for e in mark.edges}
    return Decision(tuple(sorted(vertices)), tuple(sorted(edges)))


def set_aside_after(steps: Iterable[Step]) -> list[int]:
    """The edges that these steps have set aside, in ascending order."""
    return sorted({edge for mark in marks_after(steps) if mark.role in ASIDE_ROLES for edge in mark.edges})

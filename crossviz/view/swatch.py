"""A sample of a role for legends, in the styles of the picture."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.narration.phrases import Phrase
from crossviz.narration.roles import CROSSING, Role
from crossviz.view.layers import CROSSING_GLOW, EDGE, ROLES, coats
from crossviz.view.scene import Scene
from crossviz.view.shapes import Area, Dots, Lines
from crossviz.view.theme import Theme, mixed

SWATCH = 36  # Its width, in pixels.


def swatch_scene(role: Role) -> Scene:
    """A role's sample as a scene around the origin, in pixels."""
    return Scene(Layout(np.empty((0, 2)), []), (), list(swatch(role, np.zeros(2))), (), np.empty((0, 1, 2)))


def swatch(role: Role, middle: Points) -> Iterator[Area | Lines | Dots]:
    for style in role.tint[:1]:
        yield Area(style, [middle + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) * (SWATCH / 2, 8)])
    for style in [*coats(role.halo[0]), EDGE] if role.halo else role.line[:1]:
        yield Lines(style, [middle + np.array([[-1, 0], [1, 0]]) * (SWATCH / 2 - 7)])
    if role is ROLES["corner"]:
        yield from (Dots(style, (middle + np.array([[x, 0]]))) for x, style in zip((-9, 9), role.dot, strict=True))
        return
    for style in [CROSSING_GLOW, CROSSING] if CROSSING in role.dot else role.dot[:1]:
        yield Dots(style, middle[None])


def ground_of(phrase: Phrase, theme: Theme) -> str:
    """The colour behind a phrase in its caption: a pale shade of what it speaks of."""
    role, tone = (phrase.marks[0].role, phrase.marks[0].tone) if phrase.marks else ((*phrase.roles, "plain")[0], 0)
    styles = ROLES[role].halo or ROLES[role].tint or ROLES[role].line or ROLES[role].dot or (EDGE,)
    share = 0.45 if ROLES[role].halo or ROLES[role].tint else 0.84
    return mixed(theme[styles[tone % len(styles)].colour], theme["ground"], share)

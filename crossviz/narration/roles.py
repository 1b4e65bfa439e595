"""What layers and the roles of marks are made of. Each method declares its own in its `spec.py`.

Each layer has a channel of its own, so that they read well together: faces tint the ground, clusters are broad
halos, blocks colour the edges, the planarizing set dashes them, and crossings are red spots. Within a channel,
roles differ in width, dashes, rim or shape as well as in colour, and tones carry a tag.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

DotShape = Literal["circle", "square", "diamond"]


@dataclass(frozen=True)
class Style:
    """The look of a line or a dot.

    `size` is its width or diameter, in pixels at ordinary zoom. Dashes count in line widths.
    Colours are what a `Theme` takes.
    """

    colour: str
    size: float = 0
    dashes: tuple[float, ...] = ()
    shape: DotShape = "circle"
    outline: str | None = None
    least: float = 0  # What matters most keeps this size however far out the picture is.
    layer: str = ""  # Of a user's layer. Its shapes only lie over the others, so a web page can just hide them.

    def scaled(self, factor: float) -> float:
        return max(self.size * factor, self.least)


@dataclass(frozen=True)
class Role:
    """What a mark means and how it looks. Each part of the look lists a style for each tone of the mark."""

    legend: str  # Empty if the legend leaves it out.
    meaning: str = ""
    tint: tuple[Style, ...] = ()  # The region.
    halo: tuple[Style, ...] = ()  # Under its edges and vertices.
    line: tuple[Style, ...] = ()  # Instead of its edges' plain look.
    dot: tuple[Style, ...] = ()  # Instead of its vertices' plain look.
    layer: str | None = None  # Filled in from its `Layer`. None for highlights.
    is_edge: bool = False  # Whether the lines of its sketches stand for edges, so that their crossings count.


class Layer(NamedTuple):
    """Roles that are switched on and off together. Those of a layer without a name are highlights, and always on."""

    name: str
    title: str
    level: int  # Where marks overlap, a higher layer lies on top, and within a layer a later role.
    roles: Mapping[str, Role]


CROSSING = Style("crossing", 5.5, least=3.5)
DUAL_EDGE, DUAL_VERTEX = Style("face 3", 1, (3, 2)), Style("face 3", 6, shape="square")
DUAL_VISITED = Style("focus", 11, shape="square", outline="face 3")
DUAL_CYCLE, DUAL_CYCLE_GATE = Style("crossable", 2.4, least=1.6), Style("crossable", 8, shape="square", least=4)


def tones(colour: str, count: int, size: float = 0, outline: str | None = None) -> tuple[Style, ...]:
    return tuple(Style(f"{colour} {tone}", size, outline=outline) for tone in range(count))

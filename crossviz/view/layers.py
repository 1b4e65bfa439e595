"""The table of all layers and roles: those of the methods, and those that any run may show."""

from __future__ import annotations

from dataclasses import replace

from crossviz.engine.registry import METHODS
from crossviz.heuristics.spec import LAYERS
from crossviz.narration.own import own_role
from crossviz.narration.roles import CROSSING, Layer, Role, Style, tones

EDGE = Style("edge", 1.5)
VERTEX = Style("ground", 10, outline="ink")
BOX = Style("panel", 1.2, outline="ink")
PIXELS_PER_EM = 13  # Among boxes, lines and dots keep this proportion to the letters.
CROSSING_GLOW = Style("crossing glow", 15, least=9)


_IRREGULAR_ROLES = {
    "irregular edge": Role(
        "irregular edges",
        "Both ends keep the order of their edges, but just one is mirrored. A path counts by its first and last edge",
        halo=(Style("virtual 1", 8, least=4),),
    ),
    "irregular vertex": Role(
        "irregular vertices",
        "The circular order of the edges differs between the two drawings, and not just by a reflection",
        dot=(Style("added", 18, shape="diamond", outline="ink", least=8),),
    ),
}
_BOUNDS_ROLES = {
    "witness": Role(
        "Kuratowski subdivisions",
        "No two share an edge, and each holds a crossing in every drawing. Squares are their corners",
        line=tones("face", 6, 3.6),
        dot=tuple(Style(f"face {tone}", 13, shape="square", outline="ink") for tone in range(6)),
    ),
}
_CONSTRAINTS = {
    # Not drawn at all.
    "absent": Role(""),
    # Drawn as it is. A caption can refer to it all the same.
    "plain": Role(""),
    "uncrossable": Role("not to be crossed", "No edge may cross these", line=(Style("crossable", 4.2, least=2),)),
}
_CHANGES = {
    "pinned": Role("pinned: Tidy leaves them in place", dot=(Style("accent", 10, outline="ink", least=5),)),
    "moved": Role("what moves", halo=(Style("focus", 9, outline="focus rim", least=4),)),
}
_POINTERS = {
    "path": Role(
        "paths between corners",
        "Each stands for one edge of the K5 or K3,3, and has the same colour in both pictures",
        halo=tuple(Style(f"path {tone}", 9, least=4) for tone in range(10)),
    ),
    "selected": Role(
        "", tint=(Style("selected ground"),), halo=(Style("selected", 9, outline="selected rim", least=4),)
    ),
    # A mark in one of these roles has a name of its own, unless it comes from an earlier release or from a user.
    "context": Role("marked for context", halo=(Style("context", 6.5, least=3),)),
    "focus": Role("marked at this step", halo=(Style("focus", 8, outline="focus rim", least=4),)),
    "corner": Role(
        "corners of a K5 or K3,3",
        "The two shapes are the two sides of a K3,3",
        dot=(Style("corner", 15, outline="ink", least=7), Style("corner", 19, (), "diamond", "ink", 9)),
    ),
}
_COMMON = (
    Layer("irregular", "Irregularities", 110, _IRREGULAR_ROLES),
    Layer("bounds", "Lower bound", 160, _BOUNDS_ROLES),
    Layer("", "", 200, _CONSTRAINTS),
    Layer("", "", 230, {"pale": Role("out of play at this step", line=(Style("rule", 1.3),))}),
    Layer("", "", 250, _CHANGES),
    Layer("drawing", "Final drawing", 260, {"crossing": Role("crossings", "In the drawing shown", dot=(CROSSING,))}),
    Layer("", "", 270, _POINTERS),
)
_LAYERS = sorted(
    (*_COMMON, *LAYERS, *(layer for each in METHODS.values() for layer in each.layers)), key=lambda each: each.level
)


class _Roles(dict[str, Role]):
    """The roles by name, in painting order. That of a user's layer is made up when it is asked for."""

    def __missing__(self, name: str) -> Role:
        return own_role(name)


LAYER_TITLES = {layer.name: layer.title for layer in _LAYERS if layer.name}
ROLES = _Roles(
    {name: replace(role, layer=layer.name or None) for layer in _LAYERS for name, role in layer.roles.items()}
)


def layer_title(layer: str) -> str:
    return LAYER_TITLES.get(layer) or ROLES[layer].legend


def coats(halo: Style) -> list[Style]:
    """The coats in which a halo is painted: its outline is a wider one under it."""
    rim = [Style(halo.outline, halo.size + 2.6, least=halo.least and halo.least + 1.5)] if halo.outline else []
    return [*rim, Style(halo.colour, halo.size, least=halo.least)]


def size_factor(pixels_per_unit: float) -> float:
    """The factor for the sizes of lines and dots, which shrink when far out and grow a little when close."""
    return min(1.7, max(0.16, (pixels_per_unit / 50) ** 0.8))

"""The colours that a file names, and those that its groups are given."""

from __future__ import annotations

import colorsys
import functools
import re

_X11 = {"green": "#00ff00", "gray": "#bebebe", "grey": "#bebebe", "maroon": "#b03060", "purple": "#a020f0"}
_SHADES = 1, 0.932, 0.804, 0.548  # Of X11's red1 to red4, and the like.


@functools.lru_cache(4096)
def as_rgb(name: str | None, x11: bool = False) -> str | None:
    """#rrggbb for a colour of CSS, X11 or matplotlib. Graphviz means X11's where that differs from CSS."""
    if not name:
        return None
    from PIL import ImageColor

    word, number = name.lower().replace(" ", ""), ""
    if match := re.fullmatch(r"([a-z]{3,})([0-9]{1,3})", word):
        word, number = match.groups()
    if number and word in ("gray", "grey"):
        return _spelt([min(int(number), 100) / 100] * 3)
    try:
        channels = ImageColor.getrgb(_X11.get(word, word) if x11 or number else word)[:3]
    except ValueError:
        from matplotlib.colors import is_color_like, to_hex

        return to_hex(name) if is_color_like(name) and word != "none" and not re.match(r"C?[\d.]", name) else None
    shade = _SHADES[min(int(number or 1), 4) - 1]
    return _spelt([min(1, shade * channel / 255) for channel in channels])


def group_colour(number: int) -> str:
    """The colour for the group of this number. Hues are a golden angle apart, so that the first few differ most."""
    return _spelt(colorsys.hls_to_rgb((0.58 + 0.382 * number) % 1, (0.52, 0.4, 0.68)[number // 5 % 3], 0.62))


def _spelt(channels: tuple[float, ...] | list[float]) -> str:
    return "#" + bytes(round(255 * channel) for channel in channels).hex()

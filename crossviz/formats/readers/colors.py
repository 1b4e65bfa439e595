"""The many spellings of a colour, as a name or #rrggbb."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Mapping

from crossviz.model.attributes import as_number

_HEX = re.compile(r"(?:#|0x|rgb)?([\da-f]{6})(?:[\da-f]{2})?|#([\da-f]{3})[\da-f]?")
_CHANNELS = re.compile(r"(?:rgba?)?[(\[]?\s*([\d.]+)[\s,]+([\d.]+)[\s,]+([\d.]+)(?:[\s,]+[\d.]+)?\s*[)\]]?")
_NAME = re.compile(r"[^\W\d][\w :-]*")


@functools.lru_cache(1024)
def as_color(text: str) -> str | None:
    """The colour that a text spells, as a name or #rrggbb and without opacity. None if it spells no colour."""
    text = text.strip()
    if match := _HEX.fullmatch(text.lower()):
        return "#" + (match[1] or "".join(2 * digit for digit in match[2]))
    if match := _CHANNELS.fullmatch(text.lower()):
        return from_channels(match.groups())
    return text if _NAME.fullmatch(text) else None


def from_channels(channels: Iterable[object], full: int = 255) -> str | None:
    """The #rrggbb for red, green and blue, each from 0 to `full`. None unless there are three such numbers."""
    numbers = [number for number in map(as_number, channels) if number is not None and 0 <= number <= full]
    return "#" + bytes(round(255 * number / full) for number in numbers).hex() if len(numbers) == 3 else None


def color_in(fields: Mapping[str, str]) -> str | None:
    """The colour in the field `color`, or else in `r`, `g` and `b` as Gephi writes them."""
    return fields.get("color") or (from_channels(map(fields.get, "rgb")) if "r" in fields else None)

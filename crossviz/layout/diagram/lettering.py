"""A user's text as lines, and their size in ems. The font is the one that comes with matplotlib, on any machine."""

from __future__ import annotations

import functools
import importlib.util
import math
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from crossviz.model.wording import shortened

LEADING = 1.25  # From one line to the next.
_WIDEST_LINE, _WIDEST_WORD = 13, 30
_RESOLUTION = 1000
# A line may end after a space or a separator, before an @, and around a letter of a script without spaces.
_WORD = re.compile(r"[\u2e80-\u9fff]|@?[^ /\\_,;@\u2e80-\u9fff-]*[ /\\_,;-]*")

# What may be a formula. Prices, as in "$5 or $6", are none.
FORMULA = re.compile(r"((?<!\\)\$(?!\s)[^$]+(?<![\s\\])\$(?![0-9]))")


@functools.lru_cache(20_000)
def wrapped(text: str) -> tuple[str, ...]:
    """All of the text, in printable lines of about equal length."""
    lines = [shortened(line, len(line)) for line in text.strip().splitlines()]
    return tuple(part for line in lines for part in _broken(line))


def width_of(line: str, bold: bool = False) -> float:
    return sum(_advance(letter, bold) for letter in line)


def size_of(lines: Sequence[str], bold: bool = False) -> tuple[float, float]:
    return max((width_of(line, bold) for line in lines), default=0), LEADING * len(lines)


def _broken(line: str) -> list[str]:
    total = width_of(line)
    if total <= _WIDEST_LINE:
        return [line]
    widest = max(_WIDEST_LINE, 2 * math.sqrt(total))
    words = [word for at, part in enumerate(FORMULA.split(line)) for word in ([part] if at % 2 else _words(part))]
    fewest = _filled(words, widest)
    narrower = (_filled(words, share * widest) for share in (0.55, 0.62, 0.7, 0.8, 0.9))
    return next((lines for lines in narrower if len(lines) == len(fewest)), fewest)


def _words(text: str) -> list[str]:
    return [piece for word in _WORD.findall(text) for piece in ([word] if width_of(word) < _WIDEST_WORD else word)]


def _filled(words: Sequence[str], widest: float) -> list[str]:
    lines = [""]
    for word in filter(None, words):
        if lines[-1] and width_of((lines[-1] + word).rstrip()) > widest and not unicodedata.combining(word[0]):
            lines.append("")
        lines[-1] += word
    return [line.strip() for line in lines]


@functools.cache
def _advance(letter: str, bold: bool) -> float:
    """The width of a letter in ems. Another font stands in for the wide letters, and may take more than an em."""
    own = float(_font(bold).getlength(letter)) / _RESOLUTION
    return max(own, 1.05) if unicodedata.east_asian_width(letter) in "WF" else own


@functools.cache
def _font(bold: bool) -> Any:
    """The font DejaVu Sans, read without matplotlib, which is slow to load."""
    from PIL import ImageFont

    package = importlib.util.find_spec("matplotlib")
    assert package is not None and package.origin is not None
    path = Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"DejaVuSans{'-Bold' * bold}.ttf"
    if not path.exists():  # Linux distributions move it among the system's fonts.
        from matplotlib.font_manager import findfont

        path = Path(findfont(f"DejaVu Sans:weight={'bold' if bold else 'normal'}"))
    return ImageFont.truetype(str(path), _RESOLUTION, layout_engine=ImageFont.Layout.BASIC)

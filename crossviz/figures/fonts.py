"""The fonts of figures, and how much room text takes in them."""

from __future__ import annotations

import contextlib
import functools
import unicodedata
import warnings
from collections.abc import Iterable, Iterator

from matplotlib.font_manager import FontProperties, findSystemFonts, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.textpath import text_to_path

from crossviz.figures.settings import figure_settings
from crossviz.model.errors import FontWarning
from crossviz.model.wording import shortened

_OWN = "DejaVu Sans"  # It comes with matplotlib.
# Tried first, for what that lacks. Linux, Windows and macOS have these for East Asian scripts.
_PREFERRED = (_OWN, "WenQuanYi Zen Hei", "Droid Sans Fallback", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")
_UNUSABLE = ("Last Resort", "LastResort", "Color Emoji", "Adobe Blank")  # Their letters are boxes, bitmaps or blank.
_warned_of: set[str] = set()


def font(size: float, bold: bool = False, text: str = "") -> FontProperties:
    """The usual font, with installed ones as fallbacks for those letters of `text` that it lacks."""
    others = filter(None, map(_family_with, "" if text.isascii() else text))
    families, weight = [*dict.fromkeys([_OWN, *others]), "sans-serif"], "bold" if bold else "normal"
    return FontProperties(family=families, style="normal", variant="normal", weight=weight, stretch="normal", size=size)


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_letter_width(letter, bold) for letter in text)


def filled_lines(text: str, size: float, bold: bool, width: float) -> Iterator[str]:
    """The text in printable lines of at most this width."""
    line = ""
    for word in (shortened(word, len(word)) for word in text.split()):
        if text_width(longer := f"{line} {word}".lstrip(), size, bold) <= width:
            line = longer
            continue
        yield from [line] if line else []
        line = ""
        for letter in word:
            if text_width(line + letter, size, bold) > width:  # A word longer than a line.
                yield line
                line = ""
            line += letter
    yield from [line] if line else []


def warn_of_missing_letters(texts: Iterable[str]) -> None:
    """Warn of the letters that no usable font has: once for each, however many figures have it."""
    used = dict.fromkeys("".join(text for text in texts if not text.isascii()))
    visible = (each for each in used if each.isprintable() and "VARIATION" not in unicodedata.name(each, ""))
    if letters := [letter for letter in visible if letter not in _warned_of and not _family_with(letter)]:
        _warned_of.update(letters)
        named = ", ".join(f"U+{ord(letter):04X} {unicodedata.name(letter, '')}".strip() for letter in letters[:3])
        more = f" and {len(letters) - 3} more" if len(letters) > 3 else ""
        advice = "Install a font that has them, or save as SVG, which the viewer's fonts draw."
        warnings.warn(f"No usable font has {named}{more}; boxes stand for such letters. {advice}", FontWarning, 2)


@functools.cache
def _family_with(letter: str) -> str | None:
    installed = (family for families in (_listed, _unlisted) for family in families())  # The second only if need be.
    return next((name for name, path in installed if ord(letter) in _letters_in(path)), None)


@functools.cache
def _listed() -> list[tuple[str, str]]:
    return _ranked(())


@functools.cache
def _unlisted() -> list[tuple[str, str]]:
    """The families installed since matplotlib made its list of fonts, which it keeps for good."""
    for path in sorted(set(findSystemFonts()) - {entry.fname for entry in fontManager.ttflist}):
        with contextlib.suppress(Exception):  # FreeType refuses a font in many ways.
            fontManager.addfont(path)
    return _ranked(name for name, _ in _listed())


def _ranked(known: Iterable[str]) -> list[tuple[str, str]]:
    """The families not `known`, each with its plainest file. TrueType leads: matplotlib calls any PDF font that."""
    files: dict[str, str] = {}
    for entry in sorted(fontManager.ttflist, key=lambda entry: (entry.style != "normal", entry.weight != 400)):
        files.setdefault(entry.name, entry.fname)
    left_out = set(known)

    def rank(name: str) -> tuple[int, bool, bool, str]:
        place = _PREFERRED.index(name) if name in _PREFERRED else len(_PREFERRED)
        return place, not files[name].lower().endswith(".ttf"), "Sans" not in name, name

    usable = (name for name in files if name not in left_out and not any(word in name for word in _UNUSABLE))
    return [(name, files[name]) for name in sorted(usable, key=rank)]


@functools.cache
def _letters_in(path: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(path).get_charmap())
    except (OSError, RuntimeError):  # It has been removed, or is damaged.
        return frozenset()


@functools.cache
def _letter_width(letter: str, bold: bool) -> float:
    """A letter's width in font sizes. It is measured between two bars, as alone it lacks the space beside it."""
    with figure_settings():
        face = font(1, bold, letter)
        framed, frame = (
            text_to_path.get_text_width_height_descent(text, face, False)[0] for text in (f"|{letter}|", "||")
        )
    return float(framed - frame)

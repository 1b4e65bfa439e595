"""Counts and lists in sentences."""

from __future__ import annotations

import re
from collections.abc import Sequence

# Invisible, but part of the spelling: joiners in Persian, Indic scripts and emoji, marks of direction, tags of flags.
_SHAPING = re.compile("[\u200b-\u200f\u2060\U000e0020-\U000e007f]")


def capitalized(words: str) -> str:
    """The words as the start of a sentence. Unlike `str.capitalize`, this keeps the case of names in them."""
    return words[:1].upper() + words[1:]


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def counted_or_no(number: int, noun: str) -> str:
    return counted(number, noun) if number else f"no {noun}"


def counted_vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def ordinal(number: int) -> str:
    is_teen = 10 < number % 100 < 14
    return f"{number}{'th' if is_teen else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def listed(words: Sequence[str], most: int = 6, conjunction: str = "and") -> str:
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


def shortened(label: str, most: int = 24) -> str:
    """A user's text as one short printable line."""
    line = " ".join(label.split())
    line = line if len(line) <= most else line[: most - 1] + "…"
    return "".join(letter if letter.isprintable() or _SHAPING.match(letter) else "\ufffd" for letter in line)

"""Names and labels in formats that cannot hold every character."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from crossviz.formats.writers.diagram import unused

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # By XML 1.0.


def writable(text: str) -> str:
    """The text with the characters that XML forbids replaced. DOT needs it too, as Graphviz hands text on to SVG."""
    return _FORBIDDEN.sub("\ufffd", text)


def distinct_ids(ids: Sequence[str], spell: Callable[[str], str]) -> list[str]:
    """The ids as `spell` writes them. One that has to be spelt differently never becomes that of another vertex."""
    taken, spelt = set(ids), []
    for name in ids:
        spelt.append(name if spell(name) == name else unused(spell(name), taken))
        taken.add(spelt[-1])
    return spelt

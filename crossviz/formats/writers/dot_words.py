"""Names, labels and attributes as DOT spells them."""

from __future__ import annotations

import re
from collections.abc import Mapping

from crossviz.formats.readers.standard.dot_tokens import KEYWORDS, Token
from crossviz.formats.writers.spelling import writable
from crossviz.geometry.layout import Points

# In a quoted name, DOT has no spelling for an odd run of backslashes before a quote, a line break or the end.
_ODD_BACKSLASHES = re.compile(r'(?<!\\)(?:\\\\)*\\(?=["\n]|\Z)')
_ENTITY = re.compile(r"&(?=#?\w+;)")
_PIECE = re.compile(r"(?:\\.|.){1,2000}", re.DOTALL)  # Graphviz reads at most 16 KB of a string at once.
# What Graphviz itself works out.
_LAYOUT = ("pos", "lp", "xlp", "bb", "head_lp", "tail_lp", "rects", "lwidth", "lheight")


def point(spot: Points) -> str:
    return f"{spot[0]:.2f},{spot[1]:.2f}"


def name(text: str) -> str:
    return _ODD_BACKSLASHES.sub(lambda run: run[0] + "\\", writable(text))


def label(text: str) -> str:
    """The text as a quoted label, escaped so that Graphviz expands no entities or sequences such as `\\N`."""
    return quoted("\\n".join(_ENTITY.sub("&amp;", writable(text)).replace("\\", "\\\\").splitlines()))


def quoted(text: str) -> str:
    return '"' + "\\\n".join(_PIECE.findall(text.replace('"', '\\"'))) + '"'


def attribute_list(attributes: Mapping[str, str | None]) -> str:
    """The list `[key=value, …]` of the attributes that have a value. The values must be spelt as DOT already."""
    keys = {
        key: key if re.fullmatch("[a-z_]+", key) and key not in KEYWORDS else quoted(name(key)) for key in attributes
    }
    return "[" + ", ".join(f"{keys[key]}={value}" for key, value in attributes.items() if value) + "]"


def as_read(attributes: Mapping[str, Token]) -> dict[str, str | None]:
    """The attributes spelt as DOT again, without those of an earlier layout."""
    return {
        key: f"<{writable(value.text)}>" if value.kind == "html" else quoted(name(value.text))
        for key, value in attributes.items()
        if key not in _LAYOUT and not key.endswith("draw_")
    }

"""Edges as people type them and programs print them: `(a, b)`, `a -- b` or `a b {'weight': 2}`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossviz.formats.readers.text import Source

_NAME = r"""\s*+('[^'\n]++'|"[^"\n]++"|[^\s,;'"()[\]{}]++)\s*+"""
_PAIR = re.compile(rf"[(\[{{]{_NAME},{_NAME}[)\]}}]")
# Two bare pairs in a row may be the names of two vertices, as in a grid.
_PAIRS = re.compile(
    rf"\s*+(?:[\[{{](?:\s*+{_PAIR.pattern}\s*+,?+)++\s*+[\]}}]\s*+|(?:{_PAIR.pattern}[ \t,;]*+(?:\n\s*+|\Z))++)"
)
_CONNECTOR = re.compile(r"<?-{1,2}>?|[–—→↔]")
# What follows a key of a dictionary. NumPy prints a number inside its type.
_VALUE = r"""['"]: ?(?:'((?:[^'\\]|\\.)*+)'|"((?:[^"\\]|\\.)*+)"|(?:np\.\w+\()?([^,})]+))"""
_ITEM = r"""\s*+(?:"([^"]*+)"|'([^']*+)'(?![^\s,;|])|([^,;|%s]++))"""
_ITEMS = {False: re.compile(_ITEM % ""), True: re.compile(_ITEM % r"\s")}


def items_in(text: str, spaces: bool) -> list[str]:
    """The names in a list such as `b, c` or `['b', 'c']`. `spaces` is whether those part names too."""
    if text[:1] + text[-1:] in ("[]", "{}") or (text[:1] + text[-1:] == "()" and text.count("(") == 1):
        text = text[1:-1]
    return [name for groups in _ITEMS[spaces].findall(text) if (name := "".join(groups).strip())]


def bracketed_pairs(source: Source) -> Iterator[tuple[int, list[str]]] | None:
    """The rows of a text that is nothing but pairs in brackets."""
    return _pairs(source.text) if _PAIRS.fullmatch(source.text) else None


def _pairs(text: str) -> Iterator[tuple[int, list[str]]]:
    line, counted_to = 1, 0
    for pair in _PAIR.finditer(text):
        line += text.count("\n", counted_to, pair.start())
        counted_to = pair.start()
        yield line, [name[1:-1] if name[0] in "'\"" else name for name in pair.groups()]


def printed_attributes(source: Source) -> dict[int, dict[str, str]]:
    """The attributes in the dictionary that networkx writes after an edge, for each line that has one."""
    if "{'" not in source.text and '{"' not in source.text:
        return {}
    names = {"label": "label", "color": "color", source.options.weights or "weight": "weight"}
    item = re.compile(f"""[{{ ]['"]({"|".join(map(re.escape, names))}){_VALUE}""")
    items = ((line, item.findall(text, text.find("{"))) for line, text in source.lines() if "{" in text)
    return {line: {names[key]: one or two or bare for key, one, two, bare in found} for line, found in items}


def arrowheads(connector: str) -> tuple[bool, bool]:
    """Whether a dash or an arrow has a head on the left, and whether it has one on the right."""
    return connector[0] in "<↔", connector[-1] in ">→↔"


def are_connected(cells: list[str]) -> bool:
    """Whether a dash or an arrow stands between the first and the third cell."""
    return len(cells) > 2 and bool(_CONNECTOR.fullmatch(cells[1]))

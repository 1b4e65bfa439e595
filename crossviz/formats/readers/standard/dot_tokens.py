"""The words of the DOT language, the text of its labels, and its colours."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Iterator
from typing import NamedTuple

from crossviz.formats.readers.colors import from_channels
from crossviz.formats.readers.markup import without_references, without_tags
from crossviz.formats.readers.text import Source

KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_LETTER = r"A-Za-z_\x80-\x9f\xa1-\U0010ffff"  # A no-break space, as web pages have them, is a blank.
_TOKEN = re.compile(
    rf"""(?P<blank>\s+|(?://|\#)[^\n]*|/\*.*?\*/)
    |(?P<mark>--|->|[][{{}};,=:+])
    |"(?P<quoted>(?:[^"\\]++|\\.)*+)"
    |(?P<name>[{_LETTER}][0-9{_LETTER}]*|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?![.{_LETTER}]))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ANGLE = re.compile("[<>]")
_RECORD_MARKS = re.compile(r"(\\.)|<[^<>]*>|[{|}]", re.DOTALL)
_HSV = re.compile(r"[\s,]+".join(3 * [r"(\d*\.\d+|\d+\.?)"]) + r"(?:[\s,]+[\d.]+)?")
NAMES = ("name", "quoted", "html")


class Token(NamedTuple):
    kind: str  # One of NAMES, a keyword, a punctuation mark, or "end".
    text: str
    line: int


def tokens(source: Source) -> Iterator[Token]:
    text, place, line = source.text, 0, 1
    while place < len(text):
        if match := _TOKEN.match(text, place):
            end = match.end()
            if match.lastgroup == "quoted":
                unescaped = _ESCAPE.sub(lambda pair: {'"': '"', "\n": ""}.get(pair[1], pair[0]), match["quoted"])
                yield Token("quoted", unescaped, line)
            elif match.lastgroup == "mark" or match[0].lower() in KEYWORDS:
                yield Token(match[0].lower(), match[0], line)
            elif match.lastgroup == "name":
                yield Token("name", match[0], line)
        elif text[place] == "<":
            end = _end_of_html(source, place, line)
            yield Token("html", text[place + 1 : end - 1], line)
        elif text.startswith(('"', "/*"), place):
            raise source.error(line, f"this {'quotation mark' if text[place] == chr(34) else 'comment'} is not closed")
        else:
            word = text[place : place + 30].split()[0]
            raise source.error(line, f"DOT does not allow {word!r} here; put names like it in double quotes")
        line += text.count("\n", place, end)
        place = end
    yield Token("end", "", line - text.endswith("\n"))


def _end_of_html(source: Source, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(source.text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise source.error(line, "this '<' is not closed")


def label_text(attributes: dict[str, Token], vertex: str, graph: str) -> str:
    """What Graphviz would show in the node or, failing that, beside it."""
    record = "shape" in attributes and attributes["shape"].text.lower() in ("record", "mrecord")
    if "label" not in attributes:
        return vertex
    names = {"N": vertex, "G": graph}
    inside = shown_text(attributes["label"], names, record).strip()
    return inside or (shown_text(attributes["xlabel"], names) if "xlabel" in attributes else vertex)


def edge_label_text(attributes: dict[str, Token], tail: str, mark: str, head: str, graph: str) -> str | None:
    label = attributes["label"] if "label" in attributes and attributes["label"].text else attributes.get("xlabel")
    return shown_text(label, {"T": tail, "H": head, "E": tail + mark + head, "G": graph}) if label else None


def color_text(color: Token | None) -> str | None:
    """The first colour of a list, without its scheme. Three numbers are hue, saturation and value."""
    if color is None:
        return None
    first = re.split("[:;]", color.text)[0].rpartition("/")[2].strip()
    if match := _HSV.fullmatch(first):
        return from_channels(colorsys.hsv_to_rgb(*(min(float(part), 1) for part in match.groups())), full=1)
    return first


def shown_text(label: Token, names: dict[str, str], record: bool = False) -> str:
    if label.kind == "html":
        return without_tags(label.text)
    text = " ".join(_RECORD_MARKS.sub(lambda mark: mark[1] or " ", label.text).split()) if record else label.text
    meanings = names | {"n": "\n", "l": "\n", "r": "\n"}
    return without_references(_ESCAPE.sub(lambda pair: meanings.get(pair[1], pair[1]), text))

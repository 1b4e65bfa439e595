"""The words by which a table's header names the two ends of an edge, and its attributes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

ROWS_ABOVE_HEADER = 10
_PAIRS = [
    (first + suffix, second + suffix)
    for first, second in (("source", "target"), ("from", "to"), ("src", "dst"), ("source", "destination"))
    for suffix in ("", "id", "node", "nodeid", "vertex", "name")
] + [("startid", "endid")]
# These are also names of vertices, so they make a header only where they are not used again.
_LIKELY_PAIRS = [
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("tail", "head"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
]
_ATTRIBUTES = {
    "weight": ("weight", "edgeweight", "weights", "value"),
    "label": ("label", "edgelabel"),
    "color": ("color", "colour"),
    "directed": ("directed", "type"),
}
ID_WORDS = ("id", "nodeid", "node", "vertexid", "vertex", "key", "name")
_OF_VERTEX = {
    "label": ("label", "name", "title"),
    "color": ("color", "colour"),
    "shape": ("shape",),
    "group": ("group",),
    "x": ("x",),
    "y": ("y",),
    "longitude": ("longitude", "lon", "lng", "long"),
    "latitude": ("latitude", "lat"),
}
_LIST_NAME = re.compile(
    r"((out)?neighbou?r(s|list|hood)?|adj(list)?|adjacency(lists?)?|adjacencies|adjacent(to|vertices|nodes)?"
    r"|connect(ions|edto)|linksto|targets|successors|nachbarn)\d*"
)


def folded(cell: str) -> str:
    return re.sub(r"[\s_#%:-]", "", cell).casefold()


def attribute_columns(cells: list[str], ends: tuple[int, int], weights: str | None = None) -> dict[str, int]:
    names = ["" if column in ends else folded(cell) for column, cell in enumerate(cells[:1000])]
    return _first_columns(names, _ATTRIBUTES | ({"weight": (folded(weights) or weights,)} if weights else {}))


def _first_columns(names: list[str], known: Mapping[str, tuple[str, ...]]) -> dict[str, int]:
    found = {key: [names.index(word) for word in words if word in names] for key, words in known.items()}
    return {key: columns[0] for key, columns in found.items() if columns}


def named_columns(cells: list[str], likely: bool = False) -> tuple[int, int] | None:
    return places_of([folded(cell) for cell in cells[:1000]], _LIKELY_PAIRS if likely else _PAIRS)


def places_of(names: list[str], pairs: Iterable[Iterable[str]]) -> tuple[int, int] | None:
    return next(((names.index(a), names.index(b)) for a, b in pairs if a in names and b in names), None)


def is_list_name(word: str) -> bool:
    return bool(_LIST_NAME.fullmatch(folded(word)))


def heads_lists(cells: list[str]) -> bool:
    """Whether a row is a header of lists, such as `vertex, neighbours` or `vertex, neighbour 1, neighbour 2`."""
    return len(cells) > 1 and all(map(is_list_name, cells[1:1000]))


def vertex_columns(cells: list[str]) -> dict[str, int]:
    """The column of each attribute in the header of a table of vertices. Empty unless one column holds the ids."""
    names = [folded(cell) for cell in cells[:1000]]
    own = next((names.index(word) for word in ID_WORDS if word in names), None)
    if own is None or named_columns(cells) or heads_lists(cells):
        return {}
    names[own] = ""
    return {"id": own} | _first_columns(names, _OF_VERTEX)

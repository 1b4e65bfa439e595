"""What Python, Sage, Mathematica, numpy, MATLAB and R print, as plain lists and dictionaries. Nothing is evaluated."""

from __future__ import annotations

import ast
import re
import warnings
from typing import Any, NamedTuple

from crossviz.formats.readers.tables.notation import bracketed_pairs
from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError

_PROMPT = r"(?:>>>|sage:|In ?\[\d*\]:=?)[^\n]*+|Out\[\d*\](?://\w+)?[:=]"
_SPARSE = r"<(?:Compressed|COO)[^>]*>|Coords\s+Values"  # scipy's heading.
_BLANK = rf"(?:\s++|(?:\#|//)[^\n]*+|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)|<class '\w+'>,|{_PROMPT}|{_SPARSE})*+"
_LINKS = {"<->": False, "--": False, "\\[UndirectedEdge]": False, "\uf3d4": False, "↔": False, "\\[TwoWayRule]": False}
_LINKS |= {"->": True, "\\[DirectedEdge]": True, "\uf3d5": True, "→": True, "\\[Rule]": True, "\uf522": True}
_LINK = "|".join(map(re.escape, _LINKS))
_WORD = r"""[^\s,;:=()[\]{}'"<>|\\#↔→\uf3d4\uf3d5\uf522-]"""
_TOKEN = re.compile(
    rf"""{_BLANK}(?:(?P<wholes>[(\[{{]\d{{1,18}}+(?:,?+ ?+\d{{1,18}}+)*+[)\]}}])|(?P<comma>,)|(?P<link>{_LINK})
    |(?P<opens>[(\[{{]|<\|)|(?P<closes>[)\]}}]|\|>)|(?P<mark>[;:=])|(?P<text>"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+')
    |(?P<number>[-+]?(?:\d++\.?+\d*+|\.\d++)(?:[eE][-+]?\d++)?+(?!{_WORD}))
    |(?P<call>[A-Za-z_][\w.]*+(?=[(\[]))|(?P<word>-?{_WORD}++(?:-{_WORD}++)*+)|(?P<end>\Z)|(?P<other>.))""".replace(
        "\n    ", ""
    )
)
_CLOSING = {"(": ")", "[": "]", "{": "}", "<|": "|>"}
_CONSTANTS = {"None": None, "null": None, "Null": None, "True": True, "true": True, "False": False, "false": False}
_EDGES = {"UndirectedEdge": False, "TwoWayRule": False, "DirectedEdge": True, "Rule": True}
_WRAPPER = re.compile(
    r"array|[Mm]atrix|tensor|list|tuple|(frozen)?set|(default|Ordered)?[Dd]ict|\w*View|\w+Form|(Multi)?(Di)?[Gg]raph"
    r"|(u?int|float|str_|bool_?)\d*|Integer|add_(weighted_)?edges(_from)?|Adjacency(Graph)?|GraphPlot|Association"
)
_STYLED = ("Labeled", "Style", "Property", "Annotation", "Tooltip")
_GROUP = r"[(\[{][^()\[\]{}\n]*+[)\]}]"
_ATOM = r"""(?:-?[\w.]++|'[^'\n]*+'|"[^"\n]*+")"""
_BEGINNING = re.compile(
    rf"{_BLANK}(?:(?:(?:const|let|var) )?[\w.]++\s*+:?=\s*+(?:[(\[{{]|[\w.]++[(\[])"
    rf"|(?:\w++\.)*+(?:{_WRAPPER.pattern})[(\[]\s*+(?:[(\[{{]|<class)|<\|"
    rf"|[\[{{]\s*+(?:[(\[{{]|\w+Edge\[|np\.|{_ATOM}\s*+(?::\s*+(?:[(\[{{]|set\(|None)|{_LINK}))"
    rf"|\{{\s*+{_ATOM}:\s|\(\s*+[(\[{{].*,.*,.*[)\]}}]\s*\)\s*\Z"
    rf"|\[[-\d., ]++;|{_GROUP}(?:[ \t]*+,[ \t]*+{_GROUP}){{2}}"
    rf"|(?=.*?\w[, ]+\W?\w){_GROUP}[ \t,]*+(?:\n\s*+(?:[(\[{{]|\Z)|\Z)"
    rf"|\(\d+, \d+\)\t-?\d|\[,1\])"
)


class _Link(NamedTuple):
    left: Any
    right: Any
    directed: bool


class _Entry(NamedTuple):
    key: Any
    value: Any
    mark: str


class Printed(NamedTuple):
    value: Any
    directed: bool = False
    ignored: tuple[str, ...] = ()


def is_printed(source: Source) -> bool:
    """Whether the text begins as printed values do. Pairs in brackets, and nothing else, count as a table instead."""
    return bool(_BEGINNING.match(source.text[:20_000])) and not (len(source.text) < 2**20 and bracketed_pairs(source))


def parse_printed(source: Source) -> Printed:
    if re.match(r"\s*\[,1\]", source.text):
        return Printed(_from_r(source))
    parser = _Parser(source)
    items = [item for row in parser.rows(None, 0) for item in row if item not in ("const", "let", "var")]
    named = {str(item.key).lower(): item.value for item in items if isinstance(item, _Entry)}
    if len(items) == len(named) == 2 and (edges := named.keys() & {"e", "edges", "links"}):
        key = edges.pop()
        value: Any = {"edges": named.pop(key), "nodes": named.popitem()[1]}
    elif len(items) == 1:
        value = items[0].value if named else parser.gathered(items) if isinstance(items[0], _Link) else items[0]
    elif named:
        raise source.error(None, "the text sets several variables; keep only the one that holds the graph")
    elif (
        items and all(type(item) is tuple for item in items[::2]) and all(type(x) in (int, float) for x in items[1::2])
    ):
        value = {}  # scipy prints the entries of a sparse matrix.
        for (row, column), entry in zip((pair[:2] for pair in items[::2] if len(pair) > 1), items[1::2], strict=False):
            value.setdefault(row, {})[column] = entry
    else:
        value = parser.gathered(items)
    return Printed(value, parser.directed, tuple(parser.ignored))


def _from_r(source: Source) -> list[list[str]]:
    """The rows of a matrix as R prints it, which for a wide one is in several blocks of columns."""
    rows: dict[str, list[str]] = {}
    for line, text in source.lines():
        first, *cells = re.findall(r'"[^"]*"|\S+', text)
        if re.fullmatch(r"\[\d+,\]", first):
            rows.setdefault(first, []).extend(cell.strip('"') for cell in cells)
        elif not first.startswith("[,"):
            raise source.error(line, f"expected a row of R's matrix, such as '[1,] 0 1', but found {text[:40]!r}")
    return list(rows.values())


class _Parser:
    def __init__(self, source: Source) -> None:
        self._source, self._tokens = source, _TOKEN.finditer(source.text)
        self._ahead = next(self._tokens)
        self.directed = False
        self.ignored: set[str] = set()

    def _error(self, cause: str, token: re.Match[str] | None = None) -> InputError:
        return self._source.error(1 + self._source.text.count("\n", 0, (token or self._ahead).end()), cause)

    def _take(self) -> re.Match[str]:
        token, self._ahead = self._ahead, next(self._tokens, self._ahead)
        return token

    def rows(self, opening: re.Match[str] | None, depth: int) -> list[list[Any]]:
        """The items up to the closing bracket. Commas may be missing, and semicolons part rows."""
        self._source.check_nesting(None, depth)
        rows: list[list[Any]] = [[]]
        while (kind := self._ahead.lastgroup) not in ("closes", "end"):
            if kind == "comma":
                self._take()
            elif self._ahead["mark"] == ";":
                self._take()
                rows.append([])
            else:
                rows[-1].append(self._item(depth))
        if self._ahead["closes"] != (opening and _CLOSING[opening["opens"]]):
            if opening and kind == "end":
                raise self._error(f"the text ends before this '{opening['opens']}' is closed", opening)
            raise self._error(f"this '{self._ahead['closes']}' closes no bracket of its kind")
        self._take()
        return rows

    def _item(self, depth: int) -> Any:
        value = self._value(depth)
        if self._ahead.lastgroup == "link":
            directed = _LINKS[self._take()["link"]]
            return _Link(value, self._value(depth), directed)
        if self._ahead.lastgroup == "mark" and self._ahead["mark"] != ";":
            mark = self._take()["mark"]
            if self._ahead["mark"] == "=":
                self._take()
            return _Entry(value, self._value(depth), mark)
        return value

    def _value(self, depth: int) -> Any:
        token = self._take()
        kind = token.lastgroup or ""
        text = token[kind]
        if kind == "wholes":
            return tuple(self._wholes(token)) if text[0] == "(" else self._wholes(token)
        if kind == "number":
            return int(text) if text.lstrip("+-").isdecimal() and len(text) < 100 else float(text)
        if kind == "text":
            return self._unescaped(token) if "\\" in text else text[1:-1]
        if kind == "word" and text not in ("...", "…"):
            return _CONSTANTS.get(text, text)
        if kind == "call":
            opening = self._take()
            given = self._wholes(opening) or [item for row in self.rows(opening, depth + 1) for item in row]
            return self._call(token, given)
        if kind == "opens":
            rows = [row for row in self.rows(token, depth + 1) if row] or [[]]
            if len(rows) > 1 and text == "[":
                return list(map(self.gathered, rows))
            value = self.gathered([item for row in rows for item in row])
            return (
                tuple(value) if text == "(" and isinstance(value, list) else {} if text == "{" and not value else value
            )
        if kind == "word" or self._source.text.startswith("<<", token.start(kind)):
            raise self._error("a part was left out when this was printed; print it in full", token)
        raise self._error(f"expected a value, but found {repr(text[:40]) if text else 'the end'}", token)

    @staticmethod
    def _wholes(token: re.Match[str]) -> list[Any]:
        return list(map(int, token["wholes"][1:-1].replace(",", " ").split())) if token["wholes"] else []

    def _unescaped(self, token: re.Match[str]) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):
                return str(ast.literal_eval(token["text"]))
        except (SyntaxError, ValueError):
            raise self._error("this string has a backslash that means nothing", token) from None

    def gathered(self, items: list[Any]) -> Any:
        """The items as a dictionary if they have keys, and else as a list, with links as the edges of JSON."""
        kinds = set(map(type, items))
        if _Entry not in kinds and _Link not in kinds:
            return items
        if _Entry not in kinds and not all(
            type(item) is _Link and type(item.right) in (list, dict) and type(item.left) is not list for item in items
        ):
            return [_edge(item) if type(item) is _Link else item for item in items]
        if len(kinds) > 1:
            raise self._error("some items before this bracket have keys, and some have none")
        found = {_hashable(key): value for key, value, _ in items}
        if len(found) < len(items):
            raise self._error("a key stands twice in the dictionary that ends here")
        return found

    def _call(self, token: re.Match[str], given: list[Any]) -> Any:
        name = token["call"].rpartition(".")[2]
        if name in _EDGES and len(given) > 1:
            if len(given) > 2:
                self.ignored.add("the edges' tags")
            return _Link(given[0], given[1], _EDGES[name])
        if name in _STYLED and given:
            self.ignored.add("labels and styles")
            return given[0]
        values = [item for item in given if not isinstance(item, _Link | _Entry) and item not in ("list", "set")]
        if not _WRAPPER.fullmatch(name) or len(values) > 1 + name.endswith("raph"):
            raise self._error(
                f"{name[:40]!r} is a command, which crossviz does not run; paste the edges it gives", token
            )
        options = {str(item[0]): item[1] for item in given if isinstance(item, _Link | _Entry)}
        if name == "Association":
            return self.gathered(given)
        self.directed |= "DiGraph" in name or (name.startswith(("Out", "In", "DiMulti")) and name.endswith("View"))
        value = values[-1] if values else []
        if name.endswith("MultiEdgeView") and isinstance(value, list):  # The third item is a key, not a weight.
            return [edge[:2] if isinstance(edge, tuple) else edge for edge in value]
        if len(values) == 2:
            value = self._by_index(values[0], value)
        weights: Any = options.get("EdgeWeight")
        are_edges = isinstance(value, list) and all(isinstance(edge, dict) for edge in value)
        are_numbers = isinstance(weights, list) and all(type(weight) in (int, float) for weight in weights)
        if are_edges and are_numbers and len(weights) == len(value):
            value = [edge | {"weight": weight} for edge, weight in zip(value, weights, strict=True)]
            del options["EdgeWeight"]
        if options and name.endswith("raph"):
            self.ignored.add("the graph's options")
        return {"nodes": values[0] or [], "edges": value or []} if len(values) == 2 else value

    def _by_index(self, vertices: Any, edges: Any) -> Any:
        """The edges with their ends named, if Mathematica's InputForm gives them as places in `vertices`."""
        if not (isinstance(edges, list) and len(edges) == 2 and None in edges and isinstance(vertices, list)):
            return edges
        at, pairs = dict(enumerate(vertices, 1)), edges[0] or edges[1] or []  # The directed, or the undirected.
        try:
            return [_edge(_Link(at[tail], at[head], edges[1] is None)) for tail, head in pairs]
        except (KeyError, TypeError, ValueError):
            raise self._error("the edges of this graph are not pairs of places in its list of vertices") from None


def _edge(link: _Link) -> dict[str, Any]:
    return {"source": link.left, "target": link.right} | ({"directed": True} if link.directed else {})


def _hashable(key: Any) -> Any:
    return tuple(map(_hashable, key)) if isinstance(key, list | tuple) else str(key) if isinstance(key, dict) else key

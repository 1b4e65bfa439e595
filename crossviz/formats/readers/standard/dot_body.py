"""DOT before it is parsed: statements without `digraph { }` around them, and the size of a large file."""

from __future__ import annotations

import re
from dataclasses import replace

from crossviz.formats.readers.sizes import check_statements
from crossviz.formats.readers.text import Source
from crossviz.model import limits

_STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
_HTML = r"<(?:[^<>]++|<[^<>]*+>)*+>"
_COMMENT = r"(?://|\#)[^\n]*+|/\*(?s:.*?)\*/"
_ID = rf"(?:[\w.]++|{_STRING}|-[\d.]++)"
_HEADER = re.compile(rf"(?i)(?:\s++|{_COMMENT})*+(?:strict|digraph|graph(?!\s*+\[))\b")
_STATEMENT = re.compile(rf"[\s{{]*+(?:subgraph\b|{_ID}(?::\w+)*\s*+(?:--|->|\[\s*\w+\s*=|=|;|(?:\s+{_ID})*\s*\}}|\n))")
_SIGN = re.compile(
    r";[ \t]*(?:\n|\Z|\}|\w+\s*-[->])|\[\s*\w+\s*=|-[->]\s*\{|\}\s*-[->]|\bsubgraph\b|^\s*\w+\s*=\s*\w+\s*\n"
)
_NO_DOT = re.compile(r"-[->][ \t]*+\w++[ \t]++[\w.]++(?![ \t]*+(?:-[->]|=))|-->|---|<-|\w-\w|,.*-[->].*,.*-[->]")
_TOKEN = re.compile(
    rf"(?:[\s;]++|\[(?:[^]\"<]++|{_STRING}|{_HTML})*+\]|{_COMMENT}|[=:]\s*+(?:{_ID}|{_HTML})|\w++(?=\s*+=)|subgraph\s++{_ID})*+"
    rf"(-[->]|(?:di)?graph(?=\s*+{_ID}?\s*+\{{)|{_ID}|[{{}},]|)"
)
_KINDS = {"--": "-", "->": "-", "{": "{", "}": "}", ",": "&", "graph": "g", "digraph": "g"}
_KINDS |= dict.fromkeys(("", "node", "edge", "strict", "subgraph"), " ")


def _bare(text: str) -> str:
    if not any(mark in text for mark in '"</#'):
        return text
    return re.sub(rf"{_STRING}|(?<==){_HTML}|{_COMMENT}", lambda match: "q" * (match[0][0] in '"<'), text)


def is_dot_body(source: Source) -> bool:
    """Whether the text is DOT statements without their header. Rows of `a -> b` alone count as a table instead."""
    head = _bare(source.text[:20_000])
    if not (re.search("-[->]", head) and _STATEMENT.match(head) and _SIGN.search(head)):
        return False
    return not _NO_DOT.search(re.sub(r"\[[^]]*\]?", ";", head))


def _check_arrows(source: Source) -> None:
    """Refuse a graph with too many arrows. Each is at least one edge, and they are counted sooner than statements."""
    if source.text.count("--") + source.text.count("->") > limits.EDGES:
        for graph in re.split(r"graph(?<!subgraph)(?=[\w\s]*+\{)", _bare(source.text)):
            source.check_sizes(None, edges=graph.count("--") + graph.count("->"))


def prepared(source: Source) -> Source:
    """The source, checked for size and with a header. One that is added shares line 1, so the line numbers stay."""
    _check_arrows(source)
    check_statements(source, _TOKEN, _KINDS)
    if _HEADER.match(source.text):
        return source
    kind = "digraph" if "->" in _bare(source.text[:1_000_000]) else "graph"
    return replace(source, text=f"{kind} {{ {source.text}\n}}", reading="DOT without its header")

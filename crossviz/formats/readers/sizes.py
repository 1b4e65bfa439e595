"""Counting a large text's vertices and edges before it is parsed, so that one past a limit is refused in seconds.

These scans run inside the regular expression engine. Where they cannot be exact they count too few, and the reader
finds the rest.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, repeat
from operator import itemgetter
from typing import Literal

from crossviz.formats.readers.headers import ROWS_ABOVE_HEADER
from crossviz.formats.readers.text import Source
from crossviz.model import limits

_BATCH = 50_000
_CHUNK = 2**20
_STRING = r'"(?:[^"\\]++|\\.)*+"'


def _batches(pattern: re.Pattern[str], text: str) -> Iterator[list[str]]:
    """The texts that the pattern's first group matches, a batch at a time."""
    found = map(itemgetter(1), pattern.finditer(text))
    while batch := list(islice(found, _BATCH)):
        yield batch


def chunks_of(text: str, start: int = 0, stop: int | None = None) -> Iterator[str]:
    """The text in pieces, each of which ends with a line, or with a word if the line is very long."""
    stop = len(text) if stop is None else stop
    while start < stop:
        near = start + _CHUNK
        end = text.find("\n", near, min(near + _CHUNK, stop)) + 1 or text.find(" ", near + _CHUNK, stop) + 1 or stop
        yield text[start:end]
        start = end


def _has_more(text: str, step: str, most: int, start: int = 0, stop: int | None = None) -> bool:
    """Whether the pattern matches more than so many times in a row."""
    return bool(re.compile(f"(?:{step}){{{most + 1}}}+").match(text, start, len(text) if stop is None else stop))


def check_lines(
    source: Source, beginning: str, kind: Literal["vertices", "edges"], start: int = 0, stop: int | None = None
) -> None:
    """Refuse the text if it has too many lines with this beginning, each of which is a vertex or an edge."""
    most, step = getattr(limits, kind.upper()), rf"(?:(?!{beginning})[^\n]*+\n)*+(?={beginning})[^\n]*+\n?"
    if source.text.count("\n", start, stop) >= most and _has_more(source.text, step, most, start, stop):
        source.check_sizes(None, **{kind: most + 1})


def check_names(source: Source, pattern: re.Pattern[str]) -> None:
    """Refuse the text if the pattern's first group matches more distinct names than a graph may have vertices."""
    names: set[str] = set()
    for batch in _batches(pattern, source.text) if len(source.text) > 4 * limits.VERTICES else ():
        names.update(batch)
        source.check_sizes(None, vertices=len(names))


def check_words(source: Source, text: str, separators: str = ",;", per_edge: int = 0) -> None:
    """Refuse more words than a table may have cells. With `per_edge`, each word is a vertex, so many to an edge."""
    words, names, blanks = 0, set[str](), str.maketrans(separators, " " * len(separators))
    for chunk in chunks_of(text) if len(text) > 4 * limits.VERTICES else ():
        found = chunk.translate(blanks).split()
        words += len(found)
        if per_edge and '"' not in chunk and "#" not in chunk:
            names.update(found)
            source.check_sizes(None, len(names), words // per_edge)
        source.check_cells(None, words)


def check_numbered_lists(source: Source) -> None:
    """Refuse lists of numbered neighbours past a limit. Each line is a vertex, each further number half an edge."""
    text = source.text
    if len(text) < 4 * limits.VERTICES or re.search(r"[^\d\s,:]", text[:_CHUNK].replace("->", "")):
        return
    rows = [re.findall(r"\d+", line) for line in text[:_CHUNK].split("\n", 1000)[:-1]]
    owners = {row[0] for row in rows if row}
    is_marked = re.match(r"\s*\d+ *(?::|->)\s", text)
    are_lists = is_marked or (any(len(row) > 4 for row in rows) and all(len(set(row)) == len(row) for row in rows))
    if len(owners) < max(100, len(rows)) or not are_lists:
        return
    check_lines(source, r" *\d", "vertices")
    blanks = str.maketrans(",:->", "    ")
    numbers = sum(len(chunk.translate(blanks).split()) for chunk in chunks_of(text))
    source.check_sizes(None, edges=(numbers - text.count("\n") - 1) // 2)


def check_elements(source: Source, skipped: str, element: str) -> None:
    """Refuse a graph past a limit, in a format that declares each vertex and edge.

    `element` has {} for the word node, edge or graph. `skipped` matches strings and comments, where those mean nothing.
    """
    text = source.text
    if text.count("node") <= limits.VERTICES and text.count("edge") <= limits.EDGES:
        return
    node, edge = (re.compile(element.format(word) + "()") for word in ("node", "edge"))
    for graph in re.split(element.format("graph"), re.sub(skipped, " ", text)):
        for kind, pattern in (("edges", edge), ("vertices", node)):
            source.check_sizes(None, **{kind: len(pattern.findall(graph))})


def check_statements(source: Source, token: re.Pattern[str], kinds: dict[str, str]) -> None:
    """Refuse a graph past a limit, in a format in which naming a vertex makes it.

    The token's first group is a name, or has a letter in `kinds`. `-` joins two ends, `{` and `}` enclose several,
    `&` stands between two, `g` begins a graph, and a space is nothing.
    """
    if len(source.text) <= 4 * limits.VERTICES:
        return
    edges, names = 0, set[str]()
    end = r"(?:\{n*+\}|n(?:&n)*+)"
    fans = re.compile(rf"(?<![n&])({end})-(?=({end}))|(?<=n)(n(?:&n)*+)-(?=({end}))")
    for batch in _batches(token, source.text):
        letters = "".join(map(kinds.get, batch, repeat("n")))
        start = letters.rfind("g") + 1
        for part, own in ((batch[: letters.find("g")], letters.partition("g")[0]),) * bool(start) + (
            (batch[start:], letters[start:]),
        ):
            edges += own.count("-")
            if "-{" in own or "}-" in own or "&" in own:
                ends = (filter(None, groups) for groups in fans.findall(own))
                edges += sum(tails.count("n") * heads.count("n") - 1 for tails, heads in ends)
            names.update(part)
            names.difference_update(kinds)
            source.check_sizes(None, len(names), edges)
            if start:
                edges, start = 0, 0
                names.clear()


def check_nested_lists(source: Source) -> None:
    """Refuse JSON and the like if it is past a limit, before its parser takes gigabytes."""
    text = source.text
    commas = text.count(",")
    if commas < limits.VERTICES:
        if text.count("\n") > limits.EDGES and re.match(r"\s*+[\[({]{1,2} *\d", text):
            check_lines(source, r"[ \t]*+[\[({]{1,2}+ *\d", "edges")
        return
    plain = rf"""[^][(){{}}"']++|{_STRING}|'[^'\n]*+'"""
    inner = f"(?:{plain})*+"
    for _ in range(6):
        inner = rf"(?:{plain}|[\[({{]{inner}[\])}}])*+"
    item = rf"""(?:[^][(){{}}"',]++|{_STRING}|'[^'\n]*+'|[\[({{]{inner}[\])}}])++,"""
    has_keys = False
    for keys, kind in (("nodes|vertices", "vertices"), ("links|edges", "edges")):
        most = getattr(limits, kind.upper())
        key = rf"""["'](?:{keys})["']\s*+:\s*+[\[{{]"""
        has_keys |= bool(re.search(key, text[:_CHUNK]))
        if commas >= most and re.search(rf"{key}(?:{item}){{{most}}}+\s*+[^\s\]}}]", text):
            source.check_sizes(None, **{kind: most + 1})
    if has_keys or not (opening := re.search(r"[\[{]", text[:200])):
        return
    is_mapping = bool(re.match(rf"""\{{\s*+(?:{_STRING}|'[^']*+'|\w++)\s*+:""", text[opening.start() : _CHUNK]))
    if '"data"' in text[:1000]:  # Cytoscape.js has both kinds in one list.
        edges = text.count('"source"')
        source.check_sizes(None, text.count('"data"') - edges - 1, min(edges, text.count('"target"')))
    elif _has_more(text, item, (limits.VERTICES if is_mapping else limits.EDGES) - 1, opening.end()):
        source.check_sizes(None, limits.VERTICES + is_mapping, limits.EDGES + 1)
    if re.match(r"[\[{](?:\s*[\[({]\w+, ?\w+[\])}],){1000}", text[opening.start() : _CHUNK]):
        check_words(source, text, separators=",()[]{}", per_edge=2)
    if ":" not in text[:_CHUNK] or (is_mapping and text.count(":") < commas // 4):
        source.check_cells(None, commas)


def check_sheet(source: Source, xml: bytes) -> None:
    """Refuse a sheet past a limit. With two columns, each row is an edge and each cell's value stands for a vertex."""
    if xml.count(b"</v>") + xml.count(b"</t>") <= limits.VERTICES:
        return
    source.check_cells(None, xml.count(b"</v>") + xml.count(b"</is>"))
    ends = re.findall(rb'<c r="[AB]\d[^>]*+>(?:<v>|<is><t>)([^<]*+)', xml) if b' r="C' not in xml else []
    source.check_sizes(None, len(set(ends)) - ROWS_ABOVE_HEADER, len(ends) // 2 - ROWS_ABOVE_HEADER)

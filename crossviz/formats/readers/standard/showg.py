"""What nauty's showg and listg print: lists of neighbours, edges (-e), a matrix (-a, -A), or dreadnaut's input (-d)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.sizes import check_words
from crossviz.formats.readers.text import Source

_HEADING = re.compile(r"(?m)^(?:Graph \d+, order (\d{1,18})\.|(?:!.*\n)?n=(\d{1,18}) +(?:\$=[01] +)?g)[ \t]*$")
_LIST = re.compile(r"\s*+(\d++) *+:([\d\s]*+)(?:[;.]|\Z)")


def read_showg(source: Source) -> Iterator[Found]:
    headings = list(_HEADING.finditer(source.text))
    if not headings or source.text[: headings[0].start()].strip():
        raise source.error(None, "expected a heading such as 'Graph 1, order 10.'")
    for heading, end in zip(headings, [*(each.start() for each in headings[1:]), None], strict=True):
        yield partial(_graph, source, int(heading[1] or heading[2]), source.text[heading.end() : end])


def _graph(source: Source, order: int, text: str) -> Records:
    source.check_sizes(None, vertices=order)
    check_words(source, text)
    text = text.strip().removesuffix("$$").rstrip()
    if ":" in text and not _LIST.sub("", text):
        entries = [(owner, other) for owner, others in _LIST.findall(text) for other in others.split()]
        first = 0 if text.startswith("0") else 1
    elif len(bits := "".join(text.split())) == order**2 and not bits.strip("01"):
        entries, first = [(str(at // order), str(at % order)) for at, bit in enumerate(bits) if bit == "1"], 0
    elif (words := text.split())[:2] == [str(order), str(len(words) // 2 - 1)] and len(words) % 2 == 0:
        entries, first = list(zip(words[2::2], words[3::2], strict=True)), int(str(order) in words[2:])
    else:
        raise source.error(None, f"the text below a heading is not what showg prints for {order:,} vertices")
    around: dict[str, list[str]] = {str(vertex): [] for vertex in range(first, first + order)}
    for owner, other in entries:
        if owner not in around or other not in around:
            raise source.error(None, f"the edge {owner[:20]} {other[:20]} does not fit {order:,} vertices")
        around[owner].append(other)
    return Lists(list(around), list(around.values())).records(source, source.reading)

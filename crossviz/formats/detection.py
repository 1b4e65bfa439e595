"""Which format a text is in. The content decides, and the ending speaks only where the content is silent."""

from __future__ import annotations

import re
from itertools import islice
from pathlib import PurePath
from pkgutil import resolve_name

from crossviz.formats.readers.standard.sif import is_edge_list
from crossviz.formats.readers.text import Source
from crossviz.formats.table import READABLE

_HEAD = 200_000


def format_by_ending(name: str) -> str | None:
    ending = PurePath(name.lower().removesuffix(".gz")).suffix.removeprefix(".")
    return next((name for name, format in READABLE.items() if ending in format.endings), None)


def format_by_content(source: Source) -> str | None:
    head = source.text[:_HEAD]
    for name, format in READABLE.items():
        if format.beginning and re.match(format.beginning, head, re.IGNORECASE):
            return name
        if format.detector and resolve_name(format.detector)(source):
            return name
    return None


def may_be_misnamed_table(source: Source, by_ending: str) -> bool:
    """Whether the text may be a table, and not a damaged file of the format that its ending names."""
    if by_ending == "sif":
        return is_edge_list(source)
    if by_ending == "lgl":
        return "#" not in source.text
    if by_ending in ("metis", "neighbours", "mermaid"):
        return False
    first = next(source.lines(("#", "%")), (0, ""))[1].split()
    if by_ending == "mtx" and len(first) == 3:
        return False
    if by_ending == "tgf":
        starts = [text.split()[0] for _, text in islice(source.lines(), 1000)]
        return "#" not in starts and (len(first) == 1 or len(set(starts)) < len(starts))
    return not re.search(r"(?m)^[^#%\n]*?[\[\]{}<>*=]", source.text[:_HEAD].replace("{}", ""))

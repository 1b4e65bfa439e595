"""The files behind `--planarizing-set`, `--rotation` and `--decomposition`."""

from __future__ import annotations

import json
import os
import re
from typing import Any

from crossviz.formats.readers.tables.edge_table import read_edge_table
from crossviz.formats.readers.tables.rows import split_rows
from crossviz.formats.readers.text import Source, read_source

_NAME = r'"[^"]*"|[^\s,:"]+'
_ROTATION_LINE = re.compile(rf'\s*({_NAME})(?:\s*:|(?=[\s,])|$)((?:"[^"]*"|[^"])*)')


def parse_json(source: Source) -> Any:
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        raise source.error(error.lineno, f"the JSON is damaged: {error.msg}") from None
    except (RecursionError, ValueError):
        raise source.error(None, "the JSON is nested too deeply, or holds a number that is too long") from None


def read_json(path: str | os.PathLike[str]) -> Any:
    source = read_source(path)
    if (content := parse_json(source)) is None:  # Which would pass for an option that is not given.
        raise source.error(None, "the JSON holds only null")
    return content


def read_planarizing_set(path: str | os.PathLike[str]) -> Any:
    """The pairs of vertices in a file that is an edge list, or a JSON list of pairs."""
    source = read_source(path)
    if source.text.lstrip().startswith("["):
        return parse_json(source)
    return read_edge_table(source.with_options(format="edges"), split_rows(source), lone=False).edges


def read_rotation(path: str | os.PathLike[str]) -> Any:
    """The neighbours of each vertex in order, from lines such as `a: b c d` or from a JSON object of lists."""
    source = read_source(path)
    if source.text.lstrip().startswith("{"):
        return parse_json(source)
    rotation = {}
    for number, line in source.lines(("#",)):
        match = _ROTATION_LINE.fullmatch(line)
        if not match:
            raise source.error(number, "expected a vertex and its neighbours in order, such as 'a: b c d'")
        vertex = match[1].strip('"')
        if vertex in rotation:
            raise source.error(number, f"the rotation at '{vertex}' is given twice")
        rotation[vertex] = [name.strip('"') for name in re.findall(r'"[^"]*"|[^\s,"]+', match[2])]
    return rotation

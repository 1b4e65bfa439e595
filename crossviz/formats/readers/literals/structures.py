"""Lists and dictionaries that hold a graph without naming its nodes and links: neighbours, or a matrix."""

from __future__ import annotations

from itertools import chain
from typing import Any

from crossviz.formats.readers.doubt import BY_ROW, EDGES
from crossviz.formats.readers.headers import is_list_name, named_columns
from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.adjacency_matrix import MATRIX_FORMATS, read_matrix
from crossviz.formats.readers.tables.names import is_count
from crossviz.formats.readers.tables.neighbour_rows import numbered_lists, refuse_nearly_symmetric, symmetric_lists
from crossviz.formats.readers.tables.table import LIST_FORMATS, table_records
from crossviz.formats.readers.text import Source
from crossviz.model import limits

SEQUENCES = (list, tuple)
_SCALARS = {str, int, float, bool, type(None)}
_KEPT = ("weight", "label", "color")


def name_of(source: Source, value: Any) -> str:
    """The id of the vertex that a value names. A list stands for one of networkx's tuples."""
    if type(value) is int or (type(value) is str and value.isascii()):
        return str(value)
    return str(_hashable(source, value, 0)).encode(errors="backslashreplace").decode()


def _hashable(source: Source, value: Any, depth: int) -> object:
    source.check_nesting(None, depth)
    if isinstance(value, dict):
        raise source.error(None, "a node's id is a JSON object; it must be a string or a number")
    if isinstance(value, SEQUENCES):
        return tuple(_hashable(source, item, depth + 1) for item in value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _names(source: Source, values: Any) -> list[str]:
    return list(map(str, values)) if set(map(type, values)) <= {int} else [name_of(source, each) for each in values]


def read_rows(source: Source, items: list[Any], directed: bool) -> Records | None:
    """The graph of a list of lists that is a matrix, a table or neighbours. None if the lists are plain edges."""
    demanded, kinds = source.options.format, set(map(type, items))
    if demanded == "edges" or not kinds <= {list, tuple, dict} or any(type(item) is dict and item for item in items):
        return None
    widths, may_be_edges = set(map(len, items)), not demanded or demanded in ("json", "printed")
    are_many_pairs = widths == {2} and len(items) > limits.VERTICES // 2
    if may_be_edges and widths <= {2, 3} and (kinds == {tuple} or are_many_pairs):
        return None
    if not set(map(type, chain.from_iterable(items))) <= _SCALARS:
        if widths <= {2, 3} and may_be_edges and not _are_weighted_lists(items):
            return None
        return read_mapping(source, dict(enumerate(items)), directed)
    source.check_cells(None, sum(map(len, items)))
    rows = [(0, _names(source, item)) for item in items]
    if bool in set(map(type, items[0])):
        rows = [(0, [{"True": "1", "False": "0"}.get(cell, cell) for cell in cells]) for _, cells in rows]
    if min(widths) > 1 and (len(widths) == 1 or demanded in MATRIX_FORMATS) and demanded not in LIST_FORMATS:
        if named_columns(rows[0][1]):
            return table_records(source, [(number, cells) for number, (_, cells) in enumerate(rows, 1)])
        if matrix := read_matrix(source.with_options(header=False) if is_count(rows[0][1][0]) else source, rows):
            return matrix
    found = None if demanded == "neighbours-by-row" else symmetric_lists(source, rows, by_row_only=0 in widths)
    if not found and may_be_edges and widths <= {2, 3}:
        refuse_nearly_symmetric(source, rows)
        if len(widths) > 1 and all(is_count(cell) and int(cell) <= len(rows) for _, cells in rows for cell in cells):
            raise source.ambiguous(None, "the lists may be edges, some with a weight, or neighbours", BY_ROW, EDGES)
        return None
    if not found and len(widths) == 1 and may_be_edges:
        return table_records(source, [(number, cells) for number, (_, cells) in enumerate(rows, 1)])
    lists, reading = found or numbered_lists(source, rows)
    return lists.records(source, reading, directed)


def _are_weighted_lists(items: list[Any]) -> bool:
    """Whether the items list weighted neighbours, as in `[[(1, 5), (2, 7)], ...]`, and are not a grid's edges."""
    pairs = list(chain.from_iterable(items))
    return all(isinstance(pair, SEQUENCES) and len(pair) == 2 for pair in pairs) and 3 in map(len, items)


def read_mapping(source: Source, mapping: dict[Any, Any], directed: bool) -> Records | None:
    """The graph that maps each vertex to a list or a dictionary of its neighbours. None if this is something else."""
    values = list(mapping.values())
    if not values or not all(isinstance(value, (*SEQUENCES, dict)) or value is None for value in values):
        return None
    source.check_sizes(None, vertices=len(values), edges=sum(len(value or ()) for value in values) // 2)
    owners, ignored = _names(source, mapping), set[str]()
    known, named_by_tuples = set(owners), any(isinstance(key, tuple) for key in mapping)
    inner = {key for value in values[:1000] if isinstance(value, dict) for key in value}
    if inner and known.isdisjoint(_names(source, inner)):
        if key := next((key for key in inner if isinstance(key, str) and is_list_name(key)), None):
            ignored = set(map(str, inner - {key}))
            values = [value.get(key) if isinstance(value, dict) else value for value in values]
        elif not all(map(is_count, owners)):
            return None
    lists = Lists(owners, around := [])
    for row, value in enumerate(values):
        if isinstance(value, dict):
            entries = [(name, each) for name, data in value.items() for each in _parallel(data)]
        elif not isinstance(value, SEQUENCES):
            entries = [] if value is None else [(value, None)]
        elif named_by_tuples or set(map(type, value)) <= _SCALARS:
            around.append(_names(source, value))
            continue
        else:
            entries = [_entry(source, item, known) for item in value]
        around.append([name_of(source, name) for name, _ in entries])
        for place, (_, data) in enumerate(entries):
            if isinstance(data, dict):
                ignored.update(str(key) for key in data if key not in (*_KEPT, "id", "key"))
                lists.details[row, place] = {key: str(data[key]) for key in _KEPT if data.get(key) is not None}
            elif data is not None and data is not True:
                lists.details[row, place] = {"label" if isinstance(data, str) else "weight": str(data)}
    if all(data == {"weight": "1"} or data == {"weight": "1.0"} for data in lists.details.values()):
        lists.details = {}
    records = lists.records(source, "a dictionary with the neighbours of each vertex", directed)
    records.ignore_fields(ignored)
    return records


def _parallel(data: Any) -> list[Any]:
    """The data of each edge to one neighbour. networkx keys parallel edges by number, and Sage lists their labels."""
    keyed = data if isinstance(data, dict) else {}
    if keyed and all(isinstance(each, dict) and str(key).isdecimal() for key, each in keyed.items()):
        return list(keyed.values())
    return list(data) if isinstance(data, list) and data else [data]


def _entry(source: Source, item: Any, known: set[str]) -> tuple[Any, Any]:
    """A neighbour, and what is said of the edge to it."""
    if isinstance(item, dict):
        key = next((key for key in ("id", "to", "target", "node", "vertex", "name", "nodeTo") if key in item), None)
        if key is None and len(item) != 1:
            raise source.error(None, 'a neighbour is an object without "id", "to" or "target"')
        return (item[key], {other: item[other] for other in item if other != key}) if key else next(iter(item.items()))
    if isinstance(item, SEQUENCES) and len(item) == 2 and not _is_known(source, item, known):
        return (item[1], item[0]) if isinstance(item[1], str) and not isinstance(item[0], str) else (item[0], item[1])
    return item, None


def _is_known(source: Source, pair: Any, known: set[str]) -> bool:
    return not isinstance(pair[1], dict) and name_of(source, pair) in known

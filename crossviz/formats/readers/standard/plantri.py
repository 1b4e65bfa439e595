"""What graph generators write: plantri's ASCII code, and the binary planar code and multicode."""

from __future__ import annotations

import contextlib
import re
import sys
from array import array
from collections.abc import Iterator
from functools import partial
from itertools import islice

from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.text import Source
from crossviz.model import limits
from crossviz.model.errors import InputError

_ASCII = re.compile(r"(\d{1,3})\s+([^\s\d]+)")
_HEADER = re.compile(rb">>(planar|multi)_code(?: (le|be))?<<")
_TITLES = {"plantri": "plantri's planar code", "multicode": "multicode"}
_ROTATIONS = "the order of the edges around each vertex"


def is_ascii_code(source: Source) -> bool:
    for line, text in islice(source.lines(("#",)), 1):
        with contextlib.suppress(InputError):
            return "," in text and len(text) < 10_000 and bool(_ascii_lists(source, line, text))
    return False


def read_plantri(source: Source) -> Iterator[Found]:
    if source.data:
        return _read_binary(source, "plantri")
    return (partial(_from_ascii, source, line, text) for line, text in source.lines(("#",)))


def read_multicode(source: Source) -> Iterator[Found]:
    if not source.data:
        raise source.error(None, "this is text, but multicode is binary")
    return _read_binary(source, "multicode")


def _ascii_lists(source: Source, line: int, text: str) -> Lists:
    match = _ASCII.fullmatch(text)
    around = match[2].split(",") if match else []
    if not match or len(around) != int(match[1]):
        raise source.error(line, "expected the number of vertices and so many lists of letters, as in '3 bc,ca,ab'")
    lists = Lists([chr(ord("a") + place) for place in range(len(around))], around, [line] * len(around))
    return _checked(source, line, lists)


def _from_ascii(source: Source, line: int, text: str) -> Records:
    records = _ascii_lists(source, line, text).records(source, "plantri's ASCII code")
    records.ignore(_ROTATIONS)
    return records


def _checked(source: Source, line: int | None, lists: Lists, both_ends: bool = True) -> Lists:
    if not lists.is_closed:
        raise source.error(line, f"a list has the vertex {list(lists.names)[-1]}, but there are {len(lists.owners):,}")
    if both_ends and lists.entries and not lists.is_symmetric and lists.size != lists.entries // 2:
        raise source.error(line, "an edge stands in the list of only one of its ends, so the code is damaged")
    return lists


def binary_format(source: Source, named: str | None) -> str | None:
    """The binary code that the bytes are in, "plantri" or "multicode": by header, by `named`, or by being valid."""
    data = source.data
    if header := _HEADER.match(data):
        return "plantri" if header[1] == b"planar" else "multicode"
    if named in _TITLES:
        return named if b"\0" in data or data.strip(b"\1") == b"" else None
    is_utf16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    if is_utf16 or not data.endswith(b"\0") or not re.search(rb"[\1-\10]", data[:300]):
        return None
    for name in _TITLES:
        with contextlib.suppress(InputError):
            sample = list(islice(_read_binary(source, name), 20))
            if all(build().edges for build in sample):
                return name
    return None


def _read_binary(source: Source, name: str) -> Iterator[partial[Records]]:
    """A builder for each graph: its order, then lists that end with 0. After a first 0, a number takes two bytes."""
    data, header = source.data, _HEADER.match(source.data)
    place = header.end() if header else 0
    stated = {b"le": ["little"], b"be": ["big"]}.get(header[2] if header else b"", ["big", "little"])
    while place < len(data):
        if again := _HEADER.match(data, place):  # Joined files repeat it.
            place = again.end()
            continue
        is_wide = not data[place]
        choices = [(int.from_bytes(data[place + 1 : place + 3], way), way) for way in stated]  # type: ignore[arg-type]
        start = place + 1 + 2 * is_wide
        found = [
            (order, way, end)
            for order, way in (sorted(choices) if is_wide else [(data[place], "")])
            if order and (end := _end(source, start, order - (name == "multicode"), is_wide)) is not None
        ]
        # Writers that do not state the order of bytes use their machine's, and only one order gives valid lists.
        fitting = (
            [each for each in found if max(_numbers(data[start : each[2]], each[1]), default=0) <= each[0]]
            if is_wide
            else found
        )
        if not found:
            raise source.error(None, f"the {_TITLES[name]} is cut short in the graph that begins at byte {place:,}")
        order, way, place = (fitting or found)[0]
        yield partial(_from_bytes, source, name, order, way, slice(start, place))


def _end(source: Source, start: int, lists: int, is_wide: bool) -> int | None:
    entry, zero = (rb"(?:[^\0].|\0[^\0])", rb"\0\0") if is_wide else (rb"[^\0]", rb"\0")
    stop = start + (1 + is_wide) * (2 * limits.EDGES + lists)
    match = re.compile(rb"(?s:%b*+%b){%d}" % (entry, zero, lists)).match(source.data, start, stop)
    if not match and stop < len(source.data) and source.data.count(b"\0\0" if is_wide else b"\0", start, stop) < lists:
        source.check_sizes(None, edges=limits.EDGES + 1)
    return match.end() if match else None


def _numbers(data: bytes, way: str) -> array[int]:
    numbers = array("H" if way else "B", data)
    if way and way != sys.byteorder:
        numbers.byteswap()
    return numbers


def _from_bytes(source: Source, name: str, order: int, way: str, span: slice) -> Records:
    numbers, around, start = _numbers(source.data[span], way), [], 0
    if name == "multicode":  # It lists each edge at its lesser end, so the last vertex has no list.
        numbers.append(0)
        source.check_sizes(None, edges=len(numbers) - order)
    names = list(map(str, range(max(numbers) + 1)))
    for _ in range(order):
        stop = numbers.index(0, start)
        around.append([names[number] for number in numbers[start:stop]])
        start = stop + 1
    records = _checked(source, None, Lists.by_row(around, 1), name == "plantri").records(source, _TITLES[name])
    if name == "plantri":
        records.ignore(_ROTATIONS)
    return records

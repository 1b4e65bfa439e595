"""Matrix Market, sparse or dense. A square matrix is an adjacency matrix; any other joins rows to columns."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source

_VALUES = {"pattern": 0, "real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[-+\d])")
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity)", re.IGNORECASE)


def read_matrix_market(source: Source) -> Iterator[Records]:
    sparse, values, symmetry = _banner(source)
    lines = source.lines(("%", "#"))
    size_line, text = next(lines, (1, ""))
    sizes = [source.whole(size_line, word, "a size") for word in text.split()]
    if len(sizes) != 2 + sparse:
        raise source.error(
            size_line, f"expected the numbers of rows{', columns and entries' if sparse else ' and columns'}"
        )
    height, width = sizes[:2]
    if height != width and symmetry != "general":
        raise source.error(size_line, f"a {symmetry} matrix must be square")
    records = Records(source)
    records.both_directions = True
    offset = 0 if height == width else height
    records.directed = symmetry == "general" and not offset
    records.check_sizes(size_line, edges=sizes[2] if sparse else 0)
    records.number_vertices(size_line, offset + width)
    if offset:
        records.notice(f"The matrix is not square: its rows are vertices 1 to {height}, and its columns follow.")
    if values == 2:
        records.ignore("complex values")
    places = _dense_places(height, width, symmetry)
    count = 0
    for line, text in lines:
        words = text.split()
        count += 1
        if len(words) < 2 * sparse + values or (not sparse and len(words) > values):
            raise source.error(line, f"an entry has {2 * sparse + values} numbers here, but this has {len(words)}")
        place = [source.whole(line, word, "an index") for word in words[:2]] if sparse else next(places, None)
        if place is None or (sparse and count > sizes[2]):
            raise source.error(line, f"there are more entries than line {size_line} declares")
        row, column = place
        if not (1 <= row <= height and 1 <= column <= width):
            raise source.error(line, f"the entry {row}, {column} is outside the {height} × {width} matrix")
        if len(words) > 2 * sparse + values:
            records.ignore("numbers that the banner does not declare")
        value = words[2 * sparse :]
        if values == 1 and (weight := _number(source, line, value[0])):
            records.connect(line, str(row), str(offset + column), weight=weight)
        elif not values or (values == 2 and any(_number(source, line, word) for word in value[:2])):
            records.connect(line, str(row), str(offset + column))
        elif sparse:
            records.ignore("entries that are zero")
    if count < sizes[2] if sparse else next(places, None):
        raise source.error(size_line, f"the file ends after {count:,} entries, fewer than this line declares")
    yield records


def _number(source: Source, line: int, word: str) -> float:
    """The value of an entry, which may be infinite or NaN, or have Fortran's D before its exponent."""
    if _NOT_FINITE.fullmatch(word):
        return float(word)
    return source.number(line, _FORTRAN.sub("e", word) if "d" in word.lower() else word)


def _banner(source: Source) -> tuple[bool, int, str]:
    """What the banner declares: whether the matrix is sparse, how many numbers a value has, and the symmetry."""
    for line, text in source.lines():
        words = text.lstrip("%").lower().split()
        if words[:1] == ["matrixmarket"]:
            _, kind, layout, field, symmetry, *_ = [*words, "", "", "", ""]
            if kind == "matrix" and layout in ("coordinate", "array") and field in _VALUES and symmetry in _SYMMETRIES:
                return layout == "coordinate", _VALUES[field], symmetry
            raise source.error(line, "expected a banner such as '%%MatrixMarket matrix coordinate real general'")
    raise source.error(1, "the '%%MatrixMarket' banner is missing; for a plain list of edges, pass --format edges")


def _dense_places(height: int, width: int, symmetry: str) -> Iterator[list[int]]:
    """The row and column of each entry, column by column. Under a symmetry only the lower triangle is stored."""
    for column in range(1, width + 1):
        top = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        for row in range(top, height + 1):
            yield [row, column]

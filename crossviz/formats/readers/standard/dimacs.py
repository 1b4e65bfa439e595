"""DIMACS graphs, of the colouring, clique, path and flow challenges, and PACE's variant with bare pairs."""

from __future__ import annotations

from collections.abc import Iterator

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source

_NO_EDGES = {"n", "x", "s", "t", "l", "b"}
_NO_GRAPHS = {"cnf", "wcnf", "hs", "htd"}  # Formulas and hypergraphs.


def read_dimacs(source: Source) -> Iterator[Records]:
    lines = source.lines(("c", "C", "%", "#"))
    problem_line, text = next(lines, (1, ""))
    words = text.lower().split()
    if len(words) < 4 or words[0] != "p" or words[1] in _NO_GRAPHS:
        raise source.error(problem_line, "expected the problem line of a graph, such as 'p edge 5 7'")
    weight_at = 4 if words[1] == "min" else 2  # A flow's bounds come before its cost.
    two_sided = words[1] == "ocr" and len(words) > 4  # PACE's one-sided crossing minimization.
    *sides, declared = (source.whole(problem_line, word, "a size") for word in words[2 : 4 + two_sided])
    records = Records(source)
    records.both_directions = True
    records.check_sizes(problem_line, edges=declared)
    records.number_vertices(problem_line, sum(sides))
    dimension, embedded = "", 0
    for line, text in lines:
        words = text.lower().split()
        kind, *fields = ["e", *words] if words[0].isdecimal() else words
        if two_sided and len(words) == 1 and not records.edges:
            records.ignore("the order of the vertices")
        elif kind in ("e", "a") and len(fields) > 1 and not (words[0].isdecimal() and len(words) > 3):
            tail, head = records.numbered(line, fields[0]), records.numbered(line, fields[1])
            if kind == "e" and len(fields) == 2:
                records.connect(line, tail, head)
                continue
            weight = fields[weight_at] if len(fields) > weight_at else None
            records.connect(line, tail, head, directed=kind == "a", weight=weight)
            if len(fields) > 2 + (weight is not None):
                records.ignore("the edges' other numbers")
        elif kind == "d" and fields:
            dimension = fields[0]
        elif kind == "v" and str(len(fields)) == dimension:
            # The clique challenge gives the points in order, unnumbered.
            embedded += 1
            records.describe(records.numbered(line, str(embedded)), "", *fields[:2])
        elif kind == "v" and fields:
            records.describe(records.numbered(line, fields[0]), "", *fields[1:3])
        elif kind in _NO_EDGES:
            records.ignore("lines that give no edge")
        else:
            raise source.error(line, f"expected an edge such as 'e 1 2', but found {text[:40]!r}")
    found = len(records.edges)
    # Some files count an edge's two directions and list one, and some do the opposite.
    if found < declared != 2 * found:
        raise source.error(problem_line, f"this line declares {declared:,} edges, but the file ends after {found:,}")
    if found != declared:
        records.notice(f"The file declares {declared:,} edges and lists {found:,}.")
    yield records

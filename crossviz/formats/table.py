"""The table of file formats. It is plain data: the functions that it names are imported when they are needed."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import PurePath
from typing import Literal

from crossviz.model.errors import InputError

Subject = Literal["drawing", "planarization", "view", "run"]


@dataclass(frozen=True)
class Format:
    """A kind of file that is read, written, or both."""

    title: str
    endings: tuple[str, ...] = ()
    reader: str | None = None  # A function from a `Source` to the records of its graphs.
    beginning: str | None = None  # A pattern that the start of such a text matches,
    detector: str | None = None  # or a function that tells whether a `Source` is one.
    writer: str | None = None  # A function from an `Export` to bytes.
    holds: tuple[Subject, ...] = ()  # What can be saved in it.
    written_endings: tuple[str, ...] = ()  # If it is written under only some of its endings.


_IN, _OUT = "crossviz.formats.readers.standard", "crossviz.formats.writers"
_LITERAL = "crossviz.formats.readers.literals"
_PLAIN = "crossviz.formats.readers.tables.plain_text:read_plain_text"
_FIGURE = f"{_OUT}.figure:write_figure"
_BLANK = r"(?:\s++|(?:\#|//)[^\n]*+|/\*(?s:.*?)\*/)*+"
_XML_PROLOG = r"(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->|<![^>]*+>)*+"

# A text is in the first format that it matches. graph6 leads, since it may begin with a bracket or a brace.
# Patterns match at the start, so that a label or a comment cannot pass for another format.
FORMATS = {
    "graph6": Format(
        "graph6 or sparse6",
        ("g6", "s6", "d6", "graph6", "sparse6"),
        f"{_IN}.graph6:read_graph6",
        detector=f"{_IN}.graph6:begins_as_graph6",
    ),
    "svg": Format("SVG image", ("svg",), writer=_FIGURE, holds=("drawing", "view")),
    "pdf": Format("PDF document", ("pdf",), writer=_FIGURE, holds=("drawing", "view", "run")),
    "png": Format("PNG image", ("png",), writer=_FIGURE, holds=("drawing", "view")),
    "tex": Format("LaTeX document", ("tex",), writer=_FIGURE, holds=("drawing", "view")),
    "tikz": Format("TikZ picture", ("tikz",), writer=_FIGURE, holds=("drawing", "view")),
    "ipe": Format("Ipe document", ("ipe",), writer=_FIGURE, holds=("drawing", "view")),
    "html": Format("Web page", ("html",), holds=("run",)),
    "gif": Format("Animated GIF", ("gif",), holds=("run",)),
    "mermaid": Format(
        "Mermaid", ("mmd", "mermaid"), f"{_IN}.mermaid:read_mermaid", detector=f"{_IN}.mermaid:is_mermaid"
    ),
    "gexf": Format("GEXF", ("gexf",), f"{_IN}.gexf:read_gexf", rf"{_XML_PROLOG}<(\w+:)?gexf\b"),
    "graphml": Format(
        "GraphML",
        ("graphml", "graphmlz"),
        f"{_IN}.graphml:read_graphml",
        r"\s*+<([?!]|(\w+:)?graphml\b|html\b|[\w:]++(\s++[\w:]++=[\"']|>[ \t]*+\n\s*+<))",
        writer=f"{_OUT}.graphml:write_graphml",
        holds=("drawing", "planarization"),
        written_endings=("graphml",),
    ),
    "mtx": Format(
        "Matrix Market",
        ("mtx", "mm"),
        f"{_IN}.matrix_market:read_matrix_market",
        r"(?:\s*+[%#][^\n]*+)*?\s*+%++ ?MatrixMarket\s",
    ),
    "leda": Format("LEDA", ("gw", "lgr", "leda"), f"{_IN}.leda:read_leda", rf"{_BLANK}LEDA\.GRAPH"),
    "json": Format(
        "JSON",
        ("json", "cyjs"),
        f"{_LITERAL}.nested:read_nested",
        r'\s*+(\{\s*+["}]|\[\s*+[\[{\]])',
        writer="crossviz.formats.drawing_file:write_drawing_file",
        holds=("drawing",),
        written_endings=("json",),
    ),
    "dot": Format(
        "DOT",
        ("dot", "gv"),
        f"{_IN}.dot:read_dot",
        rf'{_BLANK}(strict\b{_BLANK})?(di)?graph\b{_BLANK}("[^"]*+"|[^\s{{\[(=]*+){_BLANK}\{{(?![\'}}].*\n\w)',
        f"{_IN}.dot_body:is_dot_body",
        writer=f"{_OUT}.dot:write_dot",
        holds=("drawing", "planarization"),
    ),
    "showg": Format(
        "the output of nauty's showg",
        ("dre",),
        f"{_IN}.showg:read_showg",
        r"\s*+(Graph \d+, order \d+\.|(!.*\n)?n=\d+ +(\$=[01] +)?g)[ \t]*\n",
    ),
    "calls": Format("a call for each edge", (), f"{_LITERAL}.calls:read_calls", detector=f"{_LITERAL}.calls:are_calls"),
    "gml": Format(
        "GML",
        ("gml",),
        f"{_IN}.gml:read_gml",
        rf'(?:{_BLANK}(?!graph{_BLANK}\[)\w++\s++(?:"[^"]*+"|[^\s\[]++))*+{_BLANK}graph{_BLANK}\[(?!\s*+[{{<])',
    ),
    "dimacs": Format(
        "DIMACS",
        ("col", "clq", "dimacs", "gr"),
        f"{_IN}.dimacs:read_dimacs",
        r"(?:\s*+[c%#][^\n]*+)*+\s*+p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+",
    ),
    "bench": Format(
        "an ISCAS netlist",
        ("bench",),
        f"{_IN}.bench:read_bench",
        rf"{_BLANK}((INPUT|OUTPUT)\s*\([^()\n]+\)|\S+ *= *\w+\((?![\[{{])[^()\n]*\))[ \t]*(#|\n|$)",
    ),
    "pajek": Format("Pajek", ("net", "paj"), f"{_IN}.pajek:read_pajek", r"(?ms:.*?^)[ \t]*+\*[ \t]*vertices[ \t]+\d"),
    "printed": Format(
        "printed values", (), f"{_LITERAL}.nested:read_nested", detector=f"{_LITERAL}.printed:is_printed"
    ),
    "plantri": Format(
        "plantri's code", ("pc", "plc"), f"{_IN}.plantri:read_plantri", detector=f"{_IN}.plantri:is_ascii_code"
    ),
    "multicode": Format("multicode", ("mc",), f"{_IN}.plantri:read_multicode"),
    "rome": Format("the Rome graphs' format", (), f"{_IN}.rome:read_rome", detector=f"{_IN}.rome:is_rome"),
    "tgf": Format("TGF", ("tgf",), f"{_IN}.tgf:read_tgf", detector=f"{_IN}.tgf:is_tgf"),
    # These have no mark. Without their ending, the reader of plain text weighs them against tables.
    "metis": Format("METIS", ("metis",), f"{_IN}.metis:read_metis"),
    "lgl": Format("LGL", ("lgl",), f"{_IN}.lgl:read_lgl"),
    "sif": Format("SIF", ("sif",), f"{_IN}.sif:read_sif"),
    "neighbours": Format("lists of neighbours", ("adjlist",), _PLAIN, r"\#[^\n]*+\n\# GMT "),
    "neighbours-by-row": Format("lists of neighbours", reader=_PLAIN),
    "edges": Format("an edge list", reader=_PLAIN),
    "matrix": Format("an adjacency matrix", reader=_PLAIN),
    "one-mode": Format("an adjacency matrix", reader=_PLAIN),
    "two-mode": Format("a two-mode matrix", reader=_PLAIN),
    "incidence": Format("an incidence matrix", reader=_PLAIN),
}
READABLE = {name: format for name, format in FORMATS.items() if format.reader}
TABLES = tuple(name for name, format in FORMATS.items() if format.reader == _PLAIN)
# With these endings the content decides.
_OPEN_ENDINGS = ("xml", "graph", "adj", "md", "edges", "edgelist", "el", "txt", "csv", "tsv", "xlsx", "gz")
READ_ENDINGS = (*(ending for format in READABLE.values() for ending in format.endings), *_OPEN_ENDINGS)


def formats_holding(subject: Subject) -> dict[str, Format]:
    """The formats in which this subject can be saved, by ending."""
    holding = [format for format in FORMATS.values() if subject in format.holds]
    return {ending: format for format in holding for ending in format.written_endings or format.endings}


def checked_ending(path: str | os.PathLike[str], subject: Subject, further: tuple[str, ...] = ()) -> str:
    """The ending of the path. Raises `InputError` unless the subject can be saved under it, or it is in `further`."""
    ending, endings = PurePath(path).suffix.lower().removeprefix("."), (*formats_holding(subject), *further)
    if ending not in endings:
        raise InputError(f"cannot save a {subject} as '{os.fspath(path)}'; end it in .{', .'.join(endings)}")
    return ending

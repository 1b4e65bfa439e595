"""Formats that are not read. Naming them is kinder than a parser's error, and some would pass for tables."""

from __future__ import annotations

import re
from pathlib import PurePath
from typing import Any

from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError

_ADVICE = "save it as GraphML, GML, DOT or a table of edges"
_TEXTS = {
    "GDF": r"nodedef>",
    "UCINET's DL": r"dl(?:[\s,]++n[rc]?\s*+=|\s*\n\s*+(?:format|n)\b)",
    "Tulip's TLP": r"\(tlp\s",
    "NetDraw's VNA": r"\*(?:node|tie) (?:data|properties)",
    "Network Workbench's NWB": r"\*nodes\b[^\n]*\n\s*id\*int",
    "PlantUML": r"@start[a-z]+\b",
    "LaTeX or TikZ": r"\\(?:documentclass|begin\{|tikz|draw\b|node\b|graph\b|usepackage)",
    "RDF in Turtle or N-Triples": r"@(?:prefix|base)\s|<\w+://[^>\s]*>\s+<[^>\s]*>\s+[^\n]*\s\.\s*\n",
    "TSPLIB": r"(?:(?:name|comment)\s*:[^\n]*\n)+type\s*:\s*(?:a?tsp|hcp|cvrp|sop|tour)\b",
    "SteinLib's STP": r"33d32945|section\s+(?:graph|comment)\s*\n",
    "a Newick or NEXUS tree": r"#nexus|\((?=[^()]*+\()(?:[\w.:' -]*+[(),])++[\w.:-]*+;\s*\Z",
    "a mesh in OFF, PLY, STL or OBJ": r"c?off\s*\n\s*\d+\s+\d+\s+\d+\s*\n|ply\s*\nformat|solid\b.*\n\s*facet"
    r"|(?:v(?: +-?\d+\.\d+){3}\s*\n){3}",
    "Magma": r"\w+ *:= *(?:multi)?(?:di)?graph *<",
    "Verilog": r"module\s+\w+\s*\(",
    "BLIF": r"\.(?:model|inputs)\s",
    "Cypher": r"(?:create|merge|match)\s*\(\w*:",
    "SQL": r"(?:create table|insert into)\s+\S+\s*(?:\(|values)",
    "Cytoscape's table of attributes": r"\w+ \(class=[\w.]+\)",
    "YAML": r"(?:---\s*\n)?(?:[\w\"' -]++:[^\n]*+\n\s*+){1,20}?(?<=[ \n])- [^\n]*\S"
    r"|(?:---\s*\n)?\w++:[ \t]*\n[ \t]+\w++:",
    "RTF": r"\{\\rtf",
    "PostScript": r"%!PS",
    "only a graph's summary": r"(?:[^\n:]*: )?(?:looped )?(?:multi-?)?(?:di)?graph "
    r"(?:named .* )?(?:with \d+ nodes|on \d+ vert)[^\n]*\s*\Z",
}
_LEAD = r"(?:\s++|(?:[#%](?!nexus|!PS)|//)[^\n]*+)*+"
_ROOTS = {
    "draw.io's format": ("mxfile", "mxgraphmodel"),
    "XGMML": ("graph",),
    "GXL": ("gxl",),
    "an SVG image": ("svg",),
    "a web page": ("html",),
    "BPMN": ("definitions",),
    "SBML": ("sbml",),
    "KEGG's KGML": ("pathway",),
    "OpenStreetMap's XML": ("osm",),
    "RDF or BioPAX": ("rdf",),
    "UML in XMI": ("xmi",),
    "Visual Studio's DGML": ("directedgraph",),
    "an Ipe drawing": ("ipe",),
    "a Dia diagram": ("diagram",),
    "a FreeMind map": ("map",),
    "KML": ("kml",),
    "a Petri net in PNML": ("pnml",),
    "a spreadsheet in Excel 2003's XML": ("workbook",),
}
_BYTES = {
    "a PNG image": rb"\x89PNG",
    "a JPEG image": rb"\xff\xd8\xff",
    "a GIF image": rb"GIF8[79]a",
    "a PDF document": rb"%PDF-",
    "an old Office file, such as xls": rb"\xd0\xcf\x11\xe0",
    "NumPy's npy": rb"\x93NUMPY",
    "a Python pickle": rb"\x80[\x02-\x05][\x95c\]}(]",
    "MATLAB's mat": rb"MATLAB \d",
    "HDF5": rb"\x89HDF",
    "Parquet": rb"PAR1\x15",
    "an SQLite database": rb"SQLite format",
    "R's RData or RDS": rb"RD[XA]\d\n|X\n\0\0\0",
    "graph-tool's gt": rb"\xe2\x9b\xbe gt",
    "plantri's edge code": rb">>edge_code",
    "a bzip2 archive": rb"BZh\d1AY",
    "an xz archive": rb"\xfd7zXZ",
    "a Zstandard archive": rb"\x28\xb5\x2f\xfd",
    "a 7z or RAR archive": rb"7z\xbc\xaf|Rar!\x1a",
    "a tar archive": rb"(?s:.{257})ustar[\0 ]",
}
_MEMBERS = {
    "an OpenDocument file, such as ods": r"content\.xml",
    "a Word document": "word/",
    "a PowerPoint presentation": "ppt/",
    "a Visio drawing": "visio/",
    "an Excel workbook in binary xlsb": r"xl/workbook\.bin",
    "a Numbers or Keynote file": r"Index/.*\.iwa",
    "a Gephi project": r"Project_xml|Workspace_\d",
    "a Cytoscape session": r"CytoscapeSession",
    "NumPy's npz": r".*\.npy",
}
_ENDINGS = {".d2": "D2", ".nwk": "a Newick tree", ".toml": "TOML", ".nb": "a Mathematica notebook"}


def _refusal(name: str, what: str, advice: str = _ADVICE) -> InputError:
    return InputError(f"{name}: this is {what}, which crossviz does not read; {advice}")


def refuse_foreign_text(source: Source) -> None:
    head = source.text[:20_000]
    start = lead.end() if (lead := re.match(_LEAD, head)) else 0
    for what, beginning in _TEXTS.items():
        if re.compile(beginning, re.IGNORECASE).match(head, start):
            raise _refusal(source.name, what, "print its edges instead" if "summary" in what else _ADVICE)
    root = re.match(r"(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->|<![^>]*+>)*+<((?:\w++:)?(\w++))(?:\s++[\w:-]++=|>\s*<)", head)
    for what, tags in _ROOTS.items():
        if root and root[2].lower() in tags and (what != "XGMML" or "xgmml" in (head + source.name).lower()):
            raise _refusal(source.name, f"{what} (its XML root is <{root[1]}>)")
    if known := _ENDINGS.get(PurePath(source.name).suffix.lower()):
        raise _refusal(source.name, known)


def refuse_foreign_bytes(name: str, data: bytes) -> None:
    for what, beginning in _BYTES.items():
        if re.match(beginning, data):
            advice = "unpack it first" if "archive" in what else _ADVICE
            raise InputError(f"{name}: this is {what}, and not a text file or an xlsx workbook; {advice}")


def foreign_archive(name: str, members: list[str]) -> InputError:
    for what, pattern in _MEMBERS.items():
        if any(re.match(pattern, member) for member in members):
            return _refusal(name, what, "save it as xlsx or CSV, or as GraphML")
    return InputError(f"{name}: this zip archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV")


def refuse_foreign_json(source: Source, document: Any) -> None:
    first = document[0] if isinstance(document, list) and document else None
    if isinstance(first, dict) and first.keys() & {"numberVerification", "CXVersion", "metaData"}:
        raise _refusal(source.name, "Cytoscape's CX")
    if not isinstance(document, dict) or "nodes" in document:
        return
    children, kind = document.get("children"), document.get("type")
    is_nested = isinstance(children, list) and any(isinstance(child, dict) for child in children)
    signs = {
        "ELK's JSON format": is_nested
        and bool(document.keys() & {"edges", "layoutOptions"} or document.get("id") == "root"),
        "a tree of nested objects, as for d3's hierarchies": is_nested,
        "an Excalidraw drawing": kind == "excalidraw",
        "GeoJSON or TopoJSON": kind in ("FeatureCollection", "Feature", "Topology"),
        "a Jupyter notebook": "nbformat" in document,
        "JSON-LD": "@context" in document,
        "JointJS's format": isinstance(cells := document.get("cells"), list)
        and any(isinstance(c, dict) for c in cells),
        "Graphviz's JSON": "_subgraph_cnt" in document,
    }
    for what, is_so in signs.items():
        if is_so:
            raise _refusal(source.name, what)

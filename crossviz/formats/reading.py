"""Which reader a file needs."""

from __future__ import annotations

import os
import re
from pathlib import PurePath

import networkx as nx

from crossviz.formats.edge_list import read_edge_list
from crossviz.formats.gml import read_gml
from crossviz.formats.graphml import read_graphml
from crossviz.formats.text import Source, read_source

_XML = re.compile(r"\s*<[?!]|\s*<(\w+:)?(graphml|gexf)\b", re.IGNORECASE)
_GML = re.compile(r"(^|\s)graph\s*\[\s*(\]|[#\w]+\s+[^=\s])", re.IGNORECASE)
# These would pass for edge lists and give a wrong graph: name, endings, and how the content begins.
_UNREAD = (
    ("Matrix Market", (".mtx",), r"%%MatrixMarket"),
    ("DOT", (".dot", ".gv"), r"(strict\s+)?(di)?graph\b[^\[{]{0,200}\{"),
    ("Pajek", (".net", ".paj"), r"\*(vertices|network)\b"),
    ("DIMACS", (".col", ".dimacs"), r"p (edge|col|sp|max) \d+ \d+"),
    ("LEDA", (".gw", ".lgr"), r"LEDA\.GRAPH"),
    ("JSON", (".json",), r"\A\s*(\{\s*\"|\[\s*[\[{])"),
    ("graph6", (".g6", ".s6"), r">>(graph|sparse)6<<"),
    ("TGF", (".tgf",), r"(?!)"),
)


def read_file(path: str | os.PathLike[str]) -> nx.MultiGraph:
    source = read_source(path)
    graph = _parsed(source)
    if repeats := graph.number_of_edges() - len(set(map(frozenset, graph.edges()))):
        source.notice(f"Repeated edges are kept as parallel edges ({repeats:,} of them).")
    graph.graph.update(name=PurePath(source.name).name, notices=source.notices)
    return graph


def _parsed(source: Source) -> nx.MultiGraph:
    ending, head = PurePath(source.name).suffix.lower(), source.text[:20_000]
    if not source.text.strip():
        raise source.error(None, "the file is empty")
    if _XML.match(head):
        return read_graphml(source)
    for name, endings, beginning in _UNREAD:
        if ending in endings or (ending != ".gml" and re.search(rf"(?im)^[ \t]*{beginning}", head)):
            raise source.error(None, f"this looks like {name}; crossviz reads GraphML, GML and edge lists")
    if ending == ".gml" or _GML.search(head):
        return read_gml(source)
    if ending == ".graphml":
        return read_graphml(source)
    edges = read_edge_list(source)
    if not edges:
        raise source.error(None, "the file holds no edge")
    graph = nx.MultiGraph()
    graph.add_nodes_from((name, {"label": name}) for edge in edges for name in edge)
    graph.add_edges_from(edges)
    return graph

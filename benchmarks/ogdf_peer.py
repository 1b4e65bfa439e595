"""OGDF's crossing heuristics on one thread, as a peer. OGDF is under the GPL, and no part of crossviz.

Needs g++ and `pip install ogdf-wheel`. OGDF gets each non-planar block with its vertices of degree 2 smoothed away,
and is not charged for that.
"""

from __future__ import annotations

import hashlib
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import networkx as nx

DRIVER = Path(__file__).with_suffix(".cpp")


def run(graphs: Iterable[nx.Graph], strategy: str, restarts: int) -> list[tuple[int, float]]:
    """Return (crossings, seconds) for each graph, taken as simple and undirected. `upward` takes it as it is."""
    lines = []
    for graph in map(nx.convert_node_labels_to_integers if strategy == "upward" else _reduced, graphs):
        lines += [f"{len(graph)} {graph.number_of_edges()}", *(f"{u} {v}" for u, v in graph.edges)]
    command = [str(_driver()), strategy, str(restarts)]
    done = subprocess.run(command, input="\n".join(lines), text=True, capture_output=True, check=True)
    return [(int(count), float(seconds)) for count, seconds in map(str.split, done.stdout.splitlines())]


def _reduced(graph: nx.Graph) -> nx.Graph:
    simple = nx.Graph(graph)
    simple.remove_edges_from(list(nx.selfloop_edges(simple)))
    blocks = [nx.Graph(simple.subgraph(part)) for part in nx.biconnected_components(simple)]
    blocks = [block for block in blocks if not nx.is_planar(block)]
    for block in blocks:
        for vertex in sorted(block, key=str):
            if block.degree(vertex) == 2 and not block.has_edge(*block[vertex]):
                block.add_edge(*block[vertex])
                block.remove_node(vertex)
    return nx.disjoint_union_all([nx.Graph(), *blocks])


def _driver() -> Path:
    key = hashlib.sha256(DRIVER.read_bytes() + sys.prefix.encode()).hexdigest()[:12]
    binary = Path(tempfile.gettempdir()) / f"ogdf_peer-{key}"
    if not binary.exists():
        include, lib = Path(sys.prefix, "include"), Path(sys.prefix, "lib")
        flags = ["-O2", "-std=c++17", "-DNDEBUG", f"-I{include}", f"-I{include / 'ogdf-release'}"]
        link = [f"-L{lib}", f"-Wl,-rpath,{lib}", "-lOGDF", "-lCOIN", "-pthread"]
        subprocess.run(["g++", *flags, str(DRIVER), *link, "-o", str(binary)], check=True)
    return binary

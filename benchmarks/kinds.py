"""The methods for a kind of drawing, each beside a peer, as the rows of a Markdown table.

    python benchmarks/kinds.py straight|book|minor|upward FILE... [--nets]

The peer of `upward` is OGDF's upward planarization, run 20 times; see ogdf_peer.py. That of the others is `search`.
Times are processor time on one thread. legibility.py counts the crossings again, and defines the clearance.
"""

import argparse
import time
from pathlib import Path

import networkx as nx
import numpy as np
import ogdf_peer
from legibility import Picture, measure

import crossviz


def solved(graph, options):
    """Crossings, the seconds without and with the coordinates, and the clearance."""
    started = time.process_time()
    result = crossviz.solve(graph, threads=1, vertices="dots", **options)
    searched, _ = time.process_time() - started, result.positions
    placed, drawn = time.process_time() - started, result.to_dict()
    number = {vertex["id"]: place for place, vertex in enumerate(drawn["vertices"])}
    positions = np.array([(vertex["x"], vertex["y"]) for vertex in drawn["vertices"]])
    edges = [(number[edge["source"]], number[edge["target"]]) for edge in drawn["edges"]]
    curves = [np.array(edge["points"]) for edge in drawn["edges"]]
    figures = measure(Picture(positions, edges, curves, placed - searched, result.crossings))
    assert figures.valid
    return result.crossings, searched, placed, figures.clearance


def runs(graphs, **options):
    solved(graphs[0], options)  # Loads the compiled code.
    return np.array([solved(graph, options) for graph in graphs])


def as_arcs(graph):
    return nx.DiGraph((tail, u if tail == v else v) for u, v, tail in graph.edges(data="tail"))


def show(name, own, peer):
    cells = [name, f"{own[:, 0].mean():.2f}", f"{own[:, 0].sum() / peer[:, 0].sum():.2f}"]
    cells += [f"{own[:, 1].mean():.2f}", f"{own[:, 1].sum() / peer[:, 1].sum():.2f}"]
    if own.shape[1] > 2:
        cells += [
            f"{own[:, 2].mean():.2f}, {own[:, 2].max():.2f}",
            f"{np.median(own[:, 3]):.1f}, {own[:, 3].min():.1f}",
        ]
    print("|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("methods", help="several may be joined by commas, but for upward")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--nets", action="store_true", help="read netlists with a vertex for each net")
    given = parser.parse_args()
    graphs = [crossviz.read_graph(path, nets=given.nets) for path in given.files]
    print("| | crossings | × peer | seconds | × peer | with coordinates: mean, most | clearance: median, least |")
    if given.methods == "upward":
        graphs = list(map(as_arcs, graphs))
        name, peer = "OGDF, 20 runs", np.array(ogdf_peer.run(graphs, "upward", 20))
    else:
        name, peer = "`search`", runs(graphs, method="search")
    show(name, peer, peer)
    for method in given.methods.split(","):
        show(f"`{method}`", runs(graphs, method=method), peer)
        if method == "book":
            show("`book`, one page", runs(graphs, method=method, pages=1), peer)


if __name__ == "__main__":
    main()

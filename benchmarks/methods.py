"""Every method on a folder of graphs, unrefined, as the rows of a Markdown table.

    python benchmarks/methods.py FOLDER [--only METHOD]... [--limit SECONDS]

Times are processor time for `solve` on one thread, without coordinates. As `grid` takes no degree above 4, each graph
is also solved thinned: without the edges that, in the file's order, would be a fifth at one of their ends.
`rotation` is given the rotation system of the drawing that `search` finds.
"""

import argparse
import math
import time
from pathlib import Path

import networkx as nx
import numpy as np

import crossviz
from crossviz.engine.options import OPTIONS, methods_taking

OPEN_ENDED = {"exact"}  # These run under the time limit.


def contestants(methods, limit):
    for method in methods:
        options = {"method": method, "refine": False, "threads": 1}
        options |= {"time_limit": limit} if method in OPEN_ENDED else {}
        yield f"`{method}`" + (f", {limit:g} s" if method in OPEN_ENDED else ""), options
        if method in methods_taking("planarizer") and method not in OPEN_ENDED:
            yield f"`{method}`, `separator`", options | {"planarizer": "separator"}


def thinned(graph):
    thin = nx.create_empty_copy(graph)
    for source, target in graph.edges():
        if thin.degree(source) + (source == target) < 4 and thin.degree(target) < 4:
            thin.add_edge(source, target)
    return thin


def good_rotation(graph):
    leaving = {vertex: [] for vertex in graph}
    for edge in crossviz.solve(graph, method="search", effort="quick", threads=1).to_dict()["edges"]:
        ends = edge["source"], edge["target"]
        for (vertex, other), points in ((ends, edge["points"]), (ends[::-1], edge["points"][::-1])):
            x, y = np.subtract(points[1], points[0])
            leaving[vertex].append((math.atan2(y, x), other))
    return {vertex: [other for _, other in sorted(around)] for vertex, around in leaving.items()}


def solved(graph, options):
    own = {"rotation": good_rotation(graph)} if options["method"] == "rotation" else {}
    started = time.process_time()
    result = crossviz.solve(graph, **options, **own)
    return result.crossings, time.process_time() - started, result.area or math.nan


def cells(graphs, options):
    try:
        solved(graphs[0], options)  # Loads the compiled code.
        crossings, seconds, areas = np.array([solved(graph, options) for graph in graphs]).T
    except crossviz.InputError:
        return ["refused", ""]
    area = "" if np.isnan(areas).any() else f"; area {areas.mean():,.0f}"
    return [f"{crossings.mean():.2f}{area}", f"{seconds.mean():.2f}, {seconds.max():.2f}"]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", action="append", choices=OPTIONS["method"].choices, help="default: all methods")
    parser.add_argument("--limit", type=float, default=1, help="for a method that would not end soon; default: 1")
    given = parser.parse_args()
    graphs = [crossviz.read_graph(path) for path in sorted(given.folder.iterdir())]
    thin = list(map(thinned, graphs))
    print("| method | mean crossings | seconds, mean and most | thinned: mean crossings | seconds |")
    print("|---|---|---|---|---|")
    for name, options in contestants(given.only or OPTIONS["method"].choices, given.limit):
        print("|", " | ".join([name, *cells(graphs, options), *cells(thin, options)]), "|", flush=True)


if __name__ == "__main__":
    main()

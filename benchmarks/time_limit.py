"""How far past its time limit each method ends, layout included.

python benchmarks/time_limit.py [METHOD...]
"""

import sys
import time

import networkx as nx

import crossviz
from crossviz.engine.registry import METHODS

CASES = {
    "cubic, 1,300 vertices, 1 s": (nx.random_regular_graph(3, 1300, seed=1), 1),
    "K36, 3 s": (nx.complete_graph(36), 3),
    "300 vertices, 2,100 edges, 5 s": (nx.powerlaw_cluster_graph(300, 7, 0.4, seed=1), 5),
    "torus, 7,200 edges, 2 s": (nx.grid_2d_graph(60, 60, periodic=True), 2),
    "K100, 1 s": (nx.complete_graph(100), 1),
}


def overrun(graph, method, limit):
    graph = nx.DiGraph(map(sorted, graph.edges)) if method == "upward" else graph
    started = time.perf_counter()
    try:
        said = f"{crossviz.solve(graph, method=method, time_limit=limit).to_dict()['crossings']:,}"
    except crossviz.InputError:
        said = "refused"
    return f"{time.perf_counter() - started - limit:+.1f} ({said})"


def main():
    print(" | ".join(["method", *CASES]))
    for method in sys.argv[1:] or [name for name in METHODS if name != "rotation"]:
        overrun(nx.complete_graph(8), method, 1)
        print(" | ".join([method, *(overrun(graph, method, limit) for graph, limit in CASES.values())]), flush=True)


if __name__ == "__main__":
    main()

"""Crossings and time beside OGDF, in one run.

    python benchmarks/versus_ogdf.py efforts FOLDER    the method search at each effort
    python benchmarks/versus_ogdf.py threads FOLDER    the method search on two threads against one
    python benchmarks/versus_ogdf.py table FOLDER      the method planarize in the rows of the Handbook's Table 2.1
    python benchmarks/versus_ogdf.py large FOLDER      the method search with a time limit, graph by graph
    python benchmarks/versus_ogdf.py dense             the method search on complete and complete bipartite graphs
    python benchmarks/versus_ogdf.py long              the method search on long, regular graphs

crossviz's time is the whole call of `solve` on one thread, with its compiled code loaded. The two take turns on a
few graphs at a time, so that a change in the machine's speed falls on both.
"""

import argparse
import random
import statistics
import time
from pathlib import Path

import networkx as nx
import ogdf_peer
from large import load

import crossviz
from crossviz.methods.planarize import method as planarize

GRAPHS_PER_TURN = 10
# Effort, and the restarts of OGDF's star reinsertion that it is held against.
EFFORTS = {"quick": 20, "normal": 100, "thorough": 100}
# Rank, printed crossings, embedding, postprocessing, permutations, OGDF's strategy. crossviz always takes the core.
TABLE = [
    (1, 26.71, "variable", "incremental", 20, "var-inc"),
    (2, 27.14, "variable", "incremental", 10, "var-inc"),
    (3, 28.49, "variable", "all", 20, "var-all"),
    (4, 28.69, "fixed", "incremental", 20, None),
    (5, 30.43, "variable", "incremental", 1, "var-inc"),
    (6, 30.52, "fixed", "all", 20, "fix-all"),
    (7, 32.66, "variable", "all", 1, "var-all"),
    (8, 33.33, "fixed", "all", 1, "fix-all"),
    (9, 33.96, "fixed", "incremental", 1, None),
    (10, 35.09, "fixed", "all", 1, "fix-all"),
    (11, 35.79, "fixed", "most", 1, None),
    (12, 38.38, "fixed", "most", 1, None),
    (13, 41.61, "fixed", "inserted", 1, None),
    (14, 45.47, "fixed", "none", 1, "fix-none"),
]
RANK_WITH_A_TENTH = 12  # Its postprocessing takes the most crossed 10% of the edges.
SLOW_PEER_SECONDS = 30  # If one run takes longer, ten are not waited for.


def solved(graph, **options):
    started = time.perf_counter()
    return crossviz.solve(graph, **{"threads": 1} | options).crossings, time.perf_counter() - started


def means(graphs, contestants):
    """Mean crossings and seconds of each contestant, a function of some graphs."""
    rows = {name: [] for name in contestants}
    for start in range(0, len(graphs), GRAPHS_PER_TURN):
        for name, contestant in contestants.items():
            rows[name] += contestant(graphs[start : start + GRAPHS_PER_TURN])
    return {name: [statistics.mean(column) for column in zip(*found, strict=True)] for name, found in rows.items()}


def ours(**options):
    return lambda graphs: [solved(graph, **options) for graph in graphs]


def theirs(strategy, restarts):
    return lambda graphs: ogdf_peer.run(graphs, strategy, restarts)


def efforts(graphs):
    graphs = list(graphs.values())
    peers = {restarts: theirs("star", restarts) for restarts in EFFORTS.values()}
    found = means(graphs, peers | {effort: ours(method="search", effort=effort) for effort in EFFORTS})
    for restarts in peers:
        print(f"{f'OGDF star × {restarts}':<18}" + "{:7.2f}{:8.3f} s".format(*found[restarts]))
    for effort, restarts in EFFORTS.items():
        crossings, seconds = found[effort]
        print(f"{effort:<18}{crossings:7.2f}{seconds:8.3f} s{seconds / found[restarts][1]:7.2f} × star × {restarts}")


def shuffled(graph, seed):
    rng = random.Random(seed)
    graph = nx.relabel_nodes(graph, dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True)))
    return nx.Graph(rng.sample(list(graph.edges), graph.size()))


def beside_one_run(graphs):
    """The means over three numberings of each graph."""
    for name, graph in graphs.items():
        contestants = {"ours": ours(method="search"), "peer": theirs("star", 1)}
        found = means([shuffled(graph, seed) for seed in range(3)], contestants)
        print(
            f"{name:<12}" + "{:8.1f}{:6.1f} s; OGDF{:8.1f}{:6.1f} s".format(*found["ours"], *found["peer"]), flush=True
        )


def dense(_):
    beside_one_run(
        {"K20": nx.complete_graph(20), "K24": nx.complete_graph(24), "K12,12": nx.complete_bipartite_graph(12, 12)}
    )


def long(_):
    tori = {f"C{m} × C{n}": nx.grid_2d_graph(m, n, periodic=True) for m, n in ((6, 26), (7, 35), (6, 40))}
    petersen = nx.Graph(edge for v in range(150) for edge in ((v, (v + 1) % 150), (v, ~v), (~v, ~((v + 3) % 150))))
    beside_one_run(tori | {"P(150, 3)": petersen, "C(240; 1, 3)": nx.circulant_graph(240, [1, 3])})


def threads(graphs):
    found = means(list(graphs.values()), {count: ours(method="search", threads=count) for count in (1, 2)})
    print(f"two threads: {found[1][1] / found[2][1]:.2f} times as fast; same crossings: {found[1][0] == found[2][0]}")


def table(graphs):
    print(f"{'rank':>4}{'printed':>9}{'crossviz':>10}{'above':>8}{'seconds':>9}{'OGDF':>7}{'seconds':>9}{'ratio':>7}")
    share = planarize.MOST_CROSSED_SHARE
    for rank, printed, embedding, postprocess, permutations, strategy in TABLE[::-1]:
        planarize.MOST_CROSSED_SHARE = 0.1 if rank == RANK_WITH_A_TENTH else share
        options = {"method": "planarize", "embedding": embedding, "postprocess": postprocess}
        contestants = {"ours": ours(**options, permutations=permutations)}
        found = means(
            list(graphs.values()), contestants | ({"peer": theirs(strategy, permutations)} if strategy else {})
        )
        crossings, seconds = found["ours"]
        peer = "{:7.2f}{:9.4f}{:7.2f}".format(*found["peer"], seconds / found["peer"][1]) if strategy else ""
        print(f"{rank:4}{printed:9.2f}{crossings:10.2f}{crossings / printed - 1:8.1%}{seconds:9.4f}{peer}", flush=True)


def large(graphs):
    """The limit is half the time of ten runs of OGDF or, where those would take too long, a quarter of one."""
    print(f"{'':<22}{'runs':>5}{'OGDF':>6}{'seconds':>9}{'limit':>8}{'crossviz':>10}{'seconds':>9}")
    for name, graph in graphs.items():
        restarts, share, ((peer, peer_seconds),) = 1, 0.25, ogdf_peer.run([graph], "star", 1)
        if peer_seconds < SLOW_PEER_SECONDS:
            restarts, share, ((peer, peer_seconds),) = 10, 0.5, ogdf_peer.run([graph], "star", 10)
        limit = share * peer_seconds
        crossings, seconds = solved(graph, method="search", effort="thorough", time_limit=limit)
        print(f"{name:<22}{restarts:5}{peer:6}{peer_seconds:9.2f}{limit:8.2f}{crossings:10}{seconds:9.2f}", flush=True)


def main():
    parts = {part.__name__: part for part in (efforts, threads, table, large, dense, long)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("part", choices=parts)
    parser.add_argument("folder", type=Path, nargs="?")
    given = parser.parse_args()
    for method in ("search", "planarize"):  # Loads the compiled code, and what large graphs import.
        crossviz.solve(nx.grid_2d_graph(13, 13, periodic=True), method=method, effort="quick")
    parts[given.part]({path.name: load(path) for path in sorted(given.folder.iterdir())} if given.folder else {})


if __name__ == "__main__":
    main()

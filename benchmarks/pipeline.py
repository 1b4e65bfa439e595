"""The cluster pipeline on a folder of graphs: how good its canonical drawing is, and how steady its picture.

    python benchmarks/pipeline.py canonical FOLDER      crossings beside `search`
    python benchmarks/pipeline.py travel FOLDER         how far the vertices move between the geometries

The travel between two pictures is the mean distance that a vertex moves, once each picture is centred on its vertices
and scaled to a root-mean-square radius of 1. Times are processor time for one thread.
"""

import argparse
import random
import time
from pathlib import Path

import networkx as nx
import numpy as np

import crossviz

CONTESTANTS = {
    "`search`": {"method": "search"},
    "`clusters`, `quick`": {"effort": "quick"},
    "`clusters`, `normal`": {},
    "`clusters`, `thorough`": {"effort": "thorough"},
    "`clusters`, `normal`, `--no-guide`": {"guide": False},
    "`canonize`": {"method": "canonize"},
}


def canonical(graphs):
    print("| unrefined | mean crossings | × `search` | seconds | × `search` |\n|---|---|---|---|---|")
    peer = None
    for name, options in CONTESTANTS.items():
        crossviz.solve(graphs[0], refine=False, **options)  # Loads the compiled code.
        started = time.process_time()
        crossings = np.mean([crossviz.solve(g, refine=False, threads=1, **options).crossings for g in graphs])
        own = crossings, (time.process_time() - started) / len(graphs)
        peer = peer or own
        print(f"| {name} | " + " | ".join(f"{a:.2f} | {a / b:.2f}" for a, b in zip(own, peer, strict=True)) + " |")


def part_of(graph, rng):
    """The vertices that a breadth-first search reaches first, 50 to 70 of them."""
    reached = list(nx.bfs_tree(graph, rng.choice(list(graph))))
    return graph.subgraph(reached[: rng.randint(50, 70)]).copy()


def normalised(step):
    points = np.array(list(step.positions.values()))
    return (points - points.mean(axis=0)) / np.sqrt(points.var(axis=0).sum())


def travel(graphs):
    rng, rows = random.Random(0), {}
    for name, some in (("the whole graphs", graphs), ("parts of 50 to 70 vertices", [part_of(g, rng) for g in graphs])):
        for graph in some:
            if (result := crossviz.solve(graph, record=True, threads=1)).crossings:
                shown = {step.geometry: step for step in result.steps}
                pictures = [normalised(shown[geometry]) for geometry in ("planar", "canonical", "refined")]
                rows.setdefault(name, []).append(np.linalg.norm(np.diff(pictures, axis=0), axis=2).mean(axis=1))
    print("| median and greatest travel | graphs | planar part → canonical | canonical → refined |\n|---|---|---|---|")
    for name, values in rows.items():
        cells = (f"{np.median(column):.2f}, {column.max():.2f}" for column in np.transpose(values))
        print(f"| {name} | {len(values)} | {' | '.join(cells)} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=["canonical", "travel"])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth graph")
    given = parser.parse_args()
    graphs = [crossviz.read_graph(path) for path in sorted(given.folder.iterdir())[:: given.every]]
    {"canonical": canonical, "travel": travel}[given.measure](graphs)


if __name__ == "__main__":
    main()

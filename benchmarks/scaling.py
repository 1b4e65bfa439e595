"""Time and memory on nearly planar graphs of growing size.

    python benchmarks/scaling.py [--edges 1000 10000 100000] [--methods search clusters]

A graph is a square grid, shuffled, with one extra edge for every hundred, between vertices up to three rows and
columns apart. Each run is a new process with one thread. The peer is networkx's planarity test of the bare grid,
which takes linear time.
"""

import argparse
import json
import math
import random
import resource
import subprocess
import sys
import time

import networkx as nx

import crossviz
from crossviz.engine.job import Job
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.run.solver import run
from crossviz.support.control import Control


def nearly_planar(edge_count):
    side, rng = round(math.sqrt(edge_count / 2.02) + 0.5), random.Random(0)
    grid = nx.grid_2d_graph(side, side)
    edges = set(map(frozenset, grid.edges))
    wanted = 1.01 * len(edges)
    while len(edges) < wanted:
        x, y = rng.randrange(side), rng.randrange(side)
        if (other := (x + rng.randint(-3, 3), y + rng.randint(1, 3))) in grid:
            edges.add(frozenset([(x, y), other]))
    graph = nx.Graph()
    graph.add_nodes_from(rng.sample(list(grid), len(grid)))
    graph.add_edges_from(rng.sample(sorted(map(sorted, edges)), len(edges)))
    return grid, graph


class StepCounter:
    steps = 0

    def tell(self, step):
        self.steps += 1

    def begin(self, stage):
        pass

    def offer(self, view, drawing):
        pass


def probe(edge_count, method):
    grid, graph = nearly_planar(edge_count)
    crossviz.solve(nx.complete_graph(7), method=method)  # Loads the compiled code.
    started = time.process_time()
    crossings = crossviz.solve(graph, method=method, threads=1).crossings
    seconds, megabytes = time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    started = time.process_time()
    nx.is_planar(grid)
    peer, counter = time.process_time() - started, StepCounter()
    run(Job(Graph.from_networkx(graph), Options(method, effort="quick"), Control(), counter))
    print(json.dumps([graph.number_of_edges(), crossings, seconds, seconds / peer, megabytes, counter.steps]))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--edges", type=int, nargs="+", default=[1000, 10_000, 100_000])
    parser.add_argument("--methods", nargs="+", default=["search", "clusters"])
    parser.add_argument("--probe", action="store_true", help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.probe:
        probe(given.edges[0], given.methods[0])
        return
    print(f"{'':<10}{'edges':>9}{'crossings':>11}{'seconds':>9}{'× peer':>8}{'peak MB':>9}{'steps':>7}")
    for method in given.methods:
        for size in given.edges:
            command = [sys.executable, __file__, "--probe", "--edges", str(size), "--methods", method]
            row = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
            print(f"{method:<10}" + "{:9,}{:11,}{:9.1f}{:8.1f}{:9.0f}{:7,}".format(*row), flush=True)


if __name__ == "__main__":
    main()

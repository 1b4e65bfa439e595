"""Crossings and legibility over a folder of graphs, beside networkx's spring layout.

    python benchmarks/quality.py FOLDER

Both are measured from coordinates, with shapely. Clearance is the least distance from a vertex to an edge that
does not end there, with the picture fitted into a square of 1,000 pixels.
"""

import argparse
import statistics
import time
from pathlib import Path

import networkx as nx
import shapely

import crossviz


def measure(positions, edges):
    """Crossings and clearance, for edges given as (source, target, points)."""
    curves = [shapely.LineString(points) for _, _, points in edges]
    crossings = 0
    for one, other in shapely.STRtree(curves).query(curves, predicate="intersects").T:
        if one < other:
            shared = {positions[vertex] for vertex in set(edges[one][:2]) & set(edges[other][:2])}
            crossings += len(set(map(tuple, shapely.get_coordinates(curves[one] & curves[other]))) - shared)
    left, bottom, right, top = shapely.total_bounds(curves)
    least = min(
        distance
        for vertex, spot in positions.items()
        for edge, distance in zip(edges, shapely.distance(shapely.Point(spot), curves), strict=True)
        if vertex not in edge[:2]
    )
    return crossings, 1000 * least / max(right - left, top - bottom)


def spring(graph):
    positions = {vertex: tuple(spot) for vertex, spot in nx.spring_layout(graph, seed=0).items()}
    return positions, [(u, v, [positions[u], positions[v]]) for u, v in graph.edges() if u != v]


def drawn(graph, refine):
    document = crossviz.solve(graph, refine=refine, threads=1).to_dict()
    positions = {vertex["id"]: (vertex["x"], vertex["y"]) for vertex in document["vertices"]}
    return positions, [(edge["source"], edge["target"], edge["points"]) for edge in document["edges"]]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    graphs = [crossviz.read_graph(path) for path in sorted(parser.parse_args().folder.iterdir())]
    contestants = {
        "networkx spring layout": spring,
        "crossviz, canonical": lambda graph: drawn(graph, refine=False),
        "crossviz, refined": lambda graph: drawn(graph, refine=True),
    }
    print(f"{len(graphs)} graphs\n{'':<24}{'mean crossings':>16}{'median clearance':>18}{'seconds':>9}{'× peer':>8}")
    peer = None
    for name, draw in contestants.items():
        draw(graphs[0])  # Loads the compiled code.
        started = time.perf_counter()
        drawings = [draw(graph) for graph in graphs]
        seconds = (time.perf_counter() - started) / len(graphs)
        peer = peer or seconds
        crossings, clearances = zip(*(measure(*drawing) for drawing in drawings), strict=True)
        mean, median = statistics.mean(crossings), statistics.median(clearances)
        print(f"{name:<24}{mean:16.2f}{median:15.1f} px{seconds:9.3f}{seconds / peer:8.1f}")


if __name__ == "__main__":
    main()

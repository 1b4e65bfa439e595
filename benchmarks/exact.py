"""What the method and the planarizer `exact` prove on one thread within a time limit.

    python benchmarks/exact.py known                  graphs whose crossing number or skewness is published
    python benchmarks/exact.py share FOLDER...        the share proved, by the crossings that `search` finds
    python benchmarks/exact.py bounds FOLDER...       the bound that every result has, at each effort
    python benchmarks/exact.py symmetric [NAME...]    graphs that need symmetry or counting, with their certificates
    python benchmarks/exact.py certificates PATH...   the size of certificates, and the time to write and check them

The peer is `search` on the same graph. A proof's time includes its own search.
"""

import argparse
import json
import statistics
import sys
import time
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import crossviz
from crossviz.engine.options import OPTIONS
from crossviz.proof.check_certificate import verdict

CROSSING_NUMBERS = {
    "K5": (nx.complete_graph(5), 1),
    "K6": (nx.complete_graph(6), 3),
    "K7": (nx.complete_graph(7), 9),
    "K3,3": (nx.complete_bipartite_graph(3, 3), 1),
    "K3,5": (nx.complete_bipartite_graph(3, 5), 4),
    "K4,4": (nx.complete_bipartite_graph(4, 4), 4),
    "Petersen": (nx.petersen_graph(), 2),
    "Heawood": (nx.heawood_graph(), 3),
    "Möbius-Kantor": (nx.moebius_kantor_graph(), 4),
    "Pappus": (nx.pappus_graph(), 5),
    "Desargues": (nx.desargues_graph(), 6),
    "C3 × C5": (nx.grid_2d_graph(3, 5, periodic=True), 5),
    "Q4": (nx.hypercube_graph(4), 8),
}
SYMMETRIC = {
    "K8": nx.complete_graph(8),
    "K5,5": nx.complete_bipartite_graph(5, 5),
    "K4,7": nx.complete_bipartite_graph(4, 7),
    "K6,6": nx.complete_bipartite_graph(6, 6),
    "K3,3,3": nx.complete_multipartite_graph(3, 3, 3),
    "K9": nx.complete_graph(9),
    "Tutte-Coxeter": nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5),
}
SKEWNESS = {"K6": 3, "K4,4": 4, "Petersen": 2}
RANGES = (0, 8), (9, 16), (17, 24), (25, 32), (33, 40), (41, 60), (61, sys.maxsize)


class Attempt(NamedTuple):
    found: int  # By the peer.
    lower: int
    upper: int
    seconds: float
    ratio: float


def timed(graph, **options):
    started = time.process_time()
    result = crossviz.solve(graph, threads=1, **options)
    return result, time.process_time() - started


def attempt(graph, limit):
    peer, peer_seconds = timed(graph, method="search")
    result, seconds = timed(graph, method="exact", time_limit=limit)
    return Attempt(peer.crossings, result.lower_bound, result.crossings, seconds, seconds / peer_seconds)


def known(limit):
    print("| graph | published | proved | seconds | × peer |\n|---|---|---|---|---|")
    for name, (graph, value) in CROSSING_NUMBERS.items():
        made = attempt(graph, limit)
        proved = made.lower if made.lower == made.upper else f"{made.lower} to {made.upper}"
        print(f"| {name} | {value} | {proved} | {made.seconds:.2f} | {made.ratio:.1f} |")
    for name, value in SKEWNESS.items():
        graph = CROSSING_NUMBERS[name][0]
        result, seconds = timed(graph, planarizer="exact", refine=False, time_limit=limit)
        removed = sum(len(piece["planarizing"]) for piece in result.to_dict()["decomposition"])
        proved = removed if seconds < limit else "no"
        ratio = seconds / timed(graph, method="search")[1]
        print(f"| skewness of {name} | {value} | {proved} | {seconds:.2f} | {ratio:.1f} |")


def share(paths, limit):
    attempts = []
    for path in paths:
        attempts.append(attempt(crossviz.read_graph(path), limit))
        print(path.name, *(f"{value:.4g}" for value in attempts[-1]), file=sys.stderr, flush=True)
    print("| crossings found | graphs | proved | median seconds | × peer | bound ÷ crossings where open |")
    print("|---|---|---|---|---|---|")
    for low, high in RANGES:
        print_row(f"{low} to {high}" if high < sys.maxsize else "more", [a for a in attempts if low <= a.found <= high])
    print_row("all", attempts)
    print(f"\nDrawings better than those of `search`: {sum(made.upper < made.found for made in attempts)}")


def print_row(name, attempts):
    def median(values, form):
        return format(statistics.median(values), form) if values else ""

    proved = [made for made in attempts if made.lower == made.upper]
    times = median([made.seconds for made in proved], ".1f"), median([made.ratio for made in proved], ".1f")
    reached = median([made.lower / made.upper for made in attempts if made not in proved], ".0%")
    print(f"| {name} | {len(attempts)} | {len(proved)} | {' | '.join(times)} | {reached} |")


def bounds(paths):
    graphs = list(map(crossviz.read_graph, paths))
    print(
        "| effort | mean bound | mean crossings | optimal | seconds for the bound | × peer |\n|---|---|---|---|---|---|"
    )
    for effort in OPTIONS["effort"].choices:
        results, peer_seconds = zip(*(timed(graph, method="search", effort=effort) for graph in graphs), strict=True)
        started = time.process_time()
        bound = statistics.mean(result.lower_bound for result in results)
        seconds, optimal = time.process_time() - started, sum(result.optimal for result in results)
        counts = f"{bound:.2f} | {statistics.mean(result.crossings for result in results):.2f} | {optimal}"
        print(
            f"| `{effort}` | {counts} | {seconds / len(graphs):.2f} | {seconds / sum(peer_seconds):.2f} |", flush=True
        )


class Certified(NamedTuple):
    bounds: str
    kilobytes: float
    proving: float  # Seconds, like the next two.
    writing: float
    checking: float


def certified(graph, limit):
    result, proving = timed(graph, method="exact", time_limit=limit)
    bounds = str(result.crossings) if result.optimal else f"{result.lower_bound} to {result.crossings}"
    started = time.process_time()
    text = json.dumps(result.certificate(), separators=(",", ":"))
    written = time.process_time()
    is_valid, words = verdict(text)
    assert is_valid and words.endswith(bounds.replace("to", "and")), words
    return Certified(bounds, len(text) / 1000, proving, written - started, time.process_time() - written)


def symmetric(names, limit):
    print("| graph | proved | seconds | × peer | certificate, kB | seconds to check it |\n|---|---|---|---|---|---|")
    for name in names or SYMMETRIC:
        made, peer = certified(SYMMETRIC[name], limit), timed(SYMMETRIC[name], method="search")[1]
        times = f"{made.proving:.1f} | {made.proving / peer:,.0f}"
        print(f"| {name} | {made.bounds} | {times} | {made.kilobytes:,.0f} | {made.checking:.2f} |", flush=True)


def certificates(paths, limit):
    made = [certified(crossviz.read_graph(path), limit) for path in paths]
    print(f"{len(made)} valid certificates, {sum('to' in each.bounds for each in made)} of them with a gap\n")
    print("| | kB | seconds to write | seconds to check | check ÷ proof |\n|---|---|---|---|---|")
    for name, of in ("median", statistics.median), ("most", max):
        rows = ((each.kilobytes, each.writing, each.checking, each.checking / each.proving) for each in made)
        size, *others = map(of, zip(*rows, strict=True))
        print(f"| {name} | {size:,.0f} | {' | '.join(f'{value:.2f}' for value in others)} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["known", "share", "bounds", "symmetric", "certificates"])
    parser.add_argument("folders", type=Path, nargs="*")
    parser.add_argument("--limit", type=float, default=60, help="seconds for a graph; default: 60")
    given = parser.parse_args()
    for options in {"method": "exact"}, {"planarizer": "exact"}:
        timed(nx.desargues_graph(), **options)  # Loads the compiled code.
    paths = [path for each in given.folders for path in (sorted(each.iterdir()) if each.is_dir() else [each])]
    if given.what == "known":
        known(given.limit)
    elif given.what == "share":
        share(paths, given.limit)
    elif given.what == "symmetric":
        symmetric(list(map(str, paths)), given.limit)
    elif given.what == "certificates":
        certificates(paths, given.limit)
    else:
        bounds(paths)


if __name__ == "__main__":
    main()

"""Check a certificate of a graph's crossing number: python check_certificate.py F.json

The exit status is 0 if the certificate proves what it states, and 1 if not. This file needs Python 3.10 and nothing
else. It computes in whole numbers, and in exact fractions for a graph's own weights. It is part of crossviz (MIT
licence), whose docs/certificates.md has the format.

A crossing costs the product of its edges' weights. Some cheapest drawing is *good*: edges with a common end do not
cross, and no two edges cross twice. The other theorems that the check rests on are named where they are used.
"""

from __future__ import annotations

import json
import math
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise, product
from pathlib import Path
from typing import Any

FORMAT, VERSION = "crossviz-certificate", 1
Pair = tuple[int, int]
# (e, f) with e < f is 1 if these edges cross, and 0 if not. (e, f, g) with f < g is 1 if f comes before g along e;
# edges that do not cross e count as coming last, in the order of their numbers.
Variable = tuple[int, ...]
Row = tuple[dict[Variable, int], int]  # In each good drawing, the sum of factor * variable is at least this number.
# The ends of the 9 paths of a K3,3, and of the 10 of a K5.
CORNERS = {9: list(product(range(3), range(3, 6))), 10: list(combinations(range(5), 2))}


class Invalid(Exception):
    """The error that a certificate does not prove what it states."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Invalid(fault)


def whole(value: Any, least: float = 0, below: float = math.inf) -> int:
    require(type(value) is int and least <= value < below, f"{value!r:.40} is out of range, or no whole number")
    return int(value)


def pair(e: int, f: int) -> Pair:
    return (e, f) if e < f else (f, e)


class Graph:
    """A weighted graph with a claimed bound, numbered from 0. Its edges are in dicts, so a wrong number raises."""

    def __init__(self, order: int, edges: list[Any], bound: Any) -> None:
        self.order, self.bound = order, bound  # It is claimed that no drawing costs less than the bound.
        self.ends = {e: (whole(u, 0, order), whole(v, 0, order)) for e, (u, v, _) in enumerate(edges)}
        self.weight = {e: weight for e, (_, _, weight) in enumerate(edges)}

    def apart(self, e: int, f: int) -> bool:
        return self.ends[e][0] not in self.ends[f] and self.ends[e][1] not in self.ends[f]

    def pairs(self, edges: Iterable[int]) -> Iterator[Pair]:
        """The pairs of these edges that can cross in a good drawing."""
        return (both for both in combinations(sorted(edges), 2) if self.apart(*both))

    def cost(self, variable: Variable) -> Any:
        return self.weight[variable[0]] * self.weight[variable[1]] if len(variable) == 2 else 0


def drawing_cost(graph: Graph, routes: list[list[int]], rotation: list[list[int]]) -> Any:
    """The cost of a drawing. With a node at each crossing it is a rotation system, planar if Euler's formula holds."""
    require((len(rotation), len(routes)) == (graph.order, len(graph.ends)), "the drawing is of another graph")
    listed = sorted((whole(end), vertex) for vertex, ends in enumerate(rotation) for end in ends)
    require(listed == list(enumerate(v for ends in graph.ends.values() for v in ends)), "an edge is drawn elsewhere")
    place = {whole(name, -math.inf): (e, k) for e, route in enumerate(routes) for k, name in enumerate(route)}
    require(len(place) == sum(map(len, routes)) and all(c and -c in place for c in place), "a crossing lacks an edge")
    crossings = [(*place[name], *place[-name]) for name in place if name > 0]
    # The dart (e, k, 0) runs forward along the k-th segment of the edge e, and (e, k, 1) runs back.
    nodes = [[(end // 2, end % 2 * len(routes[end // 2]), end % 2) for end in ends] for ends in rotation if ends]
    nodes += [[(e, i + 1, 0), (f, j + 1, 0), (e, i, 1), (f, j, 1)] for e, i, f, j in crossings]
    turn = {dart: following for darts in nodes for dart, following in pairwise(darts + darts[:1])}
    along_face = {(e, k, way): turn[e, k, 1 - way] for e, k, way in turn}
    require(len(nodes) - len(turn) // 2 + orbits(along_face) == 2 * orbits(along_face, turn), "the drawing is not flat")
    require(not any(routes[e] for e in graph.ends if graph.weight[e] == math.inf), "an uncrossable edge is crossed")
    return sum(graph.cost((e, f)) for e, _, f, _ in crossings)


def orbits(*permutations: dict[Any, Any]) -> int:
    unseen, count = set(permutations[0]), 0
    while unseen:
        stack, count = [unseen.pop()], count + 1
        while stack:
            item = stack.pop()
            stack += (found := unseen.intersection(each[item] for each in permutations))
            unseen -= found
    return count


def copy_of(claims: dict[int, Graph], host: Graph, copy: Any) -> tuple[Counter[int], int]:
    """The load on each edge of the host, and the copy's bound.

    An edge of weight w is a flow of w through vertices of its own. Let each edge take a path of its flow at random:
    that draws the claim's graph, and a crossing of the host costs at most the product of two loads on average.
    """
    graph, image = claims[copy["claim"]], [whole(vertex, 0, host.order) for vertex in copy["vertices"]]
    owner, load = dict.fromkeys(image, -1), Counter[int]()
    require(len(owner) == len(image) == graph.order, "a copy has the wrong vertices")
    for (e, (u, v)), flow in zip(graph.ends.items(), copy["flows"], strict=True):
        surplus = Counter({image[u]: graph.weight[e], image[v]: -graph.weight[e]})
        for edge, amount in flow:
            load[edge] += abs(whole(amount, -math.inf))
            for vertex, gain in zip(host.ends[edge], (-amount, amount), strict=True):
                require(vertex in (image[u], image[v]) or owner.setdefault(vertex, e) == e, "flows meet at a vertex")
                surplus[vertex] += gain
        require(not any(surplus.values()), "a flow does not carry its edge's weight")
    return load, graph.bound


def bound_by_size(graph: Graph) -> Any:
    """The best bound of Euler's formula and Pach and Toth's two (Graphs drawn with few crossings per edge, 1997)."""
    n, m = whole(graph.order, 3), len(graph.ends)
    require(len({pair(*ends) for ends in graph.ends.values()}) == m, "a graph whose edges are counted is not simple")
    around: list[list[int]] = [[] for _ in range(n)]
    for u, v in graph.ends.values():
        around[u].append(v)
        around[v].append(u)
    girth = n
    for root in range(n):
        depth, queue = {root: 0}, [(root, root)]
        for u, parent in queue:
            for v in around[u] if 2 * depth[u] + 1 < girth else ():
                if v not in depth:
                    depth[v] = depth[u] + 1
                    queue.append((v, u))
                elif v != parent:
                    girth = min(girth, depth[u] + depth[v] + 1)
    euler = m - girth * (n - 2) // (girth - 2)
    linear = sum(max(0, m - k * (n - 2)) for k in range(3, 8))
    cubic = -((243 * n**3 - 8 * m**3) // (270 * n**2))  # m^3 / 33.75 n^2 - 0.9 n, rounded up
    return max(euler, linear, cubic) * math.prod(sorted(graph.weight.values())[:2])


def parity(ends: dict[Any, Pair], pairs: Iterable[tuple[Any, Any]]) -> int | None:
    """The parity of the crossings between these pairs of edges, if it is the same in all drawings (van Kampen).

    It is, if no pair has a common end, and each edge's partners have even degree at each vertex: then pulling the
    edge over a vertex changes nothing. So it can be read off the drawing with the vertices on a circle.
    """
    odd_vertices, crossings = dict.fromkeys(ends, 0), 0
    for e, f in pairs:
        (a, b), (c, d) = ends[e], ends[f]
        if a in (c, d) or b in (c, d):
            return None
        odd_vertices[e] ^= 1 << c ^ 1 << d
        odd_vertices[f] ^= 1 << a ^ 1 << b
        crossings += (a < c) ^ (b < c) ^ (a < d) ^ (b < d)
    return None if any(odd_vertices.values()) else crossings % 2


def odd_pairs(ends: dict[Any, Pair], paths: list[list[Any]]) -> set[tuple[Any, Any]]:
    """The pairs of edges on opposite paths of a K3,3 or a K5, which have an odd number of crossings in all."""
    pairs: set[tuple[Any, Any]] = set()
    for (one, corners), (other, others) in combinations(zip(paths, CORNERS[len(paths)], strict=True), 2):
        if set(corners).isdisjoint(others):
            pairs ^= {(e, f) if e < f else (f, e) for e in one for f in other}
    require(parity(ends, pairs) == 1, "a row's paths need not cross")
    return pairs


def at_least_one(ones: Iterable[Variable], zeros: Iterable[Variable], orders: Iterable[Variable] = ()) -> Row:
    """The row that one of `ones` is 1, or one of `zeros` is 0, or for some (e, f, g) in `orders` g comes before f."""
    factors, need = dict.fromkeys(ones, 1), 1
    signed = [((e, *pair(f, g)), -1 if f < g else 1) for e, f, g in orders]
    for variable, factor in [(variable, -1) for variable in zeros] + signed:
        factors[variable] = factors.get(variable, 0) + factor
        need -= factor < 0
    return factors, need


def read_row(claims: dict[int, Graph], graph: Graph, row: Any) -> Row:
    if row["kind"] == "parity":  # So the pairs that cross are not just these, which are even in number.
        pairs, crossed = odd_pairs(graph.ends, row["paths"]), {pair(e, f) for e, f in row["crossed"]}
        require(crossed <= pairs and len(crossed) % 2 == 0, "a row negates the wrong pairs")
        return at_least_one(pairs - crossed, crossed)
    if row["kind"] == "order":  # An order has no cycle.
        e, f, g, h = (whole(edge, 0, len(graph.ends)) for edge in row["edges"])
        require(len({f, g, h}) == 3, "an order's cycle needs three edges")
        return at_least_one([], [], [(e, f, g), (e, g, h), (e, h, f)])
    if row["kind"] == "obstruction":  # If edges cross in these orders, segments between the crossings cross too.
        routes = dict(row["routes"])
        stated = sorted((e, f) for e in routes for f in routes[e])
        require(stated == sorted({(f, e) for e, f in stated}), "a row's crossings lack an edge")
        require(all(graph.apart(e, f) for e, f in stated), "a row crosses edges with a common end")
        node = {both: graph.order + k for k, both in enumerate({pair(e, f) for e, f in stated})}
        walks = {e: [u, *(node[pair(e, f)] for f in routes.get(e, ())), v] for e, (u, v) in graph.ends.items()}
        segments = {(e, k): ends for e, walk in walks.items() for k, ends in enumerate(pairwise(walk))}
        pairs = odd_pairs(segments, [[(e, k) for e, k in path] for path in row["paths"]])
        further = {pair(e, f) for (e, _), (f, _) in pairs if graph.apart(e, f)} - node.keys()
        return at_least_one(further, node, [(e, f, g) for e in routes for f, g in pairwise(routes[e])])
    require(row["kind"] == "copy", "a row is of no known kind")
    load, bound = copy_of(claims, graph, row)
    return {(e, f): load[e] * load[f] for e, f in graph.pairs(load)}, bound


def check_cases(graph: Graph, rows: dict[int, Row], steps: list[Any]) -> None:
    """Check that the steps rule out every *cheap* drawing: a good one that costs less than the bound."""
    unit = math.gcd(*map(graph.cost, graph.pairs(graph.ends))) or 1
    most = (graph.bound - 1) // unit * unit  # What a cheap drawing costs at most.
    odd = parity(graph.ends, (both for both in graph.pairs(graph.ends) if graph.cost(both) // unit % 2))
    most -= unit * (odd is not None and odd != most // unit % 2)  # Kleitman's argument.
    supposed: list[Variable] = []
    refuted: set[frozenset[Variable]] = set()  # No cheap drawing has 1 for all variables of such a set.
    zeros: list[set[Variable]] = [set()]  # For each open case, what is 0 in all its cheap drawings.
    for kind, *given in steps:
        require(zeros, "a step follows the last case")
        if kind == "suppose":
            variable = tuple(whole(e, 0, len(graph.ends)) for e in given)
            require(len(variable) in (2, 3) and variable[-2] < variable[-1], "a case supposes no variable")
            supposed.append(variable)
            zeros.append(set(zeros[-1]))
        elif kind == "symmetry":  # An automorphism turns a cheap drawing into another.
            pairs, vertices, edges = given
            require(sorted(vertices) == list(range(graph.order)), "a symmetry does not permute the vertices")
            require(sorted(edges) == list(graph.ends), "a symmetry does not permute the edges")
            for e, (u, v) in graph.ends.items():
                is_kept = {vertices[u], vertices[v]} == set(graph.ends[edges[e]])
                require(is_kept and graph.weight[e] == graph.weight[edges[e]], "a symmetry changes the graph")
            require(frozenset((whole(e), whole(f)) for e, f in pairs) in refuted, "a symmetry maps an open case")
            rest = {pair(edges[e], edges[f]) for e, f in pairs}.difference(supposed)
            require(len(rest) == 1, "a symmetry does not exclude one pair")
            zeros[-1].update(rest)
        else:  # Weak duality: scale * cost >= least + the sum of reduced * variable.
            scale, least, reduced = whole(given[0], 1), 0, dict[Variable, int]()
            for number, multiplier in zip(given[1], given[2], strict=True):
                factors, need = rows[number]
                least += whole(multiplier) * need
                for variable, factor in factors.items():
                    reduced[variable] = reduced.get(variable, 0) - multiplier * factor
            for variable in {*reduced, *supposed, *(graph.pairs(graph.ends) if kind == "fix" else ())}:
                reduced[variable] = reduced.get(variable, 0) + scale * graph.cost(variable)
            least += sum(reduced.pop(variable) for variable in set(supposed))
            least += sum(value for variable, value in reduced.items() if value < 0 and variable not in zeros[-1])
            if kind == "fix":
                zeros[-1].update(variable for variable, value in reduced.items() if least + value > scale * most)
                continue
            require(kind == "refute" and least > scale * most, "a case is not refuted")
            refuted.add(frozenset(supposed))
            zeros.pop()
            if supposed:
                zeros[-1].add(supposed.pop())
    require(not zeros, "a case is left open")


def check(certificate: Any) -> tuple[Graph, Any]:
    """Check a certificate. Returns the graph with its proved lower bound, and the cost of its drawing."""
    require((certificate["format"], certificate["version"]) == (FORMAT, VERSION), "the format or version is unknown")
    claims: dict[int, Graph] = {}
    for claim in certificate["claims"]:  # Each may use those before it.
        edges = [(u, v, whole(weight, 1)) for u, v, weight in claim["edges"]]
        graph = Graph(whole(claim["order"]), edges, whole(claim["bound"]))
        require(all(u != v for u, v, _ in edges), "a claim's graph has a loop")
        if "steps" in claim:
            check_cases(graph, dict(enumerate(read_row(claims, graph, row) for row in claim["rows"])), claim["steps"])
        else:
            require(graph.bound <= bound_by_size(graph), "a claim's graph has too few edges for its bound")
        claims[len(claims)] = graph
    given = certificate["graph"]
    number = {name: vertex for vertex, name in enumerate(given["vertices"])}
    require(len(number) == len(given["vertices"]), "two vertices have the same id")
    weights = [math.inf if w == "inf" else Fraction(w) for w in given.get("weights", [1] * len(given["edges"]))]
    unit = Fraction(certificate.get("unit", 1))  # What the claims' weight 1 stands for.
    require(min([unit, *weights]) >= 0, "a weight is negative")
    listed = [(number[u], number[v], weight) for (u, v), weight in zip(given["edges"], weights, strict=True)]
    graph = Graph(len(number), listed, Fraction(certificate["lower_bound"]))
    load, proved = Counter[int](), 0
    for copy in certificate["copies"]:  # They share each edge's weight, so their bounds add up.
        own, bound = copy_of(claims, graph, copy)
        load.update(own)
        proved += bound
    require(all(load[e] * unit <= graph.weight[e] for e in load), "the copies overlap")
    require(graph.bound <= proved * unit**2, "the lower bound is higher than what the claims prove")
    cost = drawing_cost(graph, certificate["drawing"]["routes"], certificate["drawing"]["rotation"])
    require(cost == Fraction(certificate["upper_bound"]), "the upper bound is not that of the drawing")
    return graph, cost


def unambiguous(items: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(items)) == len(items), "a key is repeated")
    return dict(items)


def verdict(text: str | bytes) -> tuple[bool, str]:
    """Whether this JSON is a valid certificate, and what it proves or what is wrong."""
    try:
        graph, cost = check(json.loads(text, parse_float=Fraction, object_pairs_hook=unambiguous))
    except Invalid as fault:
        return False, f"NOT valid: {fault}"
    except (LookupError, TypeError, ValueError, ArithmeticError, RecursionError, MemoryError) as error:
        return False, f"NOT valid: a part is missing or malformed ({error!r:.100})"
    kind = "" if all(weight == 1 for weight in graph.weight.values()) else "weighted "
    value = cost if cost == graph.bound else f"between {graph.bound} and {cost}"
    return (
        True,
        f"valid: the {kind}crossing number of this graph ({graph.order} vertices, {len(graph.ends)} edges) is {value}",
    )


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit("usage: python check_certificate.py F.json, where F.json is a file")
    is_valid, words = verdict(Path(sys.argv[1]).read_bytes())
    print(words)
    sys.exit(0 if is_valid else 1)

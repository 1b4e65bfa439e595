"""The built-in graphs."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import networkx as nx

from crossviz.errors import InputError


@dataclass(frozen=True)
class Example:
    description: str
    build: Callable[[], nx.Graph]


def example_graph(name: str) -> nx.Graph:
    if name not in EXAMPLES:
        raise InputError(f"there is no example '{name}'; choose from {', '.join(EXAMPLES)}")
    graph = EXAMPLES[name].build()
    graph.name = name
    return graph


def _put(graph: nx.Graph, vertex: object, radius: float, turn: float, centre: complex = 0) -> None:
    """Turns count clockwise from the top, and y runs downwards, as in files."""
    spot = centre + cmath.rect(radius, 2 * math.pi * (turn - 0.25))
    graph.add_node(vertex, x=spot.real, y=spot.imag)


def _on_circle(graph: nx.Graph) -> nx.Graph:
    for place, vertex in enumerate(list(graph)):
        _put(graph, vertex, 1, place / len(graph))
    return graph


def _petersen() -> nx.Graph:
    graph = nx.petersen_graph()
    for vertex in range(10):
        _put(graph, vertex, 2 if vertex < 5 else 1, vertex / 5)
    return graph


def _rings(graph: nx.Graph, around: int, count: int, radius: float) -> list[list[int]]:
    """Add a cylindrical grid, and return its cycles from the innermost out."""
    rings = [list(range(level * around, (level + 1) * around)) for level in range(count)]
    for level, ring in enumerate(rings):
        for place, vertex in enumerate(ring):
            _put(graph, vertex, radius + level, place / around)
        nx.add_cycle(graph, ring)
    for inner, outer in itertools.pairwise(rings):
        graph.add_edges_from(zip(inner, outer, strict=True))
    return rings


def _hang_knot(graph: nx.Graph, name: str, legs: Sequence[object], centre: complex, first_turn: float) -> None:
    """Add a complete graph around `centre`, clockwise from `first_turn`, each vertex joined to one leg."""
    knot = [f"{name}{number + 1}" for number in range(len(legs))]
    for place, vertex in enumerate(knot):
        _put(graph, vertex, 1.5, first_turn + place / len(knot), centre)
    graph.add_edges_from([*zip(knot, legs, strict=True), *itertools.combinations(knot, 2)])


def _cylinder() -> nx.Graph:
    graph = nx.Graph()
    rings = _rings(graph, around=15, count=4, radius=2.8)
    _hang_knot(graph, "x", rings[0][::3], centre=0, first_turn=0)
    _hang_knot(graph, "x′", rings[-1][6:1:-1], centre=cmath.rect(8.5, math.pi / 30), first_turn=4 / 15 + 0.1)
    return graph


def _grid(columns: int, rows: int, left: int = 0) -> nx.Graph:
    """Vertices are named like the squares of a chessboard."""
    squares = nx.grid_2d_graph(range(left, left + columns), range(rows))
    for column, row in squares:
        squares.add_node((column, row), x=column, y=-row)
    return nx.relabel_nodes(squares, lambda square: f"{chr(ord('a') + square[0])}{square[1] + 1}")


def _with_edges(graph: nx.Graph, edges: str) -> nx.Graph:
    graph.add_edges_from(edge.split("-") for edge in edges.split())
    return graph


def _shortcuts() -> nx.Graph:
    return _with_edges(_grid(8, 7), "b2-d3 c6-e5 f2-g4 a1-h7 a7-h1 b4-c5 b5-c4")


def _telescope() -> nx.Graph:
    """Each section of the arm is a K4 less one edge, and hangs on the one before by two vertices."""
    graph = _with_edges(_grid(7, 8), "b2-c3 b3-c2 b4-c5 b5-c4 b6-c7 b7-c6")
    ends = ("g4", "g5")
    for section in range(1, 5):
        hub, *joints = (f"{letter}{section}" for letter in "mpq")
        graph.add_node(hub, x=5.4 + section * 1.2, y=-3.5)
        for joint, end, y in zip(joints, ends, (-3, -4), strict=True):
            graph.add_node(joint, x=6 + section * 1.2, y=y)
            graph.add_edges_from([(end, joint), (end, hub), (hub, joint)])
        ends = (joints[0], joints[1])
    return _with_edges(graph, "p4-q4 m4-e4")


def _dumbbell() -> nx.Graph:
    graph = nx.union(_grid(6, 6), _grid(6, 6, left=8))
    for first in (1, 9):
        for column, row in ((first, 2), (first + 2, 2), (first, 4), (first + 2, 4)):
            left, right = chr(ord("a") + column), chr(ord("b") + column)
            _with_edges(graph, f"{left}{row}-{right}{row + 1} {left}{row + 1}-{right}{row}")
    return _with_edges(graph, "f1-i1 f3-i3 f6-i6")


def _tassels() -> nx.Graph:
    """Two copies of K5 hang side by side from the top of a grid, and share its outer face."""
    graph = _grid(10, 4)
    for name, columns, centre in (("s", "edcba", 2), ("t", "jihgf", 7)):
        _hang_knot(graph, name, [f"{column}4" for column in columns], complex(centre, -6.5), first_turn=0.1)
    return _with_edges(graph, "s1-t5")


def _torus() -> nx.Graph:
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 6, periodic=True))


def _tutte_coxeter() -> nx.Graph:
    return _on_circle(nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5))


def _patchwork() -> nx.Graph:
    graph = nx.MultiGraph(itertools.combinations("abcde", 2))
    graph.add_edges_from(itertools.product("fgh", "ijk"))
    graph.remove_edges_from([("a", "b"), ("f", "i")])
    return _with_edges(graph, "a-f b-i c-l l-d c-m m-d e-n n-o o-p p-n p-p j-q q-r q-r s-t t-u u-s")


EXAMPLES = {
    "petersen": Example("The Petersen graph: two crossings, and provably no fewer.", _petersen),
    "cylinder": Example("CMT Figure 1: a rigid cylinder keeps the knots at its two ends apart.", _cylinder),
    "shortcuts": Example("A grid with shortcuts: faces merge until each bridge fits in one.", _shortcuts),
    "dumbbell": Example("Two knotted grids on a thin neck: a sparse cut parts them.", _dumbbell),
    "telescope": Example("A chain of nested blocks, which a fake edge replaces.", _telescope),
    "tassels": Example("Two knots in one face: the instance divides at a small cut.", _tassels),
    "patchwork": Example("Components, blocks, two pieces, a loop and parallel edges.", _patchwork),
    "k6": Example("The complete graph on six vertices: three crossings.", lambda: _on_circle(nx.complete_graph(6))),
    "torus": Example("The torus grid C4 × C6: an instance divides along a skeleton of three paths.", _torus),
    "tutte-coxeter": Example("The Tutte-Coxeter graph: a cluster's disc has to flip.", _tutte_coxeter),
}

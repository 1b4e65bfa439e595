"""Coordinates, and the parts that several examples share. As in files, y runs downwards."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Sequence

import networkx as nx


def put(graph: nx.Graph, vertex: object, spot: complex) -> None:
    graph.add_node(vertex, x=spot.real, y=spot.imag)


def polar(radius: float, turn: float) -> complex:
    """The point at this distance from the origin, and this fraction of a turn clockwise from the top."""
    return cmath.rect(radius, 2 * math.pi * (turn - 0.25))


def put_in_row(graph: nx.Graph, vertices: Sequence[object], first: complex, last: complex) -> None:
    """Place the vertices evenly from `first` to `last`. A single vertex goes in the middle."""
    for place, vertex in enumerate(vertices):
        put(graph, vertex, first + (last - first) * (place / (len(vertices) - 1) if len(vertices) > 1 else 0.5))


def on_circle(graph: nx.Graph) -> nx.Graph:
    for place, vertex in enumerate(list(graph)):
        put(graph, vertex, polar(1, place / len(graph)))
    return graph


def grid(columns: int, rows: int, left: int = 0) -> nx.Graph:
    """A grid with coordinates, whose vertices are named like the squares of a chessboard."""
    squares = nx.grid_2d_graph(range(left, left + columns), range(rows))
    for column, row in squares:
        squares.add_node((column, row), x=column, y=-row)
    return nx.relabel_nodes(squares, lambda square: f"{chr(ord('a') + square[0])}{square[1] + 1}")


def hang_knot(graph: nx.Graph, name: str, legs: Sequence[object], centre: complex, first_turn: float) -> None:
    """Add a complete graph around `centre`, clockwise from `first_turn`, each vertex joined to one leg."""
    knot = [f"{name}{number + 1}" for number in range(len(legs))]
    for place, vertex in enumerate(knot):
        put(graph, vertex, centre + polar(1.5, first_turn + place / len(knot)))
    graph.add_edges_from([*zip(knot, legs, strict=True), *itertools.combinations(knot, 2)])


def with_edges(graph: nx.Graph, edges: str) -> nx.Graph:
    """Add edges written as in "a-b b-c"."""
    graph.add_edges_from(edge.split("-") for edge in edges.split())
    return graph

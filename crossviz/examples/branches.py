"""Graphs made to send the pipeline down one particular branch."""

from __future__ import annotations

import itertools

import networkx as nx

from crossviz.examples.placing import grid, hang_knot, with_edges


def shortcuts() -> nx.Graph:
    return with_edges(grid(8, 7), "b2-d3 c6-e5 f2-g4 a1-h7 a7-h1 b4-c5 b5-c4")


def telescope() -> nx.Graph:
    """A grid with an arm, in which each section is a K4 less one edge and hangs on the one before by two vertices."""
    graph = with_edges(grid(7, 8), "b2-c3 b3-c2 b4-c5 b5-c4 b6-c7 b7-c6")
    ends = ("g4", "g5")
    for section in range(1, 5):
        hub, *joints = (f"{letter}{section}" for letter in "mpq")
        graph.add_node(hub, x=5.4 + section * 1.2, y=-3.5)
        for joint, end, y in zip(joints, ends, (-3, -4), strict=True):
            graph.add_node(joint, x=6 + section * 1.2, y=y)
            graph.add_edges_from([(end, joint), (end, hub), (hub, joint)])
        ends = (joints[0], joints[1])
    return with_edges(graph, "p4-q4 q4-f3")


def dumbbell() -> nx.Graph:
    graph = nx.union(grid(6, 6), grid(6, 6, left=8))
    for first in (1, 9):
        for column, row in ((first, 2), (first + 2, 2), (first, 4), (first + 2, 4)):
            left, right = chr(ord("a") + column), chr(ord("b") + column)
            with_edges(graph, f"{left}{row}-{right}{row + 1} {left}{row + 1}-{right}{row}")
    return with_edges(graph, "f1-i1 f3-i3 f6-i6")


def tassels() -> nx.Graph:
    """A grid with two copies of K5, which hang side by side from its top and share its outer face."""
    graph = grid(10, 4)
    for name, columns, centre in (("s", "edcba", 2), ("t", "jihgf", 7)):
        hang_knot(graph, name, [f"{column}4" for column in columns], complex(centre, -6.5), first_turn=0.1)
    return with_edges(graph, "s1-t5")


def patchwork() -> nx.Graph:
    graph = nx.MultiGraph(itertools.combinations("abcde", 2))
    graph.add_edges_from(itertools.product("fgh", "ijk"))
    graph.remove_edges_from([("a", "b"), ("f", "i")])
    return with_edges(graph, "a-f b-i c-l l-d c-m m-d e-n n-o o-p p-n p-p j-q q-r q-r s-t t-u u-s")

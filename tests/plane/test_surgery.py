"""Each operation must leave a drawing: Euler's formula is the independent check."""

import itertools
import random
from collections import Counter

import networkx as nx

from crossviz.model.half_edges import edge_of, source_end
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import contract, slide, sort_ends, subdrawing, uncross_pairs
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, numbered, same_up_to_flip


def poor_drawings(seed):
    rng = random.Random(seed)
    for _ in range(60):
        edges = numbered(nx.gnm_random_graph(9, rng.randint(22, 30), rng), rng)
        editor = Editor(Planarization(), edges, rng, Control())
        editor.insert(edges)
        yield rng, edges, editor.drawing()


def test_a_subdrawing_keeps_the_crossings_among_its_edges():
    for rng, edges, drawing in poor_drawings(1):
        kept = set(rng.sample(list(edges), 18))
        part = subdrawing(drawing, kept)
        assert_drawing_of(part, {edge: edges[edge] for edge in kept})
        assert part.crossings == sum(kept.issuperset(pair) for pair in drawing.crossing_pairs())


def test_sliding_frees_an_edge_and_contracting_removes_it():
    for _, edges, drawing in poor_drawings(2):
        edge = max(edges, key=lambda edge: len(drawing.routes[edge]))
        (vertex, other), before, had = edges[edge], drawing.crossings, len(drawing.routes[edge])
        slide(drawing, vertex, source_end(edge))
        assert_drawing_of(drawing, edges)
        assert not drawing.routes[edge]
        assert drawing.crossings <= before + had * (len(drawing.rotation[vertex]) - 2)
        contract(drawing, vertex, source_end(edge), other)
        del edges[edge]
        assert_drawing_of(drawing, {e: tuple(other if v == vertex else v for v in pair) for e, pair in edges.items()})


def test_sorting_takes_the_fewest_swaps_and_uncrossing_keeps_the_order():
    for rng, edges, drawing in poor_drawings(3):
        vertex = max(drawing.rotation, key=lambda vertex: len(drawing.rotation[vertex]))
        ends, before = list(drawing.rotation[vertex]), drawing.crossings
        order = rng.sample(ends, len(ends))
        openings = (way[i:] + way[:i] for way in (order, order[::-1]) for i in range(len(order)))
        swaps = min(sum(o.index(a) > o.index(b) for a, b in itertools.combinations(ends, 2)) for o in openings)
        sort_ends(drawing, vertex, order)
        assert_drawing_of(drawing, edges)
        assert drawing.crossings == before + swaps
        sort_ends(drawing, vertex, rng.sample(ends, len(ends)))
        sort_ends(drawing, vertex, order)
        uncross_pairs(drawing, {})
        assert_drawing_of(drawing, edges)
        assert same_up_to_flip(drawing.rotation[vertex], order)
        assert set(Counter(map(frozenset, drawing.crossing_pairs())).values()) <= {1}
        assert set(map(edge_of, ends)) <= drawing.routes.keys()

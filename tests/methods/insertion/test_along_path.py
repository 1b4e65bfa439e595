import itertools
import random
from collections import Counter

import networkx as nx
import pytest
from shapely import LineString, Point

from crossviz.layout.alongside import Alongside
from crossviz.layout.planar.drawing import lay_out
from crossviz.methods.insertion.along_path import along_path
from crossviz.methods.insertion.curves import with_curves
from crossviz.model.graph import only, vertices_of, without
from crossviz.model.half_edges import path_ends
from crossviz.plane.planarity import embed, greedy_rejects
from crossviz.support.control import Control
from tests.helpers.graphs import numbered
from tests.helpers.honesty import example_run, faults_of, random_run


def plane_graph(seed):
    edges = numbered(nx.connected_watts_strogatz_graph(16, 6, 0.4, seed=seed))
    edges = dict(enumerate(without(edges, greedy_rejects(edges, Control())).values()))
    return edges, embed(edges)


def long_path(edges, rng):
    """A path in a random spanning tree."""
    tree = nx.Graph((u, v, {"weight": rng.random(), "edge": edge}) for edge, (u, v) in edges.items())
    kept = only(edges, (edge for *_, edge in nx.minimum_spanning_tree(tree).edges(data="edge")))
    ends = rng.sample(vertices_of(edges), 2)
    return ends, path_ends(kept, *ends)


def test_the_route_is_the_cheapest_along_its_path_and_never_beats_the_dual_path():
    rng, changes, gaps = random.Random(0), 0, 0
    for seed in range(40):
        edges, drawing = plane_graph(seed)
        weights, (ends, path) = {edge: rng.choice([1, 1, 3]) for edge in edges}, long_path(edges, rng)
        route, fans = along_path(drawing.rotation, path, weights), []
        for before, onward in itertools.pairwise(path):
            ring = drawing.rotation[edges[onward >> 1][onward & 1]]
            one, other = sorted((ring.index(onward), ring.index(before ^ 1)))
            both = [
                sum(weights[end >> 1] for end in fan) for fan in (ring[one + 1 : other], ring[other + 1 :] + ring[:one])
            ]
            fans.append(both if ring[one] == onward else both[::-1])
        least = min(
            sum(fan[side] for fan, side in zip(fans, sides, strict=True))
            + sum(weights[end >> 1] for end, a, b in zip(path[1:], sides, sides[1:], strict=False) if a != b)
            for sides in itertools.product((0, 1), repeat=len(fans))
        )
        assert sum(weights[edge] for edge in route.crossed) == least
        shortest = with_curves(drawing.rotation, {len(edges): tuple(ends)}, weights, rng, Control()).cost(weights)
        assert shortest <= least
        changes, gaps = changes + len(route.changes), gaps + (shortest < least)
    assert changes > 5
    assert gaps > 10


def crossed_by(curve, layout, edges):
    """How often shapely finds the curve to cross each edge."""
    line, found = LineString(curve), Counter()
    for edge in edges:
        met = line.intersection(LineString(layout.curves[edge]))
        points = [] if met.is_empty else getattr(met, "geoms", [met])
        found[edge] = sum(min(point.distance(Point(end)) for end in curve[[0, -1]]) > 1e-7 for point in points)
    return +found


@pytest.mark.parametrize("seed", range(4))
def test_the_curve_that_is_drawn_crosses_just_what_the_route_does(seed):
    rng, (edges, drawing) = random.Random(seed), plane_graph(seed)
    layout = lay_out(drawing.mirrored() if seed % 2 else drawing, Control())
    for _ in range(5):
        _, path = long_path(edges, rng)
        route, on_path = along_path(drawing.rotation, path, {}), {*path, *(end ^ 1 for end in path)}
        spared = [sorted(set(drawing.rotation[p.vertex]) - on_path - set(p.crossed)) for p in route.passings]
        sides, crossed = [p.side for p in route.passings], [p.crossed for p in route.passings]
        sketches = (
            Alongside("", [[end] for end in path], sides, crossed, spared, edges).drawn_on(layout, Control()).sketches
        )
        assert crossed_by(sketches["along"].lines[0], layout, edges) == Counter(route.crossed)
        assert len(sketches) == 1 + len(route.crossed)


@pytest.mark.parametrize("source", ["tunnel", 0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
def test_a_run_shows_a_route_whose_diamonds_are_its_crossings(source):
    run = example_run(source) if source == "tunnel" else random_run("insertion", source)
    assert faults_of(run, "blocks", "tunnels", "insertion") == []
    run.go([step.title for step in run.steps].index("Along a path"))
    shown = set(range(len(run.graph.edges))) - run.sight().hidden_edges
    crossed = crossed_by(run.layout.sketches["along"].lines[0], run.layout, shown)
    assert crossed.total() == len(run.layout.sketches) - 1 > 0
    assert run.steps[run.index + 1].checks[0].holds

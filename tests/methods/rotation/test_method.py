import itertools
import math
import random

import networkx as nx
import pytest

import crossviz
from crossviz.examples import example_graph, example_options
from crossviz.methods.rotation.division import Split, along_skeleton
from crossviz.methods.rotation.paths import non_transversal_paths
from crossviz.plane.planarization import edges_of
from tests.helpers.graphs import Recording, numbered, same_up_to_flip
from tests.helpers.judge import assert_sound


def random_instance(rng, order, size):
    graph = nx.MultiGraph([(rng.randrange(order), rng.randrange(order)) for _ in range(size)])
    rotation = {vertex: [] for vertex in graph}
    for u, v in rng.sample(list(graph.edges()), size):
        rotation[u].insert(rng.randint(0, len(rotation[u])), v)
        rotation[v].insert(rng.randint(0, len(rotation[v])), u)
    return graph, rotation


def drawn_rotation(document):
    around = {vertex["id"]: [] for vertex in document["vertices"]}
    for edge in document["edges"]:
        for here, there, points in (("source", "target", edge["points"]), ("target", "source", edge["points"][::-1])):
            (x, y), (to_x, to_y) = points[:2]
            around[edge[here]].append((math.atan2(to_y - y, to_x - x), edge[there]))
    return {vertex: [other for _, other in sorted(ends)] for vertex, ends in around.items()}


def test_the_picture_respects_every_rotation():
    rng = random.Random(1)
    seen = set()
    instances = [random_instance(rng, rng.randint(2, 9), rng.randint(3, 22)) for _ in range(40)]
    for seed, (graph, rotation) in enumerate(
        [(example_graph("strands"), example_options("strands")["rotation"]), *instances]
    ):
        preset = "paper" if seed % 3 == 2 else "practical"
        run = Recording(graph, method="rotation", rotation=rotation, seed=seed, refine=seed % 2, preset=preset)
        document = run.result.to_dict()
        assert_sound(document, graph)
        drawn = drawn_rotation(document)
        assert all(same_up_to_flip(drawn[str(v)], list(map(str, around))) for v, around in rotation.items())
        seen.update(run.titles)
    assert {"Small cut", "Three-path skeleton", "Sides joined", "Edges that fit", "An edge finds its way"} <= seen


def test_a_planar_rotation_system_gets_no_crossing_whatever_is_flipped():
    rng = random.Random(2)
    for _ in range(30):
        graph = nx.wheel_graph(14)
        graph.remove_edges_from(rng.sample(list(graph.edges), rng.randint(0, 9)))
        graph.add_edges_from((vertex, 20 + vertex) for vertex in rng.sample(range(14), 5))
        rotation = {v: around[:: rng.choice([1, -1])] for v, around in nx.check_planarity(graph)[1].get_data().items()}
        assert crossviz.solve(graph, method="rotation", rotation=rotation).crossings == 0


def test_two_vertices_whose_orders_differ_by_one_swap_need_one_crossing():
    graph = nx.complete_bipartite_graph(2, 5)
    rotation = {0: [2, 3, 4, 5, 6], 1: [3, 2, 4, 5, 6]}
    assert crossviz.solve(graph, method="rotation", rotation=rotation).crossings == 1


def test_paths_never_cross_at_a_vertex_and_skeletons_divide_the_edges():
    rng = random.Random(3)
    with_common_vertices = 0
    for _ in range(600):
        edges = numbered(nx.MultiGraph([rng.sample(range(4), 2) for _ in range(34)]))
        rotation = {}
        for end in rng.sample(range(2 * len(edges)), 2 * len(edges)):
            rotation.setdefault(edges[end >> 1][end & 1], []).append(end)
        split = Split.at(rotation, 0)
        flow, pairs = split.flow(), edges_of(split.rotation)
        paths = non_transversal_paths(split.rotation, pairs, flow, 0)
        assert len(paths) == flow.value
        assert len({end >> 1 for path in paths for end in path}) == sum(map(len, paths))
        passes = {}
        for path in paths:
            vertices = [0, *(pairs[end >> 1][~end & 1] for end in path)]
            assert vertices[-1] == split.twin
            assert len(set(vertices)) == len(vertices)
            for vertex, (before, out) in zip(vertices[1:], itertools.pairwise(path), strict=False):
                passes.setdefault(vertex, []).append(sorted(map(split.rotation[vertex].index, (before ^ 1, out))))
        for chords in passes.values():
            assert not any(a < c < b < d for (a, b), (c, d) in itertools.permutations(chords, 2))
        for start in range(len(paths) - 2):
            if division := along_skeleton(split, paths[start : start + 3]):
                parts = [*edges_of(division.halves[0]), *edges_of(division.halves[1]), *division.deleted]
                assert sorted(parts) == sorted(edges)
                with_common_vertices += len(division.seams[0]) > 1
    assert with_common_vertices


@pytest.mark.parametrize(
    ("rotation", "message"),
    [
        ({}, "rotation at '0' is missing"),
        ({0: [1, 2, 3]}, "leaves out the neighbour '4'"),
        ({0: [1, 2, 3, 4, 4]}, "names '4' 2 times"),
        ({0: [1, 2, 3, 9]}, "vertex '9', which is not in the graph"),
        ({0: "1234"}, "must be a list"),
    ],
)
def test_a_wrong_rotation_system_names_the_vertex(rotation, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(nx.star_graph(4), method="rotation", rotation=rotation)

import math
import random

import networkx as nx
import numpy as np
import pytest
import shapely

import crossviz
from crossviz.engine.job import Job
from crossviz.geometry.layout import packing
from crossviz.geometry.nearness import facing_pairs, near_pairs
from crossviz.geometry.recount import recount
from crossviz.layout.planar import relaxation, start
from crossviz.layout.planar.drawing import lay_out
from crossviz.layout.planar.mesh import Mesh
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.plane.editor import Editor
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization
from crossviz.run.solver import run
from crossviz.structure.unnesting import unnested
from crossviz.support.control import Control
from tests.helpers.graphs import assert_drawing_of, numbered, random_biconnected, random_nested, shuffled
from tests.helpers.judge import assert_sound


def planarized(graph):
    return run(Job(Graph.from_networkx(graph), Options(effort="quick"), Control())).final_drawing()


def pictures(graph, count=4):
    """In several vertex orders, and turned to resemble random places."""
    for seed in range(count):
        like = np.random.RandomState(seed).rand(len(graph), 2) if seed else None
        yield lay_out(planarized(shuffled(graph, random.Random(seed))), Control(), like)


def sides(layout):
    assert {len(curve) for curve in layout.curves} == {2}
    return np.array([curve[1] - curve[0] for curve in layout.curves])


def ring_sizes(layout):
    radii = np.sort(np.hypot(*(layout.positions - layout.positions.mean(axis=0)).T))
    return [len(ring) for ring in np.split(radii, np.flatnonzero(np.diff(radii) > 1e-6) + 1)]


def assert_counted(layout, drawing):
    found = recount(layout, list(drawing.edges().values()))
    assert (found.faults, len(found.layout.crossings)) == ([], drawing.crossings)


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(10, 10), nx.grid_2d_graph(3, 7), nx.ladder_graph(30)])
def test_a_grid_is_square_and_upright(graph):
    for layout in pictures(graph):
        assert np.allclose(np.sort(np.abs(sides(layout))), (0, 1))


def test_the_cube_is_a_square_in_a_square():
    for layout in pictures(nx.cubical_graph()):
        assert np.isclose(sides(layout), 0).sum(axis=0).tolist() == [4, 4]
        assert ring_sizes(layout) == [4, 4]


def test_the_dodecahedron_is_a_schlegel_diagram_on_its_base():
    for layout in pictures(nx.dodecahedral_graph()):
        sides(layout)
        assert ring_sizes(layout) == [5, 5, 5, 5]
        assert math.isclose(*np.sort(layout.positions[:, 1])[:2], abs_tol=1e-6)


def test_nested_cycles_do_not_twist():
    for layout in pictures(nx.cartesian_product(nx.cycle_graph(6), nx.path_graph(12)), 2):
        assert np.allclose(np.sin(3 * np.angle(sides(layout) @ (1, 1j))), 0, atol=1e-6)


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(5), nx.complete_graph(6), nx.complete_bipartite_graph(3, 3), nx.petersen_graph()]
)
def test_small_graphs_are_straight_through_their_crossings(graph):
    document = crossviz.solve(graph).to_dict()
    assert_sound(document, graph)
    assert {len(edge["points"]) for edge in document["edges"]} == {2}


def test_most_edges_of_a_sparse_graph_are_straight():
    drawing = planarized(nx.gnm_random_graph(80, 115, seed=3))
    layout = lay_out(drawing, Control())
    assert_counted(layout, drawing)
    assert np.mean([len(curve) == 2 for curve in layout.curves]) > 0.75
    assert any(len(layout.curves[edge]) == 2 for edge in layout.crossing_edges.ravel())


def test_loops_and_parallel_edges_stand_apart():
    layout = lay_out(planarized(nx.MultiGraph([(0, 1)] * 3 + [(1, 2)] * 2 + [(2, 2)] * 2)), Control())
    lines = [shapely.LineString(curve) for curve in layout.curves]
    for line in lines:
        middle = line.interpolate(0.5, normalized=True)
        assert min(middle.distance(other) for other in lines if other is not line) > 0.15


@pytest.mark.parametrize("on_grid", [False, True])
def test_any_cell_can_be_the_outer_face(monkeypatch, on_grid):
    if on_grid:
        monkeypatch.setattr(start, "_tutte", lambda *_: None)
    knotted = nx.MultiGraph([*nx.complete_graph(5).edges, (0, 0), (1, 2), (3, 5)])
    for graph in (nx.grid_2d_graph(3, 3), nx.cycle_graph(3), knotted):
        drawing = planarized(graph)
        borders = [cell.borders for cell in lay_out(drawing, Control()).cells]
        for outer in range(len(borders)):
            layout = lay_out(drawing, Control(), outer=[outer])
            assert_counted(layout, drawing)
            assert [cell.borders for cell in layout.cells] == borders
            assert [number for number, cell in enumerate(layout.cells) if cell.unbounded] == [outer]


def test_each_part_takes_the_last_of_its_outer_cells():
    drawing = planarized(nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(4)))
    cells = lay_out(drawing, Control(), outer=[1, 6, 3]).cells
    assert [number for number, cell in enumerate(cells) if cell.unbounded] == [3, 6]


def test_spreading_keeps_the_crossings(monkeypatch):
    monkeypatch.setattr(relaxation, "_FLOW_FROM_NODES", 0)
    rng = random.Random(5)
    for _ in range(8):
        drawing = planarized(random_nested(rng))
        assert_counted(lay_out(drawing, Control()), drawing)


def test_facing_pairs_are_the_near_pairs_on_a_common_face():
    mesh = Mesh(PlaneMap(planarized(random_nested(random.Random(1)))))
    assert start.place(mesh, Control(), outer=0)
    walks = mesh.walks()
    on_face = [set(points) for points in np.split(walks.points, walks.starts[1:-1])]
    expected = [
        [point, link]
        for point, link in near_pairs(mesh.points, mesh.links, np.full(len(mesh.links), 0.2)).tolist()
        if any(point in on_face[face] for face in walks.faces[2 * link : 2 * link + 2])
    ]
    assert sorted(facing_pairs(mesh.points, mesh.links, walks, 0.2).tolist()) == sorted(expected)


def test_parts_are_packed_tightly_and_apart():
    rng = np.random.RandomState(0)
    parts = [np.array([(0, 0), rng.rand(2) * size]) + rng.rand(2) for size in [20] + [4] * 60]
    boxes = [
        shapely.box(*(part + shift + [[-0.49], [0.49]]).ravel())
        for part, shift in zip(parts, packing(parts), strict=True)
    ]
    union = shapely.union_all(boxes)
    assert math.isclose(union.area, sum(box.area for box in boxes))
    assert union.area > 0.7 * union.envelope.area


def test_flips_keep_the_crossings_and_never_shrink_the_largest_face():
    rng = random.Random(6)
    grown = 0
    for _ in range(150):
        edges = numbered(random_biconnected(rng, rng.randint(2, 25)), rng)
        editor = Editor(Planarization(), edges, rng, Control())
        editor.insert(edges)
        before = editor.drawing()
        after = unnested(before, dict.fromkeys(before.rotation, 0.5), None, Control())
        assert_drawing_of(after, edges)
        assert sorted(map(sorted, after.crossing_pairs())) == sorted(map(sorted, before.crossing_pairs()))
        old, new = (max(map(len, PlaneMap(drawing).faces)) for drawing in (before, after))
        assert new >= old
        grown += new > old
    assert grown > 20


def test_flips_leave_a_3_connected_drawing_alone():
    drawing = planarized(nx.petersen_graph())
    flipped = unnested(drawing, dict.fromkeys(drawing.rotation, 1), 0, Control())
    assert flipped == drawing


def test_the_blocks_of_a_cactus_all_lie_on_one_face():
    rng = random.Random(7)
    graph = nx.cycle_graph(5)
    for _ in range(20):
        nx.add_cycle(graph, [rng.randrange(len(graph)), *range(len(graph), len(graph) + rng.randint(1, 4))])
    view = PlaneMap(planarized(shuffled(graph, rng)))
    assert max(len({view.origin[dart] for dart in face}) for face in view.faces) == len(graph)

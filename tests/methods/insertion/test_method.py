"""The method `insertion` against the claims of CMS §3.1, B.3 and appendix C."""

import itertools
import random
from collections import Counter

import networkx as nx
import pytest

import crossviz
from crossviz.engine.job import Job
from crossviz.engine.options import checked_options
from crossviz.examples import example_graph, example_options
from crossviz.methods.insertion.composition import compose_core, composition_weights
from crossviz.methods.insertion.curves import with_curves
from crossviz.methods.insertion.tunnels import PlanarPart
from crossviz.model.graph import Graph, only, without
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import Planarization
from crossviz.run.solver import run
from crossviz.structure.core import cores_of
from crossviz.structure.pieces import take_apart
from crossviz.support.control import Cancelled, Control
from tests.helpers.drawings import faces_of
from tests.helpers.graphs import Recording, assert_drawing_of, numbered, random_nested, shuffled
from tests.helpers.judge import assert_sound

WAYS = [
    {"method": "insertion"},
    {"method": "surface"},
    *({"method": method, "planarizer": "separator"} for method in ("insertion", "planarize", "clusters")),
]


def planar_part_and_rest(rng):
    """A connected planar multigraph, often with cut vertices, and many further edges."""
    order = rng.randint(4, 30)
    pairs = [(vertex, rng.randrange(vertex)) for vertex in range(1, order)]
    edges = dict(enumerate(pairs + [tuple(rng.sample(range(order), 2)) for _ in range(4 * order)]))
    tried = only(edges, range(rng.randint(order - 1, len(edges) - 5)))
    kept = without(tried, greedy_rejects(tried, Control()))
    return edges, kept


@pytest.mark.parametrize("seed", range(40))
def test_each_curve_is_a_shortest_one_and_no_two_cross_twice(seed):
    rng = random.Random(seed)
    edges, kept = planar_part_and_rest(rng)
    late, embedding = without(edges, kept), embed_planar(kept).rotation
    weights = {edge: rng.choice([1, 1, 3]) for edge in edges} if seed % 2 else {}
    drawing = with_curves(embedding, late, weights, rng, Control())
    assert_drawing_of(drawing, edges)
    pairs = Counter(frozenset(pair) for pair in drawing.crossing_pairs())
    assert all(times == 1 and not pair <= kept.keys() for pair, times in pairs.items())
    assert not any(set(late[one]) & set(late[other]) for one, other in pairs if one in late and other in late)
    face = {end: found for found in faces_of(embedding) for end in found}
    dual = nx.MultiGraph([(face[2 * e], face[2 * e + 1], {"weight": weights.get(e, 1)}) for e in kept])
    for edge, (source, target) in late.items():
        distance = nx.multi_source_dijkstra_path_length(dual, {face[end] for end in embedding[source]})
        paid = sum(weights.get(other, 1) for other in kept if frozenset((edge, other)) in pairs)
        assert paid == min(distance[face[end]] for end in embedding[target])


def random_tunnel(rng, length):
    """Wheels, squares with rungs and fans in a row, between the vertices 'x' and 'y'. All ends can share a face."""
    graph, ends = nx.Graph([("x", "u"), ("x", "v"), ("u", "v")]), [("u", "v")]
    for place in range(length):
        (u, v), kind = ends[-1], rng.choice(["wheel", "rung", "fan"])
        ends.append((u if kind == "fan" else f"u{place}", f"v{place}"))
        graph.add_edges_from((old, new) for old, new in zip((u, v), ends[-1], strict=True) if old != new)
        graph.add_edges_from([ends[-1]] if kind == "rung" else ((f"w{place}", end) for end in (u, v, *ends[-1])))
    graph.add_edges_from([ends[-1], *(("y", end) for end in ends[-1])])
    return graph


def test_flips_bring_the_ends_of_a_tunnel_onto_one_face():
    twisted = 0
    for seed in range(30):
        rng = random.Random(seed)
        graph = random_tunnel(rng, 10)
        edges, number = numbered(graph), {name: place for place, name in enumerate(graph)}
        part = PlanarPart(edges, {number["x"], number["y"]}, rng, Control())
        (tunnel,) = part.tunnels
        assert {number[name] for name in graph if name[0] in "uv" and name[1:] in set("2345678")} <= set(tunnel.ends)

        def is_straight(rotation, ends=tunnel.ends):
            return any(all(face.intersection(rotation[end]) for end in ends) for face in faces_of(rotation))

        for done in range(len(part.flips) + 1):
            rotation = part.embedding(part.flips[:done])
            assert_drawing_of(Planarization.uncrossed(rotation), edges)
        assert is_straight(rotation)
        twisted += not is_straight(part.embedding([]))
    assert twisted > 20


def test_a_terminal_or_a_block_without_a_common_face_ends_a_tunnel():
    graph = example_graph("tunnel")
    graph.remove_edges_from(example_options("tunnel")["planarizing_set"])

    def lengths(*terminals):
        marked = {list(graph).index(name) for name in ("w1", "w7", *terminals)}
        return sorted(len(t.links) for t in PlanarPart(numbered(graph), marked, random.Random(0), Control()).tunnels)

    assert (lengths(), lengths("w4")) == ([5], [2, 2])
    graph.remove_node("w4")
    graph.add_edges_from([("u3", "v4"), ("v3", "u4"), ("w4", "u3"), ("w4", "u4"), ("w4", "v4")])
    assert nx.is_planar(graph)
    assert lengths() == [2, 2]


def test_the_tunnel_example_shows_each_flip_in_a_drawing_of_its_own():
    recording = Recording(example_graph("tunnel"), **example_options("tunnel"))
    views = [step.view for step in recording.steps if step.title in ("Tunnel", "Block flipped")]
    assert len(set(views)) == len(views) > 2
    assert recording.drawings[views[0]].crossings > recording.drawings[views[-1]].crossings == 1


def test_composition_costs_no_more_than_the_weighted_pieces():
    stretched = 0
    for seed in range(60):
        rng = random.Random(seed)
        graph = Graph.from_networkx(random_nested(rng))
        for core in cores_of(take_apart(graph, Control())):
            weights, drawings = composition_weights(core), {}
            assert max(weights.values(), default=1) <= max(Counter(itertools.chain(*graph.edges)).values())
            for piece in core.block.pieces:  # Drawn badly, so that the virtual edges are crossed.
                late = only(piece.edges, greedy_rejects(only(piece.edges, reversed(piece.edges)), Control()))
                embedding = embed_planar(without(piece.edges, late)).rotation
                drawings[piece.node] = with_curves(embedding, late, {}, rng, Control())
                stretched += bool(drawings[piece.node].routes.get(core.entries[piece.node]))
            whole = compose_core(core, drawings, weights, Control())
            assert_drawing_of(whole, core.edges)
            assert whole.cost(core.weights) <= sum(drawing.cost(weights) for drawing in drawings.values())
    assert stretched > 10


def test_a_piece_that_only_a_virtual_edge_knots_gets_its_best_embedding():
    graph = nx.complete_graph(5)
    graph.remove_edge(0, 1)
    nx.add_path(graph, [0, "a", 1])
    recording = Recording(graph, method="insertion", planarizing_set=[(0, "a")])
    assert "Best embedding" in recording.titles
    assert recording.result.crossings == 1


def test_in_a_3_connected_graph_only_edges_of_the_set_cross_others():
    graph = shuffled(nx.circulant_graph(16, [1, 3, 7]), random.Random(1))
    recording = Recording(graph, method="insertion")
    removed = {edge for step in recording.steps for mark in step.added if mark.role == "removed" for edge in mark.edges}
    pairs = recording.drawings["canonical"].crossing_pairs()
    assert all(removed.intersection(pair) for pair in pairs)
    assert len(set(map(frozenset, pairs))) == len(pairs) == sum(step.gain for step in recording.steps)


@pytest.mark.parametrize("method", ["insertion", "planarize", "clusters"])
def test_the_edges_at_the_apex_are_the_planarizing_set(method):
    recording = Recording(example_graph("apex"), method=method, apex=["x"], refine=False)
    (mark,) = recording.steps[recording.titles.index("Apex vertices")].added
    apex = recording.graph.ids.index("x")
    assert mark.edges == tuple(edge for edge, pair in enumerate(recording.graph.edges) if apex in pair)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"apex": [0]}, "removing the apex vertices leaves a non-planar graph: a subdivision of K5"),
        ({"apex": [9]}, "apex names the vertex '9'"),
        ({"apex": "01"}, "must be a list"),
        ({"apex": [0, 1], "planarizing_set": []}, "not both"),
        ({"apex": [0, 1], "method": "search"}, "takes no apex"),
        ({"planarizer": "separator", "method": "surface"}, "takes no planarizer"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(nx.complete_graph(6), **{"method": "insertion"} | options)


@pytest.mark.parametrize("seed", range(6))
def test_the_separator_cuts_evenly_and_only_what_is_not_planar(seed):
    graph = nx.gnm_random_graph(40, 70 + 15 * seed, seed)
    recording, rest = Recording(graph, method="insertion", planarizer="separator"), nx.Graph(graph)
    cuts = [step for step in recording.steps if step.title == "Balanced cut"]
    for step in cuts:
        one, other = (mark.vertices for mark in step.focus if mark.role == "side")
        assert max(len(one), len(other)) <= 2 * min(len(one), len(other))
        assert not nx.is_planar(rest.subgraph(one + other))
        cut = list(nx.edge_boundary(rest, one, other))
        assert {frozenset(recording.graph.edges[edge]) for edge in step.added[0].edges} == set(map(frozenset, cut))
        rest.remove_edges_from(cut)
    assert cuts
    assert nx.is_planar(rest)


def test_the_separator_finds_the_narrow_way_across_a_grid():
    recording = Recording(example_graph("knotted-grid"), **example_options("knotted-grid"))
    assert recording.steps[recording.titles.index("Balanced cut")].added[0].amount == 6


@pytest.mark.slow
@pytest.mark.parametrize("options", WAYS, ids=lambda options: " ".join(options.values()))
def test_any_multigraph_is_drawn_soundly_and_every_check_holds(options):
    graphs = [nx.MultiGraph(), nx.empty_graph(2), nx.MultiGraph([(0, 0), (0, 1), (0, 1)])]
    graphs += [nx.disjoint_union(*(random_nested(random.Random(seed + k)) for k in (0, 50))) for seed in range(4)]
    for seed, graph in enumerate(graphs):
        settings = {"seed": seed, "effort": "quick", "refine": seed % 2, "threads": 1, **options}
        recording = Recording(graph, **settings)
        assert all(check.holds for step in recording.steps for check in step.checks)
        for drawing in recording.drawings.values():
            assert_drawing_of(drawing, dict(enumerate(recording.graph.edges)))
        assert crossviz.solve(graph, **settings).crossings == recording.result.crossings
        assert recording.result.crossings <= recording.result.crossings_before_refinement
        if seed < 4:
            assert_sound(recording.result.to_dict(), graph)


@pytest.mark.parametrize("options", WAYS[:3], ids=lambda options: " ".join(options.values()))
def test_cancel_stops_a_run_at_its_next_report(options):
    control = Control(lambda _: control.cancel())
    with pytest.raises(Cancelled):
        run(Job(Graph.from_networkx(nx.complete_graph(9)), checked_options(**options), control))

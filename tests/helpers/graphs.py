"""Graph makers and slow, obvious checks that the tests share."""

import itertools

import networkx as nx

from crossviz.engine.job import Job
from crossviz.engine.options import checked_options, with_network
from crossviz.formats import reading
from crossviz.layout.derived import Derived
from crossviz.model.graph import Graph
from crossviz.plane.faces import PlaneMap
from crossviz.run.result import Result
from crossviz.run.solver import run
from crossviz.support.control import Control


class Listener:
    def __init__(self, graph):
        self.graph, self.stages, self.steps, self.drawings = graph, [], [], {}
        self.begin, self.tell = self.stages.append, self.steps.append

    def offer(self, view, drawing):
        if not isinstance(drawing, Derived):
            self.drawings[view] = drawing


class Recording(Listener):
    """A run with a listener."""

    def __init__(self, graph, memo=None, **options):
        super().__init__(Graph.from_networkx(graph))
        self.result = Result(
            run(Job(self.graph, with_network(checked_options(**options), graph), Control(), self, memo))
        )
        self.titles = [step.title for step in self.steps]


def read_text(text, **options):
    return reading.read_text(text, **options).to_networkx()


def numbered(graph, rng=None):
    """The graph's edges as the algorithms take them; with `rng`, relabelled, reordered and turned at random."""
    names = list(range(len(graph)))
    pairs = list(graph.edges())
    if rng:
        rng.shuffle(names)
        rng.shuffle(pairs)
        pairs = [rng.sample(pair, 2) for pair in pairs]
    number = dict(zip(graph, names, strict=True))
    return {edge: (number[u], number[v]) for edge, (u, v) in enumerate(pairs)}


def shuffled(graph, rng):
    result = nx.MultiGraph()
    result.add_nodes_from(range(len(graph)))
    result.add_edges_from(numbered(graph, rng).values())
    return result


def random_biconnected(rng, ears, longest=3):
    """A multigraph grown ear by ear, so that it is rich in separation pairs."""
    graph = nx.MultiGraph(nx.cycle_graph(3))
    for _ in range(ears):
        u, v = rng.sample(list(graph), 2) if rng.random() < 0.6 else rng.choice(list(graph.edges()))
        nx.add_path(graph, [u, *range(len(graph), len(graph) + rng.randint(0, longest)), v])
    return graph


def random_triconnected(rng, steps):
    """Grown from K4 by Barnette and Grünbaum's operations, each of which keeps a graph 3-connected."""
    graph = nx.complete_graph(4)
    for _ in range(steps):
        first = rng.choice(list(graph.edges))
        near = list(graph.edges(nx.single_source_shortest_path_length(graph, first[0], 1)))
        second = rng.choice([e for e in (near if rng.random() < 0.8 else graph.edges) if set(e) != set(first)])
        ends = []
        for u, v in (first, second):
            loose = {u, v} - set(first)
            if ends and rng.random() < 0.4:
                ends.append(min(loose))
                continue
            ends.append(len(graph))
            graph.remove_edge(u, v)
            nx.add_path(graph, [u, ends[-1], v])
        graph.add_edge(*ends)
    return graph


def random_nested(rng):
    """A multigraph with edges replaced by planar and non-planar graphs, and with cut vertices and loops."""
    parts = [nx.complete_graph(5), nx.petersen_graph(), nx.complete_graph(4), nx.cycle_graph(4), nx.wheel_graph(6)]
    graph = nx.MultiGraph(rng.choice(parts))
    for _ in range(rng.randint(0, 8)):
        u, v = rng.choice(list(graph.edges()))
        part = nx.convert_node_labels_to_integers(rng.choice(parts), len(graph) - 2)
        poles = {len(graph) - 2: u, len(graph) - 1: v}
        graph.add_edges_from([(poles.get(a, a), poles.get(b, b)) for a, b in part.edges])
        for _ in range(rng.choice([0, 1, 2, 2, 2])):
            graph.remove_edges_from([(u, v)])
    graph.add_edges_from((vertex, rng.choice([vertex, len(graph)])) for vertex in rng.sample(list(graph), 2))
    return shuffled(graph, rng)


def random_knotted(rng):
    """A K5 with most edges replaced by non-planar graphs, so that edges have to pass through pieces."""
    graph = nx.complete_graph(5)
    for u, v in rng.sample(list(graph.edges), rng.randint(8, 10)):
        part = rng.choice([nx.petersen_graph(), nx.complete_bipartite_graph(3, 3), nx.complete_graph(5)])
        first, second = next(iter(part.edges))
        names = {vertex: len(graph) + place for place, vertex in enumerate(part.nodes - {first, second})}
        graph.add_edges_from(nx.relabel_nodes(part, names | {first: u, second: v}).edges)
        graph.remove_edge(u, v)
    return shuffled(graph, rng)


def is_triconnected(graph):
    return len(graph) > 3 and all(
        nx.is_connected(graph.subgraph(set(graph) - set(pair))) for pair in itertools.combinations(graph, 2)
    )


def assert_drawing_of(drawing, edges):
    """The planarization has exactly these edges, none crosses itself, and Euler's formula holds."""
    assert drawing.edges() == dict(edges)
    assert set(drawing.routes) == set(edges)
    entries = [entry for route in drawing.routes.values() for entry in route]
    assert sorted(entries) == sorted({-entry for entry in entries})
    assert all(one != other for one, other in drawing.crossing_pairs())
    view = PlaneMap(drawing)
    shadow = nx.MultiGraph(list(zip(view.origin[::2], view.origin[1::2], strict=True)))
    assert len(shadow) - len(view.edge_of) + len(view.faces) == 2 * nx.number_connected_components(shadow)


def same_up_to_flip(one, other):
    turns = [one[i:] + one[:i] for i in range(max(1, len(one)))]
    return other in turns or other[::-1] in turns


def suited(method, graph):
    """`upward` needs arcs."""
    if method != "upward":
        return graph
    arcs = nx.empty_graph(graph, nx.MultiDiGraph)
    arcs.add_edges_from(graph.edges())
    return arcs


def weighted(graph, weights, name="w"):
    graph = graph.copy()
    for (*_, data), weight in zip(graph.edges(data=True), weights, strict=False):
        data[name] = weight
    return graph

"""Writes the samples of the current document format: `python -m tests.samples.make`.

Run it only for a format version that has not been released. The samples of released versions never change.
Together they use every key and option; `test_the_samples_use_every_key_and_option` names what is missing.
"""

import shutil
from dataclasses import replace
from pathlib import Path

import networkx as nx

import crossviz
from crossviz.document.file import write_document
from crossviz.document.head import VERSION
from crossviz.document.model import Document
from crossviz.engine.options import OPTIONS, checked_options
from crossviz.examples import example_graph
from crossviz.formats.reading import read_text
from crossviz.layout.diagram.by_hand import with_label_at, with_vertex_at
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.run.recording import document_of, record_run
from crossviz.view.playback import Zoom
from crossviz.view.touching_up import counted_anew, touch_up
from tests.helpers.documents import names_in_use, options_for
from tests.plug_in.crossviz_ring import ring

OWN_OPTIONS = {
    "clusters": {"preset": "paper", "effort": "quick", "guide": True},
    "search": {"time_limit": 60},
    "planarize": {"planarizer": "separator", "postprocess": "all", "permutations": 2},
    "upward": {"flow": "right"},
    "book": {"pages": 1},
    "minor": {"splittable": ["a", "b"]},
    "insertion": {"apex": ["a"], "refine": True},
}


def comparison():
    """A Petersen graph with a pendant triangle, a loop and a parallel edge."""
    network = nx.MultiGraph(nx.petersen_graph(), name="sample", notices=["Ignored: ports."])
    network.add_edges_from([(0, 10), (10, 11), (11, 0), (11, 11), (10, 11)])
    for vertex, data in network.nodes(data=True):
        data.update(x=vertex % 4 + vertex / 30, y=vertex**2 % 7, label={0: "Köln", 1: "<b>&$x_1%"}.get(vertex))
    network.nodes[0].update(color="#ff8000", shape="box", group="north")
    network.edges[0, 1, 0].update(directed=True, tail=1, label="A1", weight=2.5, color="red")
    network.edges[0, 4, 0].update(weight=float("inf"))
    graph = Graph.from_networkx(network)
    first = record_run(graph, checked_options(mu=3, alpha=0.25, planarizing_set=(("0", "1"), ("2", "3"), ("5", "7"))))
    second = record_run(graph, checked_options(method="planarize", seed=1, embedding="fixed"))
    first.index, first.chosen_layers = 3, frozenset(["clusters", "planarizing"])
    first.chosen_view, first.zoom = "canonical", Zoom(1.5, -1.0, 150.0)
    return Document(graph, (first, second), active=1)


def of_method(method):
    network = nx.relabel_nodes(nx.complete_bipartite_graph(3, 4), dict(enumerate("abcwxyz")))
    network.graph["crossviz about"] = "Three houses and four wells."
    if method == "upward":  # As from a plain list of edges, with a cycle.
        network.graph["crossviz oriented"] = True
        nx.set_edge_attributes(network, {("a", "x"): "x", ("b", "w"): "w"}, "tail")
    if method == "minor":
        network.add_edges_from(("d", well) for well in "wxyz")
        network.nodes["a"]["net"] = True
    options = options_for(method, network, **OWN_OPTIONS.get(method, {}))
    return document_of(record_run(Graph.from_networkx(network), options))


def with_weights():
    network = nx.complete_graph(5)
    nx.set_edge_attributes(network, {edge: 0.5 + sum(edge) for edge in network.edges}, "weight")
    options = Options("search", weights="weight", uncrossable=(("0", "1"),))
    return document_of(record_run(Graph.from_networkx(network), options))


def touched_up():
    """A diagram in boxes, with a vertex and a label moved by hand."""
    text = """digraph { rankdir=LR;
        subgraph cluster_a { label=A; color=blue; subgraph cluster_b { x [style=dashed] } y }
        z [shape=record, label="one|two"]; x -> y [label=go, style=dotted]; y -> z [dir=both]; z -> x }"""
    graph = read_text(text).graph
    graph = replace(graph, original=graph.original._replace(text=f"graph {{}} {text}", number=2))
    run = record_run(graph, Options("search", vertices="boxes", labels=True, font_size=12, marks="none"))
    layout = with_vertex_at(run.final_layout(), graph.edges, 2, run.final_layout().positions[2] + 0.1)
    touch_up(run, counted_anew(run, with_label_at(layout, ~0, layout.positions[:2].mean(axis=0) + 0.2, layout.em)))
    return document_of(run)


def unfinished():
    """Saved once the clusters are known."""
    run = record_run(Graph.from_networkx(example_graph("desargues")), Options(effort="quick"))
    run.steps = [step for step in run.steps if step.stage not in ("faces", "drawing")]
    run.layouts, run.index, run.outcome = {"input": run.layouts["input"]}, 1, None
    return document_of(run)


def of_users():
    """A story, a method and replaced stages. None of their code is needed to open them."""
    network = nx.petersen_graph()
    story = crossviz.Story(network, title="<b>Two</b> layers")
    story.step("Pick", "One edge.", edges=[(0, 1)], layer="picked & kept", stage="Picking")
    story.step("Move", vertices=[2], layer="moved", stage="Moving", positions={0: (0, 0), 1: (1, 0), 2: (0, 1)})
    stages = {
        "planarizer": lambda graph: [(0, 1), (2, 3), (5, 7)],
        "sparsest_cut": lambda cluster, terminals: None,
        "face_solver": lambda graph, rotation: crossviz.solve(graph, method="rotation", rotation=rotation).embedding(),
    }
    mine = crossviz.solve(network, mu=3).decomposition.to_dict()
    return {
        "story": story._document(),
        "own-method": crossviz.solve(network, method=ring)._document(),
        "own-decomposition": crossviz.solve(network, decomposition=mine, record=True)._document(),
        "own-stages": crossviz.solve(network, mu=3, record=True, **stages)._document(),
    }


if __name__ == "__main__":
    documents = {"comparison": comparison(), "unfinished": unfinished(), "weights": with_weights()}
    documents |= {"touched-up": touched_up()} | of_users()
    documents |= {method: of_method(method) for method in OPTIONS["method"].choices}
    folder = Path(__file__).with_name(f"version-{VERSION}")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, document in documents.items():
        write_document(folder / f"{name}.crossviz", document)
    (folder / "names.txt").write_text("\n".join(sorted(names_in_use())) + "\n", encoding="utf-8")

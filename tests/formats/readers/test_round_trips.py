"""What networkx, scipy and the csv module write is read back as the same graph."""

import csv
import io
import json

import networkx as nx
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers.graphs import read_text

seeded = settings(derandomize=True, max_examples=40, deadline=None, database=None)
names = st.text("abÖß東 ,;'\"<&{[#%-1", min_size=1, max_size=6).filter(lambda name: name == name.strip())


@st.composite
def multigraphs(draw):
    order = draw(st.integers(1, 9) | st.sampled_from([16, 17, 64]))
    graph = nx.empty_graph(order, nx.MultiGraph)
    vertex = st.integers(0, order - 1)
    graph.add_edges_from(draw(st.lists(st.tuples(vertex, vertex), max_size=15)))
    return graph


def edges(graph, name=str):
    return sorted(sorted(map(name, edge)) for edge in graph.edges())


def rows(graph, pattern):
    return "".join(pattern.format(a + 1, b + 1) + "\n" for a, b in graph.edges())


def as_dot(graph):
    quoted = {name: json.dumps(name, ensure_ascii=False) for name in graph}
    return "graph {" + ";".join([*quoted.values(), *(f"{quoted[a]}--{quoted[b]}" for a, b in graph.edges())]) + "}"


def as_tgf(graph):
    vertices = "".join(f"{number} {name}\n" for number, name in enumerate(graph, 1))
    return f"{vertices}#\n{rows(nx.convert_node_labels_to_integers(graph), '{} {}')}"


def as_leda(graph):
    vertices = "".join(f"|{{{name}}}|\n" for name in graph)
    links = rows(nx.convert_node_labels_to_integers(graph), "{} {} 0 |{{}}|")
    return f"LEDA.GRAPH\nstring\nvoid\n-2\n{len(graph)}\n{vertices}{graph.size()}\n{links}"


def as_matrix_market(graph):
    file = io.BytesIO()
    scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph))
    return file.getvalue().decode()


def as_table(table, separator, quoting=csv.QUOTE_MINIMAL):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows(table)
    return file.getvalue()


WITH_NAMES = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "json": lambda graph: json.dumps(nx.node_link_data(graph)),
    "dot": as_dot,
    "tgf": as_tgf,
    "leda": as_leda,
}
# Each with the number of its first vertex, and whether it keeps loops and parallel edges.
WITH_NUMBERS = {
    "pajek": (lambda graph: "\n".join(nx.generate_pajek(graph)), 1, True),
    "dimacs": (lambda graph: f"p edge {len(graph)} {graph.size()}\n{rows(graph, 'e {} {}')}", 1, True),
    "sparse6": (lambda graph: nx.to_sparse6_bytes(graph, header=False).decode(), 0, True),
    "graph6": (lambda graph: nx.to_graph6_bytes(graph, header=False).decode(), 0, False),
    "mtx": (as_matrix_market, 1, False),
}


@pytest.mark.parametrize("name", WITH_NAMES)
@seeded
@given(multigraphs(), st.lists(names, unique=True))
def test_formats_with_names(name, graph, labels):
    graph = nx.relabel_nodes(graph, dict(enumerate([*labels, *(f"v{number}" for number in graph)])))
    found = read_text(WITH_NAMES[name](graph))
    label = dict(found.nodes(data="label"))
    assert list(label.values()) == list(graph)
    assert edges(found, label.get) == edges(graph)


@pytest.mark.parametrize("name", WITH_NUMBERS)
@seeded
@given(multigraphs())
def test_formats_with_numbers(name, graph):
    write, first, multi = WITH_NUMBERS[name]
    if not multi or len(graph) == 1:  # In sparse6, networkx and nauty disagree on a lone vertex's loops.
        graph = nx.Graph(graph)
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    found = read_text(write(graph))
    assert len(found) == len(graph)
    assert edges(found) == edges(graph, lambda vertex: str(vertex + first))


@seeded
@given(st.lists(st.tuples(names, names), min_size=1), st.sampled_from(",;\t"))
def test_edge_tables(pairs, separator):
    may_be_lists = any(mark in target for _, target in pairs for mark in ";|, ")
    text = as_table([("Source", "Target"), *pairs], separator, csv.QUOTE_ALL)
    found = read_text(text, format="edges" if may_be_lists else None)
    assert edges(found) == edges(nx.MultiGraph(pairs))


@seeded
@given(multigraphs(), st.sampled_from(",;\t"))
def test_adjacency_matrices(graph, separator):
    table = [["", *graph], *([a, *(int(graph.has_edge(a, b)) for b in graph)] for a in graph)]
    found = read_text(as_table(table, separator))
    assert (len(found), edges(found)) == (len(graph), edges(nx.Graph(graph)))

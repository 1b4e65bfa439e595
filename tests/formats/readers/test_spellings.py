"""Random graphs in the ways that people type them and programs print them. None may be read as another graph."""

import json
import pprint
import random

import networkx as nx
import numpy as np
import pytest

from crossviz.formats.readers.doubt import AmbiguousError
from tests.helpers.graphs import read_text


def lists(pattern, between, once=False):
    def written(graph):
        around = {v: [str(w) for w in graph[v] if not once or w > v] for v in graph}
        return "\n".join(pattern.format(v, between.join(around[v])).rstrip(" ,;\t") for v in graph)

    return written


def edges(pattern, between="\n", around="{}"):
    def written(graph):
        rng = random.Random(len(graph))
        body = between.join(pattern.format(u, v, rng.randint(1, 9), row) for row, (u, v) in enumerate(graph.edges, 1))
        return around.format(body, len(graph), graph.size())

    return written


def by_row(graph, first=0):
    place = {vertex: number for number, vertex in enumerate(graph, first)}
    return [[place[other] for other in graph[vertex]] for vertex in graph]


def rows(table, between=" "):
    return "\n".join(between.join(map(str, row)) for row in table)


def matrix(graph):
    return nx.to_numpy_array(graph, dtype=int)


def named_matrix(corner, column="{}"):
    def written(graph):
        below = ([vertex, *row] for vertex, row in zip(graph, matrix(graph), strict=True))
        return rows([[corner, *map(column.format, graph)], *below], ",")

    return written


def lgl(graph):
    return "\n".join(f"# {v}\n" + "\n".join(f"{w} 2" for w in graph[v] if w > v) for v in graph if max(graph[v]) > v)


SPELLINGS = {
    "spaces": lists("{} {}", " "),
    "spaces, once": lists("{} {}", " ", once=True),
    "commas": lists("{},{}", ","),
    "commas, once": lists("{},{}", ",", once=True),
    "tabs": lists("{}\t{}", "\t"),
    "tab, then spaces": lists("{}\t{}", " "),
    "tab, then commas": lists("{}\t{}", ","),
    "space, then commas": lists("{} {}", ","),
    "colon": lists("{}: {}", " "),
    "colon, once": lists("{}: {}", ", ", once=True),
    "tight colon": lists("{}:{}", ","),
    "nauty": lambda graph: lists("  {} : {}", " ")(graph).replace("\n", ";\n") + ";",
    "arrow": lists("{} -> {}", " "),
    "arrow, once": lists("{} -> {}", ", ", once=True),
    "linked": lists("{} -> {}", " -> "),
    "dash": lists("{} - {}", ", "),
    "bar": lists("{} | {}", " "),
    "brackets": lists("{}: [{}]", ", "),
    "sets": lists("N({}) = {{{}}}", ", "),
    "one cell": lambda graph: "node,neighbors\n" + lists('{},"{}"', ", ")(graph),
    "semicolons in a cell": lambda graph: "source,target\n" + lists("{},{}", ";", once=True)(graph),
    "below a header": lambda graph: "vertex,n1,n2,n3\n" + lists("{},{}", ",")(graph),
    "below the order": lambda graph: f"{len(graph)}\n" + lists("{} {}", " ")(graph),
    "below both counts": lambda graph: f"{len(graph)} {graph.size()}\n" + lists("{}: {}", " ")(graph),
    "by row from 0": lambda graph: rows(by_row(graph)),
    "by row from 1": lambda graph: rows(by_row(graph, 1), ","),
    "by row with degrees": lambda graph: f"{len(graph)}\n" + rows([len(row), *row] for row in by_row(graph)),
    "metis": lambda graph: f"% c\n{len(graph)} {graph.size()}\n" + rows(by_row(graph, 1)),
    "weighted metis": lambda g: f"{len(g)} {g.size()} 011\n" + rows([4, *(f"{v} 7" for v in r)] for r in by_row(g, 1)),
    "multiline adjlist": lambda graph: "\n".join(nx.generate_multiline_adjlist(graph)),
    "lgl": lgl,
    "pairs": edges("{} {}"),
    "weights": edges("{} {} {}"),
    "counted pairs": edges("{} {}", around="{1} {2}\n{0}"),
    "counted weights": edges("{} {} {}", around="{1} {2}\n{0}"),
    "counts on two lines": edges("{} {}", around="{1}\n{2}\n{0}"),
    "hyphens": edges("{}-{}", ", "),
    "sets of two": edges("{{{}, {}}}", ", ", "E = {{{}}}"),
    "R": edges('"{3}","{0}","{1}"', around='"","V1","V2"\n{}'),
    "write.table": edges('"{3}" "{0}" "{1}"', around='"from" "to"\n{}'),
    "sif": edges("{}\tpp\t{}"),
    "dot body": edges("{} -- {} [weight={}]"),
    "mermaid": edges("  {} ---|{2}| {1}".replace("{}", "{0}"), around="graph LR\n{}"),
    "Mathematica": edges("{} \\[UndirectedEdge] {}", ", ", "Graph[{{{}}}]"),
    "rules": edges("{} -> {}", ", ", "{{{}}}"),
    "edge view": lambda graph: repr(graph.edges),
    "edges with data": lambda graph: str(graph.edges(data=True)),
    "adjacency view": lambda graph: repr(graph.adj),
    "dict of lists": lambda graph: pprint.pformat(nx.to_dict_of_lists(graph)),
    "dict of sets": lambda graph: "graph = " + str({vertex: set(graph[vertex]) for vertex in graph}),
    "Sage": lambda graph: f"G = Graph({nx.to_dict_of_lists(graph)})",
    "Sage's edges": lambda graph: str([(*edge, None) for edge in graph.edges]),
    "json lists": lambda graph: json.dumps(by_row(graph)),
    "json pairs": lambda graph: json.dumps(list(graph.edges)),
    "json dict": lambda graph: json.dumps(nx.to_dict_of_dicts(graph)),
    "adjacency_data": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "array of pairs": lambda graph: str(np.array(graph.edges)),
    "array": lambda graph: repr(matrix(graph)),
    "printed floats": lambda graph: str(nx.to_numpy_array(graph)),
    "sparse": lambda graph: str(nx.to_scipy_sparse_array(graph)) if graph.size() < 25 else str(matrix(graph)),
    "MATLAB": lambda graph: f"A = [{rows(matrix(graph)).replace(chr(10), '; ')}];",
    "braces": lambda graph: str(matrix(graph).tolist()).replace("[", "{").replace("]", "}"),
    "Sage's matrix": lambda graph: "\n".join(f"[{rows([row])}]" for row in matrix(graph)),
    "bits": lambda graph: rows(matrix(graph), ""),
    "matrix below its order": lambda graph: f"{len(graph)}\n{rows(matrix(graph))}",
    "named matrix": named_matrix("name"),
    "pandas' matrix": named_matrix(""),
    "incidence": lambda graph: rows(nx.incidence_matrix(graph).toarray().astype(int)),
}


def random_graphs(rng, count):
    for _ in range(count):
        order = rng.randint(4, 12)
        graph = rng.choice(
            [
                nx.gnm_random_graph(order, rng.randint(order, 2 * order), seed=rng),
                nx.random_regular_graph(3, order + order % 2, seed=rng),
                nx.random_labeled_tree(order, seed=rng),
                nx.cycle_graph(order),
                nx.complete_bipartite_graph(order // 2, rng.randint(2, 4)),
                nx.complete_graph(order // 2 + 2),
            ]
        )
        graph.remove_nodes_from(list(nx.isolates(graph)))
        names = rng.choice(
            [range(99), range(1, 99), "abcdefghijklmn", [f"Town{letter}" for letter in "ABCDEFGHIJKLMN"]]
        )
        yield nx.relabel_nodes(graph, dict(zip(graph, names, strict=False)))


def is_read_right(text, graph, **options):
    """Or, where it is called ambiguous, by one of the readings offered."""
    try:
        return nx.is_isomorphic(read_text(text, **options), nx.MultiGraph(graph))
    except AmbiguousError as error:
        further = [options | reading.options for reading in error.readings]
        return any(is_read_right(text, graph, **each) for each in further if each != options)


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling_gives_its_graph_or_offers_it(spelling):
    for graph in random_graphs(random.Random(spelling), 12):
        text = SPELLINGS[spelling](graph)
        assert is_read_right(text, graph), text

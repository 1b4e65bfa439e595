"""The method `minor`, held to its promise by its coordinates alone."""

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.examples import example_graph
from tests.helpers.kinds import drawn, random_arcs

NETLIST = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NAND(a, b)\np = NAND(a, n)\nq = NAND(b, n)\ny = NAND(p, q)\n"


def assert_minor_of(drawing, graph):
    """Contracting each tree gives the graph back."""
    whole = {vertex["id"]: vertex.get("part_of", vertex["id"]) for vertex in drawing["vertices"]}
    forest = nx.empty_graph(whole)
    forest.add_edges_from((edge["source"], edge["target"]) for edge in drawing["edges"] if "within" in edge)
    assert nx.is_forest(forest)
    assert sorted(whole[min(part)] for part in nx.connected_components(forest)) == sorted(map(str, graph))
    assert all(whole[e["source"]] == whole[e["target"]] == e["within"] for e in drawing["edges"] if "within" in e)
    own = [{whole[edge["source"]], whole[edge["target"]]} for edge in drawing["edges"] if "within" not in edge]
    assert own == [set(map(str, edge)) for edge in graph.edges()]


@pytest.mark.parametrize("seed", range(8))
def test_contracting_the_trees_gives_the_graph(seed):
    graph = nx.MultiGraph([*nx.complete_graph(6).edges, *random_arcs(seed).edges()])
    drawing = drawn(graph, "minor", effort="quick")
    assert_minor_of(drawing, graph)
    assert drawing["crossings"] <= crossviz.solve(graph, method="search", effort="quick").crossings


def test_splitting_beats_the_crossing_number_and_only_where_it_is_allowed():
    free, bound = (crossviz.solve(nx.complete_graph(7), method="minor", splittable=own) for own in (None, [2, 5]))
    assert free.lower_bound <= free.crossings == 3 < bound.crossings < 9
    assert set(bound.trees) <= {2, 5} and list(bound.positions) == list(range(7))


def test_splitting_gains_nothing_in_a_cubic_graph():
    result = crossviz.solve(nx.heawood_graph(), method="minor")
    assert (result.crossings, result.optimal, result.trees) == (3, True, {})


def test_nets_are_vertices_and_only_they_are_split(tmp_path):
    (tmp_path / "xor.bench").write_text(NETLIST)
    graph = crossviz.read_graph(tmp_path / "xor.bench", nets=True)
    nets = {node: set(graph[node]) for node, is_net in graph.nodes(data="net") if is_net}
    assert nets == {f"net {own[0]}": set(own) for own in ("anp", "bnq", "npq", "py", "qy")}
    decoder = example_graph("decoder")
    result = crossviz.solve(decoder, method="minor")
    assert result.trees and all(decoder.nodes[node]["net"] for node in result.trees)
    assert result.crossings < crossviz.solve(decoder, method="search").crossings


def test_bad_options(capsys):
    assert main(["solve", "example:k6", "--method", "minor", "--splittable", "nobody"]) == 2
    assert "nobody" in capsys.readouterr().err

"""A drawing file held against the definitions, with networkx and shapely and none of crossviz's own code."""

import itertools
from collections import Counter

import networkx as nx
import shapely

_BRUTE_FORCE_UP_TO = 12


def crossed_pairs(document):
    """A pair of edge numbers for each crossing in the picture."""
    edges = document["edges"]
    at = {vertex["id"]: (vertex["x"], vertex["y"]) for vertex in document["vertices"]}
    curves = [shapely.LineString(edge["points"]) for edge in edges]
    ends = [{edge["source"], edge["target"]} for edge in edges]
    assert len(set(at.values())) == len(at)
    for edge, curve in zip(edges, curves, strict=True):
        assert curve.is_simple
        assert (curve.coords[0], curve.coords[-1]) == (at[edge["source"]], at[edge["target"]])
    if not curves:
        return []
    tree, pairs = shapely.STRtree(curves), []
    for vertex, spot in at.items():
        assert all(vertex in ends[edge] for edge in tree.query(shapely.Point(spot), predicate="intersects"))
    for one, other in tree.query(curves, predicate="intersects").T:
        if one < other:
            common = curves[one].intersection(curves[other])
            assert common.length == 0
            spots = set(map(tuple, shapely.get_coordinates(common))) - {at[v] for v in ends[one] & ends[other]}
            pairs += [(one, other)] * len(spots)
    return pairs


def assert_boxes_clear(document):
    """No box meets a box, or an edge that does not end in it."""
    boxes = {
        v["id"]: shapely.box(
            v["x"] - v["width"] / 2, v["y"] - v["height"] / 2, v["x"] + v["width"] / 2, v["y"] + v["height"] / 2
        )
        for v in document["vertices"]
    }
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes.values(), 2))
    for edge in document["edges"]:
        curve = shapely.LineString(edge["points"])
        assert {name for name, box in boxes.items() if box.intersects(curve)} == {edge["source"], edge["target"]}


def assert_sound(document, graph):
    drawn = [frozenset((edge["source"], edge["target"])) for edge in document["edges"]]
    assert Counter(drawn) == Counter(frozenset(map(str, edge)) for edge in graph.edges())
    assert [vertex["id"] for vertex in document["vertices"]] == list(map(str, graph))
    pairs = crossed_pairs(document)
    assert document["lower_bound"] <= len(pairs) == document["crossings"] <= document["crossings_before_refinement"]
    pieces = document.get("decomposition")
    if pieces is None:
        return
    assert (not pairs) == (not pieces) == nx.is_planar(nx.Graph(graph))
    for piece in pieces:
        assert_acceptable(piece)
    if not document["refined"] and len(pieces) == 1 and Counter(map(frozenset, pieces[0]["edges"])) == Counter(drawn):
        assert_canonical(pieces[0], [(drawn[one], drawn[other]) for one, other in pairs])


def assert_acceptable(piece):
    edges = [tuple(edge) for edge in piece["edges"]]
    whole = nx.Graph(edges)
    assert set(piece["planarizing"]) <= set(piece["augmented"])
    assert not nx.is_planar(whole)
    assert nx.is_planar(nx.restricted_view(whole, [], [edges[i] for i in piece["planarizing"]]))
    rest = nx.restricted_view(whole, [], [edges[i] for i in piece["augmented"]])
    terminals = {vertex for i in piece["augmented"] for vertex in edges[i]}
    members = [frozenset(cluster["vertices"]) for cluster in piece["clusters"]]
    assert Counter(members) == Counter(map(frozenset, nx.connected_components(rest)))
    assert sorted(i for face in piece["faces"] for i in face["edges"]) == piece["augmented"]
    hosts = []
    for cluster, vertices in zip(piece["clusters"], members, strict=True):
        inside, own = nx.Graph(rest.subgraph(vertices)), terminals & vertices
        if cluster["type"] == 1:
            assert len(own) <= piece["mu"]
            assert not cluster["fake_edges"]
            assert nx.is_connected(nx.restricted_view(inside, [], [edges[i] for i in cluster["crossable"]]))
            continue
        assert len(inside) > 2
        assert nx.is_biconnected(inside)
        assert not cluster["crossable"]
        assert nx.is_planar(nx.Graph([*inside.edges, *map(tuple, cluster["fake_edges"])]))
        for legs in bridge_legs(whole, inside):
            assert nx.is_planar(nx.Graph([*inside.edges, *((("hub",), leg) for leg in legs)]))
        # The spectral sweep is a stand-in, so it may miss the very sparsest cut.
        assert len(inside) > _BRUTE_FORCE_UP_TO or least_sparsity(inside, own) >= piece["alpha"] / 2
        for ends, numbers in zip(cluster["fake_edges"], cluster["fake_edge_paths"], strict=True):
            path = nx.Graph([edges[i] for i in numbers])
            assert set(ends) <= own
            assert not inside.has_edge(*ends)
            assert nx.shortest_path_length(path, *ends) == len(numbers)
            hosts += [next(i for i, host in enumerate(members) if set(path) - set(ends) <= host)]
    assert len(set(hosts)) == len(hosts)
    assert all(piece["clusters"][host]["type"] == 1 for host in hosts)


def assert_canonical(piece, crossings):
    """Crossings lie within one face, or between E″ and the declared edges of a type-1 cluster."""
    edges = list(map(frozenset, piece["edges"]))
    face_of = {edges[i]: number for number, face in enumerate(piece["faces"]) for i in face["edges"]}
    crossable = {edges[i] for cluster in piece["clusters"] for i in cluster["crossable"]}
    within = Counter()
    for pair in map(set, crossings):
        (face,) = {face_of[edge] for edge in pair - crossable}
        within[face] += not pair & crossable
    assert [within[number] for number in range(len(piece["faces"]))] == [face["crossings"] for face in piece["faces"]]
    assert crossable <= {edge for pair in crossings for edge in pair}


def bridge_legs(whole, inside):
    yield from (edge for edge in whole.subgraph(inside).edges if not inside.has_edge(*edge))
    for part in nx.connected_components(whole.subgraph(set(whole) - set(inside))):
        yield nx.node_boundary(whole, part)


def least_sparsity(graph, terminals):
    sides = (set(side) for size in range(len(graph) // 2 + 1) for side in itertools.combinations(graph, size))
    return min(
        sum((u in side) != (v in side) for u, v in graph.edges) / smaller
        for side in sides
        if (smaller := min(len(side & terminals), len(terminals - side)))
    )

"""The method `canonize`, the check of a canonical drawing, and the faces as files."""

import json
import random

import networkx as nx
import pytest

import crossviz
from crossviz.cli.commands import main
from crossviz.examples import example_graph
from crossviz.formats.drawing_file import verify
from crossviz.formats.readers.tables.option_files import read_rotation
from tests.helpers.graphs import Recording, random_knotted, random_nested, random_triconnected, shuffled
from tests.helpers.judge import assert_sound, crossed_pairs


@pytest.mark.slow
def test_canonize_gives_an_unrefined_canonical_drawing():
    rng, titles = random.Random(1), set()
    for number in range(24):
        graph = random_nested(rng) if number % 2 else shuffled(random_triconnected(rng, rng.randint(12, 30)), rng)
        run = Recording(graph, method="canonize", effort="quick", mu=rng.choice([2, 4, None]))
        document = run.result.to_dict()
        assert_sound(document, graph)
        assert not document["refined"]
        assert not verify(document).faults
        titles.update(run.titles)
    assert {"Guiding paths", "Pulled together", "Edges sorted", "Uncrossing"} <= titles


def test_gluing_crosses_no_cluster_of_type_2():
    rng, at_poles = random.Random(2), 0
    for number in range(14):
        graph = nx.Graph(random_nested(rng) if number % 2 else random_knotted(rng))
        result = crossviz.solve(graph, refine=False, effort="quick", mu=1)
        document = result.to_dict()
        edges = [frozenset((edge["source"], edge["target"])) for edge in document["edges"]]
        crossed = {edges[edge] for pair in crossed_pairs(document) for edge in pair}
        for piece in result.decomposition.pieces:
            rigid = (edge for cluster in piece.clusters if cluster.type == 2 for edge in cluster.edges)
            assert crossed.isdisjoint(frozenset(map(str, edge.ends)) for edge in rigid if not edge.virtual)
            at_poles += any(edge.reason == "pole" for edge in piece.edges)
    assert at_poles


@pytest.mark.parametrize(("kind", "words"), [(2, "of a type-2 cluster"), (1, "not declared crossable")])
def test_verify_finds_a_crossed_cluster(kind, words):
    document = crossviz.solve(example_graph("patchwork"), refine=False).to_dict()
    assert not verify(document).faults
    for piece in document["decomposition"]:
        piece["augmented"] = []
        for cluster in piece["clusters"]:
            cluster |= {"type": kind, "crossable": []}
    fault, *of_decomposition = verify(document).faults
    assert "not canonical" in fault
    assert words in fault
    assert all("breaks the rule" in each for each in of_decomposition)
    assert verify(document | {"refined": True}).faults == of_decomposition


@pytest.mark.parametrize("pieces", [3, [[]], [{"edges": []}], [{"clusters": [None]}]])
def test_verify_refuses_a_broken_decomposition(pieces):
    document = crossviz.solve(nx.complete_graph(5), refine=False).to_dict()
    with pytest.raises(crossviz.InputError, match="decomposition"):
        verify(document | {"decomposition": pieces})


@pytest.mark.parametrize("name", ["cylinder", "torus", "patchwork"])
def test_the_instances_are_solved_again(name, tmp_path):
    folder, drawing = tmp_path / "faces", tmp_path / "drawing.json"
    assert main(["solve", f"example:{name}", "--instances", str(folder), "-o", str(drawing)]) == 0
    pieces = json.loads(drawing.read_text())["decomposition"]
    faces = {
        f"piece-{p}-face-{f}": face for p, piece in enumerate(pieces, 1) for f, face in enumerate(piece["faces"], 1)
    }
    assert {path.stem for path in folder.iterdir()} == faces.keys()
    for stem, face in faces.items():
        files = [str(folder / f"{stem}.edges"), "--rotation", str(folder / f"{stem}.rotation")]
        result = crossviz.solve(
            crossviz.read_graph(files[0]), method="rotation", rotation=read_rotation(files[2]), refine=True
        )
        embedding = result.embedding()
        assert all(
            len(embedding[f"C{c + 1}"]) == len(r) for c, r in zip(face["clusters"], face["rotation"], strict=True)
        )
        if len(face["clusters"]) == 1:  # Then the loops that interleave must cross, and no others need to.
            assert result.crossings == face["crossings"] == interleaved(face["rotation"][0])
    assert main(["solve", *files, "--method", "rotation"]) == 0


def interleaved(ends):
    spans = [[place for place, end in enumerate(ends) if end == edge] for edge in set(ends)]
    return sum(a < c < b < d for a, b in spans for c, d in spans)


def test_instances_need_faces_and_a_folder(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["solve", "example:k5", "--method", "search", "--instances", str(tmp_path)]) == 2
    assert "search has none" in capsys.readouterr().err
    assert main(["solve", "example:k5", "--instances", str(tmp_path / "file")]) == 2
    assert "is a file" in capsys.readouterr().err

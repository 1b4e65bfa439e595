"""A piece's entry in the drawing file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from crossviz.methods.clusters.stages import SolvedPiece
from crossviz.model.graph import Graph
from crossviz.model.half_edges import edge_of


def report(graph: Graph, solved: SolvedPiece) -> dict[str, Any]:
    trial, skeleton, shown = solved.trial, solved.trial.skeleton, solved.work.shown
    found = skeleton.decomposition
    index = {edge: place for place, edge in enumerate(found.piece.edges)}

    def named(vertices: Sequence[int]) -> list[str]:
        return [graph.ids[vertex] for vertex in vertices]

    def indexed(edges: Sequence[int]) -> list[int]:
        return sorted(index[edge] for edge in edges)

    outside, block = [], found.piece.block
    if found.piece is block.pieces[0]:
        outside = sorted((block.edges.keys() & shown.removed).difference(*(piece.edges for piece in block.pieces)))
    further = {"planarizing_outside": [named(graph.edges[edge]) for edge in outside], "passed": indexed(solved.passed)}
    return {
        "edges": [named(pair) for pair in found.piece.edges.values()],
        "weights": [found.piece.weights.get(edge, 1) for edge in found.piece.edges],
        "virtual": indexed(list(found.piece.weights)),
        "mu": found.thresholds.mu,
        "alpha": found.thresholds.alpha,
        "planarizing": indexed(found.planarizing),
        "augmented": indexed(found.augmented),
        "reasons": [found.reasons[edge] for edge in found.piece.edges if edge in found.reasons],
        "clusters": [
            {
                "type": cluster.type,
                "vertices": named(cluster.vertices),
                "fake_edges": [named(fake.ends) for fake in cluster.fake_edges],
                "fake_edge_paths": [[index[edge] for edge in fake.path] for fake in cluster.fake_edges],
                "crossable": indexed(drawing.crossable),
            }
            for cluster, drawing in zip(found.clusters, skeleton.drawings, strict=True)
        ],
        "faces": [
            {
                "clusters": list(face.rotation),
                "edges": indexed(face.edges),
                "crossings": solution.crossings,
                "rotation": [[index[edge_of(end)] for end in ends] for ends in face.rotation.values()],
            }
            for face, solution in zip(skeleton.faces, trial.drawings, strict=True)
        ],
    } | {key: value for key, value in further.items() if value}

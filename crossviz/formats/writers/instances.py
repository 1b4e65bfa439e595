"""The faces of a decomposition as files for the method `rotation`."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from crossviz.model.errors import InputError
from crossviz.support.files import write_whole


def has_instances(pieces: Sequence[Mapping[str, Any]] | None) -> bool:
    """A document of version 1 lacks the rotations."""
    return pieces is not None and all("rotation" in face for piece in pieces for face in piece["faces"])


def write_instances(folder: Path, pieces: Sequence[Mapping[str, Any]]) -> int:
    """An edge list and a rotation file for each face; returns how many. `pieces` is as in the drawing file."""
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror or error}") from None
    for name, text in _files(pieces):
        write_whole(folder / name, text.encode())
    return sum(len(piece["faces"]) for piece in pieces)


def _files(pieces: Sequence[Mapping[str, Any]]) -> Iterator[tuple[str, str]]:
    for piece_number, piece in enumerate(pieces, 1):
        for face_number, face in enumerate(piece["faces"], 1):
            name = f"piece-{piece_number}-face-{face_number}"
            around = {
                f"C{cluster + 1}": edges for cluster, edges in zip(face["clusters"], face["rotation"], strict=True)
            }
            edges, rotation = _simple(around)
            yield f"{name}.edges", "".join(f"{source} {target}\n" for source, target in edges)
            yield f"{name}.rotation", "".join(f"{vertex}: {' '.join(others)}\n" for vertex, others in rotation.items())


def _simple(around: Mapping[str, Sequence[int]]) -> tuple[list[tuple[str, str]], dict[str, list[str]]]:
    """A list of neighbours cannot tell loops or parallel edges apart, so those pass through vertices of their own."""
    ends: dict[int, list[tuple[str, int]]] = {}
    for vertex, edges in around.items():
        for place, edge in enumerate(edges):
            ends.setdefault(edge, []).append((vertex, place))
    rotation = {vertex: [""] * len(edges) for vertex, edges in around.items()}
    pairs: list[tuple[str, str]] = []
    joined = set()
    for edge, ((source, leaving), (target, arriving)) in sorted(ends.items()):
        inner = [f"e{edge}a", f"e{edge}b"] if source == target else [f"e{edge}"] * ((source, target) in joined)
        joined.add((source, target))
        path = [source, *inner, target]
        rotation[source][leaving], rotation[target][arriving] = path[1], path[-2]
        pairs += itertools.pairwise(path)
    return pairs, rotation

"""The faces of a decomposition as files for the method `rotation`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from crossviz.engine.instance import Instance
from crossviz.model.errors import InputError
from crossviz.support.files import write_whole


def has_instances(pieces: Sequence[Mapping[str, Any]] | None) -> bool:
    """Whether the pieces have the rotations of their faces, which a document of version 1 lacks."""
    return pieces is not None and all("rotation" in face for piece in pieces for face in piece["faces"])


def write_instances(folder: Path, pieces: Sequence[Mapping[str, Any]]) -> int:
    """Write an edge list and a rotation file for each face of a drawing file's pieces. Returns how many faces."""
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror or error}") from None
    for piece_number, piece in enumerate(pieces, 1):
        for face_number, face in enumerate(piece["faces"], 1):
            name = f"piece-{piece_number}-face-{face_number}"
            instance = Instance.of(dict(zip(face["clusters"], face["rotation"], strict=True)))
            edges = "".join(f"{source} {target}\n" for source, target in instance.edges)
            rotation = "".join(f"{vertex}: {' '.join(others)}\n" for vertex, others in instance.rotation.items())
            write_whole(folder / f"{name}.edges", edges.encode())
            write_whole(folder / f"{name}.rotation", rotation.encode())
    return sum(len(piece["faces"]) for piece in pieces)

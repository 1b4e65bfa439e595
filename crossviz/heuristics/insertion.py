"""A drawing from a planar subgraph and the edges that it lacks (Handbook §2.5)."""

from __future__ import annotations

import random
from collections.abc import Collection, Mapping

from crossviz.model.graph import Edges, only
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar
from crossviz.support.control import Control


def embed_rest(
    edges: Edges, removed: Collection[int], rng: random.Random, control: Control, weights: Mapping[int, int] | None
) -> Editor:
    """An editor that holds the edges that are not `removed`, in a random embedding."""
    kept = sorted(edges.keys() - set(removed))
    rng.shuffle(kept)
    return Editor(embed_planar(only(edges, kept)), edges, rng, control, weights)


def embed_and_insert(
    edges: Edges,
    removed: Collection[int],
    rng: random.Random,
    control: Control,
    weights: Mapping[int, int] | None = None,
) -> Editor:
    """Embed the edges that are not `removed`, then route the others through them. Each crossing involves such a one."""
    editor, late = embed_rest(edges, removed, rng, control, weights), sorted(removed)
    rng.shuffle(late)
    editor.insert(late)
    editor.reroute(late)
    return editor

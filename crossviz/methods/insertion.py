"""A drawing from a planar subgraph and the edges that it lacks (Handbook §2.5)."""

from __future__ import annotations

import random
from collections.abc import Collection, Mapping

from crossviz.control import Control
from crossviz.graph import Edges, only
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar


def embed_and_insert(
    edges: Edges,
    removed: Collection[int],
    rng: random.Random,
    control: Control,
    weights: Mapping[int, int] | None = None,
) -> Editor:
    """Embed the rest at random, then route each removed edge through it. Each crossing involves one of those."""
    late = sorted(removed)
    kept = sorted(edges.keys() - late)
    rng.shuffle(kept)
    rng.shuffle(late)
    editor = Editor(embed_planar(only(edges, kept)), edges, rng, control, weights)
    editor.insert(late)
    editor.reroute(late)
    return editor

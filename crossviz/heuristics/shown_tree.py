"""A part of an SPQR tree as cards beside the graph, and the marks that show it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from crossviz.layout.skeleton_tree import MOST_NAMED, Card, Tie
from crossviz.model.graph import vertices_of
from crossviz.model.wording import shortened
from crossviz.narration.marks import Mark
from crossviz.structure.spqr import SpqrNode, SpqrTree

KIND_WORDS = {"S": "cycle", "P": "bundle", "R": "rigid"}
MOST_CARDS = 7
_MOST_LETTERS, _TONES = 6, 6


def nodes_around(tree: SpqrTree, wanted: Sequence[int], most: int = MOST_CARDS) -> dict[int, Tie | None]:
    """At most so many nodes that hang together, parents first, each with its tie to an earlier one.

    They are the first wanted node, the ways to as many of the others as fit, and then the nearest further ones.
    """
    entries, chosen = tree.rooted(wanted[0]), {wanted[0]}
    targets = set(wanted)
    for node in sorted(entries, key=lambda node: node not in targets):
        way: list[int] = []
        while node not in chosen and len(chosen) + len(way) < most:
            way.append(node)
            node = tree.across(node, entries[node])
        if node in chosen:
            chosen.update(way)
    place = {node: number for number, node in enumerate(node for node in entries if node in chosen)}
    return {n: Tie(place[tree.across(n, entries[n])], ~entries[n]) if entries[n] >= 0 else None for n in place}


def names_on_card(node: SpqrNode, name: Callable[[int], str], ports: Iterable[int]) -> dict[int, str]:
    """The names of all vertices of a small node. In a large one, only the vertices at these ports have room."""
    named = vertices_of(node.skeleton)
    if len(named) > MOST_NAMED:
        ends = {vertex for port in ports for vertex in ((port,) if port >= 0 else node.skeleton.get(~port, ()))}
        named = [vertex for vertex in named if vertex in ends]
    return {vertex: shortened(name(vertex), _MOST_LETTERS) for vertex in named}


def card_marks(number: int, card: Card, real: Iterable[int], tone: int, is_piece: bool = False) -> tuple[Mark, Mark]:
    """The marks of a card: its ground with its words, and its real edges, on the card and in the graph."""
    words = (f"card {number}", f"title {number}", *(f"vertex {number} {vertex}" for vertex in card.marked))
    return (
        Mark("card", sketches=words, tone=0 if is_piece else 1 + tone % _TONES),
        Mark("piece" if is_piece else "tree node", edges=tuple(real), sketches=(f"real {number}",), tone=tone),
    )


def sketched(role: str, kind: str, numbers: Iterable[int], name: str = "") -> Mark:
    """The mark for one kind of sketch of these cards."""
    return Mark(role, sketches=tuple(f"{kind} {number}" for number in numbers), name=name)

"""The arguments that count a graph's edges: Euler's formula and the crossing lemma (Handbook §2.2.1)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from crossviz.heuristics.argument.teller import Teller
from crossviz.model.graph import Edges, components, vertices_of
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.structure.bounds import counting_bound, euler_excess, genus_bound, layered_excess, shortest_cycle
from crossviz.structure.core import Core
from crossviz.structure.pieces import Piece


@dataclass(frozen=True)
class Counted:
    """The edges of a piece that an argument counts. Some may stand for paths of the graph."""

    core: Core
    piece: Piece
    edges: Edges

    @property
    def order(self) -> int:
        return len(vertices_of(self.edges))

    @cached_property
    def _paths(self) -> dict[int, list[int]]:
        return self.core.paths_for(self.piece, self.edges)

    def real(self, edges: Iterable[int]) -> tuple[int, ...]:
        return self.core.real_paths(own for edge in edges for own in self._paths[edge])


def counted_parts(core: Core) -> list[Counted]:
    """The parts whose bounds add up to `core.known_bound`, if counting gives that."""
    return [Counted(core, piece, edges) for piece, edges in core.counted]


def by_counting(teller: Teller, part: Counted) -> str:
    """Tell why the part needs its `counting_bound`, and return the reason as a clause."""
    value = counting_bound(part.edges).value
    return by_euler(teller, part) if value == euler_excess(part.edges) else _by_crossing_lemma(teller, part, value)


def by_euler(teller: Teller, part: Counted) -> str:
    scenery, order, size = _introduced(teller, part), part.order, len(part.edges)
    cycle, girth = _shortest(teller, part, scenery, "Suppose that these edges could be drawn without a crossing.")
    excess = euler_excess(part.edges)
    most = size - excess
    faces = most + 1 - order + 2
    or_more = " or more" if len(components(vertices_of(part.edges), part.edges)) > 1 else ""
    caption = (
        f"By Euler's formula, a drawing without crossings has edges − vertices + 2 faces{or_more}. With "
        f"{counted_vertices(order)}, {most + 1:,} edges would make {faces:,} faces. "
        f"{teller.at(cycle):At {girth} each}, those need {girth * faces:,} sides of edges, but there are only "
        f"2 · {most + 1:,} = {2 * most + 2:,}. "
        f"So at most {most:,} edges fit."
    )
    teller.say("Euler's formula", caption, [*scenery, cycle])
    edges = teller.at(Mark("plain", edges=part.real(part.edges)))
    caption = f"But {edges:there are {size:,} edges}, {excess:,} too many. "
    if not teller.removes:
        caption += (
            "Take any drawing of them, and erase one edge at each crossing. What is left has no crossing, so it has "
            f"at most {most:,} edges. It took {size:,} − {most:,} = {excess:,} erasures or more, each for a crossing. "
        )
    teller.say("Too many edges", f"{caption}So {teller.needs(excess)}.", scenery, excess)
    return f"by Euler's formula only {most:,} of {size:,} edges fit without a crossing, and each further edge costs one"


def by_euler_if_split(teller: Teller, part: Counted) -> str:
    """Tell why the part needs its `genus_bound`, however its vertices are split, and return the reason as a clause."""
    scenery, order, size = _introduced(teller, part), part.order, len(part.edges)
    cycle, girth = _shortest(teller, part, scenery, "Splitting a vertex makes no cycle shorter.")
    value, asked = genus_bound(part.edges), size - order + 2
    caption = (
        f"Euler's formula asks for edges − vertices + 2 = {size:,} − {order:,} + 2 = {asked:,} faces, and a split "
        f"changes nothing, as it adds one of each. {teller.at(cycle):At {girth} each}, the {2 * size:,} sides of edges "
        f"make only {asked - value:,} faces. A crossing makes up for just one missing face, so {teller.needs(value)}."
    )
    teller.say("Euler's formula", caption, [*scenery, cycle], value)
    return f"Euler's formula asks for {value:,} more faces than the edges can make, and each takes a crossing"


def _by_crossing_lemma(teller: Teller, part: Counted, value: int) -> str:
    scenery, order, size = _introduced(teller, part), part.order, len(part.edges)
    edges = teller.at(Mark("plain", edges=part.real(part.edges)))
    caption = f"{edges:There are {size:,} edges} on only {counted_vertices(order)}. "
    if value == sum(layers := layered_excess(order, size)):
        caption += (
            f"At most {size - layers[0]:,} fit without a crossing. Beyond {size - layers[1]:,}, some edge is crossed "
            f"twice{', and so on' if len(layers) > 2 else ''} (Pach and Tóth). Keep erasing the most crossed edge: "
            f"that removes {' + '.join(f'{each:,}' for each in layers)} crossings or more. "
        )
    else:
        caption += (
            "A random sample of the vertices still has too many edges for Euler's formula. Averaging over all samples "
            f"gives the crossing lemma: 4/135 · {size:,}³ / {order:,}² − 0.9 · {order:,} crossings or more. "
        )
    teller.say("The crossing lemma", f"{caption}So {teller.needs(value)}.", scenery, value)
    return f"by the crossing lemma, {size:,} edges on {counted_vertices(order)} are too crowded for less"


def _introduced(teller: Teller, part: Counted) -> list[Mark]:
    """The marks that single the part out. Unless it is the whole graph, a step explains them."""
    real, vertices = part.real(part.edges), tuple(vertices_of(part.edges))
    marks = teller.all_but(real)
    if not marks and len(vertices) == len(teller.graph.ids):
        return []
    caption = f"Leave out {teller.at(*marks):the pale edges}; that can only make things easier. " if marks else ""
    own = Mark("context", vertices, name="the vertices that are counted")
    caption += f"Count just {teller.at(own):the {len(vertices):,} violet vertices}, and "
    caption += f"{teller.at(Mark('plain', edges=real)):the connections} between them: {len(part.edges):,} edges"
    caption += ", as a path through other vertices is no easier to draw than one edge." * (len(real) > len(part.edges))
    teller.say("The part that is counted", caption.removesuffix(".") + ".", [*marks, own])
    return [*marks, own]


def _shortest(teller: Teller, part: Counted, scenery: list[Mark], opening: str) -> tuple[Mark, int]:
    """Tell why each face needs as many edges as a shortest cycle has, and return the cycle's mark and length."""
    edges = shortest_cycle(part.edges)
    cycle = Mark("focus", edges=part.real(edges), name="a shortest cycle")
    caption = (
        f"{opening} Each face is then fenced in by a cycle, and none is shorter than {teller.at(cycle):the yellow one}"
        f", with {counted(len(edges), 'edge')}{' between counted vertices' * (len(cycle.edges) > len(edges))}. "
        f"So each face uses up {len(edges)} or more sides of edges, and an edge has only two sides."
    )
    teller.say("A shortest cycle", caption, [*scenery, cycle])
    return cycle, len(edges)

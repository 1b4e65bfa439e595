"""The steps that show why a shortest way is cheap: it beats the route along a path (CMS Theorem 8)."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from crossviz.heuristics.tracing import Tracing
from crossviz.layout.alongside import Alongside
from crossviz.methods.insertion.along_path import AlongPath, along_path
from crossviz.methods.insertion.piece import DrawnPiece
from crossviz.model.graph import breadth_first, incidence, without
from crossviz.model.half_edges import edge_of, path_ends, twin, vertex_at
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator

_LONGEST_PATH, _MOST_DETOURS = 30, 12
_SOURCE = "CMS §2, Theorem 8"


@dataclass(frozen=True)
class RoutedEdge:
    """An inserted edge, with what its shortest way crosses in the planar part, and its route along a path."""

    drawn: DrawnPiece
    tracing: Tracing
    edge: int
    crossed: Sequence[int]
    route: AlongPath

    @classmethod
    def of(cls, drawn: DrawnPiece, tracing: Tracing, edge: int, crossed: Sequence[int]) -> RoutedEdge:
        """The edge with its route along a shortest path."""
        kept = without(drawn.piece.edges, drawn.late)
        route = along_path(drawn.embedding, path_ends(kept, *drawn.piece.edges[edge]), drawn.weights)
        return cls(drawn, tracing, edge, [other for other in crossed if other in kept], route)

    @property
    def costs(self) -> tuple[int, int]:
        """Those of the shortest way, and of the route."""
        least, bound = (sum(self.drawn.weights.get(e, 1) for e in each) for each in (self.crossed, self.route.crossed))
        return least, bound

    @property
    def merit(self) -> tuple[bool, ...]:
        """How well it shows the theorem."""
        (least, bound), is_short = self.costs, len(self.route.path) <= _LONGEST_PATH
        return is_short, bound > 0, bound == len(self.route.crossed), bound > least, least > 0

    def detours(self) -> Iterator[RoutedEdge]:
        """Its routes along shortest paths that lead through a vertex next to it."""
        kept, (start, stop) = without(self.drawn.piece.edges, self.drawn.late), self.drawn.piece.edges[self.edge]
        on_path = {start, stop, *(passing.vertex for passing in self.route.passings)}
        beside = dict.fromkeys(v for pair in kept.values() if on_path & {*pair} for v in pair if v not in on_path)
        for via in itertools.islice(beside, _MOST_DETOURS):
            first = path_ends(kept, start, via)
            passed = {vertex_at(kept, end) for end in first}
            rest = {edge: pair for edge, pair in kept.items() if passed.isdisjoint(pair)}
            if stop in breadth_first(incidence(rest), via):
                path = first + path_ends(rest, via, stop)
                yield replace(self, route=along_path(self.drawn.embedding, path, self.drawn.weights))


def tell_routing(narrator: Narrator, candidates: Sequence[RoutedEdge]) -> None:
    """Two steps on the edge that shows it best: its route along a path, and its own way beside that."""
    routed = max(candidates, key=lambda each: each.merit)
    if not routed.route.crossed:  # Then there is nothing to see, and any other path gives a bound too.
        routed = max([routed, *routed.detours()], key=lambda each: each.merit)
    drawn, route, tracing, at = routed.drawn, routed.route, routed.tracing, narrator.at
    if len(route.path) > _LONGEST_PATH:
        return
    kept, (least, bound), count = without(drawn.piece.edges, drawn.late), routed.costs, len(route.crossed)
    path = Mark("context", edges=tracing.real(map(edge_of, route.path)), name="the path")
    curve = Mark("route", sketches=("along",))
    spots = Mark("route", sketches=tuple(f"along {number}" for number in range(count)), amount=count)
    view = narrator.offer(f"{narrator.view}, along a path", _picture(narrator.view, routed))
    caption = (
        f"How dear can the cheapest way be? The edge between {narrator.names(drawn.piece.edges[routed.edge])} "
        "could always "
        f"{at(curve):run alongside} {at(path):any path between them (violet)}. It then crosses only the edges that "
        f"leave the path's vertices on its side{', and the path to change sides' * bool(route.changes)}: "
    )
    caption += f"here {at(spots):{counted(count, 'edge')} (diamond{'s' * (count > 1)})}" if count else "here none"
    caption += "" if bound == count else f", of weight {bound:,} in all"
    caption += ". So the degrees along the path bound its cost."
    focus = [path, curve, spots]
    narrator.tell("along", "Along a path", caption, _SOURCE, focus=[tracing.all_but(kept), *focus], view=view)

    own = Mark("focus", edges=tracing.real([routed.edge]), name="the cheapest way")
    is_plain = (least, bound) == (len(routed.crossed), count)
    paid = f"crosses {counted_or_no(least, 'edge')}" if is_plain else f"pays {least:,}"
    caption = (
        f"{at(own):The cheapest way (yellow)} {paid}, and is never dearer than {at('route'):the green one}, with "
        f"{bound:,}. Only crossings count, not length. This holds for every path between the two ends, so "
        "a single path with few edges at its side makes the edge cheap. The paper's guarantee rests on that."
    )
    focus += [tracing.all_but([*kept, routed.edge]), own]
    focus += [Mark("inserted", edges=own.edges), Mark("crossing", edges=own.edges)]
    checks = [Check("the cheapest way costs no more than the route along the path", least <= bound)]
    narrator.tell("along", "Never dearer", caption, _SOURCE, focus=focus, checks=checks, view=view)


def _picture(base: str, routed: RoutedEdge) -> Alongside:
    route, ends, drawn = routed.route, routed.tracing.ends, routed.drawn
    on_path = {*route.path, *map(twin, route.path)}
    spared = [set(drawn.embedding[each.vertex]).difference(on_path, each.crossed) for each in route.passings]
    return Alongside(
        base,
        legs=[ends(end) for end in route.path],
        sides=[passing.side for passing in route.passings],
        crossed=[[ends(end)[0] for end in passing.crossed] for passing in route.passings],
        spared=[[ends(end)[0] for end in sorted(each)] for each in spared],
        shown=routed.tracing.real(without(drawn.piece.edges, drawn.late)),
    )

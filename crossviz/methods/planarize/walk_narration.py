"""The steps in which an edge walks through the SPQR tree, and finds its price over all embeddings."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.shown_tree import KIND_WORDS, MOST_CARDS, card_marks, names_on_card, sketched
from crossviz.heuristics.tracing import Tracing
from crossviz.layout.skeleton_tree import Card, SkeletonTree, Tie
from crossviz.methods.planarize.walk import Visit, segments_of, walk
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.plane.planarity import embed_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core

_MOST_VISITS, _MOST_EDGES_ON_CARDS = 9, 300
_SOURCE = "Handbook §2.5.3"


class Walk:
    """An edge's walk through the trees of the drawing that it is inserted into."""

    def __init__(self, job: Job, core: Core, before: Planarization, edge: int) -> None:
        self.before, self.edge, self.ends, self.weight = before, edge, core.edges[edge], core.weights.get(edge, 1)
        segments, self.owners = segments_of(before, len(job.graph.ids))
        weights = {segment: core.weights.get(owner, 1) for segment, owner in enumerate(self.owners)}
        self.visits = walk(segments, weights, *self.ends, job.control)
        self.price = sum(visit.price for visit in self.visits)

    @property
    def can_be_shown(self) -> bool:
        """Whether it has a choice to show, and fits into a picture."""
        size = sum(len(visit.node.skeleton) for visit in self.visits)
        return 1 < len(self.visits) <= _MOST_VISITS and size <= _MOST_EDGES_ON_CARDS

    @property
    def sum(self) -> str:
        prices = [f"{visit.price:,}" for visit in self.visits]
        return f"{' + '.join(prices)} = {self.price:,}"


class WalkNarrator(JobNarrator):
    stage = "insertion"

    def __init__(self, job: Job, tracing: Tracing, found: Walk, base: str) -> None:
        """`base` is a view of the drawing before the insertion."""
        super().__init__(job)
        self._walk, self._tracing = found, tracing
        shown = list(self._nodes())
        self._cards = [card for card, _ in shown]
        self._marks = [card_marks(n, card, self._real(visit), n) for n, (card, visit) in enumerate(shown)]
        self._left = sum(len(tree.nodes) for tree in {id(v.tree): v.tree for v in found.visits}.values()) - len(shown)
        picture = SkeletonTree(
            base, self._cards, tracing.real(found.before.routes), f"and {counted(self._left, 'more node')}"
        )
        self.view = self.offer(f"walk {found.edge}", picture)

    def in_full(self, name: str) -> None:
        """Tell of the tree and the path in it, and then of each node."""
        visits = self._walk.visits
        trees = "The SPQR tree shows" if visits[0].tree is visits[-1].tree else "The SPQR trees of the blocks show"
        caption = (
            f"{name} may be cheaper after parts flip about pairs of vertices. {self.at('card'):{trees}} "
            f"each part on a card, called a node, with {self.at('virtual edge'):a dashed edge} for what lies beyond. "
            f"Only {self.at(self._on_path):the path of cards} {self._between()} matters.{self._crosses()}"
        )
        self.tell("walk", "Path in the tree", caption, _SOURCE, focus=self._focus(0))
        total = 0
        for number, visit in enumerate(visits):
            total += visit.price
            caption = f"{self._passage(number, visit)} "
            if number + 1 < len(visits):
                caption += f"So far {self.at('route'):the green way} pays {total:,}."
                caption += " The next block can be turned to meet it." if visit.ports[1] >= 0 else ""
            else:
                caption += (
                    f"In all, {self.at('route'):the green way} pays {self._walk.sum}, and no embedding is cheaper."
                )
            title = "Paying in a rigid node" if visit.price else "A free node"
            self.tell("walk", title, caption, _SOURCE, focus=self._focus(number + 1))

    def in_short(self, name: str) -> None:
        caption = (
            f"{name}, {self._between()}, follows {self.at(self._on_path):its path of cards} in "
            f"{self.at('card'):the tree of the drawing so far}. {self.at('route'):Its way (green)} pays only on rigid "
            f"cards, where no flip helps: {self._walk.sum}.{self._crosses()}"
        )
        self.tell("walk", "Path in the tree", caption, _SOURCE, focus=self._focus(len(self._walk.visits)))

    def _crosses(self) -> str:
        """The sentence on the crossings that the cards show as vertices, if there are any."""
        if not self._walk.before.crossings:
            return ""
        crossings = Mark("crossing", edges=self._tracing.real(self._walk.before.routes))
        return f" On the cards, {self.at(crossings):a crossing} counts as a vertex, named ×."

    def _passage(self, number: int, visit: Visit) -> str:
        card, way = self._marks[number][0], self.at(sketched("route", "route", [number]))
        lead = f"Node {number + 1} of {len(self._walk.visits)} is"
        if len(visit.node.skeleton) == 1:
            return f"{lead} {self.at(card):a lone edge}, and {way:the way} just runs beside it."
        if visit.node.kind == "S":
            return (
                f"{lead} {self.at(card):a cycle}. Its inside touches all its edges, so {way:the way} crosses "
                "nothing. The nodes next to it flip, for free, to meet the way."
            )
        if visit.node.kind == "P":
            return (
                f"{lead} {self.at(card):a bundle}: edges between the same two vertices, which can be put in any "
                "order, for free. The two that "
                f"{way:the way} joins are put side by side, so it crosses nothing."
            )
        caption = f"{lead} {self.at(card):rigid}: it has only one drawing, so no flip helps inside it. "
        if not (count := _crossed(visit)):
            return f"{caption}But {way:the way} finds one face that leads through."
        caption += f"{way:A cheapest way} crosses {self.at(self._paid(number)):{counted(count, 'edge')}}"
        return caption + (
            "."
            if count == visit.price
            else f", which with all that {'it stands' if count == 1 else 'they stand'} for costs {visit.price:,}."
        )

    def _nodes(self) -> Iterator[tuple[Card, Visit]]:
        """The cards of the path, and then as many as fit of small nodes next to it."""
        visits = self._walk.visits
        for number, visit in enumerate(visits):
            kind = "edge" if len(visit.node.skeleton) == 1 else KIND_WORDS[visit.node.kind]
            tie = Tie(number - 1, visit.ports[0]) if number else None
            yield self._card(f"{number + 1}: {kind}", visit, tie, visit.ports, visit.drawing), visit
        beside = (
            (number, Visit(visit.tree, visit.tree.across(visit.place, edge), (~edge, ~edge)))
            for number, visit in enumerate(visits)
            for edge in visit.node.skeleton
            if edge in visit.tree.links and ~edge not in visit.ports
        )
        small = ((number, visit) for number, visit in beside if len(visit.node.skeleton) < 20)
        for number, visit in itertools.islice(small, max(0, MOST_CARDS - 2 - len(visits))):
            drawing = embed_planar(visit.node.skeleton) if visit.node.kind == "R" else None
            yield self._card(KIND_WORDS[visit.node.kind], visit, Tie(number, visit.ports[0]), None, drawing), visit

    def _card(
        self, title: str, visit: Visit, tie: Tie | None, route: tuple[int, int] | None, drawing: Planarization | None
    ) -> Card:
        order = len(self.graph.ids)
        names = names_on_card(visit.node, lambda vertex: self.name(vertex) if vertex < order else "×", visit.ports)
        return Card(title, visit.node, visit.node.skeleton.keys() & visit.tree.links.keys(), names, tie, route, drawing)

    def _real(self, visit: Visit) -> Sequence[int]:
        """The graph's edges that lie in a node with all their segments."""
        owners, skeleton = self._walk.owners, visit.node.skeleton
        partly = {owner for segment, owner in enumerate(owners) if segment not in skeleton}
        return self._tracing.real(sorted(set(owners) - partly))

    @property
    def _ends(self) -> Mark:
        visits = self._walk.visits
        spots = f"vertex 0 {visits[0].ports[0]}", f"vertex {len(visits) - 1} {visits[-1].ports[1]}"
        return Mark("focus", self._walk.ends, sketches=spots, name="the edge's ends")

    def _between(self) -> str:
        return f"{self.at(self._ends):between {self.names(self._walk.ends)}}"

    @property
    def _on_path(self) -> Mark:
        return sketched("context", "tie", range(1, len(self._walk.visits)), "the path in the tree")

    def _paid(self, number: int) -> Mark:
        count = _crossed(self._walk.visits[number])
        return Mark("route", sketches=tuple(f"paid {number} {k}" for k in range(count)), amount=count)

    def _focus(self, done: int) -> list[Mark]:
        """The marks of the picture in which the way has passed so many nodes."""
        numbers, drawn = range(len(self._cards)), self._walk.before.routes
        return [
            self._tracing.all_but(drawn),
            *(mark for pair in self._marks for mark in pair),
            *[Mark("card", sketches=("note",))] * bool(self._left),
            sketched("virtual edge", "virtual", numbers),
            sketched("tree edge", "tie", numbers[len(self._walk.visits) :]),
            self._on_path,
            self._ends,
            sketched("route", "route", range(done)),
            *map(self._paid, range(done)),
            *[Mark("crossing", edges=self._tracing.real(drawn))] * bool(self._walk.before.crossings),
        ]


def _crossed(visit: Visit) -> int:
    return visit.drawing.crossings if visit.drawing else 0

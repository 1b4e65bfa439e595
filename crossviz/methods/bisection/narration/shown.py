"""A decomposition tree as marks, sketches and items."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from crossviz.geometry.layout import Layout
from crossviz.geometry.placed import Placed
from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.input_layout import input_layout, with_crossings
from crossviz.methods.bisection.cuts import Part
from crossviz.methods.bisection.dendrogram import Fork, with_tree_beside
from crossviz.methods.bisection.reduction import Reduced
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import Graph
from crossviz.model.wording import counted, listed
from crossviz.narration.items import Condition, Outline, Row
from crossviz.narration.marks import Mark
from crossviz.narration.parts import PartItem

SIDES = "one side", "other side"


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def in_colour_order(node: Node, blue: Part = frozenset()) -> list[Node]:
    """The children, with the one first that is most like `blue`. Turning a fork does not swap their colours."""
    return sorted(node.children, key=lambda child: likeness(child.vertices, blue))


def likeness(side: Part, blue: Part = frozenset()) -> tuple[int, float]:
    """A key that is least for the side of a cut that is to be blue."""
    return len(side - blue) - len(side & blue) if blue else 0, min(side, default=math.inf)


@dataclass(frozen=True)
class Marker:
    """A maker of marks on the graph for sets of the reduced graph's vertices and edges."""

    graph: Graph
    reduced: Reduced | None = None

    def origins(self, part: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({self.reduced.origins[vertex] for vertex in part} if self.reduced else part))

    def real(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(edge for edge in edges if edge < len(self.graph.edges))

    def part(self, role: str, part: Part, sketches: tuple[str, ...] = (), but: Container[int] = ()) -> Mark:
        edges = self.reduced.edges if self.reduced else self.graph.proper_edges
        inner = self.real(edge for edge, pair in edges.items() if part.issuperset(pair))
        vertices = tuple(vertex for vertex in self.origins(part) if vertex not in but)
        return Mark(role, vertices, inner, amount=len(vertices), sketches=sketches)

    def cut(
        self, sides: Sequence[Part], cut: Sequence[int], sketches: Sequence[Sequence[str]] = ((), ())
    ) -> list[Mark]:
        """The marks of the two sides, of the cut, and of the vertices whose paths are cut, which are on neither."""
        split, edges = set(self.origins(sides[0])).intersection(self.origins(sides[1])), self.real(cut)
        return [
            *(self.part(role, sides[n], tuple(sketches[n]), split) for n, role in enumerate(SIDES)),
            Mark("tree cut", edges=edges, amount=len(edges)),
            Mark("split vertex", tuple(sorted(split)), amount=len(split), name="vertices that are cut through"),
        ]


class CutNarrator(JobNarrator):
    """A narrator with words for the marks of `Marker.cut`, and with pictures of a tree beside the graph."""

    def side(self, marks: Sequence[Mark], number: int) -> str:
        if not marks[number].vertices:
            return f"{self.at(marks[-1]):the side that has only copies of diamonds}"
        return f"{self.at(marks[number]):the {('blue', 'orange')[number]} side}"

    def cut(self, marks: Sequence[Mark]) -> str:
        *_, edges, split = marks
        words = [f"{self.at(edges):{counted(edges.amount, 'dashed edge')}}"] * bool(edges.amount)
        words += [f"{self.at(split):{counted(split.amount, 'diamond')}}"] * bool(split.amount)
        return listed(words) or "no edge"

    def offer_tree(self, view: str, forks: Sequence[Fork]) -> str:
        return self.offer(view, Placed(layout=with_tree_beside(self._input, forks)))

    @cached_property
    def _input(self) -> Layout:
        return with_crossings(input_layout(self.graph, self.job.control), self.graph)


@dataclass(frozen=True)
class ShownTree:
    """A decomposition tree with what it takes to sketch it and to select its nodes."""

    title: str
    root: Node
    marker: Marker
    measure: str = ""  # What the nodes' values are, if they have any.
    conditions: Callable[[Node], tuple[Condition, ...]] = lambda node: ()

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self.root.top_down())}

    def sketch(self, node: Node) -> str:
        return f"{self.title} {self.numbers[node]}"

    def fork(self, node: Node) -> str:
        return f"{self.sketch(node)} fork"

    def forks(self, text: Callable[[Node], str] = lambda node: counted(len(node.cut), "edge")) -> list[Fork]:
        """The forks to draw. Their `text` holds a word, as a bare number would pass for a vertex's name."""
        place = {vertex: index for index, vertex in enumerate(self.root.order())}

        def fork(node: Node) -> Fork:
            children = tuple(self.numbers[child] for child in node.children)
            words = text(node) if children else self._leaf_name(node)
            return Fork(self.sketch(node), children, place[min(node.vertices)], words)

        return list(map(fork, self.numbers))

    def branches(self, nodes: Iterable[Node] | None = None) -> Mark:
        forks = [node for node in (self.numbers if nodes is None else nodes) if node.children]
        names = [name for node in forks for name in (self.fork(node), *map(self.sketch, node.children))]
        names += [self.fork(child) for node in forks for child in node.children if not child.children]
        return Mark("branch", amount=len(forks), sketches=(self.sketch(self.root), *names))

    def cut(self, node: Node, blue: Part = frozenset()) -> list[Mark]:
        """The marks of the node's cut and its sides, in the graph and as subtrees."""
        children = in_colour_order(node, blue)
        subtrees = [[self.fork(below) for below in child.top_down()] for child in children]
        return self.marker.cut([child.vertices for child in children], node.cut, subtrees) if subtrees else []

    def item(self, node: Node) -> PartItem:
        vertices = self.marker.origins(node.vertices)
        name = f"Part {self.numbers[node] + 1}" if node.children else self._leaf_name(node)
        value = self.measure and f"{self.measure} {rounded(node.value)}"
        counts, edges = (len(node.vertices), len(node.cut)), self.marker.real(node.cut)
        conditions = self.conditions(node) if node.children else ()
        return PartItem(self.sketch(node), name, *counts, vertices, edges, value, conditions)

    def outline(self) -> Outline:
        def grow() -> list[Row]:
            items = {node: self.item(node) for node in self.numbers}
            return [Row(items[self.root], None), *(Row(items[c], items[n]) for n in items for c in n.children)]

        return Outline(self.title, grow)

    def _leaf_name(self, leaf: Node) -> str:
        return self.marker.graph.short_name(*self.marker.origins(leaf.vertices))

"""A decomposition tree as marks, sketches and items."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from crossviz.methods.bisection.cuts import Part
from crossviz.methods.bisection.dendrogram import Fork
from crossviz.methods.bisection.reduction import Reduced
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import Graph
from crossviz.narration.items import Condition, Outline, Row
from crossviz.narration.marks import Mark
from crossviz.narration.parts import PartItem

_SIDES = "one side", "other side"


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


@dataclass(frozen=True)
class Marker:
    """A maker of marks on the graph for sets of the reduced graph's vertices and edges."""

    graph: Graph
    reduced: Reduced | None = None

    def origins(self, part: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({self.reduced.origins[vertex] for vertex in part} if self.reduced else part))

    def real(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(edge for edge in edges if edge < len(self.graph.edges))

    def part(self, role: str, part: Part, sketches: tuple[str, ...] = ()) -> Mark:
        edges = self.reduced.edges if self.reduced else self.graph.proper_edges
        inner = self.real(edge for edge, pair in edges.items() if part.issuperset(pair))
        return Mark(role, self.origins(part), inner, amount=len(part), sketches=sketches)

    def cut(
        self, sides: Sequence[Part], cut: Sequence[int], sketches: Sequence[Sequence[str]] = ((), ())
    ) -> list[Mark]:
        """The marks of a cut and its two sides. A vertex whose path is cut lies on both."""
        marks = [self.part(role, sides[n], tuple(sketches[n])) for n, role in enumerate(_SIDES)]
        marks.append(Mark("tree cut", edges=self.real(cut), amount=len(cut)))
        split = tuple(sorted(set(marks[0].vertices) & set(marks[1].vertices)))
        return [*marks, Mark("split vertex", split, amount=len(split))] if split else marks


@dataclass(frozen=True)
class ShownTree:
    """A decomposition tree with what it takes to sketch it and to select its nodes."""

    title: str
    root: Node
    marker: Marker
    symbol: str = ""  # Of the nodes' values, if they have any.
    conditions: Callable[[Node], tuple[Condition, ...]] = lambda node: ()

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self.root.top_down())}

    def sketch(self, node: Node) -> str:
        return f"{self.title} {self.numbers[node]}"

    def fork(self, node: Node) -> str:
        return f"{self.sketch(node)} fork"

    def forks(self, text: Callable[[Node], str] = lambda node: str(len(node.cut))) -> list[Fork]:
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

    def cut(self, node: Node) -> list[Mark]:
        """The marks of the node's cut and its sides, in the graph and as subtrees."""
        subtrees = [[self.fork(below) for below in child.top_down()] for child in node.children]
        return self.marker.cut([child.vertices for child in node.children], node.cut, subtrees) if subtrees else []

    def item(self, node: Node) -> PartItem:
        vertices = self.marker.origins(node.vertices)
        name = f"Part {self.numbers[node] + 1}" if node.children else self._leaf_name(node)
        value = self.symbol and f"{self.symbol} = {rounded(node.value)}"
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

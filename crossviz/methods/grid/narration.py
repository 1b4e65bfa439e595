"""The steps from the weights to the squeezed layout."""

from __future__ import annotations

import math

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points, Sketch
from crossviz.geometry.placed import Placed
from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.input_layout import with_crossings
from crossviz.methods.bisection.narration.shown import CutNarrator, Marker, ShownTree, rounded
from crossviz.methods.bisection.tree import Node
from crossviz.methods.grid.embedding import Embedding
from crossviz.methods.grid.weights import is_balanced, is_super_additive
from crossviz.methods.grid.wiring import LATTICE, Wiring
from crossviz.model.wording import counted
from crossviz.narration.items import BALANCED
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates

_SPARE_SHARE = 0.4  # The room that narrowed rows get, beside that of the others.


class WeightNarrator(CutNarrator):
    stage = "weights"

    @narrates
    def weighted(self, root: Node) -> None:
        tree = self._show("Weighted", root)
        caption = (
            f"Each part needs room on the grid, and {self.at('branch'):the forks} now say how much: its weight. A "
            "vertex needs 1, and a part as much as its two sides. Cut edges need rows and columns too, so the weight "
            "is at least the largest sum of cuts down to a leaf, squared."
        )
        check = Check("two sides weigh no more than their part", is_super_additive(root))
        focus = [tree.branches(), *tree.cut(root)]
        self.tell("weigh", "Weights", caption, "EGS Definition 3", focus=focus, checks=[check])

    @narrates
    def rebalanced(self, old: Node, even: Node, root: Node) -> None:
        tree, known = self._show(BALANCED, root), {node.vertices for node in old.top_down()}
        raised = [after for node, after in zip(even.top_down(), tree.numbers, strict=True) if after.value > node.value]
        new = [node for node in tree.numbers if node.vertices not in known]
        marks, words = [], []
        for role, nodes, noun, colour, name in (
            ("context", new, "new part", "violet", "new parts"),
            ("focus", raised, "weight", "yellow", "parts with a raised weight"),
        ):
            sketches = tuple(each for node in nodes for each in (tree.sketch(node), tree.fork(node)))
            marks.append(mark := Mark(role, sketches=sketches, amount=len(nodes), name=name))
            words.append(f"{self.at(mark):{counted(len(nodes), noun)} ({colour})}" if nodes else f"no {noun}")
        caption = (
            "Two sides will share a rectangle by weight, and very unequal ones would make thin strips. So "
            f"{self.at('branch'):the branches} are regrouped until no side has over two thirds, which makes "
            f"{words[0]}. A side with less than half the other's weight is raised to that, which changes {words[1]}."
        )
        checks = [
            Check("two sides are within a factor of 2", is_balanced(root)),
            Check("two sides weigh no more than their part", is_super_additive(root)),
        ]
        focus, outlines = [tree.branches(), *tree.cut(root), *marks], [tree.outline()]
        self.tell("balance", "Rebalanced tree", caption, "EGS §6.2.2", focus=focus, checks=checks, outlines=outlines)

    def _show(self, title: str, root: Node) -> ShownTree:
        tree = ShownTree(title, root, Marker(self.graph), "weight")
        self.view = self.offer_tree(title, tree.forks(lambda node: f"room {rounded(node.value)}"))
        return tree


class GridNarrator(JobNarrator):
    stage = "grid"
    view = "host"

    @narrates
    def embedded(self, root: Node, embedding: Embedding) -> None:
        """Tell the rectangles and the slicing, with all points where they end up, as each later slice moves them."""
        self.job.offer("host", Placed(layout=_host_picture(embedding, narrow=False)))
        slices = with_crossings(_host_picture(embedding, narrow=True), self.graph)
        self.job.offer("slices", Placed(layout=slices))
        levels, name = list(root.levels()), {node: f"rectangle {n}" for n, node in enumerate(embedding.rectangles)}

        rectangles = [
            Mark("host", tone=5 + depth, amount=len(level), sketches=tuple(name[node] for node in level))
            for depth, level in enumerate(levels)
        ]
        columns, rows = np.ptp(embedding.rectangles[root], axis=0) + 1
        caption = (
            f"The whole graph gets {self.at(rectangles[0]):a rectangle} of {counted(columns, 'column')} and "
            f"{counted(rows, 'row')}. It keeps a margin for the edges of its cut, and its two sides share the rest by "
            f"weight. So it goes on, until each vertex has {self.at('host'):a rectangle} to itself. Closely tied "
            "vertices thus lie close. The edges come next."
        )
        absent = Mark("absent", edges=tuple(range(len(self.graph.edges))))
        self.tell("rectangles", "Rectangles", caption, "EGS §6.1", focus=[*rectangles, absent])
        waiting = set(absent.edges)
        opening = True
        for depth in reversed(range(len(levels))):
            if not (edges := tuple(edge for node in levels[depth] for edge in embedding.routed[node])):
                continue
            before = int((~np.isin(slices.crossing_edges, list(waiting)).any(axis=1)).sum())
            waiting -= set(edges)
            gain = int((~np.isin(slices.crossing_edges, list(waiting)).any(axis=1)).sum()) - before
            lines = sum(len(embedding.slices[edge]) for edge in edges)
            sliced = Mark("slice", amount=lines, sketches=tuple(f"slices {edge}" for edge in edges))
            routed = Mark("routed", edges=edges, amount=len(edges))
            where = "the innermost rectangles" if opening else "the next larger rectangles"
            caption = (
                f"Inside {self.at(rectangles[depth]):{where if depth else 'the whole rectangle'}}, "
                f"{self.at(routed):{counted(len(edges), 'bold edge')}} {'is' if len(edges) == 1 else 'are'} routed. "
            )
            caption += (
                f"No two edges may share a stretch, so the grid is widened by "
                f"{self.at(sliced):{counted(lines, 'dashed line')}}."
                if lines
                else "The rows and columns at hand are enough."
            )
            caption += f" Other edges lie in the way, which adds {counted(gain, 'crossing')}." * bool(gain)
            caption += " Empty rows and columns are drawn narrow from now on." * opening
            opening, absent = False, Mark("absent", edges=tuple(sorted(waiting)))
            focus = [*rectangles[depth : depth + 2], sliced, routed, absent, self.all_crossings]
            axes = ([axis for axis, _ in embedding.slices[edge]] for edge in edges)
            check = Check("at most 2 rows and 2 columns an edge", all(max(a.count(0), a.count(1)) <= 2 for a in axes))
            self.tell("slice", "Slicing", caption, "EGS Claim 6.1", focus=focus, checks=[check], view="slices")

    @narrates
    def squeezed(self, wiring: Wiring) -> None:
        layout = self._show("squeezed", wiring)
        caption = (
            "Rows and columns without a vertex or a bend only take up room, and are squeezed out. That leaves "
            f"{self._size(wiring)}."
        )
        focus, count = [_lattice(wiring), self.all_crossings], len(layout.crossings) if layout.counted else None
        self.tell("squeeze", "Squeezing", caption, "", focus=focus, crossings=count)

    @narrates
    def compacted(self, before: Wiring, wiring: Wiring) -> None:
        self._show("compacted", wiring)
        caption = (
            "Parts that do not face each other can share a row or a column. Sliding them together keeps every "
            f"crossing, and leaves {self._size(wiring)}. Before, it was {before.area:,}."
        )
        self.tell("squeeze", "Compaction", caption, "", focus=[self.all_crossings], added=[_lattice(wiring)])

    def _size(self, wiring: Wiring) -> str:
        columns, rows = wiring.size
        grid = f"a grid of {counted(columns, 'column')} and {counted(rows, 'row')}"
        return f"{self.at('lattice'):{grid}}, so the area is {wiring.area:,}"

    def _show(self, view: str, wiring: Wiring) -> Layout:
        layout = with_crossings(wiring.layout(), self.graph)
        self.view = self.offer(view, Placed(layout=layout))
        return layout


def _lattice(wiring: Wiring) -> Mark:
    return Mark("lattice", amount=sum(wiring.size), sketches=(LATTICE,))


def _host_picture(embedding: Embedding, narrow: bool) -> Layout:
    """The picture of the embedding. With `narrow`, rows and columns without a vertex or a bend get little room."""
    sides = np.max([corners[1] for corners in embedding.rectangles.values()], axis=0) + 1
    borders = []
    for side, held in zip(sides, embedding.wiring.points.T, strict=True):
        used = np.isin(np.arange(side), held)
        spare = min(1, _SPARE_SHARE * used.sum() / max(1, (~used).sum())) if narrow else 1
        borders.append(np.append(0, np.cumsum(np.where(used, 1, spare))))
    scale = min(1, 2.5 * math.sqrt(len(embedding.wiring.positions)) / max(borders[0][-1], borders[1][-1]))

    def shown(points: Points | Indices) -> Points:
        axes = [np.interp(at + 0.5, range(len(own)), own) for at, own in zip(points.T, borders, strict=True)]
        return np.stack([along * scale for along in axes], axis=1)

    sketches = {}
    for number, (node, corners) in enumerate(embedding.rectangles.items()):
        box = corners + np.array([[-0.5], [0.5]])
        (left, bottom), (right, top) = shown(box)
        outline = np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
        sketches[f"rectangle {number}"] = Sketch((outline,))
        for edge in embedding.routed[node]:
            lines = [shown(np.where(np.arange(2) == axis, at, box)) for axis, at in embedding.slices[edge]]
            sketches[f"slices {edge}"] = Sketch(tuple(lines))
    return Layout(shown(embedding.wiring.positions), list(map(shown, embedding.wiring.paths)), sketches=sketches)

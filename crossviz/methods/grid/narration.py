"""The steps from the weights to the squeezed layout."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Points, Sketch
from crossviz.geometry.placed import Placed
from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.input_layout import input_layout, with_crossings
from crossviz.methods.bisection.dendrogram import with_tree_beside
from crossviz.methods.bisection.narration.shown import Marker, ShownTree, rounded
from crossviz.methods.bisection.tree import Node
from crossviz.methods.grid.embedding import Embedding
from crossviz.methods.grid.weights import is_balanced, is_super_additive
from crossviz.methods.grid.wiring import LATTICE, Wiring
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.items import BALANCED
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates

_SPARE_SHARE = 0.4  # The room that narrowed rows get, beside that of the others.


class WeightNarrator(JobNarrator):
    stage = "weights"

    @narrates
    def weighted(self, root: Node) -> None:
        tree = self._show("Weighted", root)
        caption = (
            "The forks now show weights, which say how much room a part gets. A leaf weighs 1. Any other node weighs "
            "as much as its children together or, if that is more, the square of the largest sum of cuts on a way down "
            f"from it. The root weighs {rounded(root.value)}."
        )
        check = Check("children weigh no more than their parent", is_super_additive(root))
        focus = [tree.branches(), *tree.cut(root)]
        self.tell("weigh", "Weights", caption, "EGS Definition 3", focus=focus, checks=[check])

    @narrates
    def rebalanced(self, old: Node, even: Node, root: Node) -> None:
        tree = self._show(BALANCED, root)
        raised = sum(after.value > node.value for node, after in zip(even.top_down(), tree.numbers, strict=True))
        new = len({node.vertices for node in tree.numbers} - {node.vertices for node in old.top_down()})
        caption = (
            "From the root down, subtrees are regrouped until no node weighs more than two thirds of its parent, "
            f"which makes {counted_or_no(new, 'new part')}. Then a node that weighs less than "
            f"half its sibling is inflated to that, which changes {counted_or_no(raised, 'weight')}."
        )
        checks = [Check("siblings within a factor 2", is_balanced(root)), Check("weights add", is_super_additive(root))]
        focus, outlines = [tree.branches(), *tree.cut(root)], [tree.outline()]
        self.tell("balance", "Rebalanced tree", caption, "EGS §6.2.2", focus=focus, checks=checks, outlines=outlines)

    def _show(self, title: str, root: Node) -> ShownTree:
        tree = ShownTree(title, root, Marker(self.graph), "Wt")
        picture = with_tree_beside(self._input, tree.forks(lambda node: rounded(node.value)))
        self.view = self.offer(title, Placed(layout=picture))
        return tree

    @cached_property
    def _input(self) -> Layout:
        return input_layout(self.graph, self.job.control)


class GridNarrator(JobNarrator):
    stage = "grid"
    view = "host"

    @narrates
    def embedded(self, root: Node, embedding: Embedding) -> None:
        """Tell the rectangles and the slicing, with all points where they end up, as each later slice moves them."""
        self.job.offer("host", Placed(layout=_host_picture(embedding, narrow=False)))
        self.job.offer("slices", Placed(layout=with_crossings(_host_picture(embedding, narrow=True), self.graph)))
        levels, name = list(root.levels()), {node: f"rectangle {n}" for n, node in enumerate(embedding.rectangles)}

        rectangles = [
            Mark("host", tone=5 + depth, amount=len(level), sketches=tuple(name[node] for node in level))
            for depth, level in enumerate(levels)
        ]
        columns, rows = np.ptp(embedding.rectangles[root], axis=0) + 1
        caption = (
            f"The whole graph is allotted an area of {rounded(embedding.allotted)}, and gets {columns:,} columns and "
            f"{rows:,} rows. Each rectangle keeps a margin for the edges of its cut. The rest is divided across its "
            "longer side, in proportion to the children's weights, until each vertex has a rectangle to itself."
        )
        absent = Mark("absent", edges=tuple(range(len(self.graph.edges))))
        self.tell("rectangles", "Rectangles", caption, "EGS §6.1", focus=[*rectangles, absent])
        waiting = set(absent.edges)
        opening = "From the leaves up, each cut is routed inside its rectangle. Spare lines are now drawn narrow. "
        for depth in reversed(range(len(levels))):
            if not (edges := tuple(edge for node in levels[depth] for edge in embedding.routed[node])):
                continue
            waiting -= set(edges)
            lines = sum(len(embedding.slices[edge]) for edge in edges)
            where = f"The cuts at depth {depth}" if depth else "The root's cut"
            caption = f"{opening}{where} {'have' if depth else 'has'} {counted(len(edges), 'edge')}, for which "
            caption += (
                f"{counted(lines, 'new row or column is', 'new rows and columns are')} sliced in. Older wires stretch "
                "over new lines, and so are crossed straight."
                if lines
                else "the rows and columns at hand are enough."
            )
            opening = ""
            focus = [
                *rectangles[depth : depth + 2],
                Mark("slice", amount=lines, sketches=tuple(f"slices {edge}" for edge in edges)),
                Mark("routed", edges=edges, amount=len(edges)),
                Mark("absent", edges=tuple(sorted(waiting))),
                self.all_crossings,
            ]
            axes = ([axis for axis, _ in embedding.slices[edge]] for edge in edges)
            check = Check("at most 2 rows and 2 columns an edge", all(max(a.count(0), a.count(1)) <= 2 for a in axes))
            self.tell("slice", "Slicing", caption, "EGS Claim 6.1", focus=focus, checks=[check], view="slices")

    @narrates
    def squeezed(self, wiring: Wiring) -> None:
        layout = self._show("squeezed", wiring)
        caption = f"Rows and columns without a vertex or a bend are squeezed out. That leaves {_size(wiring)}."
        focus, count = [_lattice(wiring), self.all_crossings], len(layout.crossings) if layout.counted else None
        self.tell("squeeze", "Squeezing", caption, "", focus=focus, crossings=count)

    @narrates
    def compacted(self, before: Wiring, wiring: Wiring) -> None:
        self._show("compacted", wiring)
        caption = (
            "Parts that do not face each other can share a row or a column. Sliding them together keeps every "
            f"crossing, and takes the area from {before.area:,} to {_size(wiring)}."
        )
        self.tell("squeeze", "Compaction", caption, "", focus=[self.all_crossings], added=[_lattice(wiring)])

    def _show(self, view: str, wiring: Wiring) -> Layout:
        layout = with_crossings(wiring.layout(), self.graph)
        self.view = self.offer(view, Placed(layout=layout))
        return layout


def _lattice(wiring: Wiring) -> Mark:
    return Mark("lattice", amount=sum(wiring.size), sketches=(LATTICE,))


def _size(wiring: Wiring) -> str:
    return f"{wiring.size[0]:,} × {wiring.size[1]:,} = {wiring.area:,}"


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

"""The steps that show what the tree induces: the linear drawing, its charges, a bifurcator and the circular drawing."""

from __future__ import annotations

from crossviz.engine.job import Job
from crossviz.geometry.placed import Placed
from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.input_layout import input_layout
from crossviz.layout.spine import CIRCLE, circular_layout
from crossviz.methods.bisection.bifurcator import bifurcator, least_factor
from crossviz.methods.bisection.cuts import Cutter
from crossviz.methods.bisection.dendrogram import with_tree_below, with_tree_beside
from crossviz.methods.bisection.narration.shown import Marker, ShownTree, rounded
from crossviz.methods.bisection.order import charges
from crossviz.methods.bisection.tree import Node
from crossviz.model.wording import counted
from crossviz.narration.items import BIFURCATOR, DECOMPOSITION
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check

_MOST_POINTS_HALVED = 6000


class SpineNarrator(JobNarrator):
    """The steps of the drawings that a tree induces. Make one only for a listener, as nothing else needs its work."""

    def __init__(self, job: Job, root: Node, is_reduced: bool, drawing: Placed) -> None:
        super().__init__(job)
        self._is_reduced, self._drawing = is_reduced, drawing
        self._tree = ShownTree("Contracted" if is_reduced else DECOMPOSITION, root, Marker(job.graph))

    def linear(self) -> None:
        self.stage = self.view = "spine"
        tree, crossings = self._tree, self._drawing.crossings
        self.job.offer("spine", Placed(layout=with_tree_below(self._drawing.layout, tree.forks())))
        caption = (
            "Each path shrinks back into its middle vertex, and its edges are pulled taut. " if self._is_reduced else ""
        ) + (
            "The vertices go on a line in the order of the leaves, and each edge is a half circle. Two edges cross "
            f"if their ends alternate, which gives {counted(crossings, 'crossing')}."
        )
        focus = [tree.branches(), *tree.cut(tree.root), self.all_crossings]
        self.tell("line", "Linear drawing", caption, "EGS §2", focus=focus, crossings=crossings)
        if crossings:
            self._charge()

    def _charge(self) -> None:
        tree, found = self._tree, charges(self._tree.root, self.graph.proper_edges, self.job.control)
        edge = max(found, key=found.__getitem__)
        ends, (charged, bound) = self.graph.edges[edge], found[edge]
        path = [n for n in tree.numbers if edge in n.cut or (n.children and len(n.vertices.intersection(ends)) == 1)]
        caption = (
            "A crossing is charged to the edge whose cut is higher in the tree. So an edge pays only for edges of the "
            f"cuts on the way between its two leaves. {self.name(ends[0])} – {self.name(ends[1])} pays most: "
            f"{counted(charged, 'crossing')}, where those cuts sum to {bound:,}."
        )
        focus = [
            tree.branches(),
            Mark("context", edges=tuple(e for n in path for e in n.cut), sketches=tuple(map(tree.fork, path))),
            Mark("focus", ends, (edge,)),
            Mark("crossing", edges=(edge,)),
        ]
        check = Check("no edge pays more than its sum", all(paid <= most for paid, most in found.values()))
        self.tell("charge", "Charging the crossings", caption, "EGS Corollary 2.4", focus=focus, checks=[check])

    def bifurcated(self, cutter: Cutter) -> None:
        title, points = "√2-bifurcator", len(self.graph.ids) + self._drawing.crossings
        if points > _MOST_POINTS_HALVED:
            self.stage, self.view = "bifurcator", "spine"
            caption = f"The drawing has {points:,} vertices and crossings. A bifurcator is derived from at most "
            self.tell("levels", title, f"{caption}{_MOST_POINTS_HALVED:,}.", "EGS §5", focus=[self._tree.branches()])
            return
        self.stage = self.view = "bifurcator"
        tree = ShownTree(BIFURCATOR, bifurcator(self._drawing, cutter), Marker(self.graph))
        picture = with_tree_beside(input_layout(self.graph, self.job.control), tree.forks())
        self.job.offer("bifurcator", Placed(layout=picture))
        caption = (
            f"With its crossings as vertices, the drawing is a planar graph of size {points:,}. Halving that again and "
            "again gives another tree of the graph, whose cuts shrink by √2 from level to level, from at most "
            f"{rounded(least_factor(tree.root))} edges. That grows like the size's root, here {rounded(points**0.5)}."
        )
        focus = [tree.branches(), *tree.cut(tree.root)]
        self.tell("levels", title, caption, "EGS Corollary 5.1", focus=focus, outlines=[tree.outline()])

    def circular(self) -> None:
        self.stage, self.view = "drawing", "circle"
        job, tree = self.job, self._tree
        layout = circular_layout(tree.root.order(), self.graph.edges, job.options.rng("circle"), job.control)
        job.offer("circle", Placed(layout=layout))
        caption = (
            "In the same order on a circle, straight edges cross in the same pairs: "
            f"{counted(len(layout.crossings), 'crossing')}. The spacing is slightly uneven, so that no three edges "
            "pass through one point."
        )
        check = Check("as many crossings as on the line", len(layout.crossings) == self._drawing.crossings)
        focus = [Mark("circle", sketches=(CIRCLE,)), self.all_crossings]
        self.tell(
            "assemble", "Circular drawing", caption, "EGS §2", focus=focus, added=tree.cut(tree.root), checks=[check]
        )

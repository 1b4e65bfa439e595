"""The steps that show what the tree induces: the linear drawing, its charges, a bifurcator and the circular drawing."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from crossviz.engine.job import Job
from crossviz.geometry.layout import Points, Sketch
from crossviz.geometry.placed import Placed
from crossviz.layout.spine import CIRCLE, circular_layout
from crossviz.methods.bisection.bifurcator import bifurcator, least_factor
from crossviz.methods.bisection.cuts import Cutter, Part
from crossviz.methods.bisection.dendrogram import with_tree_below
from crossviz.methods.bisection.narration.shown import (
    SIDES,
    CutNarrator,
    Marker,
    ShownTree,
    in_colour_order,
    likeness,
    rounded,
)
from crossviz.methods.bisection.order import charges
from crossviz.methods.bisection.tree import Node
from crossviz.model.half_edges import segment_of
from crossviz.model.wording import counted
from crossviz.narration.items import BIFURCATOR, DECOMPOSITION
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check
from crossviz.plane.faces import PlaneMap

_MOST_POINTS_HALVED = 6000


class SpineNarrator(CutNarrator):
    """The steps of the drawings that a tree induces. Make one only for a listener, as nothing else needs its work."""

    def __init__(self, job: Job, root: Node, is_reduced: bool, drawing: Placed) -> None:
        super().__init__(job)
        self._is_reduced, self._drawing = is_reduced, drawing
        self._tree = ShownTree("Contracted" if is_reduced else DECOMPOSITION, root, Marker(job.graph))

    def linear(self) -> None:
        self.stage = self.view = "spine"
        tree, crossings = self._tree, self._drawing.crossings
        self.job.offer("spine", Placed(layout=with_tree_below(self._drawing.layout, tree.forks())))
        branches = tree.branches()
        caption = "Copies merge again. " * self._is_reduced + (
            f"The vertices go on a line, in the order of {self.at(branches):the tree below}, "
            if tree.root.children
            else "The vertex goes on a line, "
        )
        caption += (
            "and each edge is a half circle. Two cross if their ends alternate, which gives "
            f"{self.counted_crossings(crossings)}."
        )
        if crossings:
            caption += " Keeping to one side of a line costs crossings, but lets the cuts limit them."
        focus = [branches, *tree.cut(tree.root), self.all_crossings]
        self.tell("line", "Linear drawing", caption, "EGS §2", focus=focus, crossings=crossings)
        if crossings:
            self._charge()

    def _charge(self) -> None:
        tree, found = self._tree, charges(self._tree.root, self.graph.proper_edges, self.job.control)
        edge = max(found, key=found.__getitem__)
        ends, (charged, _) = self.graph.edges[edge], found[edge]
        path = [n for n in tree.numbers if edge in n.cut or (n.children and len(n.vertices.intersection(ends)) == 1)]
        edges = tuple(other for node in path for other in node.cut if other != edge)
        rivals = Mark("context", edges=edges, sketches=tuple(map(tree.fork, path)), name="the cuts between its ends")
        blamed = Mark("focus", ends, (edge,), name="the edge with the most blame")
        crossings = int((self._drawing.layout.crossing_edges == edge).sum())
        violet = f"{self.at(rivals):the {counted(len(edges), 'violet edge')}}"
        caption = (
            "Why do small cuts mean few crossings? Blame a crossing on whichever of its edges was cut first, or on "
            "both if one cut took both. "
            f"{self.at(blamed):The yellow edge} can be blamed only for {violet}, in the cuts between its ends. "
            f"It has {self.counted_crossings(crossings, [edge])}, and is blamed "
            f"for {charged:,}. None gets more."
        )
        check = Check("no edge's blame exceeds its cuts", all(paid <= most for paid, most in found.values()))
        focus = [tree.branches(), rivals, blamed, self.all_crossings]
        self.tell("charge", "Charging the crossings", caption, "EGS Corollary 2.4", focus=focus, checks=[check])

    def bifurcated(self, cutter: Cutter) -> None:
        self.stage, points = "bifurcator", len(self.graph.ids) + self._drawing.crossings
        if not self._tree.root.children:
            return
        if points > _MOST_POINTS_HALVED:
            caption = (
                f"Halving this drawing again and again would give a second tree of cuts, a bifurcator. It would not "
                f"change the result, and is left out: the drawing has {points:,} vertices and crossings, and the limit "
                f"is {_MOST_POINTS_HALVED:,}."
            )
            self.tell("levels", "No bifurcator", caption, "EGS §5", focus=[self._tree.branches()])
            return
        view = PlaneMap(self._drawing)
        root, half = bifurcator(view, cutter)
        blue = in_colour_order(self._tree.root)[0].vertices
        self._halved(view, half, blue)
        tree = ShownTree(BIFURCATOR, root, Marker(self.graph))
        self.view, branches = self.offer_tree("bifurcator", tree.forks()), tree.branches()
        caption = (
            f"Halving the halves, again and again, gives {self.at(branches):a second tree} of the graph. Its cuts keep "
            f"within a limit that starts at {rounded(least_factor(root))} edges, and is divided by √2 at each level. "
            "Such a tree is called a bifurcator. Chip designers use it; the drawing does not depend on it."
        )
        focus = [branches, *tree.cut(root, blue)]
        self.tell("levels", "√2-bifurcator", caption, "EGS Corollary 5.1", focus=focus, outlines=[tree.outline()])

    def _halved(self, view: PlaneMap, half: Part, blue: Part) -> None:
        """Show the drawing as a planar graph, with a dot for each crossing, and its first halving."""
        layout, order = self._drawing.layout, len(view.vertices)
        # Two half circles cross at most once.
        spots = dict(zip(map(frozenset, layout.crossing_edges.tolist()), layout.crossings, strict=True))
        crossed = (frozenset(view.edge_of[segment_of(dart)] for dart in ring) for ring in view.rings[order:])
        points = np.array([*layout.positions[view.vertices], *map(spots.__getitem__, crossed)])
        sketches = {f"point {node}": Sketch(spot=points[node]) for node in range(order, len(points))}
        stretches = [
            _between(layout.curves[edge], points[u], points[v])
            for edge, u, v in zip(view.edge_of, view.origin[::2], view.origin[1::2], strict=True)
            if (u in half) != (v in half)
        ]
        sketches["halving"] = Sketch(tuple(stretches))
        sides, halves = [], [sorted(half), sorted(set(range(len(points))) - half)]
        halves.sort(key=lambda nodes: likeness(frozenset(view.vertices[n] for n in nodes if n < order), blue))
        for role, nodes in zip(SIDES, halves, strict=True):
            vertices = tuple(view.vertices[node] for node in nodes if node < order)
            names = tuple(f"point {node}" for node in nodes if node >= order)
            sides.append(Mark(role, vertices, amount=len(nodes), sketches=names))
        cut = Mark("focus", sketches=("halving",), amount=len(stretches), name="the cut between the halves")
        ties = f"{self.at(cut):{counted(cut.amount, 'yellow stretch', 'yellow stretches')}}" if stretches else "nothing"
        caption = (
            f"{'Put a dot on each crossing, and the' if len(points) > order else 'The'} drawing is a planar graph of "
            f"{self.at(*sides):{len(points):,} dots}. With few edges at each, such a graph can always be halved by a "
            f"cut near the square root of that number. In this new cut, {self.at(sides[0]):the blue half} is tied to "
            f"{self.at(sides[1]):the orange half} by {ties}."
        )
        shown = self.offer("halves", Placed(layout=replace(layout, sketches=sketches)))
        self.tell("halve", "The drawing is halved", caption, "EGS §5", focus=[*sides, cut], view=shown)

    def circular(self) -> None:
        self.stage, self.view = "drawing", "circle"
        job, tree = self.job, self._tree
        layout = circular_layout(tree.root.order(), self.graph.edges, job.options.rng("circle"), job.control)
        job.offer("circle", Placed(layout=layout))
        circle = Mark("circle", sketches=(CIRCLE,))
        caption = (
            f"Bend the line into {self.at(circle):a circle}, and the edges can be straight. The same ends alternate, "
            f"so it still has {self.counted_crossings(len(layout.crossings))}. The spacing is slightly uneven, so that "
            "no three edges pass through one point."
        )
        check = Check("as many crossings as on the line", len(layout.crossings) == self._drawing.crossings)
        focus = [circle, self.all_crossings]
        self.tell(
            "assemble", "Circular drawing", caption, "EGS §2", focus=focus, added=tree.cut(tree.root), checks=[check]
        )


def _between(curve: Points, start: Points, stop: Points) -> Points:
    """The stretch of a half circle from one of its points to a later one."""
    return np.vstack([start, curve[(curve[:, 0] - start[0]) * (curve[:, 0] - stop[0]) < 0], stop])

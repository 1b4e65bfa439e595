"""The steps of the tree: the guesses on the whole graph, and then the calls that made it, from the root down."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from crossviz.engine.job import Job
from crossviz.geometry.placed import Placed
from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.input_layout import input_layout
from crossviz.methods.bisection.cuts import Part
from crossviz.methods.bisection.decompose import Failure, allowed_cut, holds_p1, holds_p2
from crossviz.methods.bisection.dendrogram import with_tree_beside
from crossviz.methods.bisection.narration.shown import Marker, ShownTree, rounded
from crossviz.methods.bisection.reduction import MOST_DEGREE, Reduced
from crossviz.methods.bisection.separator import Separator
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import incidence
from crossviz.model.wording import counted, counted_or_no, counted_vertices
from crossviz.narration.items import DECOMPOSITION, Condition
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates

_PARTS_TOLD, _TOLD_FROM = 7, 4  # So many parts, of at least so many vertices, get steps of their own.


class TreeNarrator(JobNarrator):
    stage = "tree"
    view = "tree"

    def __init__(self, job: Job, reduced: Reduced) -> None:
        super().__init__(job)
        self._reduced, self._marker = reduced, Marker(job.graph, reduced)
        self._has_tree = False

    @narrates
    def reduced(self) -> None:
        if vertices := tuple(self._reduced.paths):
            caption = (
                f"The method needs few edges at each vertex, so one of more than {MOST_DEGREE} (diamond) becomes a "
                f"path with one vertex for each edge: {self.names(vertices)}. The tree is built on the resulting "
                f"{counted_vertices(len(self._reduced.origins))}, and a cut may run through such a path."
            )
            focus = [Mark("split vertex", vertices, amount=len(vertices))]
            self.tell("reduce", "Degree reduction", caption, "CMS Lemma 8", focus=focus, view="input")

    @narrates
    def guessed(self, guess: float, outcome: Node | Failure) -> None:
        opening = "" if self._has_tree else "The method guesses how many vertices and crossings a drawing needs: g. "
        if isinstance(outcome, Node):
            self._has_tree = True
            how = "and after a rebalancing, both" if outcome.rebalancing else "both"
            caption = (
                f"Circles and squares are cut apart at {counted_or_no(len(outcome.cut), 'dashed edge')}. {opening}"
                f"With g = {rounded(guess)}, {how} sides can be cut further within 2g/3. The least guess that these "
                f"cuts allow is the estimator φ = {rounded(outcome.value)}. So a guess below that is tried next."
            )
            focus = self._marker.cut([child.vertices for child in outcome.children], outcome.cut)
            self.tell("guess", "A guess succeeds", caption, "EGS §4, decompose", focus=focus, view="input")
            return
        focus = list[Mark]()
        if outcome.chain:
            last = outcome.chain[-1]
            focus = self._marker.cut(last.sides, last.cut)
            failing = last.sides if outcome.reason == "both sides" else (outcome.chain[0].sides[1],)
            if outcome.reason != "cut" or len(outcome.chain) > 1:
                focus += map(self._failing, failing)
        sequel = "The last tree that succeeded stands." if self._has_tree else "The guess is doubled."
        caption = f"{opening}This guess is too small. With g = {rounded(guess)}, {_why(guess, outcome)} {sequel}"
        self.tell("guess", "A guess fails", caption, "EGS §4, test-decompose", focus=focus, view="input")

    @narrates
    def built(self, root: Node) -> None:
        degree = max(map(len, incidence(self._reduced.edges).values()), default=0)
        tree = ShownTree(DECOMPOSITION, root, self._marker, "φ", partial(_conditions, degree))
        picture = with_tree_beside(input_layout(self.graph, self.job.control), tree.forks())
        self.job.offer("tree", Placed(layout=picture))
        forks = [node for node in tree.numbers if node.children]
        told = [node for node in forks if len(node.vertices) >= _TOLD_FROM][:_PARTS_TOLD]
        if not any(node.rebalancing for node in told):
            told += [node for node in forks if node.rebalancing][:1]
            told.sort(key=tree.numbers.__getitem__)
        opening = "The cuts of the best guess form a tree, which now grows beside the graph. "
        for node in told:
            before = forks[: forks.index(node)]
            edges = self._marker.real(edge for other in before for edge in other.cut)
            common = [Mark("earlier cut", edges=edges, amount=len(edges)), Mark("focus", sketches=(tree.sketch(node),))]
            subjects = [tree.item(node)]
            for line, title, caption, source, marks in self._rebalancing(node):
                focus = [*common, tree.branches(before), *marks]
                self.tell(line, title, opening + caption, source, focus=focus, subjects=subjects)
                opening = ""
            sides = self._marker.cut(
                [c.vertices for c in node.children], node.cut, [[tree.sketch(c)] for c in node.children]
            )
            checks = [Check(condition.claim, condition.holds) for condition in subjects[0].conditions]
            focus = [*common, Mark("focus", sketches=(tree.fork(node),)), tree.branches([*before, node]), *sides]
            line, title, caption, source = _cut_words(node)
            self.tell(line, title, opening + caption, source, focus=focus, checks=checks, subjects=subjects)
            opening = ""
        rebalanced = counted_or_no(sum(bool(node.rebalancing) for node in forks), "cut")
        caption = (
            f"{'The other parts are cut likewise' if told else 'The graph is cut'}, down to single vertices. The tree "
            f"has height {len(list(root.levels())) - 1}, and {rebalanced} in it came from rebalancing. Each fork shows "
            f"the size of its cut; the root's estimator is φ = {rounded(root.value)}."
        )
        checks = [
            Check("P1: every cut is small", all(holds_p1(node, degree) for node in forks)),
            Check("P2: every φ falls by a third", all(map(holds_p2, forks))),
        ]
        focus = [tree.branches(), *tree.cut(root)]
        self.tell(
            "done", "The whole tree", caption, "EGS Definition 2", focus=focus, checks=checks, outlines=[tree.outline()]
        )

    def _failing(self, side: Part) -> Mark:
        return replace(self._marker.part("failing", side), amount=1)

    def _rebalancing(self, node: Node) -> Iterator[tuple[str, str, str, str, list[Mark]]]:
        for number, separator in enumerate(node.rebalancing):
            marks, is_last = self._marker.cut(separator.sides, separator.cut), number == len(node.rebalancing) - 1
            if not is_last:
                marks.append(self._failing(separator.sides[1]))
            if not number:
                caption = (
                    f"The first cut gives {_sides(separator)}. With g = {rounded(node.value)}, the circles get a "
                    f"tree within 2g/3 = {rounded(2 * node.value / 3)}, but the squares do not: they hold too much of "
                    "the drawing. So the cut has to move into that side."
                )
                yield "rebalance", "One side fails", caption, "EGS §4, step 4, case 3", marks
                continue
            home = separator.sides[0] | separator.sides[1]
            leaving = [
                e
                for e, pair in self._reduced.edges.items()
                if node.vertices.issuperset(pair) and len(home.intersection(pair)) == 1
            ]
            marks.append(Mark("boundary", edges=self._marker.real(leaving), amount=len(leaving)))
            caption = (
                "The failing side is cut in turn. A vertex weighs as much as it has edges to the rest of the part. "
                + (
                    "One vertex has most of that weight, so there is little of it, and only the vertices are balanced"
                    if separator.skewed
                    else "The separator balances both those weights and the vertices"
                )
                + f": {_sides(separator)}. {'Now both sides succeed' if is_last else 'The squares fail again'}."
            )
            words = (
                ("Skewed weights", "EGS Claim 4.6") if separator.skewed else ("Simultaneous separator", "EGS Lemma 2.5")
            )
            yield "cut", words[0], caption, words[1], marks


def _cut_words(node: Node) -> tuple[str, str, str, str]:
    one, other = node.children
    sides = _sides(Separator((one.vertices, other.vertices), node.cut))
    values = f"Their estimators are {rounded(one.value)} and {rounded(other.value)}, and this part's is "
    values += f"φ = {rounded(node.value)}."
    if node.rebalancing:
        caption = f"One of those two sides stays alone, and the other joins the rest of the part. That gives {sides}. "
        return "rebalance", "Rebalancing", f"{caption}Both succeed. {values}", "EGS §4, step 4.2"
    caption = f"The part is cut into {sides}. Each side has at least a quarter of the vertices, and is decomposed. "
    return "cut", "Separator", caption + values, "EGS §4, steps 1 to 4"


def _sides(separator: Separator) -> str:
    one, other = map(len, separator.sides)
    return f"sides of {one:,} and {other:,} vertices, joined by {counted_or_no(len(separator.cut), 'edge')}"


def _why(guess: float, failure: Failure) -> str:
    chain: Sequence[Separator] = failure.chain
    moved = "one side fails with 2g/3, and is cut further. "
    match failure.reason:
        case "depth":
            return "no tree is possible: estimators fall by a third at each level, and a leaf needs 1."
        case "cut":
            allowed = int(allowed_cut(guess, sum(map(len, chain[-1].sides))))
            found = f"separator has {counted(len(chain[-1].cut), 'edge')}, where the guess allows {allowed:,}."
            return f"{moved}There, the {found}" if chain[1:] else f"the {found}"
        case "both sides":
            found = "neither side of the separator gets a tree within 2g/3."
            return f"{moved}There, {found}" if chain[1:] else found
        case "rebalanced sides":
            return f"{moved}Both of its halves succeed, but neither does so together with the rest of the graph."
    return "one side fails with 2g/3, and no time is left for rebalancing."


def _conditions(degree: int, node: Node) -> tuple[Condition, ...]:
    heading, bound = "Tree with estimators", rounded(allowed_cut(node.value, len(node.vertices)))
    cut = f"{counted(len(node.cut), 'edge')}; √φ · log n = {bound}" + (", rebalanced" if node.rebalancing else "")
    values = " and ".join(rounded(child.value) for child in node.children) + f", below {rounded(node.value)}"
    return (
        Condition(heading, "P1: cut ≤ c √φ log n", cut, holds_p1(node, degree)),
        Condition(heading, "P2: φ falls by a third", values, holds_p2(node)),
    )

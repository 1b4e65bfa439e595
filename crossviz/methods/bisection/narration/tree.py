"""The steps of the tree: the guesses on the whole graph, and then the calls that made it, from the root down."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from crossviz.engine.job import Job
from crossviz.methods.bisection.cuts import Part
from crossviz.methods.bisection.decompose import Failure, allowed_cut, holds_p1, holds_p2
from crossviz.methods.bisection.narration.shown import (
    CutNarrator,
    Marker,
    ShownTree,
    in_colour_order,
    likeness,
    rounded,
)
from crossviz.methods.bisection.reduction import MOST_DEGREE, Reduced
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import incidence
from crossviz.model.wording import counted
from crossviz.narration.items import DECOMPOSITION, Condition
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates

_PARTS_TOLD, _TOLD_FROM = 7, 4  # So many parts, of at least so many vertices, get steps of their own.


class TreeNarrator(CutNarrator):
    """The steps of the tree. They call the paper's guess and estimator a budget."""

    stage = "tree"
    view = "input"

    def __init__(self, job: Job, reduced: Reduced) -> None:
        super().__init__(job)
        self._reduced, self._marker = reduced, Marker(job.graph, reduced)
        self._has_guessed = self._has_tree = False

    @narrates
    def reduced(self) -> None:
        if vertices := tuple(self._reduced.paths):
            mark = Mark("split vertex", vertices, amount=len(vertices), name="vertices with many edges")
            caption = (
                "The graph is going to be cut through few edges, and a vertex with many is in the way of that. "
                f"So each with more than {MOST_DEGREE}, here {self.at(mark):{counted(len(vertices), 'diamond')}}, "
                "counts as a row of copies that have one edge each. It is still drawn as one, but a cut may run "
                "through it."
            )
            self.tell("reduce", "Degree reduction", caption, "CMS Lemma 8", focus=[mark])

    @narrates
    def guessed(self, guess: float, outcome: Node | Failure) -> None:
        if isinstance(outcome, Failure):
            why, focus = self._why(guess, outcome)
            sequel = "So the earlier cuts stand." if self._has_tree else "So it is doubled."
            caption = f"A budget of {rounded(guess)} is too small. {why} {sequel}"
            self._introduce(guess, [])
            self.tell("guess", "A guess fails", caption, "EGS §4, test-decompose", focus=focus)
        else:
            self._succeeded(guess, outcome)

    def _introduce(self, guess: float, marks: Sequence[Mark]) -> None:
        """Tell what a budget is, before the first guess."""
        if self._has_guessed:
            return
        self._has_guessed, order = True, len(self._reduced.origins)
        caption = (
            "A tangled graph needs larger cuts, so the method guesses how tangled this one is: its budget. The larger "
            "the budget and the part, the more edges a cut may have. Each side inherits two thirds of the budget. "
            f"The first guess, {guess:,.0f}, is the worst case: {order:,} "
            f"vertices{' and copies' * bool(self._reduced.paths)}, plus {guess - order:,.0f} pairs of edges that might "
            "cross."
        )
        self.tell("guess", "The budget", caption, "EGS §4", focus=marks)

    def _succeeded(self, guess: float, root: Node) -> None:
        marks = self._marker.cut([child.vertices for child in in_colour_order(root)], root.cut)
        if not self._has_tree:
            caption = (
                "Vertices that are closely tied should lie close together, so that few edges run far and cross others. "
                f"To find such groups, a quick search cuts the graph in two through few edges: {self.side(marks, 0)} "
                f"is tied to {self.side(marks, 1)} by {self.cut(marks)}. Each side is then cut likewise."
            )
            self.tell("cut", "Why cut?", caption, "EGS §2", focus=marks)
        self._introduce(guess, marks)
        if root.rebalancing:
            caption = (
                f"With {rounded(guess)} as the budget, all cuts fit, once the first is moved to {self.cut(marks)}. "
                "Half as much is tried next."
            )
        else:
            caption = (
                f"A budget of {rounded(guess)} allows the first cut {_limit(guess, root)}, and it goes through "
                f"{self.cut(marks)}. The later cuts fit too. All would even fit a budget of {rounded(root.value)}, "
                f"which allows {_limit(root.value, root)} here, so less than that is tried next."
            )
        self.tell("guess", "A guess succeeds", caption, "EGS §4, decompose", focus=marks)
        self._has_tree = True

    def _why(self, guess: float, failure: Failure) -> tuple[str, list[Mark]]:
        """The reason why a guess has failed, and the marks that show it."""
        if not failure.chain:
            order = len(self._reduced.origins)
            whole, rounds = self._failing(frozenset(range(order))), math.ceil(math.log2(order))
            left = math.floor(100 * guess / 1.5**rounds) / 100
            return (
                f"Cutting {self.at(whole):the shaded graph} down to single vertices takes at least "
                f"{counted(rounds, 'round')}, and each passes on only two thirds of the budget. That leaves "
                f"{left:g}, but even a single vertex needs 1."
            ), [whole]
        first, last = failure.chain[0], failure.chain[-1]
        marks, failing = self._marker.cut(sorted(last.sides, key=likeness), last.cut), self._failing(first.sides[1])
        sides = f"{self.side(marks, 0)} nor {self.side(marks, 1)}"
        fails = f"{self.at(failing):The shaded part} cannot do with two thirds of it"
        match failure.reason:
            case "cut":
                allowed = int(allowed_cut(guess, sum(map(len, last.sides))))
                why = f"The cut through {self.cut(marks)} is too large: the limit is {counted(allowed, 'edge')}."
            case "both sides":
                why = f"Neither {sides} can do with two thirds of it."
            case "rebalanced sides":
                why = f"But neither {sides} can join the rest of the graph, which would then fail in turn."
            case _:
                return f"{fails}, and no time is left to cut it anew.", [*marks, failing]
        return (f"{fails}, and is cut further. {why}", [*marks, failing]) if failure.chain[1:] else (why, marks)

    @narrates
    def built(self, root: Node) -> None:
        degree = max(map(len, incidence(self._reduced.edges).values()), default=0)
        tree = ShownTree(DECOMPOSITION, root, self._marker, "budget", partial(_conditions, degree))
        self.view = self.offer_tree("tree", tree.forks())
        forks = [node for node in tree.numbers if node.children]
        told = [node for node in forks if len(node.vertices) >= _TOLD_FROM][:_PARTS_TOLD]
        if not any(node.rebalancing for node in told):
            told += [node for node in forks if node.rebalancing][:1]
            told.sort(key=tree.numbers.__getitem__)
        for node in told:
            self._tell_part(tree, node, forks[: forks.index(node)])
        branches = tree.branches()
        caption = "The graph has one vertex, so there is nothing to cut."
        if forks:
            caption = (
                f"{'The other parts are cut likewise' if told else 'The graph is cut'}, down to single vertices: the "
                f"leaves of {self.at(branches):the decomposition tree}. Its forks are turned so that joined vertices "
                f"come close. The least budget that its cuts fit, {rounded(root.value)}, is what the paper calls the "
                "estimator φ."
            )
        checks = [
            Check("every cut is one that its budget allows", all(holds_p1(node, degree) for node in forks)),
            Check("every budget falls by a third", all(map(holds_p2, forks))),
        ]
        focus = [branches, *tree.cut(root)]
        self.tell(
            "done", "The whole tree", caption, "EGS Definition 2", focus=focus, checks=checks, outlines=[tree.outline()]
        )

    def _tell_part(self, tree: ShownTree, node: Node, before: Sequence[Node]) -> None:
        """Tell how a part came to be cut. The tree has grown by the forks `before` it."""
        edges = self._marker.real(edge for other in before for edge in other.cut)
        earlier, subjects = Mark("earlier cut", edges=edges, amount=len(edges)), [tree.item(node)]
        place = [tree.branches(before), Mark("focus", sketches=(tree.sketch(node),), name="this part in the tree")]
        for line, title, caption, source, marks in self._rebalancing(node):
            focus, view = ([earlier, *place, *marks], None) if before else (marks, "input")
            self.tell(line, title, caption, source, focus=focus, subjects=subjects, view=view)
        fork = Mark("focus", sketches=(tree.sketch(node), tree.fork(node)), name="the fork of this cut")
        children = in_colour_order(node)
        marks = self._marker.cut([c.vertices for c in children], node.cut, [[tree.sketch(c)] for c in children])
        if node.rebalancing:
            line, title, source = "rebalance", "Rebalancing", "EGS §4, step 4.2"
            caption = "One of those two pieces stays alone, and the other joins the rest. Now "
        else:
            line, title, source = "cut", "Separator", "EGS §4, steps 1 to 4"
            caption = "This part is cut in turn: " if before else "In the first cut of the last budget that worked, "
        caption += f"{self.side(marks, 0)} is tied to {self.side(marks, 1)} by {self.cut(marks)}. "
        if before:
            caption += f"That adds {self.at(fork):the yellow fork} to the tree. "
        else:
            caption += f"{self.at(fork):The yellow fork} notes that, and starts a tree of all cuts. "
        one, other = (rounded(child.value) for child in children)
        allows = "" if node.rebalancing else f", which allows a cut of {_limit(node.value, node)}"
        caption += f"The part needs a budget of {rounded(node.value)}{allows}. Its sides need {one} and {other}."
        checks = [Check(condition.claim, condition.holds) for condition in subjects[0].conditions]
        focus = [earlier, fork, tree.branches([*before, node]), *marks]
        self.tell(line, title, caption, source, focus=focus, checks=checks, subjects=subjects)

    def _failing(self, side: Part) -> Mark:
        return replace(self._marker.part("failing", side), amount=1)

    def _rebalancing(self, node: Node) -> Iterator[tuple[str, str, str, str, list[Mark]]]:
        for number, separator in enumerate(node.rebalancing):
            marks, failing = self._marker.cut(separator.sides, separator.cut), self._failing(separator.sides[1])
            if not number:
                caption = (
                    f"With a budget of {rounded(node.value)}, this part is first cut through {self.cut(marks)}. That "
                    f"leaves {rounded(2 * node.value / 3)} for each side, which is enough for {self.side(marks, 0)}. "
                    f"But {self.at(failing):the shaded side} is too tangled for it, so the cut has to move in there."
                )
                yield "rebalance", "One side fails", caption, "EGS §4, step 4, case 3", [*marks, failing]
                continue
            home, is_last = separator.sides[0] | separator.sides[1], number == len(node.rebalancing) - 1
            leaving = self._marker.real(
                edge
                for edge, pair in self._reduced.edges.items()
                if node.vertices.issuperset(pair) and len(home.intersection(pair)) == 1
            )
            boundary = Mark("boundary", edges=leaving, amount=len(leaving))
            ties = f"{self.at(boundary):the dotted edges} that leave it" if leaving else "its ties to the rest"
            caption = f"The side that failed is cut in turn, through {self.cut(marks)}. "
            if separator.skewed:
                title, source = "Skewed weights", "EGS Claim 4.6"
                caption += f"One vertex has most of {ties}, so they are few, and need not be shared out. "
            else:
                title, source = "Simultaneous separator", "EGS Lemma 2.5"
                caption += f"Both pieces get a fair share of its vertices, and of {ties}, so that those do not pile up "
                caption += "in the next cut. "
            caption += "Now both fit the budget." if is_last else f"{self.at(failing):The shaded piece} fails again."
            yield "cut", title, caption, source, [*marks, boundary, *[failing] * (not is_last)]


def _limit(budget: float, node: Node) -> str:
    return counted(int(allowed_cut(budget, len(node.vertices))), "edge")


def _conditions(degree: int, node: Node) -> tuple[Condition, ...]:
    heading, bound = "Tree with estimators", rounded(allowed_cut(node.value, len(node.vertices)))
    cut = f"{counted(len(node.cut), 'edge')}; P1 allows √budget · log₂ vertices = {bound}"
    cut += ", and more after rebalancing" * bool(node.rebalancing)
    values = " and ".join(rounded(child.value) for child in node.children)
    values += f"; P2 allows {rounded(2 * node.value / 3)}"
    return (
        Condition(heading, "the budget allows this cut", cut, holds_p1(node, degree)),
        Condition(heading, "the budget falls by a third", values, holds_p2(node)),
    )

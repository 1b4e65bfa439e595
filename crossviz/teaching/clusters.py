"""The exercise on the conditions for an acceptable cluster."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import replace

from crossviz.model.errors import InputError
from crossviz.narration.elements import Vertex
from crossviz.narration.items import Condition, Snapshot
from crossviz.narration.marks import Mark
from crossviz.teaching.exercise import Answer, Exercise, Marking


class JudgeCluster(Exercise):
    """The exercise of saying whether a part that stage 3 has met is acceptable, and if not, why."""

    picks, stage = "nothing", "clusters"
    instruction = "Choose your answer."

    def set_up(self, turn: int) -> None:
        run = self.run
        items = [*dict.fromkeys(i for step in run.steps for i in step.subjects if i.kind in ("cluster", "component"))]
        items = [item for item in items if item.mark.edges] or items
        if not items:
            raise InputError("this exercise needs clusters: run the cluster pipeline on a graph that is not planar")
        random.Random(0).shuffle(items)  # In the run's order, all that fail would come first.
        self.turns, item = len(items), items[turn % len(items)]
        details = item.details(Snapshot(self.graph, run.layouts[self.view], run.catalogue))
        terminals = [v.number for fact in details.facts for v in fact.links if isinstance(v, Vertex)]
        others = set(range(len(self.graph.edges))).difference(item.mark.edges)
        self._marks = (
            Mark("pale", edges=tuple(others)),
            Mark("candidate", item.mark.vertices, item.mark.edges),
            Mark("terminal", tuple(terminals), amount=len(terminals)),
        )
        self._types = {
            f"Yes, as {name.lower()}": [condition for condition in details.conditions if condition.definition == name]
            for name in sorted({condition.definition for condition in details.conditions})
        }
        few, rigid = self._types.values()
        self._reasons = {f"No, this fails: {condition.claim}": condition for condition in rigid}
        self.choices = (*self._types, *self._reasons)
        squares = f"{self.at('terminal'):The squares} are its terminals." if terminals else "It has no terminal."
        self.question = (
            f"Is {self.at(self._marks[1]):the grey part} an acceptable cluster? {squares} "
            f"Type 1 needs: {_listed(few)}. Type 2 needs: {_listed(rigid)}."
        )

    def marks(self, answer: Answer) -> Sequence[Mark]:
        return self._marks

    def solution(self) -> Answer:
        return next(answer for choice in self.choices if self.mark(answer := Answer(choice=choice)).right)

    def mark(self, answer: Answer) -> Marking:
        if answer.choice in self._types:
            conditions = self._types[answer.choice]
            if failed := next((condition for condition in conditions if not condition.holds), None):
                return Marking(False, f"{failed.definition} needs more. {_finding(failed)}", _witness(failed))
            return Marking(True, " ".join(map(_finding, conditions)))
        if answer.choice not in self._reasons:
            return Marking(False, f"You have chosen no answer yet. {self.question}")
        named = self._reasons[answer.choice]
        if named.holds:
            return Marking(False, _finding(named))
        few = next(iter(self._types.values()))
        if all(condition.holds for condition in few):
            words = f"That does fail, but type 1 does not ask for it. {_finding(few[0])}"
            return Marking(False, words, (Mark("focus", self._marks[-1].vertices, name="its few terminals"),))
        return Marking(True, f"It is not of type 1, nor of type 2. {_finding(named)}", _witness(named))


def _listed(conditions: Sequence[Condition]) -> str:
    return "; ".join(condition.claim[0].lower() + condition.claim[1:] for condition in conditions)


def _witness(condition: Condition) -> list[Mark]:
    """The marks that show where a condition fails, each with a name for the legend."""
    is_nameless = (mark.role in ("focus", "context") and not mark.name for mark in condition.witness)
    pairs = zip(condition.witness, is_nameless, strict=True)
    return [replace(mark, name="where it fails") if nameless else mark for mark, nameless in pairs]


def _finding(condition: Condition) -> str:
    shown = " The picture shows where." if condition.witness else ""
    return f"“{condition.claim}” {'holds' if condition.holds else 'fails'} ({condition.measured}).{shown}"

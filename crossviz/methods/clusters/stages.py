"""Stages 3 to 5 for one piece."""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from crossviz.engine.job import Job
from crossviz.methods.clusters.guiding import pull_together
from crossviz.methods.clusters.history import Event, Progress
from crossviz.methods.clusters.model import Decomposition
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.skeleton import Assembled, Skeleton, build_skeleton, put_back
from crossviz.methods.clusters.spec import FACE_SOLVER
from crossviz.methods.clusters.splitting import decompose
from crossviz.methods.rotation.solver import Solution, improve_rotation, solve_rotation
from crossviz.model.half_edges import end_at
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import slide, subdrawing

_ENTRY_WEIGHT = 30  # Of the edge by which a piece hangs, while there is hope to keep it uncrossed.


@dataclass(frozen=True)
class Trial:
    """A decomposition of a piece, with a drawing of each face if it has one yet."""

    history: Sequence[Event]
    skeleton: Skeleton
    drawings: Sequence[Planarization]
    solutions: Sequence[Solution] = ()  # How CMT §9 came by them, if it did.
    tries: int = 1  # The decompositions of which it is the best.


@dataclass(frozen=True, eq=False)
class SolvedPiece:
    work: PieceWork
    trial: Trial
    assembled: Assembled
    drawing: Planarization  # As it is glued: the edge by which it hangs is uncrossed.
    passed: Sequence[int] = ()  # The edges at a pole that gluing may cross, although a user's E″ lacks them.


@dataclass(frozen=True, eq=False)
class PieceWork:
    """The inputs of stages 3 to 5 for one piece."""

    shown: ShownPiece
    share: list[int]  # Of E′.
    guide: Planarization
    good: Planarization | None  # The search's drawing of it.
    is_guided: bool = False  # Whether the guide follows that drawing.
    given: Decomposition | None = None  # The user's, in place of stage 3.

    def solve(self, job: Job, progress: Progress, entry: int = -1, is_passed: bool = False) -> SolvedPiece:
        """Decompose and draw the piece, which hangs by the virtual edge `entry`, if any.

        `is_passed` says that edges pass through it there.
        Those cross the edges at one of its poles, and so does whatever has crossed `entry` (CMT Lemma 8.5). Only E″
        may be crossed, so unless there are no such edges, the pole's go into E″ first. A user's E″ stays as it is.
        """
        piece = self.shown.piece
        if not is_passed:
            solved = self._solve(job, {**piece.weights, entry: _ENTRY_WEIGHT}, None, progress)
            if not solved.drawing.routes.get(entry):
                return solved
        aside = self.given.reasons if self.given else {}
        kept = [[edge for _, edge in piece.around[pole] if edge not in aside] for pole in piece.edges[entry]]
        side = min((0, 1), key=lambda side: len(kept[side]))
        pole = piece.edges[entry][side]
        solved = self._solve(job, {**piece.weights, entry: len(piece.around[pole]) - 1}, pole, progress)
        drawing = subdrawing(solved.drawing, piece.edges)
        slide(drawing, pole, end_at(entry, side))
        return replace(solved, drawing=drawing, passed=kept[side] if self.given else ())

    def _solve(self, job: Job, weights: Mapping[int, int], pole: int | None, progress: Progress) -> SolvedPiece:
        """Solve the piece with the best of a few decompositions, as those vary much with small choices."""
        best, number = None, 0
        for number in range(job.by_effort(1, 2, 24) if self.is_guided and not self.given else 1):
            rng = job.options.rng("clusters", self.shown.number, number)
            decomposition, history = (
                (self.given, [])
                if self.given
                else decompose(job, self.shown, self.share, self.guide, rng, pole, progress)
            )
            skeleton = build_skeleton(decomposition, job.control)
            trial = Trial(history, skeleton, self.first_drawings(job, skeleton, weights, rng))
            cost = put_back(skeleton, trial.drawings).drawing.cost(weights) if trial.drawings else 0
            best = (cost, trial) if best is None or cost < best[0] else best
            if job.control.budget.out_of_time or (self.good and cost <= self.good.cost(weights)):
                break
        assert best is not None
        trial = replace(best[1], tries=number + 1)
        if job.options[FACE_SOLVER]:
            from crossviz.methods.clusters.replaced import solved_faces  # It loads networkx.

            progress.found, progress.history = trial.skeleton.decomposition, trial.history
            trial = replace(trial, drawings=solved_faces(job, self.shown, trial.skeleton.faces, progress))
        else:
            trial = self.finished(job, trial, weights)
        assembled = put_back(trial.skeleton, trial.drawings)
        return SolvedPiece(self, trial, assembled, assembled.drawing)

    def first_drawings(
        self, job: Job, skeleton: Skeleton, weights: Mapping[int, int], rng: random.Random
    ) -> list[Planarization]:
        """Quick drawings of the faces, to judge a decomposition by. They follow the guide."""
        if not self.good:
            return []
        starts = (pull_together(skeleton, number, self.guide).ordered for number in range(len(skeleton.faces)))
        return [improve_rotation(start, weights, job, rng, job.by_effort(1, 2, 3)) for start in starts]

    def finished(self, job: Job, trial: Trial, weights: Mapping[int, int]) -> Trial:
        solutions, faces = [], trial.skeleton.faces
        for number, face in enumerate(faces):
            job.control.checkpoint(number / len(faces))
            rng, known = job.options.rng("face", self.shown.number, number), trial.drawings[number : number + 1]
            solutions.append(solve_rotation(face.rotation, weights, job, rng, *known))
        return replace(trial, drawings=[solution.drawing for solution in solutions], solutions=solutions)

"""The method `rotation`: the solver by itself, on the user's rotation system."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.heuristics.reduction import Reduction
from crossviz.heuristics.refinement import Change, RefinementNarrator
from crossviz.methods.rotation.narration import RotationNarrator
from crossviz.methods.rotation.solver import improve_rotation, solve_rotation
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.half_edges import source_end, target_end
from crossviz.model.wording import counted
from crossviz.plane.planarization import Rotation


def run(job: Job) -> Outcome:
    job.begin("rotation")
    rotation = rotation_of(job.graph, job.options.rotation or {})
    solution = solve_rotation(rotation, {}, job, job.options.rng("rotation"))
    narrator = RotationNarrator(job)
    narrator.rotations(rotation)
    narrator.solved(solution)

    job.begin("drawing")
    drawing = first = solution.drawing
    how = "The drawing respects every rotation, up to a flip."
    DrawingNarrator(job.graph, job.recorder).drawn(first.crossings, how, "CMT §9", again=narrator.put_away)
    job.offer("canonical", first)
    if job.refines:
        drawing = improve_rotation(first, {}, job, job.options.rng("refine"), job.by_effort(3, 20, 200))
        changes = [] if drawing is first else [Change((), drawing)]
        RefinementNarrator(job.graph, job.recorder).refined(first, changes, "Local search")
        job.offer("refined", drawing)
    return Outcome(drawing.crossings, first.crossings, lambda _: drawing, Reduction.of(job).cores)


def rotation_of(graph: Graph, neighbours: Mapping[str, Sequence[str]]) -> Rotation:
    """The rotation system that the user gives as neighbours in order, checked and turned into edge ends.

    Parallel edges pair up first with last, and the ends of loops one after the other: the ways that need no crossing.
    """
    towards: dict[int, dict[int, list[int]]] = {vertex: {} for vertex in range(len(graph.ids))}
    for edge, (source, target) in enumerate(graph.edges):
        towards[source].setdefault(target, []).append(source_end(edge))
        towards[target].setdefault(source, []).append(target_end(edge))
    given = {graph.vertex(name, "the rotation system"): around for name, around in neighbours.items()}
    rotation = {}
    for vertex, unused in towards.items():
        where = f"the rotation at '{graph.ids[vertex]}'"
        if vertex not in given and sum(map(len, unused.values())) > 3:
            raise InputError(f"{where} is missing; only a vertex of at most three edges may go without one")
        order = [other for other, ends in unused.items() for _ in ends]
        if vertex in given:
            order = [graph.vertex(name, where) for name in given[vertex]]
        for other in dict.fromkeys([*order, *unused]):
            times, wanted = order.count(other), len(unused.get(other, ()))
            if not times:
                raise InputError(f"{where} leaves out the neighbour '{graph.ids[other]}'")
            if not wanted:
                raise InputError(f"{where} names '{graph.ids[other]}', which is not a neighbour")
            if times != wanted:
                raise InputError(f"{where} names '{graph.ids[other]}' {counted(times, 'time')}, instead of {wanted}")
        rotation[vertex] = [unused[other].pop(0 if other >= vertex else -1) for other in order]
    return rotation

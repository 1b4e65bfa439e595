"""A face's instance in a view of its own."""

from __future__ import annotations

import math

from crossviz.engine.job import Job
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.layout.planar.inset import Gate, Inset, Point
from crossviz.methods.clusters.face_disc import DiscNarrator, FaceDisc, ends_of
from crossviz.methods.rotation.solver import Solution, solve_rotation
from crossviz.methods.rotation.spec import METHOD
from crossviz.model.graph import Graph
from crossviz.model.half_edges import source_end, target_end
from crossviz.model.options import Options
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.items import Closeup
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Recorder
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control


def instance_closeup(disc: FaceDisc, known: Solution | Planarization | None) -> Closeup:
    """A face as a graph of its own, with a vertex for each gate on the rim and one for each island."""
    shown, rotation, gates = disc.shown, disc.rotation, disc.gates
    clusters = disc.skeleton.decomposition.clusters
    islands = {cluster: place for place, cluster in enumerate(disc.islands, len(gates))}
    at = {end: place for place, gate in enumerate(gates) for end in gate.ends}
    at |= {end: place for cluster, place in islands.items() for end in rotation[cluster]}
    edges = disc.skeleton.faces[disc.number].edges
    labels = [*(str(gate.name) for gate in gates), *map(disc.name, islands)]
    radius = 1 + math.sqrt(len(labels))
    places = [_on_circle(radius, place / len(gates)) for place in range(len(gates))]
    places += [_on_circle(0.8 * radius * math.sqrt((n + 0.5) / len(islands)), 0.382 * n) for n in range(len(islands))]
    ends = tuple((at[source_end(edge)], at[target_end(edge)]) for edge in edges)
    title = shown.part_title("Face", disc.number)
    graph = Graph(tuple(map(str, range(len(labels)))), tuple(labels), ends, tuple(places), title)

    def run(options: Options, control: Control, recorder: Recorder) -> str:
        job = Job(graph, options, control, recorder)
        job.begin("rotation")
        solution = known or solve_rotation(rotation, shown.piece.weights, job, options.rng("face", disc.number))
        drawing = solution.drawing if isinstance(solution, Solution) else solution
        inset = Inset(
            "input",
            ends,
            drawing.oriented(disc.anchor, rotation[disc.anchor]),
            {cluster: Point([place]) for cluster, place in islands.items()},
            {edge: [source_end(place)] for place, edge in enumerate(edges)},
            disc.size,
            disc.anchor,
            [Gate(gate.ends, place, None) for place, gate in enumerate(gates)],
            alone=True,
            to_draw=disc.edge_names,
        )
        narrator = DiscNarrator(job, disc, inset, "canonical")
        frame = Mark("disc", sketches=("ground",), tone=disc.number), Mark("rim", sketches=("rim",))
        caption = (
            "The vertices on the rim belong to one cluster, which fixes their order. Each island keeps the circular "
            "order of its edges too, or reverses it. No edge may leave the disc."
        )
        empty = [Mark("absent", edges=tuple(range(len(edges)))), ends_of(edges)]
        narrator.tell("fix", "The disc", caption, "CMT §3.5", focus=empty, added=frame)
        narrator.answered(solution)
        job.begin("drawing")
        DrawingNarrator(graph, recorder).drawn(drawing.crossings, "This solves the instance.", "CMT §3.5")
        job.offer("canonical", inset)
        return counted(drawing.crossings, "crossing")

    introduction = (
        f"{title} as an instance of {counted(len(edges), 'edge')}, with the terminals of one cluster on a circle, and "
        f"{counted_or_no(len(islands), 'island')}. An island is a cluster that has shrunk to a vertex."
    )
    members = [*([gate.home] for gate in gates), *(clusters[cluster].vertices for cluster in islands)]
    origins = [list(map(shown.vertex, inside)) for inside in members], [shown.real_edges([edge]) for edge in edges]
    return Closeup(graph, METHOD.stages, introduction, *origins, run)


def _on_circle(radius: float, turns: float) -> tuple[float, float]:
    return radius * math.cos(math.tau * turns), radius * math.sin(math.tau * turns)

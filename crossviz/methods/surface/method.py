"""The method `surface`: handles are cut down to the sphere, and the edges cut are inserted again (CMS appendix D)."""

from __future__ import annotations

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.insertion.method import insert
from crossviz.methods.rotation.method import rotation_of
from crossviz.methods.surface.embedding import Surface
from crossviz.methods.surface.genus import low_genus_rotation
from crossviz.methods.surface.narration import SurfaceNarrator
from crossviz.model.graph import components, without
from crossviz.plane.planarization import restricted


def run(job: Job) -> Outcome:
    options = job.options
    inputs = (options.seed, options.effort, options.time_limit) if options.rotation is None else options.rotation
    job.begin("surface")
    return insert(job, *job.recall("surface", inputs, _cut_handles))


def _cut_handles(job: Job) -> tuple[set[int], Reduction]:
    graph, given, parts = job.graph, job.options.rotation, Reduction.of(job)
    rotation = low_genus_rotation(job, parts) if given is None else rotation_of(graph, given)
    connected = components(range(len(graph.ids)), graph.proper_edges)
    surfaces = [Surface(restricted(rotation, edges, vertices)) for vertices, edges in connected if edges]
    narrator = SurfaceNarrator(job)
    narrator.embedded(surfaces, is_given=given is not None)
    removed, genus = set[int](), sum(surface.genus for surface in surfaces)
    while surfaces:
        if (surface := surfaces.pop()).genus:
            cut = surface.shortest_handle_cycle(job.control)
            surfaces.append(Surface(restricted(surface.rotation, without(surface.edges, cut))))
            narrator.cut(surface, cut, surfaces[-1], genus)
            removed.update(cut)
            genus -= 1
    narrator.reached_sphere(rotation, removed)
    return removed, parts

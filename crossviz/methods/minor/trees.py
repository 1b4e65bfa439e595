"""Annealing on blocks whose vertices may be trees, and the whole drawing that they give.

Cutting a vertex into parts of degree 3 changes no crossing, and neither does contracting an edge within a tree that
nothing crosses. Between the two, ordinary annealing moves the parts, and lets edges pass between them.
"""

from __future__ import annotations

import copy
import itertools
import random
from collections.abc import Iterator, Mapping, Set

from crossviz.engine.job import Job
from crossviz.engine.repeats import repeated_runs
from crossviz.heuristics.reduction import Reduction
from crossviz.model.graph import Edges, Graph, incidence
from crossviz.model.half_edges import edge_of, end_at, source_end, target_end, twin, vertex_at
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization, starting_at
from crossviz.plane.surgery import smoothed
from crossviz.structure.pieces import Block
from crossviz.support.control import Control

_HOT, _COLD, _WORK_PER_EDGE, _ROUNDS = 0.45, 0.15, 300, 120
_MOST_SEGMENTS = 250_000  # Summed over the rounds of a run: some seconds.


class Trees:
    """A drawing of a block whose vertices may be trees of parts. A path through vertices of degree 2 is one edge.

    Parts and the edges between them have numbers beyond those of the graph.
    """

    def __init__(self, graph: Graph, edges: Edges, drawing: Planarization, splittable: Set[int]) -> None:
        self._order, self._size, self._edges, self.splittable = len(graph.ids), len(graph.edges), edges, splittable
        self._paths = _paths(edges)
        self.drawing = smoothed(drawing, self._paths)
        self.crossings = self.drawing.crossings

    def shake(self, temperature: float, work: float, rng: random.Random, control: Control) -> None:
        """Cut the vertices into parts, anneal with so much `work` for each edge, and contract uncrossed tree edges."""
        cubic = self._cut_up(rng)
        editor = Editor(cubic, cubic.edges(), rng, control)
        editor.anneal([(temperature, int(work * len(cubic.routes)))], keep_best=False)
        editor.reroute(patience=0)
        self.drawing, self.crossings = self._contracted(editor.drawing()), editor.crossings

    def whole(self, fresh: Iterator[tuple[int, int]]) -> Planarization:
        """The drawing of the block with its paths restored. `fresh` gives numbers for each further part and edge."""
        parts = [vertex for vertex in self.drawing.rotation if vertex >= self._order]
        inner = [edge for edge in self.drawing.routes if edge >= self._size]
        vertices, edges = {v: v for v in self.drawing.rotation}, {e: e for e in self.drawing.routes}
        for part, edge in zip(parts, inner, strict=True):
            vertices[part], edges[edge] = next(fresh)
        drawing, ends = self.drawing.renumbered(vertices, edges), {}
        for edge, path in self._paths.items():
            ends[source_end(edge)], ends[target_end(edge)] = path[0], twin(path[-1])
            drawing.routes |= {edge_of(end): [] for end in path if edge_of(end) != edge}
        drawing.rotation = {vertex: [ends.get(end, end) for end in own] for vertex, own in drawing.rotation.items()}
        for before, after in itertools.chain(*map(itertools.pairwise, self._paths.values())):
            drawing.rotation[vertex_at(self._edges, after)] = [twin(before), after]
        return drawing

    def _cut_up(self, rng: random.Random) -> Planarization:
        rotation, routes = dict(self.drawing.rotation), dict(self.drawing.routes)
        fresh = zip(itertools.count(max(self._order, *rotation) + 1), itertools.count(max(self._size, *routes) + 1))
        waiting = [vertex for vertex in rotation if vertex >= self._order or vertex in self.splittable]
        for vertex in waiting:
            if len(ends := rotation[vertex]) > 3:
                (part, edge), ends = next(fresh), starting_at(ends, rng.choice(ends))
                cut = rng.randint(2, len(ends) - 2)
                rotation[vertex], rotation[part] = [*ends[:cut], source_end(edge)], [*ends[cut:], target_end(edge)]
                routes[edge] = []
                waiting += [vertex, part]
        return Planarization(rotation, routes)

    def _contracted(self, drawing: Planarization) -> Planarization:
        rotation, homes = drawing.rotation, {end: v for v, ends in drawing.rotation.items() for end in ends}
        for edge in [edge for edge, route in drawing.routes.items() if edge >= self._size and not route]:
            end = min(source_end(edge), target_end(edge), key=homes.__getitem__)
            kept, moved = homes[end], starting_at(rotation.pop(homes[twin(end)]), twin(end))[1:]
            rotation[kept] = [*starting_at(rotation[kept], end)[1:], *moved]
            homes |= dict.fromkeys(moved, kept)
            del drawing.routes[edge]
        return drawing


def annealed(job: Job, name: int, start: Trees, floor: int) -> list[Trees]:
    segments, control = len(start.drawing.routes) + 2 * start.crossings, job.control
    rounds = max(4, int(job.by_effort(0.25, 1, 4) * min(_ROUNDS, _MOST_SEGMENTS / segments)))

    def run(number: int) -> Trees:
        rng, best, trees = job.options.rng("minor", name, number), start, copy.copy(start)
        for share in control.budget.paced(rounds):
            if best.crossings <= floor:
                break
            trees.shake(_HOT * (_COLD / _HOT) ** share, _WORK_PER_EDGE, rng, control)
            # Of two drawings with as many crossings, that with fewer parts is easier to read.
            best = min(best, copy.copy(trees), key=lambda each: (each.crossings, len(each.drawing.rotation)))
        return best

    return repeated_runs(job, job.tries(10 * segments, 1, 2, 4), floor, run)


def joined(parts: Reduction, found: Mapping[Block, Trees], control: Control) -> Planarization:
    fresh = zip(itertools.count(len(parts.graph.ids)), itertools.count(len(parts.graph.edges)))
    return parts.joined({block: found[block].whole(fresh) for block in parts.blocks if block in found}, control)


def _paths(edges: Edges) -> dict[int, list[int]]:
    """The longest paths through vertices of degree 2. Each has the name and the direction of one of its edges."""
    around, paths, seen = incidence(edges), {}, set[int]()

    def onwards(end: int) -> Iterator[int]:
        while len(pairs := around[vertex := vertex_at(edges, twin(end))]) == 2:
            edge = pairs[0][1] + pairs[1][1] - edge_of(end)
            yield (end := end_at(edge, int(edges[edge][0] != vertex)))

    for edge in edges:
        if edge not in seen:
            before = [twin(end) for end in onwards(target_end(edge))][::-1]
            paths[edge] = [*before, source_end(edge), *onwards(source_end(edge))]
            seen.update(map(edge_of, paths[edge]))
    return paths

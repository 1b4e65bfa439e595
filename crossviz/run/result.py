"""The `Result` that `solve` and `load` return."""

from __future__ import annotations

import json
import os
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from crossviz.document.file import write_document
from crossviz.document.head import ENDING
from crossviz.document.model import Document
from crossviz.document.stand_ins import SavedItem
from crossviz.engine.record import Outcome, Record
from crossviz.engine.registry import METHODS, method_of
from crossviz.figures.page import FREE, Page
from crossviz.formats.drawing_file import drawing_file
from crossviz.formats.export import Export
from crossviz.formats.table import checked_ending, formats_holding
from crossviz.formats.writers.diagram import diagram_of
from crossviz.formats.writers.network import as_embedding, as_networkx
from crossviz.geometry.layout import Points
from crossviz.model.errors import InputError
from crossviz.model.graph import Point
from crossviz.model.options import Options
from crossviz.model.weights import Weights
from crossviz.model.wording import counted, listed
from crossviz.narration.catalogue import Catalogue
from crossviz.narration.steps import Step
from crossviz.run.decomposition import Decomposition, decomposition_of
from crossviz.run.recorded_step import RecordedStep, positions_by_node
from crossviz.run.recording import document_of
from crossviz.support.files import write_whole
from crossviz.view.playback import Playback

if TYPE_CHECKING:
    import networkx as nx

    from crossviz.run.difference import Difference


class Result:
    """A drawing of a graph, and what is known about it. Get one from `crossviz.solve` or `crossviz.load`.

    Coordinates and the lower bound are computed on first use. A result can be pickled.

    >>> import crossviz, networkx as nx
    >>> result = crossviz.solve(nx.complete_graph(5))
    >>> result
    Result(crossings=1, lower_bound=1, optimal=True)
    >>> list(result.positions), len(result.curves)
    ([0, 1, 2, 3, 4], 10)
    """

    def __init__(self, record: Record, nodes: Sequence[Hashable] | None = None) -> None:
        self._record = record
        self._nodes = record.graph.ids if nodes is None else nodes

    @property
    def crossings(self) -> int:
        """The number of crossings in the final drawing."""
        return self._outcome.crossings

    @property
    def crossings_before_refinement(self) -> int:
        """The number of crossings in the method's own drawing; for `clusters`, the canonical one."""
        return self._outcome.crossings_before_refinement

    @property
    def lower_bound(self) -> int:
        """A number of crossings that no drawing of the graph goes below; for "minor", not even with split vertices."""
        return self._outcome.verdict.lower_bound

    @property
    def optimal(self) -> bool:
        """Whether the drawing is proven to have the fewest crossings possible or, with weights, the least cost."""
        return self._outcome.optimal

    @property
    def cost(self) -> float:
        """The sum, over the crossings, of the product of the two edges' weights. Without weights, each weighs 1."""
        return self.crossings if self._outcome.cost is None else self._outcome.cost

    @property
    def cost_lower_bound(self) -> float:
        """A cost that no drawing of the graph goes below."""
        bound = self._outcome.verdict.cost_lower_bound
        return self.lower_bound if bound is None else bound

    @property
    def area(self) -> int | None:
        """The rows times the columns of a drawing on the grid, or None for any other drawing."""
        return self._outcome.area

    @cached_property
    def positions(self) -> dict[Any, Point]:
        """The (x, y) of each of the graph's own nodes, as `networkx.draw` takes them. y runs upwards.

        The crossings are counted on the `curves`. Straight lines between these points may cross more often, unless
        the method was "straight".
        """
        return positions_by_node(self._drawn.final_layout(), self._nodes)

    @cached_property
    def curves(self) -> list[Points]:
        """The curve of each edge (u, v), in the order of `graph.edges`, as an array of points (x, y) from u to v.

        Where the method "minor" has split a node, a curve may end anywhere on the node's tree.
        """
        return [curve.copy() for curve in self._drawn.final_layout().curves[: len(self._record.graph.edges)]]

    @cached_property
    def crossing_pairs(self) -> list[tuple[int, int]]:
        """For each crossing, the places of its two edges in `graph.edges` and in `curves`, the smaller first.

        A curve of one of the `trees` has a place after those, as in `to_dict()["edges"]`.
        """
        return [(min(pair), max(pair)) for pair in self._drawn.final_layout().crossing_edges.tolist()]

    @cached_property
    def trees(self) -> dict[Any, list[Points]]:
        """The curves between the parts of each node that the method "minor" has split."""
        layout = self._drawn.final_layout()
        found = layout.split.trees if layout.split else {}
        return {self._nodes[vertex]: [layout.curves[edge].copy() for edge in own] for vertex, own in found.items()}

    @cached_property
    def decomposition(self) -> Decomposition | None:
        """The pieces, clusters and faces that the method `clusters` found. None for the other methods."""
        from crossviz.run.stored_pieces import completed

        pieces = self._outcome.decomposition
        nodes = dict(zip(self._record.graph.ids, self._nodes, strict=True))
        graph, options = self._record.graph, self._record.options
        return None if pieces is None else decomposition_of(completed(graph, pieces), nodes, graph, options)

    @cached_property
    def steps(self) -> tuple[RecordedStep, ...]:
        """The steps of the run, as the window shows them. There are none unless `solve` was given `record=True`."""
        return tuple(RecordedStep(self._record, number, self._nodes) for number in range(len(self._record.steps)))

    def history(self, *, vertex: Hashable | None = None, edge: Sequence[Any] | None = None) -> tuple[RecordedStep, ...]:
        """The steps that decide something about one vertex or one edge: those with it in their `vertices` or `edges`.

        Args:
            vertex: A node.
            edge: A pair of nodes, in any order. It stands for all edges between them.

        Raises:
            InputError: The graph has no such vertex or edge, or the steps were not recorded.

        >>> import crossviz, networkx as nx
        >>> result = crossviz.solve(nx.complete_graph(5), record=True)
        >>> result.history(edge=result.steps[-1].set_aside[0])[0].stage
        'planarizing'
        """
        graph, vertices, edges = self._record.graph, [], []
        if (vertex is None) == (edge is None):
            raise InputError("history takes either a vertex or an edge")
        if not self._record.steps:
            raise InputError("a history needs the steps of the run; solve with record=True")
        if edge is None:
            vertices = [graph.vertex(vertex, "history")]
        elif isinstance(edge, str | bytes) or not isinstance(edge, Collection) or len(edge) != 2:
            raise InputError(f"history takes an edge as a pair of vertices, not {edge!r}")
        else:
            u, v = (graph.vertex(end, "history") for end in edge)
            if not (edges := [own for own, pair in enumerate(graph.edges) if pair in ((u, v), (v, u))]):
                raise InputError(
                    f"history names the edge '{graph.ids[u]}' – '{graph.ids[v]}', which is not in the graph"
                )
        return tuple(self.steps[number] for number in self._catalogue.history(vertices, edges))

    def diff(self, other: Result) -> Difference:
        """The edges of E″ that this result and another share, and those that only one has.

        Args:
            other: A result for the same graph. Nodes are matched by their ids, so it may come from `crossviz.load`.

        Raises:
            InputError: The graphs differ, or one of the results does not tell which edges it has set aside.

        >>> import crossviz, networkx as nx
        >>> one, other = (crossviz.solve(nx.complete_graph(5), planarizing_set=[(0, end)]) for end in (1, 2))
        >>> one.diff(other).only_second
        ((0, 2),)
        """
        from crossviz.run.difference import difference_of

        if not isinstance(other, Result):
            raise InputError(f"diff takes another Result, not {type(other).__name__}")
        return difference_of(self._record, other._record, self._nodes)

    def to_dict(self) -> dict[str, Any]:
        """The content of the drawing file.

        >>> import crossviz, networkx as nx
        >>> crossviz.solve(nx.DiGraph([("a", "b")])).to_dict()["edges"][0]["directed"]
        True
        """
        return drawing_file(self._drawn)

    def certificate(self) -> dict[str, Any]:
        """A proof of `lower_bound`, with the drawing, for the method "exact". `check_certificate.py` checks its JSON.

        With weights, its bounds are `cost_lower_bound` and `cost`.

        Raises:
            InputError: The method was another, or the proof grew too long to be kept.

        >>> import crossviz, networkx as nx
        >>> crossviz.solve(nx.complete_graph(6), method="exact").certificate()["lower_bound"]
        3
        """
        from crossviz.proof.certificate import certificate

        require_certificates(self._record.options)
        if self._outcome.written_proof is None:
            raise InputError("there is no certificate: the proof grew too long to be kept in memory")
        graph, proof = self._record.graph, json.loads(self._outcome.written_proof)
        return certificate(graph, Weights.of(graph, self._record.options), self._record.final_drawing(), proof)

    def planarization(self) -> nx.MultiGraph:
        """The planar graph that the drawing becomes when each crossing is made a vertex of degree 4.

        A vertex has the attributes `label`, `x`, `y` and `crossing`. An edge has `edge`, the place in
        `to_dict()["edges"]` of the edge that it is a segment of.

        >>> import crossviz, networkx as nx
        >>> list(crossviz.solve(nx.complete_graph(5)).planarization())
        ['0', '1', '2', '3', '4', 'crossing1']
        """
        return as_networkx(diagram_of(self._drawn, planarized=True))

    def embedding(self) -> nx.PlanarEmbedding:
        """The planarization with the clockwise order of the edges at each vertex, as they are drawn.

        Its nodes are the graph's own, and "crossing1", "crossing2" and so on. Each has the attributes `pos` and
        `crossing`. A `PlanarEmbedding` cannot hold loops or parallel edges, so those pass through further nodes,
        named "bend1" and so on.

        >>> import crossviz, networkx as nx
        >>> embedding = crossviz.solve(nx.complete_graph(5)).embedding()
        >>> embedding.check_structure()
        >>> len(list(embedding.neighbors_cw_order("crossing1")))
        4
        """
        return as_embedding(diagram_of(self._drawn, planarized=True), self._nodes)

    def save(
        self, path: str | os.PathLike[str], *, planarization: bool = False, width: str | None = None, math: bool = False
    ) -> None:
        """Write the drawing to a file. If that fails, an existing file stays as it was.

        Args:
            path: Its ending names the format. .json is the drawing file; .svg, .pdf and .png are images; .tex is a
                LaTeX document and .tikz its picture alone; .ipe is for Ipe; .graphml is for yEd; .dot and .gv are for
                `neato -n2`. .crossviz is a document for the window; without recorded steps, the run is repeated.
            planarization: For .graphml, .dot and .gv: make each crossing a vertex.
            width: For a figure: its width, such as "8.5cm". The letters keep their size.
            math: For a figure: typeset what labels have between dollar signs.

        >>> import crossviz, networkx as nx
        >>> crossviz.solve(nx.complete_graph(5)).save("k5.svg")
        """
        ending, page = output_ending(path, planarization), Page.checked(width, math)
        if page != FREE and ending not in (figures := formats_holding("view")):
            raise InputError(f"width and math are for figures (.{', .'.join(figures)}), and not for .{ending}")
        if ending == ENDING:
            write_document(path, self._document())
        else:
            write_whole(
                path, Export(self._drawn, "planarization" if planarization else "drawing", ending, page).to_bytes()
            )

    @property
    def _outcome(self) -> Outcome:
        if self._record.outcome is None:
            what = "a story" if self._record.options.is_story else "a run that was saved before its end"
            raise InputError(f"this is {what}, so it has steps but no final drawing")
        return self._record.outcome

    @property
    def _drawn(self) -> Record:
        """The record, for a member that needs its final drawing."""
        _ = self._outcome
        return self._record

    @cached_property
    def _catalogue(self) -> Catalogue:
        return Catalogue(tuple(self._record.steps))

    def _document(self) -> Document:
        return document_of(self._record)

    def _repr_svg_(self) -> str:
        """The drawing as SVG, which Jupyter shows."""
        if self._record.outcome is None:
            return self.steps[-1]._repr_svg_()
        image = Export(self._record, "drawing", "svg").to_bytes().decode()
        return image[image.index("<svg") :]

    def _repr_html_(self) -> str | None:
        """The player of a recorded run, which Jupyter prefers to the picture."""
        from crossviz.figures.run import framed_page

        return framed_page(self._record) if isinstance(self._record, Playback) else None

    def __repr__(self) -> str:
        if self._record.outcome is None:
            return f"Result({counted(len(self._record.steps), 'step')}, no final drawing)"
        cost = "" if self._outcome.cost is None else f", cost={self.cost}"
        return f"Result(crossings={self.crossings}{cost}, lower_bound={self.lower_bound}, optimal={self.optimal})"

    def __reduce__(self) -> tuple[type[Result], tuple[Record, Sequence[Hashable]]]:
        """Pickle the result. Functions cannot be pickled, so all deferred work but the coordinates is done now."""
        own = self._record
        steps = list(map(_plain, own.steps))
        if own.outcome is None:
            told = Playback(own.graph, own.options, own.stages, steps, own.layouts, drawings=own.drawings)
            told.solved = told.finished = own.options.is_story
            return Result, (told, self._nodes)
        outcome = replace(
            self._outcome,
            drawing=None,
            cores=(),
            judge=self._outcome.verdict,
            encore=None,
            proof=self._outcome.written_proof,
        )
        drawings = {own.final_view: own.final_drawing()}
        plain = Record(own.graph, own.options, own.stages, steps, own.layouts, drawings=drawings, outcome=outcome)
        plain.spare = own.spare
        return Result, (plain, self._nodes)


def _plain(step: Step) -> Step:
    """The step without what cannot be pickled. Its clusters keep their names, for figures."""
    named = tuple(SavedItem(item.kind, item.title, item.mark) for item in step.subjects if item.kind == "cluster")
    return replace(step, subjects=named, outlines=(), what_if=None)


def require_certificates(options: Options) -> None:
    if not method_of(options).proves:
        provers = listed([name for name, method in METHODS.items() if method.proves])
        raise InputError(f"only the method {provers} gives a certificate, and {options.method} does not")


def output_ending(path: str | os.PathLike[str], planarization: bool = False) -> str:
    return checked_ending(path, "planarization") if planarization else checked_ending(path, "drawing", (ENDING,))

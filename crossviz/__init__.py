"""Draw a graph with as few edge crossings as possible, and watch how.

The names in `__all__` are the whole public interface. Every submodule is internal and may change.
"""

from __future__ import annotations

import importlib
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from crossviz.model.errors import InputError, WindowError, refusing_unknown_keywords

if TYPE_CHECKING:
    import networkx as nx

    from crossviz.run.faults import Faults
    from crossviz.run.result import Result
    from crossviz.run.story import Story

__all__ = [
    "InputError",
    "Result",
    "Story",
    "WindowError",
    "check",
    "load",
    "read_graph",
    "read_graphs",
    "show",
    "solve",
    "spqr_tree",
]

# The imports are inside the functions so that the window is up before numba, scipy and networkx have loaded.


@refusing_unknown_keywords
def read_graph(
    path: str | os.PathLike[str],
    *,
    graph: int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: str | Sequence[str | int] | None = None,
    simple: bool | None = None,
    weights: str | None = None,
    vertex_table: str | os.PathLike[str] | None = None,
    nets: bool | None = None,
) -> nx.MultiGraph:
    """Read a graph file, or the graph of a `.crossviz` document, into a networkx MultiGraph with string ids.

    A vertex has the attribute `label` and, where the file gives them, `x`, `y`, `color`, `shape` and `group`. An edge
    has `tail`, the end that the file names first, and, where the file gives them, `directed`, `label`, `weight` and
    `color`. `graph.graph["reading"]` says how the file was understood, and `graph.graph["notices"]` lists what the
    reader assumed or left out.

    Args:
        path: The file, or "-" for standard input.
        graph: Which of the file's graphs, from 1.
        format: Such as "graphml" or "edges". By default it is told from the content.
        encoding: Such as "cp1250". By default Unicode, or else Windows-1252.
        separator: Of a table's cells: a character, or "tab", "space", "comma" or "semicolon".
        header: Whether a table's first row is a header.
        columns: The two columns with the edges' ends, by name or by number from 1, as in "from,to".
        simple: Merge repeated edges.
        weights: The column or edge attribute to read as `weight`. The edges have it under its own name too.
        vertex_table: A second file, with a row for each vertex: its id, and perhaps its label, colour or position.
        nets: For a netlist: a vertex for each net too, with the attribute `net`.

    Raises:
        InputError: It names the file, the line and the cause.

    >>> from pathlib import Path
    >>> _ = Path("steps.dot").write_text("digraph { start -> end }")
    >>> list(read_graph("steps.dot").edges(data=True))
    [('start', 'end', {'tail': 'start', 'directed': True})]
    """
    given = locals().copy()
    from crossviz.formats.reading import read_file

    return read_file(**given).to_networkx()


@refusing_unknown_keywords
def solve(
    graph: nx.Graph,
    *,
    method: str | Callable[[nx.Graph, Story], Mapping[Any, Iterable[float]] | nx.PlanarEmbedding] | None = None,
    seed: int | None = None,
    effort: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    refine: bool | None = None,
    preset: str | None = None,
    mu: int | None = None,
    alpha: float | None = None,
    guide: bool | None = None,
    planarizing_set: Iterable[Iterable[Hashable]] | None = None,
    planarizer: str | Callable[[nx.Graph], Iterable[Iterable[Hashable]]] | None = None,
    apex: Iterable[Hashable] | None = None,
    rotation: Mapping[Any, Iterable[Hashable]] | None = None,
    embedding: str | None = None,
    postprocess: str | None = None,
    permutations: int | None = None,
    weights: str | None = None,
    uncrossable: Iterable[Iterable[Hashable]] | None = None,
    vertices: str | None = None,
    labels: bool | None = None,
    font_size: float | None = None,
    marks: str | None = None,
    pages: int | None = None,
    splittable: Iterable[Hashable] | None = None,
    flow: str | None = None,
    sparsest_cut: Callable[[nx.Graph, set[Any]], Iterable[Hashable] | None] | None = None,
    face_solver: Callable[[nx.Graph, dict[str, list[str]]], nx.PlanarEmbedding] | None = None,
    decomposition: Mapping[str, Any] | None = None,
    record: bool | None = None,
) -> Result:
    """Draw any networkx graph with few crossings. The graph is left unchanged. None asks for an option's default.

    Args:
        graph: The attributes that `read_graph` gives are kept, and so are the directions of a DiGraph and `pos`.
        method: "clusters" (the default) runs the pipeline of Chuzhoy, Mahabadi and Tan, "search" finds the fewest
            crossings, and "exact" proves them fewest. "straight", "upward", "book", "minor", "grid" and "rotation"
            each give a kind of drawing. There are also "canonize", "planarize", "insertion", "bisection" and "surface".
            Or the name of an installed plug-in, or your own `f(graph, story)`, which returns `{node: (x, y)}` or an
            embedding as `Result.embedding` gives, and may tell its steps to the `Story`.
        seed: The same seed gives the same drawing. By default 0.
        effort: "quick", "normal" (the default) or "thorough".
        time_limit: After so many seconds, searching and proving end with the best that they have.
        threads: By default one for each core.
        refine: Improve the method's drawing by local search. By default, only "clusters" does.
        preset: The thresholds of the cluster pipeline: "practical" (the default) or "paper".
        mu: The most terminals of a type-1 cluster.
        alpha: How well-linked the terminals of a type-2 cluster must be.
        guide: For "clusters" and "canonize": False makes the choices without the help of the search's drawing. That is
            the default of the preset "paper" only.
        planarizing_set: Pairs of nodes, whose edges leave a planar graph when they are removed.
        planarizer: How such a set is found otherwise: "greedy" (the default), "separator", "exact", or your own
            `f(graph)`, which returns the edges.
        apex: Nodes whose edges go into the planarizing set.
        rotation: For "rotation" and "surface": each node's neighbours in circular order.
        embedding: For "planarize": "variable" (the default) or "fixed".
        postprocess: For "planarize", the edges that are inserted again: "incremental" (the default), "none",
            "inserted", "most" or "all".
        permutations: For "planarize": how many orders of insertion are tried. By default 1.
        weights: For "search" and "exact": the name of an edge attribute. A crossing then costs the product of its
            edges' weights, and an edge that weighs `math.inf` is not crossed.
        uncrossable: For "search" and "exact": pairs of nodes, whose edges are not crossed.
        vertices: "boxes" that hold their names, "dots", or "auto" (the default), which takes boxes for names that
            are words.
        labels: False leaves the labels of vertices and edges out of the figure.
        font_size: Of the labels on the page, in points. By default 10. The figure grows with it.
        marks: Crossings as "dots", "gaps" or "none". By default gaps among boxes, and otherwise dots.
        pages: For "book": 2 (the default) for both sides of a line, or 1 for chords of a circle.
        splittable: For "minor": the nodes that may become trees. By default those with the attribute `net`, or all.
        flow: For "upward": "up", "down", "right" or "left". By default up, or down if the graph has another `flow`.
        sparsest_cut: For "clusters" and "canonize": your own `f(cluster, terminals)`, which returns the nodes on one
            side of a sparse cut, or None.
        face_solver: For "clusters": your own `f(graph, rotation)`, which returns an embedding of a face that keeps
            the rotations, as `Result.embedding` gives.
        decomposition: For "clusters" and "canonize": your own, as `check` takes it. Stages 4 and 5 go on from it.
        record: Keep the steps of the run, as `Result.steps`.

    Raises:
        InputError: The graph or an option cannot be used, or a function of yours has given a wrong answer.

    >>> import networkx as nx
    >>> solve(nx.petersen_graph(), method="search").crossings
    2
    """
    given = {name: value for name, value in locals().items() if name not in ("graph", "record")}
    from crossviz.engine.job import Job
    from crossviz.engine.options import checked_options, with_network
    from crossviz.model.graph import Graph
    from crossviz.run.recording import record_run
    from crossviz.run.result import Result
    from crossviz.run.solver import run
    from crossviz.support.control import Control

    if record not in (None, True, False):
        raise InputError(f"record must be True or False, not {record!r}")
    options = checked_options(**given)
    numbered = Graph.from_networkx(graph, options.weights)
    options = with_network(options, graph, keeps_answers=not record)
    return Result(record_run(numbered, options) if record else run(Job(numbered, options, Control())), tuple(graph))


def check(graph: nx.Graph, decomposition: Mapping[str, Any]) -> Faults:
    """List the conditions of CMT §3.1 that a decomposition breaks, each with `rule`, `message`, `vertices` and `edges`.

    The list's `caveats` are sentences on the conditions that could only be tested by a heuristic.

    Args:
        graph: Any networkx graph. The conditions are held in each of its non-planar 3-connected pieces.
        decomposition: "augmented" has the edges of E″. It may also have "planarizing" (E′), "clusters" (each with
            "type" and "vertices"), "mu" and "alpha", as `Result.decomposition.to_dict()` does.

    Raises:
        InputError: It does not have this form, or it names a vertex or an edge that the graph lacks.

    >>> import networkx as nx
    >>> [fault.rule for fault in check(nx.complete_graph(5), {"augmented": []})]
    ['planarity']
    """
    from crossviz.model.graph import Graph
    from crossviz.run.faults import faults_in

    return faults_in(Graph.from_networkx(graph), decomposition, tuple(graph))


def show(graph: nx.Graph | Result | Story, **options: Any) -> None:
    """Open the window on a graph, a result or a story, and return when it is closed. Call it from the main thread.

    Args:
        graph: A networkx graph to run a method on, a `Result` to step through, or a `Story`.
        options: For a networkx graph: the keywords of `solve`, other than `record`.

    Raises:
        WindowError: There is no display, or a library that Qt needs is missing.

    >>> import networkx as nx
    >>> show(nx.petersen_graph(), method="planarize")
    """
    from crossviz.engine.options import checked_options, with_network
    from crossviz.gui.launch import open_window
    from crossviz.model.graph import Graph
    from crossviz.run.result import Result
    from crossviz.run.story import Story

    checked = checked_options(**options)
    if not isinstance(graph, Result | Story):
        open_window(Graph.from_networkx(graph, checked.weights), with_network(checked, graph))
    elif given := [name for name, value in options.items() if value is not None and name != "threads"]:
        raise InputError(f"a {type(graph).__name__} is shown as it is, so it takes no {given[0]}")
    else:
        open_window(graph._document(), checked)


def load(path: str | os.PathLike[str]) -> Result:
    """Read the run in a `.crossviz` document of any version, with its steps. Its nodes are the ids, as strings.

    Of a comparison, it is the active run. A story, or a run that was saved before its end, has steps but no drawing.

    Args:
        path: The document.

    Raises:
        InputError: The file is no document, or is damaged.

    >>> import networkx as nx
    >>> solve(nx.complete_graph(5), record=True).save("k5.crossviz")
    >>> load("k5.crossviz").crossings
    1
    """
    from crossviz.run.loading import result_in

    return result_in(path)


def read_graphs(path: str | os.PathLike[str], **options: Any) -> Iterator[nx.MultiGraph]:
    """Iterate over all graphs of a file, each as `read_graph` gives it. `graph.graph["number"]` counts from 1.

    Args:
        path: The file, or "-" for standard input.
        options: The keywords of `read_graph`, other than `graph`.

    Raises:
        InputError: At once if the file cannot be opened, and for a faulty graph when its turn comes.

    >>> from pathlib import Path
    >>> _ = Path("two.g6").write_text("C~\\nD~{\\n")
    >>> [len(graph) for graph in read_graphs("two.g6")]
    [4, 5]
    """
    from crossviz.run.loading import graphs_in

    return graphs_in(path, **options)


def spqr_tree(graph: nx.Graph) -> nx.Graph:
    """The SPQR tree of a 2-connected graph, which shows how it falls apart at pairs of vertices.

    A node of the tree has `kind`: "S" for a cycle, "P" for a bundle of parallel edges, or "R" for a 3-connected graph.
    Its `skeleton` is a MultiGraph on the graph's own nodes, whose edges have the attribute `virtual`. An edge of the
    tree has `pair`, the two nodes that its skeletons share, and `key`, that of its virtual edge in both.

    Args:
        graph: It may have parallel edges. Loops and directions are ignored.

    Raises:
        InputError: The graph is not 2-connected.

    >>> import networkx as nx
    >>> sorted(kind for _, kind in spqr_tree(nx.diamond_graph()).nodes(data="kind"))
    ['P', 'S', 'S']
    """
    from crossviz.run.spqr import tree_of

    return tree_of(graph)


def __getattr__(name: str) -> object:
    if name not in ("Result", "Story"):
        raise AttributeError(f"module 'crossviz' has no attribute '{name}'")
    return getattr(importlib.import_module(f"crossviz.run.{name.lower()}"), name)

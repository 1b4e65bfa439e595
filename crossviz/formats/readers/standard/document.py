"""The reader that takes the graph out of a `.crossviz` document, as from any graph file."""

from __future__ import annotations

from collections.abc import Iterator

from crossviz.document.head import graph_in
from crossviz.formats.readers.options import ReadOptions
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source
from crossviz.model.attributes import stated


def read_document_graph(name: str, data: bytes, options: ReadOptions) -> Iterator[Records]:
    graph, records = graph_in(name, data), Records(Source(name, "", options=options))
    records.names_weights = True  # A document keeps them under no name.
    for vertex, (own, label) in enumerate(zip(graph.ids, graph.labels, strict=True)):
        x, y = graph.positions[vertex] if graph.positions else (None, None)
        records.declare(None, own, label, x, y, **stated(graph.of_vertex(vertex)))
    for edge in range(len(graph.edges)):
        tail, head = graph.tail_first(edge)
        records.connect(None, graph.ids[tail], graph.ids[head], **stated(graph.of_edge(edge)))
    records.flow, records.groups, records.original = graph.flow, list(graph.groups), graph.original
    records.oriented = graph.oriented
    yield records

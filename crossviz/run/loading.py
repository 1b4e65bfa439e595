"""What files hold, as a Python user gets it: the run of a document, and the graphs of a collection."""

from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from crossviz.formats.reading import builders_in
from crossviz.model.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

    from crossviz.formats.readers.graph_read import GraphRead
    from crossviz.run.result import Result


def result_in(path: str | os.PathLike[str]) -> Result:
    """The run of a document; of two, the active one."""
    from crossviz.document.file import read_document
    from crossviz.run.result import Result

    _require_path(path)
    document = read_document(path)
    return Result(document.runs[document.active])


def graphs_in(path: str | os.PathLike[str], **options: Any) -> Iterator[nx.MultiGraph]:
    """The file's graphs, each built when its turn comes. A bad file or option is refused at once."""
    _require_path(path)
    builders = builders_in(path, **options)
    return map(_uncounted, itertools.chain([next(builders)], builders))  # Unlike a generator, it outlives an error.


def _uncounted(build: Callable[[], GraphRead]) -> nx.MultiGraph:
    network = build().to_networkx()
    del network.graph["count"]  # It is not known until the end.
    return network


def _require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")

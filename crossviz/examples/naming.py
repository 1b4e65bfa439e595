"""Finding the graph of an example by a name such as `petersen` or `bipartite:3,4`."""

from __future__ import annotations

import re
from collections.abc import Mapping

import networkx as nx

from crossviz.examples.catalogue import EXAMPLES
from crossviz.examples.model import Example
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.wording import counted, listed, shortened

_DECISIVE = {
    name: Options().keywords.get(name) for name in ("method", "preset", "mu", "alpha", "planarizer", "guide", "seed")
}


def example_graph(name: str) -> nx.Graph:
    """The graph called `NAME`, at its default sizes, or `NAME:a,b`."""
    example, values = _named(name)
    graph = example.build(*values)
    graph.name, known = name, example.known(*values)
    graph.graph["crossviz about"] = example.description + (known and f" {known}.")
    return graph


def example_options(name: str) -> dict[str, object]:
    """The options of the example's own run."""
    example, values = _named(name)
    return example.options(*values) if example.options else {}


def brought_options(name: str) -> dict[str, object]:
    """All the options that an example brings, each for the methods that take it."""
    return {**_named(name)[0].for_others, **example_options(name)}


def brought_by(graph: Graph) -> dict[str, object]:
    """The options that a graph brings: none, unless it is an example whose vertices and edges have not been edited."""
    try:
        is_example = Graph.from_networkx(example_graph(graph.name)).structure == graph.structure
    except InputError:
        return {}
    return brought_options(graph.name) if is_example else {}


def still_true(about: str, name: str, chosen: Mapping[str, object]) -> str:
    """What an example says about itself, less its description if that is for a run with other options."""
    example = EXAMPLES.get(name.partition(":")[0])
    if example is None or not about.startswith(example.description):
        return about
    try:
        own = example_options(name)
    except InputError:
        return about
    is_own = all(chosen.get(option) == own.get(option, usual) for option, usual in _DECISIVE.items())
    is_own &= all((option in chosen) == (option in own) for option in ("planarizing_set", "apex", "decomposition"))
    return about if is_own else about.removeprefix(example.description).strip()


def _named(name: str) -> tuple[Example, list[int]]:
    key, colon, written = name.partition(":")
    if key not in EXAMPLES:
        raise InputError(f"there is no example '{shortened(key)}'; choose from {', '.join(EXAMPLES)}")
    example = EXAMPLES[key]
    return example, _checked_sizes(key, written.split(",")) if colon else [size.default for size in example.sizes]


def _checked_sizes(key: str, words: list[str]) -> list[int]:
    sizes = EXAMPLES[key].sizes
    if not sizes:
        raise InputError(f"the example '{key}' takes no sizes; leave out the colon and what follows it")
    if len(words) != len(sizes):
        ranges = listed([f"{size.name} from {size.least} to {size.most}" for size in sizes])
        sample = ",".join(str(size.default) for size in sizes)
        raise InputError(
            f"the example '{key}' takes {counted(len(sizes), 'size')}, not {len(words)}: {ranges}, as in {key}:{sample}"
        )
    for size, word in zip(sizes, words, strict=True):
        if not (re.fullmatch(r" *[0-9]{1,9} *", word) and size.least <= int(word) <= size.most):
            raise InputError(
                f"in the example '{key}', {size.name} must be a whole number from {size.least} to {size.most}, "
                f"not '{shortened(word)}'"
            )
    return [int(word) for word in words]

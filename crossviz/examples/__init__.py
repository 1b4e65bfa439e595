"""The built-in graphs. Nothing is built until it is asked for."""

from crossviz.examples.catalogue import EXAMPLES, GROUPS
from crossviz.examples.model import Example, Size
from crossviz.examples.naming import brought_by, brought_options, example_graph, example_options

__all__ = ["EXAMPLES", "GROUPS", "Example", "Size", "brought_by", "brought_options", "example_graph", "example_options"]

"""The errors that callers can catch."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class InputError(ValueError):
    """The error for a file, a graph or an option that cannot be used. The message names the cause.

    >>> import crossviz, networkx as nx
    >>> try:
    ...     crossviz.solve(nx.petersen_graph(), threads=0)
    ... except crossviz.InputError as error:
    ...     print(error)
    threads must be at least 1, not 0
    """


class WindowError(RuntimeError):
    """The error for a window that cannot open.

    There is no display, a library that Qt needs is missing, or this is not the main thread.
    >>> import concurrent.futures, crossviz, networkx as nx
    >>> with concurrent.futures.ThreadPoolExecutor() as pool:
    ...     pool.submit(crossviz.show, nx.petersen_graph()).exception()
    WindowError('the window can only be opened from the main thread')
    """


class FontWarning(UserWarning):
    """The warning that a figure has letters that no installed font can draw."""


def refusing_unknown_keywords(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Make a function refuse an unknown keyword like any bad option: with an `InputError`, not a `TypeError`."""
    known = inspect.signature(function).parameters

    @functools.wraps(function)
    def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        if unknown := keywords.keys() - known.keys():
            raise InputError(f"there is no option '{min(unknown)}'; the options are {', '.join(list(known)[1:])}")
        return function(*arguments, **keywords)

    return checked

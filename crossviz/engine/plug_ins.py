"""Methods that other packages install, under the entry points of the group `crossviz.methods`."""

from __future__ import annotations

import contextlib
import functools
import inspect
from importlib import metadata

from crossviz.engine.registry import METHODS
from crossviz.model.errors import InputError
from crossviz.model.user_code import UserCode
from crossviz.model.wording import capitalized, shortened

GROUP = "crossviz.methods"


@functools.cache
def installed() -> dict[str, metadata.EntryPoint]:
    """The entry points by name. Listing them runs none of their code."""
    found: dict[str, metadata.EntryPoint] = {}
    for package in metadata.distributions():
        with contextlib.suppress(Exception):  # One package's damaged list must not hide the others.
            found = {entry.name: entry for entry in package.entry_points.select(group=GROUP)} | found
    return dict(sorted(found.items()))


def plug_in_names() -> list[str]:
    """The names that choose a plug-in. That of a built-in method never does."""
    return [name for name in installed() if name not in METHODS]


def load_plug_in(name: str) -> UserCode:
    """Import the method of this name. If that fails, the error names the plug-in and the cause."""
    if name not in installed():
        raise InputError(f"there is no method {name!r}; choose from {', '.join([*METHODS, *plug_in_names()])}")
    entry = installed()[name]
    failed = f"the plug-in '{name}' ({entry.value}) failed to load"
    if name in METHODS:
        raise InputError(f"{failed}: a built-in method has that name")
    try:
        function = entry.load()
    except (Exception, SystemExit) as error:
        raise InputError(f"{failed}: {type(error).__name__}: {error}") from error
    if not callable(function):
        raise InputError(f"{failed}: it is no function")
    return UserCode(name, "plug-in", function)


def summary_of(name: str) -> str:
    """The first paragraph of a plug-in's docstring or else why it fails to load."""
    try:
        words = inspect.getdoc(load_plug_in(name).function) or "It has no description."
    except InputError as error:
        return capitalized(shortened(str(error), 240))
    return shortened(words.partition("\n\n")[0], 160)

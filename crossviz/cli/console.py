"""The terminal during a command: warnings, a proof's bounds as they move, and Ctrl+C to settle for them."""

from __future__ import annotations

import contextlib
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from typing import Any

from crossviz.figures.page import FigureWarning
from crossviz.model.errors import FontWarning
from crossviz.support.control import Control


@contextlib.contextmanager
def plain_warnings() -> Iterator[None]:
    """Print the warnings of crossviz as notes to the user, without a file and a line of code."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *where: Any, **keywords: Any) -> None:
        if category in (FontWarning, FigureWarning):
            print(f"note: {message}", file=sys.stderr)
        else:
            usual(message, category, *where, **keywords)

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield


@contextlib.contextmanager
def attended(control: Control) -> Iterator[None]:
    """Show a proof's bounds as they move. A first Ctrl+C settles for the result so far, and a second stops all."""
    shown = ""

    def show(line: str) -> None:
        nonlocal shown
        if line != shown and sys.stderr.isatty():
            print(f"\r{'':{len(shown) + 2}}\r{line}", end="", file=sys.stderr, flush=True)
            shown = line

    def interrupt(*_: object) -> None:
        if not control.budget.settle_for_best():
            raise KeyboardInterrupt

    control.on_bounds = lambda name, lower, upper: show(f"{name} between {lower:,} and {upper:,}; Ctrl+C ends here")
    with contextlib.ExitStack() as stack:
        stack.callback(show, "")
        if threading.current_thread() is threading.main_thread():
            stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupt))
        yield

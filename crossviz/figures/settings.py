"""matplotlib's settings while a figure is made. They belong to the whole process, so they are only borrowed."""

from __future__ import annotations

import contextlib
import logging
import threading
import warnings
from collections.abc import Iterator
from typing import Any

import matplotlib

_OWN = {"svg.fonttype": "none", "svg.hashsalt": "crossviz", "pdf.fonttype": 42, "path.snap": False}
_NOT_LOOKS = ("backend", "backend_fallback", "interactive")  # The caller's own windows depend on these.
_lock = threading.Lock()
_borrowed = contextlib.ExitStack()
_users = 0


@contextlib.contextmanager
def figure_settings() -> Iterator[None]:
    """Put our matplotlib settings in force: labels stay text, and a notebook's or a user's own do not reach us.

    Threads may overlap: the first to come changes the settings, and the last to go puts them back.
    """
    global _users
    with _lock:
        if not _users:
            _borrow()
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _borrowed.close()


def _borrow() -> None:
    defaults = matplotlib.rcParamsDefault
    looks: dict[Any, Any] = {name: defaults[name] for name in defaults if name not in _NOT_LOOKS} | _OWN
    _borrowed.enter_context(matplotlib.rc_context(looks))
    # `fonts` says once which letters are missing, and a fallback font need not have a bold face.
    _borrowed.enter_context(warnings.catch_warnings())
    warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
    log = logging.getLogger("matplotlib.font_manager")
    _borrowed.callback(log.setLevel, log.level)
    log.setLevel(logging.ERROR)

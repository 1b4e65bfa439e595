"""numba's cache of one kernel, made so that a full disk or a damaged file costs only the time to compile."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache

unsaved: set[Path] = set()  # The folders in which some kernel could not be kept.


def keep_in(folder: Path, dispatcher: Any) -> None:
    # numba reads the folder while the cache is made; the host program's own kernels keep theirs.
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        cache = _ForgivingCache(dispatcher.py_func, folder)
    except (OSError, RuntimeError):  # It found no folder that it can write to.
        cache = None
    finally:
        numba.config.CACHE_DIR = theirs
    # In any other folder that numba may fall back on, the code would not be renewed.
    if cache and Path(cache.cache_path).is_relative_to(folder):
        dispatcher._cache = cache
    else:
        unsaved.add(folder)


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        super().__init__(function)
        self._folder, self._files = folder, f"*.{function.__name__}-{function.__code__.co_firstlineno}.*"

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # Unpickling a damaged file may raise anything.
            self._discard()
            return None

    def save_overload(self, signature: Any, code: Any) -> None:
        try:
            super().save_overload(signature, code)
        except Exception:
            unsaved.add(self._folder)
            self._discard()

    def _discard(self) -> None:
        """Delete the kernel's index and code together, or a new index could point to the code of another signature."""
        with contextlib.suppress(OSError):
            for file in Path(self.cache_path).glob(self._files):
                file.unlink(missing_ok=True)

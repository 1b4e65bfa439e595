"""Waits that Ctrl+C can end. On Windows it is noticed only between two waits, so none may be endless."""

from __future__ import annotations

import threading
from concurrent.futures import Future, wait
from typing import TypeVar

Value = TypeVar("Value")
SLICE = 0.1  # Seconds.


def result_of(future: Future[Value]) -> Value:
    while not future.done():
        wait([future], SLICE)
    return future.result()


def join(thread: threading.Thread) -> None:
    while thread.is_alive():
        thread.join(SLICE)

"""Recursion on the heap, for algorithms whose depth grows with the input."""

from __future__ import annotations

from collections.abc import Generator
from typing import Any, TypeVar

Value = TypeVar("Value")
Call = Generator[Any, Any, Value]
"""A function body that makes a recursive call by yielding it, and is sent the call's value."""


def evaluate(call: Call[Value]) -> Value:
    stack = [call]
    value: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as finished:
            stack.pop()
            value = finished.value
    result: Value = value
    return result

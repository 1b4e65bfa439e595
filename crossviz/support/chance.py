"""Random choices inside kernels."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from crossviz.support.compiled import Array, inner_kernel

whole: Any = np.int64  # A constant that is passed as it is would have its callee compiled once more.
_NEGLIGIBLE = 12  # Temperatures above the least cost.


@inner_kernel
def below(count: int) -> int:
    return int(np.random.random() * count)


@inner_kernel
def cheap_choice(costs: Array, count: int, temperature: float) -> int:
    """A random place among the first `count` costs, each with a weight of exp(-cost / temperature)."""
    least, total, chosen = costs[0], 0.0, 0
    for place in range(count):
        least = min(least, costs[place])
    for place in range(count):
        if costs[place] - least < _NEGLIGIBLE * temperature:
            weight = math.exp((least - costs[place]) / temperature) if costs[place] > least else 1.0
            total += weight
            if np.random.random() * total < weight:
                chosen = place
    return chosen


@inner_kernel
def chance() -> float:
    """A random number from 0 to 1."""
    return float(np.random.random())


@inner_kernel
def jitter() -> float:
    """A random number from -1 to 1 that is mostly small."""
    return (2 * chance() - 1) * chance()

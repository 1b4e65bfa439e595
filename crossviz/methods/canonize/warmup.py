"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

from crossviz.methods.canonize.congestion import least_congested
from crossviz.support.control import Control


def call_kernels() -> None:
    least_congested({0: (0, 1)}, {0: 1}, [0, 1], Control())

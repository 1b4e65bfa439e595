"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import numpy as np

from crossviz.proof.constraints import parity_rows
from crossviz.proof.descent import CORNERS, Network, Prices, descend
from crossviz.proof.relaxation import Relaxation


def call_kernels() -> None:
    """Call the kernels directly, as a whole proof would also compile those of `plane`."""
    whole, real, nothing = np.zeros(2, np.int64), np.zeros(1), np.empty((0, 1 + CORNERS), np.int16)
    prices = Prices(real, whole, whole, real, np.zeros(1, np.uint8))
    descend(Network(whole, whole, whole), prices, nothing, np.ones((1, 1)))
    parity_rows(nothing, np.zeros((1, 1), np.int32), real)
    Relaxation.of(np.ones(1), 1).ascend(np.random.default_rng(0))

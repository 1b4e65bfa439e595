"""How much a file may hold. docs/files.md lists the same numbers."""

BYTES = 128 * 2**20  # As stored, and again after unzipping.
NESTING = 100
VERTICES = 1_000_000
EDGES = 2_000_000
CELLS = 10_000_000
# A graph is refused as soon as this many of its edges are too dense. The first number is enough for K1000.
DENSITY_CHECKS = frozenset({75_000, 300_000})
SYMMETRIC_VERTICES = 40  # Up to here, a symmetric drawing is looked for.

"""What is known of the families' crossing numbers, in words."""

from __future__ import annotations

_HYPERCUBE_BOUNDS = {5: 56, 6: 352}


def proven(crossings: int) -> str:
    return f"Crossing number {crossings}"


def _formula(crossings: int, is_proven: bool) -> str:
    return proven(crossings) if is_proven else f"Conjectured crossing number {crossings}"


def complete(n: int) -> str:
    """The crossing number of Kn by Hill's formula, in words. Aichholzer settled n = 13 and 14 by computer."""
    return _formula((n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4, is_proven=n <= 14)


def bipartite(m: int, n: int) -> str:
    """The crossing number of Km,n in words, by Zarankiewicz's formula, proven in Kleitman's and Woodall's ranges."""
    m, n = sorted((m, n))
    return _formula((m // 2) * ((m - 1) // 2) * (n // 2) * ((n - 1) // 2), is_proven=m <= 6 or (m <= 8 and n <= 10))


def hypercube(dimension: int) -> str:
    if dimension <= 4:
        return proven(8 if dimension == 4 else 0)
    return f"Crossing number at most {_HYPERCUBE_BOUNDS[dimension]}"


def torus_grid(m: int, n: int) -> str:
    """The crossing number of Cm × Cn by the formula of Harary, Kainen and Schwenk, in words."""
    m, n = sorted((m, n))
    return _formula((m - 2) * n, is_proven=m <= 7)


def generalized_petersen(n: int, k: int) -> str:
    # The steps k and l give the same graph if l = ±k or kl = ±1, modulo n.
    k = min(step for step in range(1, n) if step in (k, n - k) or step * k % n in (1, n - 1))
    exceptions = {(5, 2): 2, (6, 3): 1, (8, 3): 4, (9, 3): 2, (8, 4): 1, (12, 4): 4}
    if (n, k) in exceptions:
        return proven(exceptions[n, k])
    by_step = {1: 0, 2: 3 * (n % 2), 3: n // 3 + (0, 3, 2)[n % 3]}
    return proven(by_step[k]) if k in by_step else ""

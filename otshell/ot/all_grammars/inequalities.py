"""Find positive weights w with d·w > 0 for every row d, or some rows that rule that out.

Floating point only suggests an answer. Each is then proved in whole numbers.
"""

from collections.abc import Sequence
from math import gcd
from operator import mul
from typing import NamedTuple

Vector = tuple[int, ...]

# Up to here the exact method is as quick, and spares loading scipy.
_FEW_ROWS = 6
_SCALES = (1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 256, 4096)
# Floats, and sums of their products with counts, are whole numbers exactly up to here.
_MOST_WEIGHT = 1e7
_MOST_NODES = 2000


class Clash(NamedTuple):
    """The places of rows that cannot all hold."""

    rows: list[int]


def holds(rows: Sequence[Vector], weights: Sequence[int]) -> bool:
    return all(sum(map(mul, row, weights)) > 0 for row in rows)


def solve(rows: Sequence[Vector], size: int) -> Vector | Clash:
    if not rows:
        return (1,) * size
    if len(rows) > _FEW_ROWS:
        guess = _guess(rows, size)
        if not isinstance(guess, Clash):
            return guess
        if guess.rows and isinstance(proof := _solve_exactly([rows[n] for n in guess.rows]), Clash):
            return Clash([guess.rows[n] for n in proof.rows])
    return _solve_exactly(rows)


def _guess(rows: Sequence[Vector], size: int) -> Vector | Clash:
    """The shortest w with every d·w and weight at least 1 (Lawson and Hanson 1974, chapter 23)."""
    import numpy as np
    from scipy.optimize import nnls

    matrix = np.array(rows, dtype=float)
    system = np.vstack([np.hstack([matrix.T, np.eye(size)]), np.ones(len(rows) + size)])
    target = np.eye(size + 1)[-1]
    try:
        amounts, _ = nnls(system, target, maxiter=30 * system.shape[1])
    except RuntimeError:
        return Clash([])
    residual = system @ amounts - target
    if residual[-1] < -1e-12:
        for scale in _SCALES:
            weights = np.rint(residual[:-1] * (-scale / residual[-1]))
            if weights.min() > 0 and weights.max() < _MOST_WEIGHT and (matrix @ weights).min() > 0:
                return tuple(map(int, weights))
    return Clash(np.flatnonzero(amounts[: len(rows)]).tolist())


def _solve_exactly(rows: Sequence[Vector]) -> Vector | Clash:
    """As a matrix game of weights against rows: the simplex method, with no fractions."""
    size, count = len(rows[0]), len(rows)
    shift = 1 + max(0, -min(map(min, rows)))
    table = [
        [*[row[n] + shift for row in rows], *[int(n == k) for k in range(size)], 1]
        for n in range(size)
    ]
    table.append([-1] * count + [0] * (size + 1))
    basis, denominator = list(range(count, count + size)), 1
    # Bland's rule, under which it cannot go round in circles.
    while (column := next((n for n, gain in enumerate(table[-1]) if gain < 0), None)) is not None:
        at, *others = sorted(
            (n for n in range(size) if table[n][column] > 0), key=basis.__getitem__
        )
        for n in others:
            if table[n][-1] * table[at][column] < table[at][-1] * table[n][column]:
                at = n
        chosen, pivot = table[at], table[at][column]
        for n, row in enumerate(table):
            if n != at:
                factor = row[column]
                table[n] = [
                    (x * pivot - y * factor) // denominator
                    for x, y in zip(row, chosen, strict=True)
                ]
        basis[at], denominator = column, pivot
    if denominator <= shift * table[-1][-1]:
        return Clash([n for n, row in zip(basis, table, strict=False) if n < count and row[-1]])
    return _rounded(rows, table[-1][count:-1])


def _rounded(rows: Sequence[Vector], exact: Sequence[int]) -> Vector:
    """Small positive weights near these, which hold but may have zeros among them."""
    top, scale = max(exact), 1
    while not holds(rows, weights := [max(1, (2 * w * scale + top) // (2 * top)) for w in exact]):
        scale += 1 + scale // 4
    return tuple(weight // gcd(*weights) for weight in weights)


def smallest(rows: Sequence[Vector], known: Vector) -> Vector:
    """Whole weights with the least sum, unless that is too hard to find: then the `known` ones."""
    if max(known) == 1:
        return known
    from scipy.optimize import LinearConstraint, milp

    ones = [1] * len(known)
    bounds, limit = (1, float(sum(known))), {"node_limit": _MOST_NODES}
    found = milp(
        ones, integrality=ones, bounds=bounds, constraints=LinearConstraint(rows, 1), options=limit
    ).x
    weights = known if found is None else tuple(round(weight) for weight in found)
    return weights if holds(rows, weights) else known

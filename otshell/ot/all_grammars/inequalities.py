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

# The simplex table has a line for each weight, and then the objective. Its columns are those of
# the rows, a slack for each weight, and the right-hand side.
_Table = list[list[int]]


class Clash(NamedTuple):
    """A clash is some rows, by their places, that cannot all hold."""

    rows: list[int]


def holds(rows: Sequence[Vector], weights: Sequence[int]) -> bool:
    """Say whether every row's product with the weights is positive."""
    return all(sum(map(mul, row, weights)) > 0 for row in rows)


def solve(rows: Sequence[Vector], size: int) -> Vector | Clash:
    """Return `size` positive weights under which the rows hold, or else some rows that clash."""
    if not rows:
        return (1,) * size
    if len(rows) > _FEW_ROWS:
        guess = _guess(rows, size)
        if not isinstance(guess, Clash):
            return guess
        if guess.rows:
            proof = _solve_exactly([rows[place] for place in guess.rows])
            if isinstance(proof, Clash):
                return Clash([guess.rows[place] for place in proof.rows])
    return _solve_exactly(rows)


def _guess(rows: Sequence[Vector], size: int) -> Vector | Clash:
    """Return weights that hold, or else the rows, if any, that seem to clash.

    This seeks the shortest w with every d·w and every weight at least 1 (Lawson and Hanson 1974,
    chapter 23).
    """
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
    """Solve the matrix game of weights against rows by the simplex method, with no fractions."""
    size = len(rows[0])
    row_count = len(rows)
    # With this added to every payoff, all are positive.
    shift = 1 + max(0, -min(map(min, rows)))
    table = _first_table(rows, shift)
    basis = list(range(row_count, row_count + size))
    # Every entry of the table stands for itself divided by this.
    denominator = 1
    # The pivots follow Bland's rule, under which the method cannot go round in circles.
    while (column := _entering_column(table)) is not None:
        line = _leaving_line(table, column, basis)
        _pivot(table, line, column, denominator)
        basis[line] = column
        denominator = table[line][column]
    *lines, objective = table
    if denominator <= shift * objective[-1]:
        in_play = [column for column, line in zip(basis, lines, strict=True) if line[-1]]
        return Clash([column for column in in_play if column < row_count])
    return _rounded(rows, objective[row_count:-1])


def _first_table(rows: Sequence[Vector], shift: int) -> _Table:
    size = len(rows[0])
    table = []
    for place in range(size):
        slacks = [0] * size
        slacks[place] = 1
        table.append([*[row[place] + shift for row in rows], *slacks, 1])
    table.append([-1] * len(rows) + [0] * (size + 1))
    return table


def _entering_column(table: _Table) -> int | None:
    """Return the first column that would improve the objective, if any would."""
    for column, gain in enumerate(table[-1]):
        if gain < 0:
            return column
    return None


def _leaving_line(table: _Table, column: int, basis: list[int]) -> int:
    """Return the line that bounds the column most tightly. A tie goes to the lowest variable."""
    bounding = [(variable, line) for line, variable in enumerate(basis) if table[line][column] > 0]
    (_, tightest), *others = sorted(bounding)
    for _, line in others:
        if table[line][-1] * table[tightest][column] < table[tightest][-1] * table[line][column]:
            tightest = line
    return tightest


def _pivot(table: _Table, pivot_line: int, column: int, denominator: int) -> None:
    """Clear the column in every other line. The divisions leave no remainder."""
    pivot_entries = table[pivot_line]
    pivot = pivot_entries[column]
    for line, entries in enumerate(table):
        if line != pivot_line:
            factor = entries[column]
            table[line] = [
                (entry * pivot - pivot_entry * factor) // denominator
                for entry, pivot_entry in zip(entries, pivot_entries, strict=True)
            ]


def _rounded(rows: Sequence[Vector], exact: Sequence[int]) -> Vector:
    """Return small positive weights near the exact ones, which hold but may include zeros."""
    top = max(exact)
    scale = 1
    while True:
        # Each is the whole number nearest to weight * scale / top, but at least 1.
        weights = [max(1, (2 * weight * scale + top) // (2 * top)) for weight in exact]
        if holds(rows, weights):
            divisor = gcd(*weights)
            return tuple(weight // divisor for weight in weights)
        scale += 1 + scale // 4


def smallest(rows: Sequence[Vector], known: Vector) -> Vector:
    """Return whole weights with the least sum, or the `known` ones if that is too hard to find."""
    if max(known) == 1:
        return known
    from scipy.optimize import LinearConstraint, milp

    ones = [1] * len(known)
    found = milp(
        ones,
        integrality=ones,
        bounds=(1, float(sum(known))),
        constraints=LinearConstraint(rows, 1),
        options={"node_limit": _MOST_NODES},
    ).x
    if found is None:
        return known
    weights = tuple(round(weight) for weight in found)
    return weights if holds(rows, weights) else known

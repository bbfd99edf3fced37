"""Find weights in a subspace, none negative, under which none of some margins is negative."""

from collections.abc import Collection, Sequence

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from otshell.ot.all_grammars.inequalities import Clash, Vector, holds, solve

from .subspaces import Subspace, unit

# In more dimensions the simplex method in whole numbers takes minutes. Floating point then finds
# which margins must be 0, but a solution is still checked in whole numbers.
_MOST_EXACT_DIMENSIONS = 32
_PRECISION = 1 << 40
_NEXT_TO_NOTHING = 1e-9


def inner_point(space: Subspace, margins: Collection[Vector]) -> tuple[Subspace, Vector]:
    """Return the span of the solutions, and one that is positive wherever any of them is."""
    inequalities = [*margins, *[unit(space.size, place) for place in range(space.size)]]
    while True:
        by_products = {space.products(each): each for each in inequalities}
        # Coordinates are positive, so the others hold in any case.
        rows = [row for row in by_products if min(row, default=0) < 0]
        found = _solved(space, rows)
        if not isinstance(found, Clash):
            return space, space.point(found)
        # Inequalities that cannot be strict together are all equations.
        space = space.orthogonal_to(by_products[rows[index]] for index in found.rows)


def _solved(space: Subspace, rows: Sequence[Vector]) -> Vector | Clash:
    """Return positive coordinates under which every row is positive, or some rows that clash."""
    never_positive = [index for index, row in enumerate(rows) if max(row) <= 0]
    if never_positive:
        return Clash(never_positive)
    if rows and len(space.basis) > _MOST_EXACT_DIMENSIONS:
        estimate = _estimated(space, rows)
        if estimate is not None:
            return estimate
    return solve(rows, len(space.basis))


def _estimated(space: Subspace, rows: Sequence[Vector]) -> Vector | Clash | None:
    """Solve the rows in floating point, or return None if that gives no sure answer.

    Each row and each coordinate earns up to 1 by being positive, and the sum is maximised.
    """
    largest = space.largest
    size = len(space.basis)
    scaled = [[entry / top for entry, top in zip(row, largest, strict=True)] for row in rows]
    products = sparse.vstack([sparse.csr_array(scaled), sparse.eye_array(size)])
    earner_count = products.shape[0]
    # The variables are the coordinates, and then the earnings.
    found = linprog(
        c=[0] * size + [-1] * earner_count,
        A_ub=sparse.hstack([-products, sparse.eye_array(earner_count)]),
        b_ub=np.zeros(earner_count),
        bounds=[(0, None)] * size + [(0, 1)] * earner_count,
    ).x
    if found is None:
        return None
    row_earnings = found[size : size + len(rows)]
    if level_rows := np.flatnonzero(row_earnings < 0.5).tolist():
        return Clash(level_rows)
    scale = max(largest) * _PRECISION
    coordinates = [
        round(coordinate * _PRECISION) * scale // top
        for coordinate, top in zip(found[:size], largest, strict=True)
    ]
    return tuple(coordinates) if min(coordinates) > 0 and holds(rows, coordinates) else None


def least_sum(space: Subspace, margins: Sequence[Vector]) -> set[int]:
    """Return the places that are not 0 in the weights of least sum with each margin at least 1."""
    weights = space.as_matrix().T
    products = np.array(margins, float).reshape(-1, space.size) @ weights
    floors = [1] * len(margins) + [0] * space.size
    found = linprog(
        c=weights.sum(axis=0), A_ub=-np.vstack([products, weights]), b_ub=np.negative(floors)
    ).x
    if found is None:
        return set(range(space.size))
    least = weights @ found
    return set(np.flatnonzero(least > _NEXT_TO_NOTHING * least.max()).tolist())

"""The weights of a subspace, none negative, under which none of some margins is negative."""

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
    """The span of the solutions, and one that is positive wherever any of them is."""
    inequalities = [*margins, *[unit(space.size, place) for place in range(space.size)]]
    while True:
        by_products = {space.products(each): each for each in inequalities}
        # Coordinates are positive, so the others hold in any case.
        rows = [row for row in by_products if min(row, default=0) < 0]
        found = _solved(space, rows)
        if not isinstance(found, Clash):
            return space, space.point(found)
        # Inequalities that cannot be strict together are all equations.
        space = space.orthogonal_to(by_products[rows[n]] for n in found.rows)


def _solved(space: Subspace, rows: Sequence[Vector]) -> Vector | Clash:
    if never_positive := [n for n, row in enumerate(rows) if max(row) <= 0]:
        return Clash(never_positive)
    if rows and len(space.basis) > _MOST_EXACT_DIMENSIONS and (found := _estimated(space, rows)):
        return found
    return solve(rows, len(space.basis))


def _estimated(space: Subspace, rows: Sequence[Vector]) -> Vector | Clash | None:
    """Each row and each coordinate earns up to 1 by being positive, and the sum is maximised."""
    largest, size = space.largest, len(space.basis)
    scaled = sparse.csr_array([[x / n for x, n in zip(row, largest, strict=True)] for row in rows])
    products = sparse.vstack([scaled, sparse.eye_array(size)])
    count = products.shape[0]
    found = linprog(
        [0] * size + [-1] * count,
        sparse.hstack([-products, sparse.eye_array(count)]),
        np.zeros(count),
        bounds=[(0, None)] * size + [(0, 1)] * count,
    ).x
    if found is None:
        return None
    if level := np.flatnonzero(found[size : size + len(rows)] < 0.5).tolist():
        return Clash(level)
    scale = max(largest) * _PRECISION
    coordinates = [
        round(x * _PRECISION) * scale // n for x, n in zip(found[:size], largest, strict=True)
    ]
    return tuple(coordinates) if min(coordinates) > 0 and holds(rows, coordinates) else None


def least_sum(space: Subspace, margins: Sequence[Vector]) -> set[int]:
    """The places that are not 0, in the weights of least sum that make each margin at least 1."""
    weights = space.as_matrix().T
    products = np.array(margins, float).reshape(-1, space.size) @ weights
    floors = [1] * len(margins) + [0] * space.size
    found = linprog(weights.sum(axis=0), -np.vstack([products, weights]), np.negative(floors)).x
    if found is None:
        return set(range(space.size))
    least = weights @ found
    return set(np.flatnonzero(least > _NEXT_TO_NOTHING * least.max()).tolist())

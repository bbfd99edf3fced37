"""Keep linear subspaces of the weights in whole numbers, so that nothing is lost to rounding."""

from collections.abc import Iterable, Sequence
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from otshell.ot.all_grammars.inequalities import Vector


class Subspace(NamedTuple):
    """A subspace has a basis whose every vector is positive in a place where the others are 0.

    So a point with no negative weight has no negative coordinate.
    """

    size: int
    # Each vector's weights by their places, without the zeros.
    basis: tuple[dict[int, int], ...]

    @classmethod
    def of_places(cls, size: int, places: Iterable[int]) -> "Subspace":
        """Return the subspace of the weights that are 0 in all other places."""
        return cls(size, tuple({place: 1} for place in places))

    def products(self, row: Sequence[int]) -> Vector:
        """Return the row's product with each vector of the basis."""
        products = [
            sum([row[place] * weight for place, weight in vector.items()]) for vector in self.basis
        ]
        return tuple(products)

    def point(self, coordinates: Sequence[int]) -> Vector:
        """Return the weights that have these coordinates in the basis."""
        weights = [0] * self.size
        for coordinate, vector in zip(coordinates, self.basis, strict=True):
            for place, weight in vector.items():
                weights[place] += coordinate * weight
        return tuple(weights)

    @property
    def largest(self) -> list[int]:
        """Return the size of the largest weight in each vector of the basis."""
        return [max(map(abs, vector.values())) for vector in self.basis]

    def as_matrix(self) -> NDArray[np.float64]:
        """Return the basis as rows, each divided by its `largest`."""
        matrix = np.zeros((len(self.basis), self.size))
        for row, vector, largest in zip(matrix, self.basis, self.largest, strict=True):
            row[list(vector)] = [weight / largest for weight in vector.values()]
        return matrix

    def orthogonal_to(self, rows: Iterable[Sequence[int]]) -> "Subspace":
        """Return the part of the subspace whose product with each of the rows is 0."""
        space = self
        for row in rows:
            if not space.basis:
                break
            products = space.products(row)
            if any(products):
                space = space._eliminated(products)
        return space

    def _eliminated(self, products: Vector) -> "Subspace":
        """Return the part orthogonal to a row with these products, by Gaussian elimination."""
        pairs = list(zip(products, self.basis, strict=True))
        eligible = [index for index, product in enumerate(products) if product]
        sparsest = min(eligible, key=lambda index: len(self.basis[index]))
        pivot_product, pivot = pairs.pop(sparsest)
        sign = 1 if pivot_product > 0 else -1
        basis = [
            _combined(abs(pivot_product), vector, -sign * product, pivot) if product else vector
            for product, vector in pairs
        ]
        return Subspace(self.size, tuple(basis))


def unit(size: int, place: int) -> Vector:
    """Return the vector that is 1 in that place, and 0 in all others."""
    return (0,) * place + (1,) + (0,) * (size - place - 1)


def _combined(a: int, x: dict[int, int], b: int, y: dict[int, int]) -> dict[int, int]:
    """Return the least whole vector in the direction of ax + by."""
    sums = {place: a * x.get(place, 0) + b * y.get(place, 0) for place in x | y}
    divisor = gcd(*sums.values())
    return {place: weight // divisor for place, weight in sums.items() if weight}

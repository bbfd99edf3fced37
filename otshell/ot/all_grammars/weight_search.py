"""The search over weights (Potts and others 2010).

A condition is a loser's marks less the winner's, and holds if their weighted sum is above zero.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .inequalities import Clash, Vector, solve
from .ranking_search import Condition, RankingSearch
from .search import Search, members

_REMEMBERED = 200


class _Witness(NamedTuple):
    weights: Vector
    # Conditions that were met later count as violated.
    violated: int


class WeightSearch(Search[Vector]):
    """Most questions are settled by an earlier answer, so the latest are kept."""

    def __init__(self, constraint_count: int, fixed: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__()
        self._size = constraint_count
        self._matrix = np.zeros((0, constraint_count), dtype=np.int64)
        self._witnesses: list[_Witness] = []
        self._clashes: list[int] = []
        self._rankings = RankingSearch(constraint_count, fixed)
        self._as_ranked: list[int] = []
        self._given = self.bits(
            tuple((c == above) - (c == below) for c in range(constraint_count))
            for above, below in fixed
        )

    def meet(self, condition: Vector, bit: int) -> None:
        above = sum(1 << c for c, marks in enumerate(condition) if marks > 0)
        below = [c for c, marks in enumerate(condition) if marks < 0]
        self._as_ranked.append(self._rankings.bits(Condition(above, c) for c in below))

    def is_ranked(self, taken: int) -> bool:
        bits = 0
        for number in members(taken):
            bits |= self._as_ranked[number]
        return self._rankings.can_hold(bits)

    def can_hold(self, pending: int) -> bool:
        return self._witness(pending) is not None

    def violated(self, taken: int) -> int | None:
        witness = self._witness(taken)
        return witness and self._violated_by(witness.weights)

    def _witness(self, taken: int) -> _Witness | None:
        taken |= self._given
        for witness in self._witnesses:
            if not witness.violated & taken:
                return witness
        if any(clash & taken == clash for clash in self._clashes):
            return None
        found = solve(self.conditions_in(taken), self._size)
        if isinstance(found, Clash):
            numbers = list(members(taken))
            clash = sum(1 << numbers[row] for row in found.rows)
            self._clashes = [clash, *self._clashes[:_REMEMBERED]]
            return None
        witness = _Witness(found, self._violated_by(found) | -1 << len(self.listed))
        self._witnesses = [witness, *self._witnesses[:_REMEMBERED]]
        return witness

    def _violated_by(self, weights: Vector) -> int:
        if len(self._matrix) < len(self.listed):
            self._matrix = np.vstack([self._matrix, self.listed[len(self._matrix) :]])
        exact = np.array(weights, dtype=np.int64 if max(weights) < 1 << 24 else object)
        fails = np.asarray(self._matrix @ exact <= 0, dtype=bool)
        return int.from_bytes(np.packbits(fails, bitorder="little").tobytes(), "little")

"""Search for weights that meet a set of conditions (Potts and others 2010).

A condition is a loser's marks less the winner's, and holds if their weighted sum is above zero.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .inequalities import Clash, Vector, solve
from .ranking_search import Condition, RankingSearch
from .search import Search, as_bits, members

_REMEMBERED = 200
# Below this, a weighted sum is safe in 64 bits.
_LARGE_WEIGHT = 1 << 24


class _Witness(NamedTuple):
    """A witness is some weights, which show that all the conditions they meet can hold together."""

    weights: Vector
    # Conditions that were numbered later count as violated.
    violated: int


class WeightSearch(Search[Vector]):
    """This search is over weights. It keeps its latest answers, which settle most questions."""

    def __init__(self, constraint_count: int, fixed: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__()
        self._size = constraint_count
        self._matrix = np.zeros((0, constraint_count), dtype=np.int64)
        self._witnesses: list[_Witness] = []
        self._clashes: list[int] = []
        self._rankings = RankingSearch(constraint_count, fixed)
        # For each condition, the conditions under which a strict ranking meets it.
        self._as_ranked: list[int] = []
        self._given = self.bits(self._outweighing(above, below) for above, below in fixed)

    def _outweighing(self, above: int, below: int) -> Vector:
        """Return the condition that one constraint weighs more than the other."""
        margins = [0] * self._size
        margins[above] += 1
        margins[below] -= 1
        return tuple(margins)

    def register(self, condition: Vector, bit: int) -> None:
        above = as_bits(place for place, margin in enumerate(condition) if margin > 0)
        below = [place for place, margin in enumerate(condition) if margin < 0]
        self._as_ranked.append(self._rankings.bits(Condition(above, place) for place in below))

    def is_ranked(self, taken: int) -> bool:
        bits = 0
        for number in members(taken):
            bits |= self._as_ranked[number]
        return self._rankings.can_hold(bits)

    def can_hold(self, pending: int) -> bool:
        return self._witness(pending) is not None

    def violated(self, taken: int) -> int | None:
        witness = self._witness(taken)
        return None if witness is None else self._violated_by(witness.weights)

    def _witness(self, taken: int) -> _Witness | None:
        """Return weights that meet these conditions, if there are any."""
        taken |= self._given
        for witness in self._witnesses:
            if not witness.violated & taken:
                return witness
        if any(clash & taken == clash for clash in self._clashes):
            return None
        found = solve(self.conditions_in(taken), self._size)
        if isinstance(found, Clash):
            numbers = list(members(taken))
            clash = as_bits(numbers[row] for row in found.rows)
            self._clashes = [clash, *self._clashes[:_REMEMBERED]]
            return None
        not_yet_numbered = -1 << len(self.listed)
        witness = _Witness(found, self._violated_by(found) | not_yet_numbered)
        self._witnesses = [witness, *self._witnesses[:_REMEMBERED]]
        return witness

    def _violated_by(self, weights: Vector) -> int:
        if len(self._matrix) < len(self.listed):
            self._matrix = np.vstack([self._matrix, self.listed[len(self._matrix) :]])
        exact = np.array(weights, dtype=np.int64 if max(weights) < _LARGE_WEIGHT else object)
        fails = np.asarray(self._matrix @ exact <= 0, dtype=bool)
        return int.from_bytes(np.packbits(fails, bitorder="little").tobytes(), "little")

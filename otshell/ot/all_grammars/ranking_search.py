"""Conditions on a ranking (Prince 2002), and the rankings that meet a set of them.

Constraints are numbered, and a set of constraints or of conditions is the bits of an integer.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from otshell.ot.marked import Profile

from .search import Search, members

Strata = list[list[int]]


class Condition(NamedTuple):
    """At least one constraint of the set `above` outranks the constraint `below`."""

    above: int
    below: int


class Rivals:
    """Profiles to be beaten. Sets of them are bits too, as there may be thousands."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self._profiles = profiles
        # For each constraint, the rivals that have each value on it.
        self._having: list[dict[tuple[int, ...], int]] = [{} for _ in profiles[0]]
        for index, profile in enumerate(profiles):
            for having, value in zip(self._having, profile, strict=True):
                having[value] = having.get(value, 0) | 1 << index

    def conditions_for(
        self, winner: Profile, spared: Iterable[Profile] = ()
    ) -> dict[Condition, Profile]:
        """What it takes to beat all but the `spared`, each condition with a rival behind it.

        A condition that only adds alternatives to another is left out.
        """
        columns = list(zip(self._having, winner, strict=True))
        beaten = [sum(bits for v, bits in having.items() if v > own) for having, own in columns]
        ignored = sum(1 << self._profiles.index(p) for p in spared if p in self._profiles)
        found = {}
        for below, (having, own) in enumerate(columns):
            threats = sum(bits for value, bits in having.items() if value < own) & ~ignored
            while threats:
                # Narrow them to those that the fewest constraints can beat.
                hardest, covered, above = threats, threats, 0
                for constraint, bits in enumerate(beaten):
                    if hardest & ~bits:
                        hardest &= ~bits
                    else:
                        above, covered = above | 1 << constraint, covered & bits
                found[Condition(above, below)] = self._profiles[next(members(hardest))]
                threats ^= covered
        return found


class RankingSearch(Search[Condition]):
    """The search over rankings. Ranking takes a few operations on bits."""

    def __init__(self, constraint_count: int, fixed: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__()
        self.constraint_count = constraint_count
        self.fixed = fixed
        # For each constraint, the conditions that hold it down, and all but those it can meet.
        self._holding = [0] * constraint_count
        self._unmet = [-1] * constraint_count
        self._given = self.bits(Condition(1 << above, below) for above, below in fixed)

    def meet(self, condition: Condition, bit: int) -> None:
        self._holding[condition.below] |= bit
        for constraint in members(condition.above):
            self._unmet[constraint] &= ~bit

    def denial(self, condition: Condition) -> int:
        """The conditions that hold just when this one does not."""
        return self.bits(Condition(1 << condition.below, c) for c in members(condition.above))

    def entails(self, given: int, condition: Condition) -> bool:
        return not self.can_hold(given | self.denial(condition))

    def strata(self, pending: int) -> Strata | None:
        """Recursive constraint demotion (Tesar and Smolensky 2000). None if nothing meets them all.

        Any order within the strata will do, and so will pooling their marks.
        """
        holding, unmet = self._holding, self._unmet
        pending |= self._given
        strata, unranked = [], list(range(len(holding)))
        while unranked:
            stratum, demoted, left = [], [], pending
            for constraint in unranked:
                if holding[constraint] & pending:
                    demoted.append(constraint)
                else:
                    stratum.append(constraint)
                    left &= unmet[constraint]
            if not stratum:
                return None
            strata.append(stratum)
            unranked, pending = demoted, left
        return strata

    def can_hold(self, pending: int) -> bool:
        """Whether there are such strata. A search asks this too often to build them."""
        holding, unmet = self._holding, self._unmet
        unranked: Sequence[int] = range(len(holding))
        pending |= self._given
        while pending:
            demoted = []
            for constraint in unranked:
                if holding[constraint] & pending:
                    demoted.append(constraint)
                else:
                    pending &= unmet[constraint]
            if len(demoted) == len(unranked):
                return False
            unranked = demoted
        return True

    def violated(self, taken: int) -> int | None:
        if (strata := self.strata(taken)) is None:
            return None
        violated, pending = 0, -1
        for constraint in chain.from_iterable(strata):
            violated |= self._holding[constraint] & pending
            pending &= self._unmet[constraint]
        return violated

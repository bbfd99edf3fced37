"""Find the conditions on a ranking (Prince 2002), and the rankings that meet a set of them.

Constraints are numbered, and a set of constraints or of conditions is the bits of an integer.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from otshell.ot.marked import Profile

from .search import Search, members

Strata = list[list[int]]

# The set of all conditions, even those that have no number yet.
_EVERY_CONDITION = -1


class Condition(NamedTuple):
    """At least one constraint of the set `above` outranks the constraint `below`."""

    above: int
    below: int


class Rivals:
    """Rivals are profiles to be beaten. Sets of them are bits too, as there may be thousands."""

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
        """Return what it takes to beat all but the `spared`, each condition with a rival behind it.

        A condition that only adds alternatives to another is left out.
        """
        columns = list(zip(self._having, winner, strict=True))
        # For each constraint, the rivals that do worse on it than the winner.
        beaten = [
            sum(rivals for value, rivals in having.items() if value > own)
            for having, own in columns
        ]
        ignored = sum(1 << self._profiles.index(each) for each in spared if each in self._profiles)
        found = {}
        for below, (having, own) in enumerate(columns):
            threats = sum(rivals for value, rivals in having.items() if value < own) & ~ignored
            while threats:
                # Narrow the threats to those that the fewest constraints can beat.
                hardest = threats
                # The constraints that beat the hardest, and the threats that all of those beat.
                above = 0
                covered = threats
                for constraint, rivals in enumerate(beaten):
                    if hardest & ~rivals:
                        hardest &= ~rivals
                    else:
                        above |= 1 << constraint
                        covered &= rivals
                found[Condition(above, below)] = self._profiles[next(members(hardest))]
                threats ^= covered
        return found


class RankingSearch(Search[Condition]):
    """This search is over rankings. Placing a constraint takes a few operations on bits."""

    def __init__(self, constraint_count: int, fixed: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__()
        self.constraint_count = constraint_count
        self.fixed = fixed
        # For each constraint, the conditions that hold it down.
        self._holding = [0] * constraint_count
        # For each constraint, the conditions that ranking it high does not meet.
        self._unmet = [_EVERY_CONDITION] * constraint_count
        self._given = self.bits(Condition(1 << above, below) for above, below in fixed)

    def register(self, condition: Condition, bit: int) -> None:
        self._holding[condition.below] |= bit
        for constraint in members(condition.above):
            self._unmet[constraint] &= ~bit

    def denial(self, condition: Condition) -> int:
        """Return the conditions that hold just when this one does not."""
        above, below = condition
        return self.bits(Condition(1 << below, constraint) for constraint in members(above))

    def entails(self, given: int, condition: Condition) -> bool:
        return not self.can_hold(given | self.denial(condition))

    def strata(self, pending: int) -> Strata | None:
        """Return strata that meet all the conditions, or None if no ranking does.

        This is recursive constraint demotion (Tesar and Smolensky 2000). Any order within the
        strata will do, and so will pooling their marks.
        """
        holding, unmet = self._holding, self._unmet
        pending |= self._given
        strata = []
        unranked = list(range(self.constraint_count))
        while unranked:
            stratum = []
            demoted = []
            still_pending = pending
            for constraint in unranked:
                if holding[constraint] & pending:
                    demoted.append(constraint)
                else:
                    stratum.append(constraint)
                    still_pending &= unmet[constraint]
            if not stratum:
                return None
            strata.append(stratum)
            unranked = demoted
            pending = still_pending
        return strata

    def can_hold(self, pending: int) -> bool:
        """Say whether some ranking meets the conditions. A search asks too often to build it."""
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
        strata = self.strata(taken)
        if strata is None:
            return None
        violated = 0
        pending = _EVERY_CONDITION
        for constraint in chain.from_iterable(strata):
            violated |= self._holding[constraint] & pending
            pending &= self._unmet[constraint]
        return violated

"""Conditions on a ranking (Prince 2002), and the rankings that meet a set of them.

Constraints are numbered, and a set of constraints or of conditions is the bits of an integer.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain
from operator import or_
from typing import NamedTuple

# For each constraint, a tuple that is less for the better candidate.
Profile = tuple[tuple[int, ...], ...]
Strata = list[list[int]]


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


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


class Conditions:
    """Numbers the conditions that it meets, so that ranking takes a few operations on bits."""

    def __init__(self, constraint_count: int) -> None:
        self.constraint_count = constraint_count
        self.listed: list[Condition] = []
        self._bits: dict[Condition, int] = {}
        # For each constraint, the conditions that hold it down, and all but those it can meet.
        self._holding = [0] * constraint_count
        self._unmet = [-1] * constraint_count

    def bits(self, conditions: Iterable[Condition]) -> int:
        bits = 0
        for condition in conditions:
            if condition not in self._bits:
                bit = self._bits[condition] = 1 << len(self.listed)
                self.listed.append(condition)
                self._holding[condition.below] |= bit
                for constraint in members(condition.above):
                    self._unmet[constraint] &= ~bit
            bits |= self._bits[condition]
        return bits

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

    def choices(self, menus: Sequence[Sequence[int]]) -> Iterator[tuple[list[int], int]]:
        """Each way to take one set of conditions from every menu so that all can hold.

        It comes as the index taken from each, and the conditions together. Every step drops the
        options that have become impossible, and then branches on the shortest menu.
        """
        picks = [0] * len(menus)
        everything = [(number, list(enumerate(menu))) for number, menu in enumerate(menus)]
        can_hold = self.can_hold
        stack = [(0, everything, -1, 0)]
        while stack:
            taken, undecided, decided, pick = stack.pop()
            if decided >= 0:
                picks[decided] = pick
            narrowed = []
            for number, options in undecided:
                left = [option for option in options if can_hold(taken | option[1])]
                if not left:
                    break
                if len(left) == 1:
                    picks[number], taken = left[0][0], taken | left[0][1]
                else:
                    narrowed.append((number, left))
            else:
                if not narrowed:
                    yield picks.copy(), taken
                    continue
                narrowed.sort(key=lambda menu: len(menu[1]))
                (number, options), *rest = narrowed
                for pick, bits in reversed(options):
                    if can_hold(taken | bits):
                        stack.append((taken | bits, rest, number, pick))

    def solution(self, menus: Sequence[Sequence[int]], given: int = 0) -> int | None:
        """The conditions of one such choice, if there is any.

        Hundreds of menus mostly repeat each other. So this tries a ranking, and branches only on a
        menu that the ranking fails (error-driven learning).
        """
        stack = [given]
        while stack:
            taken = stack.pop()
            if (strata := self.strata(taken)) is None:
                continue
            violated = self._violated(strata)
            met = [next((bits for bits in menu if not bits & violated), None) for menu in menus]
            if None not in met:
                return reduce(or_, filter(None, met), taken)
            failed = (menu for menu, bits in zip(menus, met, strict=True) if bits is None)
            fewest: list[int] | None = None
            for menu in failed:
                options = [taken | bits for bits in menu if self.can_hold(taken | bits)]
                fewest = options if fewest is None else min(fewest, options, key=len)
                if len(fewest) < 2:
                    break
            stack += reversed(fewest or [])
        return None

    def _violated(self, strata: Strata) -> int:
        """Of all the conditions, those that fail when the strata are ranked as they are listed."""
        violated, pending = 0, -1
        for constraint in chain.from_iterable(strata):
            violated |= self._holding[constraint] & pending
            pending &= self._unmet[constraint]
        return violated

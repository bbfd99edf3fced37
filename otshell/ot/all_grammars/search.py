"""Typology and learning share this search, whatever a theory's conditions are.

Conditions are numbered as they are first seen, and a set of them is the bits of an integer. A
demand is given here as its options, each a set of conditions, of which a grammar must meet one.
The search backtracks, so at worst it tries every way to take an option of each demand.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import Generic, TypeVar

C = TypeVar("C", bound=Hashable)

# A demand's index, and its options that may still be taken, each after its own index.
_OpenDemand = tuple[int, list[tuple[int, int]]]


def members(bits: int) -> Iterator[int]:
    """Yield the numbers in a set, from the lowest."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def as_bits(numbers: Iterable[int]) -> int:
    """Return the set of these numbers, which must all differ."""
    return sum(1 << number for number in numbers)


class Search(ABC, Generic[C]):
    def __init__(self) -> None:
        self.listed: list[C] = []
        self._bits: dict[C, int] = {}
        # The conditions that are fixed for every grammar.
        self._given = 0

    @abstractmethod
    def register(self, condition: C, bit: int) -> None:
        """Take note of a new condition."""

    @abstractmethod
    def can_hold(self, pending: int) -> bool:
        """Say whether some grammar meets all these conditions."""

    @abstractmethod
    def violated(self, taken: int) -> int | None:
        """Find a grammar that meets these conditions, if any does, and return those it fails."""

    def is_ranked(self, taken: int) -> bool:
        """Say whether a strict ranking meets these conditions, given that some grammar does."""
        return True

    def conditions_in(self, taken: int) -> list[C]:
        """Return the conditions of a set, with those that are fixed."""
        return [self.listed[number] for number in members(taken | self._given)]

    def bits(self, conditions: Iterable[C]) -> int:
        """Return the set of these conditions, numbering any that are new."""
        bits = 0
        for condition in conditions:
            if condition not in self._bits:
                bit = self._bits[condition] = 1 << len(self.listed)
                self.listed.append(condition)
                self.register(condition, bit)
            bits |= self._bits[condition]
        return bits

    def choices(self, demands: Sequence[Sequence[int]]) -> Iterator[tuple[list[int], int]]:
        """Yield each way to take one option of every demand so that all can hold.

        A way is the index of the option picked for each, and the conditions together. The search
        drops the options that have become impossible, and branches on the demand with the fewest.
        """
        picks = [0] * len(demands)
        everything = [(demand, list(enumerate(options))) for demand, options in enumerate(demands)]
        # A branch is the conditions taken, the demands left open, and the pick that began it.
        stack: list[tuple[int, list[_OpenDemand], tuple[int, int] | None]] = [(0, everything, None)]
        while stack:
            taken, undecided, decision = stack.pop()
            if decision is not None:
                demand, pick = decision
                picks[demand] = pick
            narrowed = self._narrow(taken, undecided, picks)
            if narrowed is None:
                continue
            taken, undecided = narrowed
            if not undecided:
                yield picks.copy(), taken
                continue
            undecided.sort(key=_option_count)
            (demand, options), *rest = undecided
            for pick, bits in reversed(options):
                if self.can_hold(taken | bits):
                    stack.append((taken | bits, rest, (demand, pick)))

    def _narrow(
        self, taken: int, undecided: list[_OpenDemand], picks: list[int]
    ) -> tuple[int, list[_OpenDemand]] | None:
        """Drop the options that cannot hold. Where one is left, take it and write it in `picks`.

        Return the conditions now taken and the demands still open, or None if one has no option.
        """
        can_hold = self.can_hold
        still_open = []
        for demand, options in undecided:
            # An option is its index and its bits. Unpacking each would slow the search.
            left = [option for option in options if can_hold(taken | option[1])]
            if not left:
                return None
            if len(left) == 1:
                picks[demand], bits = left[0]
                taken |= bits
            else:
                still_open.append((demand, left))
        return taken, still_open

    def solution(self, demands: Sequence[Sequence[int]], given: int = 0) -> int | None:
        """Return the conditions of one option of every demand, if some such set can hold.

        Hundreds of demands mostly repeat each other. So this tries a grammar, and branches only on
        a demand that the grammar fails (error-driven learning).
        """
        stack = [given]
        while stack:
            taken = stack.pop()
            violated = self.violated(taken)
            if violated is None:
                continue
            met = [
                next((bits for bits in options if not bits & violated), None) for options in demands
            ]
            if None not in met:
                return reduce(or_, filter(None, met), taken)
            failed = (options for options, bits in zip(demands, met, strict=True) if bits is None)
            stack += reversed(self._fewest_branches(taken, failed))
        return None

    def _fewest_branches(self, taken: int, demands: Iterable[Sequence[int]]) -> list[int]:
        """Return the ways to add an option to `taken`, for the demand that leaves the fewest."""
        fewest: list[int] | None = None
        for options in demands:
            branches = [taken | bits for bits in options if self.can_hold(taken | bits)]
            if len(branches) <= 1:
                return branches
            if fewest is None or len(branches) < len(fewest):
                fewest = branches
        return fewest or []


def _option_count(demand: _OpenDemand) -> int:
    _, options = demand
    return len(options)

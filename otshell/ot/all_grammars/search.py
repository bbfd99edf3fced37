"""The search that typology and learning share, whatever a theory's conditions are.

Conditions are numbered as they are met, and a set of them is the bits of an integer.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import Generic, TypeVar

C = TypeVar("C", bound=Hashable)


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class Search(ABC, Generic[C]):
    def __init__(self) -> None:
        self.listed: list[C] = []
        self._bits: dict[C, int] = {}
        # The conditions that are fixed for every grammar.
        self._given = 0

    @abstractmethod
    def meet(self, condition: C, bit: int) -> None:
        """Take note of a new condition."""

    @abstractmethod
    def can_hold(self, pending: int) -> bool:
        """Whether some grammar meets them all."""

    @abstractmethod
    def violated(self, taken: int) -> int | None:
        """The conditions that fail under one grammar that meets these. None if there is none."""

    def is_ranked(self, taken: int) -> bool:
        """Whether a strict ranking meets these conditions too, given that some grammar does."""
        return True

    def conditions_in(self, taken: int) -> list[C]:
        """With those that are fixed."""
        return [self.listed[number] for number in members(taken | self._given)]

    def bits(self, conditions: Iterable[C]) -> int:
        bits = 0
        for condition in conditions:
            if condition not in self._bits:
                bit = self._bits[condition] = 1 << len(self.listed)
                self.listed.append(condition)
                self.meet(condition, bit)
            bits |= self._bits[condition]
        return bits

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

        Hundreds of menus mostly repeat each other. So this tries a grammar, and branches only on a
        menu that the grammar fails (error-driven learning).
        """
        stack = [given]
        while stack:
            taken = stack.pop()
            if (violated := self.violated(taken)) is None:
                continue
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

"""A form as a user names it. It may leave out a kind of structure, and then any will do."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.building.exploring import Move, explore
from otshell.fst.net import Fst
from otshell.phonology.segments.orthography import (
    CLOSE,
    DOT,
    HYPHENS,
    MORPHEME_MARKS,
    OPEN,
    PRIMARY,
    ROOT,
    SECONDARY,
    STRUCTURE,
)


class _Slot(NamedTuple):
    symbols: tuple[str, ...]
    # "", "?" or "*", as in a regular expression.
    times: str = ""


class NamedForm:
    def __init__(self, symbols: Sequence[str], has_main_stress: bool, has_syllables: bool) -> None:
        self._given = set(symbols)
        self._has_syllables = has_syllables
        # Several main stresses say only which syllables are stressed.
        self._tells_main = has_main_stress and symbols.count(PRIMARY) == 1
        self._slots: list[_Slot] = []
        gap: list[str] = []
        for symbol in symbols:
            if symbol in STRUCTURE:
                gap.append(symbol)
            else:
                self._slots += [*self._between(gap), _Slot((symbol,))]
                gap = []
        self._slots += self._between(gap)

    def _between(self, gap: list[str]) -> Iterator[_Slot]:
        """In the order of the surface, whatever the user's."""
        given = self._given
        for sign in [CLOSE] if CLOSE in gap or OPEN not in given else []:
            yield _Slot((sign,), "?" * (sign not in gap))
        free = (*[ROOT] * (ROOT not in given), *HYPHENS * given.isdisjoint(HYPHENS))
        free += (DOT,) * (not self._has_syllables and DOT not in given)
        yield _Slot(free, "*")
        for sign in gap:
            if sign in MORPHEME_MARKS or (sign == DOT and not self._has_syllables):
                yield from (_Slot(HYPHENS if sign in HYPHENS else (sign,)), _Slot(free, "*"))
        # A bracket or a stress shows a break between syllables as well as a dot does.
        shows_break = any(sign not in MORPHEME_MARKS for sign in gap)
        if self._has_syllables and (shows_break or DOT not in given):
            yield _Slot((DOT,), "" if DOT in gap else "?")
        if OPEN in gap or OPEN not in given:
            yield _Slot((OPEN,), "?" * (OPEN not in gap))
        if given.isdisjoint((PRIMARY, SECONDARY)):
            yield _Slot((PRIMARY, SECONDARY), "?")
        for sign in gap:
            if sign in (PRIMARY, SECONDARY):
                yield _Slot((sign,) if self._tells_main else (PRIMARY, SECONDARY))

    def language(self) -> Fst:
        """The surface forms that it stands for."""
        slots = self._slots
        alphabet = Alphabet.of(symbol for slot in slots for symbol in slot.symbols)

        def moves(at: int) -> Iterator[Move[int]]:
            for symbols, times in slots[at : at + 1]:
                for symbol in symbols:
                    yield [labels.copy(alphabet.class_of[symbol])], at + (times != "*")
                if times:
                    yield [], at + 1

        return Fst(alphabet, explore([((), 0)], moves, len(slots).__eq__))

    def stands_for(self, symbols: Sequence[str]) -> bool:
        reached = self._skipping({0})
        for symbol in symbols:
            slots = [(at, self._slots[at]) for at in reached if at < len(self._slots)]
            reached = self._skipping(
                {at + (s.times != "*") for at, s in slots if symbol in s.symbols}
            )
        return len(self._slots) in reached

    def _skipping(self, reached: set[int]) -> set[int]:
        for at in sorted(reached):
            while at < len(self._slots) and self._slots[at].times:
                reached.add(at := at + 1)
        return reached

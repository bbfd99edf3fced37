"""Alphabets, divided into classes of symbols that a net treats alike."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, islice

from otshell.errors import OtshellError

from .labels import EDGE, EPSILON, OTHER

EDGE_SYMBOL = ".#."
FIRST_CLASS = EDGE + 1
# The numbers between this and CHANGED are left for brackets and violation marks.
CLASS_LIMIT = 60_000 + FIRST_CLASS


def too_many_symbols() -> OtshellError:
    return OtshellError(f"a net can tell at most {CLASS_LIMIT - FIRST_CLASS} symbols apart")


class Alphabet:
    """The symbols that a net knows, each with its class. It never changes.

    OTHER holds every symbol that the net does not know, and any known ones that behave like those.
    EDGE holds the word edge alone, which is why `?` does not match it. The classes from
    FIRST_CLASS up are not empty, and are numbered in the order in which `class_of` meets them.
    It `is_open` once an arc on OTHER has gone into the making of its net.
    """

    def __init__(self, class_of: dict[str, int], is_open: bool = False) -> None:
        self.class_of = class_of
        self.is_open = is_open
        self.class_count = max(max(class_of.values(), default=0), EDGE) + 1
        if self.class_count > CLASS_LIMIT:
            raise too_many_symbols()

    @classmethod
    def of(cls, symbols: Iterable[str]) -> "Alphabet":
        """Each symbol in a class of its own."""
        ordinary = dict.fromkeys(symbols, EDGE)
        edge = {EDGE_SYMBOL: ordinary.pop(EDGE_SYMBOL)} if EDGE_SYMBOL in ordinary else {}
        return cls({symbol: number for number, symbol in enumerate(ordinary, FIRST_CLASS)} | edge)

    @cached_property
    def members(self) -> list[list[str]]:
        """The known symbols of each class."""
        members: list[list[str]] = [[] for _ in range(self.class_count)]
        for symbol, number in self.class_of.items():
            members[number].append(symbol)
        return members

    @cached_property
    def sizes(self) -> bytes:
        """Each class's size, up to 3. No operation needs to count further."""
        return bytes([1, 3, 1, *[min(len(symbols), 3) for symbols in self.members[FIRST_CLASS:]]])

    def renumbered(self, numbers: Sequence[int]) -> "Alphabet":
        return Alphabet(
            {symbol: numbers[old] for symbol, old in self.class_of.items()}, self.is_open
        )

    def parts_in(self, finer: "Alphabet", with_other: bool) -> list[list[int]]:
        """For each class, the classes of a finer alphabet that make it up.

        Those of OTHER can be many, so they are complete only `with_other`.
        """
        parts: list[list[int]] = [[EPSILON], [OTHER], [EDGE]]
        parts += [[] for _ in range(FIRST_CLASS, self.class_count)]
        placed = {EPSILON, OTHER, EDGE}
        for symbol, old in self.class_of.items():
            new = finer.class_of[symbol]
            if new not in placed:
                placed.add(new)
                if old != OTHER or with_other:
                    parts[old].append(new)
        if with_other:
            parts[OTHER] += [new for new in range(finer.class_count) if new not in placed]
        return parts

    def example(self, classes: Iterable[int]) -> tuple[str, ...]:
        """A word with a symbol of each class."""
        unknown = self.unknown_symbols(1)
        return tuple([min(self.members[n] or unknown) for n in classes if n != EPSILON])

    def unknown_symbols(self, count: int) -> list[str]:
        """Letters that the alphabet lacks, to stand for any other symbol in an example."""
        letters = chain("xyzwqjkvhgfdcbamnlprstuoie", map(chr, range(0x250, 0x110000)))
        return list(islice((c for c in letters if c.isalpha() and c not in self.class_of), count))


def join(alphabets: Iterable[Alphabet]) -> Alphabet:
    """The coarsest alphabet that tells apart whatever symbols one of these does."""
    groups: dict[str, int] = {}
    splits: dict[tuple[int, int, int], int] = {}
    is_open = False
    for index, alphabet in enumerate(alphabets):
        is_open |= alphabet.is_open
        for symbol, number in alphabet.class_of.items():
            if number >= FIRST_CLASS:
                split = (groups.get(symbol, OTHER), index, number)
                groups[symbol] = splits.setdefault(split, FIRST_CLASS + len(splits))
            elif symbol not in groups:
                groups[symbol] = number
    numbers = {EPSILON: EPSILON, OTHER: OTHER, EDGE: EDGE}
    return Alphabet(
        {symbol: numbers.setdefault(group, len(numbers)) for symbol, group in groups.items()},
        is_open,
    )

"""An alphabet is divided into classes of symbols that a net treats alike."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import chain, islice

from otshell.errors import OtshellError
from otshell.kernel import partition
from otshell.kernel.partition import Partition

from .labels import EDGE, EPSILON
from .symbols import EDGE_SYMBOL, NUMBER_OF, SYMBOL_OF

FIRST_CLASS = EDGE + 1
# The numbers between this and CHANGED are left for brackets and violation marks.
CLASS_LIMIT = 60_000 + FIRST_CLASS


def too_many_symbols() -> OtshellError:
    return OtshellError(f"a net can tell at most {CLASS_LIMIT - FIRST_CLASS} symbols apart")


class Alphabet:
    """An alphabet holds the symbols that a net knows, each with its class. It never changes.

    OTHER holds every symbol that the net does not know, and any known ones that behave like those.
    EDGE holds the word edge alone, which is why `?` does not match it. The classes from
    FIRST_CLASS up are not empty, and are numbered in the order in which `class_of` meets them.
    An alphabet `is_open` once an arc on OTHER has gone into the making of its net.
    """

    def __init__(self, classes: dict[str, int] | Partition, is_open: bool = False) -> None:
        if isinstance(classes, dict):
            self.class_of = classes
            classes = Partition(map(NUMBER_OF.__getitem__, classes), classes.values())
        self.partition = classes
        self.is_open = is_open
        self.class_count = classes.class_count
        if self.class_count > CLASS_LIMIT:
            raise too_many_symbols()

    @cached_property
    def class_of(self) -> dict[str, int]:
        """Map each known symbol to its class.

        This takes time in the number of symbols, so the algebra does without it.
        """
        symbols = map(SYMBOL_OF.__getitem__, self.partition.symbols)
        return dict(zip(symbols, self.partition.classes, strict=True))

    def find(self, symbol: str) -> int | None:
        """Return the class of a symbol, or None if the symbol is unknown."""
        return self.partition.find(NUMBER_OF[symbol])

    def having(self, trait: int) -> list[str]:
        """Return the known symbols that have a trait, such as ACCENTED."""
        return [SYMBOL_OF[number] for number in self.partition.having(trait)]

    @classmethod
    def of(cls, symbols: Iterable[str]) -> "Alphabet":
        """Return the alphabet in which each of the symbols has a class of its own."""
        ordinary = dict.fromkeys(symbols)
        has_edge = EDGE_SYMBOL in ordinary
        if has_edge:
            del ordinary[EDGE_SYMBOL]
        class_of = {symbol: number for number, symbol in enumerate(ordinary, FIRST_CLASS)}
        if has_edge:
            class_of[EDGE_SYMBOL] = EDGE
        return cls(class_of)

    @cached_property
    def members(self) -> list[list[str]]:
        """List the known symbols of each class."""
        members: list[list[str]] = [[] for _ in range(self.class_count)]
        for symbol, number in self.class_of.items():
            members[number].append(symbol)
        return members

    @cached_property
    def sizes(self) -> bytes:
        """Give each class's size, up to 3. No operation needs to count further."""
        return self.partition.sizes()

    def example(self, classes: Iterable[int]) -> tuple[str, ...]:
        """Return a word that has a symbol of each of the classes in turn."""

        @cache
        def first_symbol(number: int) -> str:
            members = [SYMBOL_OF[member] for member in self.partition.members([number], 0, None)]
            return min(members, default="") or self.unknown_symbols(1)[0]

        return tuple([first_symbol(number) for number in classes if number != EPSILON])

    def unknown_symbols(self, count: int) -> list[str]:
        """Return letters that the alphabet lacks, to stand for any other symbol in an example."""
        characters = chain("xyzwqjkvhgfdcbamnlprstuoie", map(chr, range(0x250, 0x110000)))
        letters = filter(str.isalpha, characters)
        unknown = (letter for letter in letters if letter not in self.class_of)
        return list(islice(unknown, count))


def join(alphabets: Sequence[Alphabet]) -> Alphabet:
    """Return the coarsest alphabet that tells apart whatever symbols one of these does."""
    joined = partition.join([alphabet.partition for alphabet in alphabets])
    is_open = any(alphabet.is_open for alphabet in alphabets)
    first = alphabets[0]
    if is_open == first.is_open and joined.is_same(first.partition):
        return first
    return Alphabet(joined, is_open)

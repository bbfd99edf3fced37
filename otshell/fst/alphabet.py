"""Alphabets, divided into classes of symbols that a net treats alike."""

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
    """The symbols that a net knows, each with its class. It never changes.

    OTHER holds every symbol that the net does not know, and any known ones that behave like those.
    EDGE holds the word edge alone, which is why `?` does not match it. The classes from
    FIRST_CLASS up are not empty, and are numbered in the order in which `class_of` meets them.
    It `is_open` once an arc on OTHER has gone into the making of its net.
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
        """This takes time in the number of symbols, so the algebra does without it."""
        symbols = map(SYMBOL_OF.__getitem__, self.partition.symbols)
        return dict(zip(symbols, self.partition.classes, strict=True))

    def find(self, symbol: str) -> int | None:
        """The class of one symbol, if it is known."""
        return self.partition.find(NUMBER_OF[symbol])

    def having(self, trait: int) -> list[str]:
        return [SYMBOL_OF[number] for number in self.partition.having(trait)]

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
        return self.partition.sizes()

    def example(self, classes: Iterable[int]) -> tuple[str, ...]:
        """A word with a symbol of each class."""

        @cache
        def first(number: int) -> str:
            members = map(SYMBOL_OF.__getitem__, self.partition.members([number], 0, None))
            return min(members, default="") or self.unknown_symbols(1)[0]

        return tuple([first(number) for number in classes if number != EPSILON])

    def unknown_symbols(self, count: int) -> list[str]:
        """Letters that the alphabet lacks, to stand for any other symbol in an example."""
        letters = chain("xyzwqjkvhgfdcbamnlprstuoie", map(chr, range(0x250, 0x110000)))
        return list(islice((c for c in letters if c.isalpha() and c not in self.class_of), count))


def join(alphabets: Sequence[Alphabet]) -> Alphabet:
    """The coarsest alphabet that tells apart whatever symbols one of these does."""
    joined = partition.join([alphabet.partition for alphabet in alphabets])
    first, is_open = alphabets[0], any(alphabet.is_open for alphabet in alphabets)
    return (
        first
        if is_open == first.is_open and joined.is_same(first.partition)
        else Alphabet(joined, is_open)
    )

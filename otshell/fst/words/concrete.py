"""Nets spelt out in single symbols, for jobs that classes will not do for."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import FIRST_CLASS, Alphabet
from otshell.fst.labels import EDGE, EPSILON, OTHER
from otshell.fst.net import Fst, aligned
from otshell.fst.symbols import EDGE_SYMBOL
from otshell.kernel.automaton import Automaton
from otshell.kernel.classes import split_classes
from otshell.kernel.paths import all_paths, shortest_paths
from otshell.kernel.reach import is_acyclic

if TYPE_CHECKING:
    from random import Random

# A label pairs two symbols that are equal or unequal, and a test of two paths adds one inequality.
# That closes at most one cycle, so three symbols of a class can play the part of them all.
SAMPLE_SIZE = 3
# A walk can take exponentially long to meet a final state by chance.
_LONGEST_WALK = 1000

Word = tuple[str, ...]

# What a listing shows for the unknown symbol, as foma does: one that is copied, and any other.
COPIED_UNKNOWN = "@"
UNKNOWN = "?"


class Concrete(NamedTuple):
    """A net with a class for each known symbol, in alphabetical order."""

    automaton: Automaton
    # The symbol of each class: "" for EPSILON, and UNKNOWN for OTHER.
    names: list[str]

    @classmethod
    def of(cls, net: Fst) -> "Concrete":
        alphabet = Alphabet.of(sorted(net.alphabet.class_of))
        return cls(net.over(alphabet), _names(alphabet))

    def pair(self, label: int) -> tuple[str, str]:
        if label == labels.copy(OTHER):
            return COPIED_UNKNOWN, COPIED_UNKNOWN
        upper, lower = labels.classes(label)
        return self.names[upper], self.names[lower]


class Sample(NamedTuple):
    """Nets over a few symbols of each class. Some unknown letters stand for OTHER."""

    automata: list[Automaton]
    names: list[str]
    # The classes of the symbols that stand for more than themselves.
    stand_ins: set[int]

    @classmethod
    def of(cls, nets: Sequence[Fst], size: int = SAMPLE_SIZE) -> "Sample":
        alphabet, automata = aligned(nets)
        chosen = [sorted(members)[:size] for members in alphabet.members]
        chosen[OTHER] = [*chosen[OTHER], *alphabet.unknown_symbols(size)][:size]
        small = Alphabet.of(sorted(symbol for symbols in chosen for symbol in symbols))
        parts = [[small.class_of[symbol] for symbol in symbols] for symbols in chosen]
        parts[EPSILON] = [EPSILON]
        partial = [n for n, members in enumerate(alphabet.members) if len(members) > size]
        return cls(
            [split_classes(automaton, parts, small.sizes) for automaton in automata],
            _names(small),
            {part for number in (OTHER, *partial) for part in parts[number]},
        )

    def word(self, classes: Sequence[int]) -> Word:
        return tuple(self.names[number] for number in classes if number != EPSILON)

    def sides(self, path: Sequence[int]) -> tuple[Word, Word]:
        pairs = [labels.classes(label) for label in path]
        return self.word([upper for upper, _ in pairs]), self.word([lower for _, lower in pairs])


def _names(singletons: Alphabet) -> list[str]:
    names = ["", UNKNOWN, ""] + [symbols[0] for symbols in singletons.members[FIRST_CLASS:]]
    names[EDGE] = EDGE_SYMBOL
    return names


def paths(minimal: Automaton) -> Iterator[tuple[int, ...]]:
    """Every path: in the order of the labels if there are finitely many, else shortest first."""
    return all_paths(minimal) if is_acyclic(minimal) else shortest_paths(minimal)


def shortest_word(language: Fst) -> Word | None:
    """A shortest string of the language, with real letters for any unknown symbols."""
    sample = Sample.of([language], size=1)
    path = next(shortest_paths(sample.automata[0]), None)
    return None if path is None else sample.sides(path)[0]


def random_path(minimal: Automaton, random: "Random") -> list[int]:
    """A walk that takes each arc, or stops at a final state, with equal chance."""
    path: list[int] = []
    state = 0
    while True:
        arcs = minimal.arcs_from(state)
        choice = random.randrange(len(arcs) + minimal.is_final(state))
        if choice == len(arcs):
            return path
        if len(path) >= _LONGEST_WALK:
            return path + list(next(shortest_paths(minimal, state)))
        label, state = arcs[choice]
        path.append(label)

"""Spell nets out in single symbols, for the jobs that classes will not do for."""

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

# As in foma, a listing shows these for an unknown symbol that is copied, and for any other.
COPIED_UNKNOWN = "@"
UNKNOWN = "?"


class Concrete(NamedTuple):
    """A concrete net has a class for each known symbol, in alphabetical order."""

    automaton: Automaton
    # The symbol of each class: "" for EPSILON, and UNKNOWN for OTHER.
    names: list[str]

    @classmethod
    def of(cls, net: Fst) -> "Concrete":
        alphabet = Alphabet.of(sorted(net.alphabet.class_of))
        return cls(net.over(alphabet), _names(alphabet))

    def pair(self, label: int) -> tuple[str, str]:
        """Return the label's upper and lower symbol, as a listing shows them."""
        if label == labels.copy(OTHER):
            return COPIED_UNKNOWN, COPIED_UNKNOWN
        upper, lower = labels.classes(label)
        return self.names[upper], self.names[lower]


class Sample(NamedTuple):
    """A sample has nets over a few symbols of each class. Some unknown letters stand for OTHER."""

    automata: list[Automaton]
    names: list[str]
    # The classes of the symbols that stand for more than themselves.
    stand_ins: set[int]

    @classmethod
    def of(cls, nets: Sequence[Fst], size: int = SAMPLE_SIZE) -> "Sample":
        """Return the nets over at most `size` symbols of each class."""
        alphabet, automata = aligned(nets)
        chosen = [sorted(members)[:size] for members in alphabet.members]
        chosen[OTHER] = [*chosen[OTHER], *alphabet.unknown_symbols(size)][:size]
        small = Alphabet.of(sorted(symbol for symbols in chosen for symbol in symbols))
        parts = [[small.class_of[symbol] for symbol in symbols] for symbols in chosen]
        parts[EPSILON] = [EPSILON]
        stand_ins = set(parts[OTHER])
        for number, members in enumerate(alphabet.members):
            if len(members) > size:
                stand_ins.update(parts[number])
        sampled = [split_classes(automaton, parts, small.sizes) for automaton in automata]
        return cls(sampled, _names(small), stand_ins)

    def word(self, classes: Sequence[int]) -> Word:
        return tuple(self.names[number] for number in classes if number != EPSILON)

    def sides(self, path: Sequence[int]) -> tuple[Word, Word]:
        """Return the upper and the lower word of a path."""
        pairs = [labels.classes(label) for label in path]
        return self.word([upper for upper, _ in pairs]), self.word([lower for _, lower in pairs])


def _names(singletons: Alphabet) -> list[str]:
    """Return the symbol of each class, in an alphabet that has one symbol to a class."""
    names = [""] * FIRST_CLASS + [symbols[0] for symbols in singletons.members[FIRST_CLASS:]]
    names[OTHER] = UNKNOWN
    names[EDGE] = EDGE_SYMBOL
    return names


def paths(minimal: Automaton) -> Iterator[tuple[int, ...]]:
    """Yield every path, in the order of the labels if they are finitely many, else by length."""
    return all_paths(minimal) if is_acyclic(minimal) else shortest_paths(minimal)


def shortest_word(language: Fst) -> Word | None:
    """Return a shortest string of the language, with real letters for any unknown symbols."""
    sample = Sample.of([language], size=1)
    path = next(shortest_paths(sample.automata[0]), None)
    if path is None:
        return None
    word, _ = sample.sides(path)
    return word


def random_path(minimal: Automaton, random: "Random") -> list[int]:
    """Return a walk that takes each arc, or stops at a final state, with equal chance."""
    path: list[int] = []
    state = 0
    while True:
        arcs = minimal.arcs_from(state)
        choice_count = len(arcs) + 1 if minimal.is_final(state) else len(arcs)
        choice = random.randrange(choice_count)
        if choice == len(arcs):
            return path
        if len(path) >= _LONGEST_WALK:
            return path + list(next(shortest_paths(minimal, state)))
        label, state = arcs[choice]
        path.append(label)

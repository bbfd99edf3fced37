"""Run words through a transducer, in either direction."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from otshell.kernel.lookup import Lookup
from otshell.kernel.minimize import minimize
from otshell.kernel.reach import is_acyclic

from . import algebra, labels
from .concrete import UNKNOWN, Concrete, Word, paths
from .labels import EPSILON, OTHER, Side
from .net import Fst
from .tokenize import Tokenizer


class Outputs(NamedTuple):
    # In alphabetical order if they are finitely many, else shortest first.
    words: Iterator[Word]
    finite: bool


class Runner:
    """A net, made ready to read words on one side."""

    def __init__(self, net: Fst, side: Side) -> None:
        if side is Side.LOWER:
            net = algebra.invert(net)
        self._class_of = net.alphabet.class_of
        self._names = ["", *sorted(self._class_of), UNKNOWN]
        self._numbers = {symbol: number for number, symbol in enumerate(self._names[:-1])}
        members = [[self._numbers[s] for s in symbols] for symbols in net.alphabet.members]
        members[EPSILON].append(0)
        members[OTHER].append(len(self._names) - 1)
        self._lookup = Lookup(net.automaton, members)
        self.split = Tokenizer(self._class_of).split

    def outputs(self, symbols: Sequence[str]) -> Outputs:
        names, numbers = self._names, self._numbers
        if unknown := sorted({symbol for symbol in symbols if symbol not in numbers}):
            numbers = numbers | {symbol: n for n, symbol in enumerate(unknown, len(names))}
            names = names + unknown
        classes = [self._class_of.get(symbol, OTHER) for symbol in symbols]
        found = minimize(self._lookup.outputs([numbers[symbol] for symbol in symbols], classes))
        words = (tuple([names[number] for number in path]) for path in paths(found))
        return Outputs(words, is_acyclic(found))


@lru_cache(maxsize=4)
def runner(net: Fst, side: Side) -> Runner:
    return Runner(net, side)


def words_of(language: Fst) -> Outputs:
    """The strings of a language, as a lookup would give them."""
    concrete = Concrete.of(language)
    names = {labels.copy(number): name for number, name in enumerate(concrete.names)}
    words = (tuple(map(names.__getitem__, path)) for path in paths(concrete.automaton))
    return Outputs(words, language.is_finite)

"""Run words through a transducer, in either direction."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.labels import EPSILON, OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.operations.flags import flags_of, numbered, with_flags_last
from otshell.kernel.backtrack import Backtracker
from otshell.kernel.lookup import Lookup
from otshell.kernel.minimize import minimize
from otshell.kernel.reach import is_acyclic

from .accents import spelt_twice
from .concrete import UNKNOWN, Concrete, Word, paths
from .tokenize import Tokenizer

if TYPE_CHECKING:
    from .blame import Vocabulary

SHOWN_OF_INFINITE = 100
# A finite list can be astronomically long, and must not fill the memory.
_MOST_REMEMBERED = 200_000
_MOST_REPEATS = 20_000


class Outputs(NamedTuple):
    # In alphabetical order if they are finitely many, else shortest first.
    words: Iterator[Word]
    finite: bool


class FlagUse(NamedTuple):
    """A flag never reads input. Those on the side that is read are obeyed."""

    obeyed: bool = True
    shown: bool = False


class Runner:
    """A net, made ready to read words on one side. With no `flag_use`, flags are plain symbols."""

    def __init__(self, net: Fst, side: Side, flag_use: FlagUse | None) -> None:
        flags = flags_of(net) if flag_use else {}
        alphabet = with_flags_last(net.alphabet, flags)
        automaton = net.over(alphabet)
        if side is Side.LOWER:
            automaton = algebra.inverse_of(automaton)
        # A spelling that this side never has gives way to the one that it does have.
        twins = spelt_twice(alphabet)
        unread = set(flags) | (sigma.unused(net, side) & set(twins) if twins else set())
        self._class_of = {s: n for s, n in alphabet.class_of.items() if s not in unread}
        self._names = ["", *sorted(alphabet.class_of), UNKNOWN]
        self._numbers = {symbol: number for number, symbol in enumerate(self._names[:-1])}
        members = [[self._numbers[s] for s in symbols] for symbols in alphabet.members]
        members[EPSILON].append(0)
        members[OTHER].append(len(self._names) - 1)
        table, feature_count = numbered(flags.values())
        if flag_use and not flag_use.obeyed:
            table = [flag | {"operation": 0} for flag in table]
        if flag_use and not flag_use.shown:
            members[len(members) - len(flags) :] = [[0]] * len(flags)
        self._lookup = Lookup(automaton, members, table, feature_count)
        self.tokenizer = Tokenizer(self._class_of)
        self._net, self._side = net, side

    @cached_property
    def vocabulary(self) -> "Vocabulary":
        from .blame import Vocabulary

        return Vocabulary(self._net, self._side)

    def unseen_split(self, text: str) -> tuple[str, str] | None:
        """A symbol of the word, and another way to split it that has outputs of its own."""
        symbols = self.tokenizer.split(text)
        if len(symbols) == len(text):
            return None
        for symbol, parts, word in self.vocabulary.other_splits(symbols):
            if (others := self._first_outputs(word)) and others - self._first_outputs(symbols):
                return symbol, parts
        return None

    def _first_outputs(self, symbols: Sequence[str]) -> set[str]:
        return set(map("".join, islice(self.outputs(symbols).words, SHOWN_OF_INFINITE)))

    @cached_property
    def backtracker(self) -> Backtracker:
        """Its `outputs` is a short cut for `read`, which may decline."""
        return self.new_backtracker()

    def new_backtracker(self) -> Backtracker:
        classes = [self._class_of.get(symbol, 0) for symbol in self._names[:-1]] + [0]
        return Backtracker(self._lookup, self._names, classes, self.tokenizer.respells)

    def read(self, text: str) -> Outputs:
        outputs = self.outputs(self.tokenizer.split(text))
        if not self.tokenizer.knows_marks:
            return outputs
        # foma cannot read a mark as a symbol. Where its way fails, try that.
        first = next(outputs.words, None)
        if first is None:
            return self.outputs(self.tokenizer.split_marks(text))
        return outputs._replace(words=chain([first], outputs.words))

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
def runner(net: Fst, side: Side, flag_use: FlagUse | None = None) -> Runner:
    return Runner(net, side, flag_use)


def words_of(language: Fst) -> Outputs:
    """The strings of a language, as a lookup would give them."""
    concrete = Concrete.of(language)
    names = {labels.copy(number): name for number, name in enumerate(concrete.names)}
    words = (tuple(map(names.__getitem__, path)) for path in paths(concrete.automaton))
    return Outputs(words, language.is_finite)


def distinct(lines: Iterable[str]) -> Iterator[str]:
    """Different symbols can spell one word, and in `[a | aa]*` they do so exponentially often."""
    seen: set[str] = set()
    repeats = 0
    for line in lines:
        repeats = repeats + 1 if line in seen else 0
        if repeats > _MOST_REPEATS:
            hint = "`set print-space ON` shows the symbols, and `letter machine` splits them"
            raise OtshellError("the list stops here: its words have too many spellings", hint=hint)
        if not repeats:
            if len(seen) < _MOST_REMEMBERED:
                seen.add(line)
            yield line

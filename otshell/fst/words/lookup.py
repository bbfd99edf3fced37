"""Run words through a transducer, in either direction."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError
from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import EPSILON, OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra, sigma
from otshell.fst.operations.flags import Flag, flags_of, numbered, with_flags_last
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
# The kernel takes 0 for the empty string, for the class of what is never read, and for no flag.
_NO_SYMBOL = 0
_NO_CLASS = 0
_NO_OPERATION = 0


class Outputs(NamedTuple):
    """Outputs come in alphabetical order if they are finitely many, and else shortest first."""

    words: Iterator[Word]
    finite: bool


class FlagUse(NamedTuple):
    """A flag never reads input. The flags that can be obeyed are those on the side that is read."""

    obeyed: bool = True
    shown: bool = False


class Runner:
    """A runner reads words on one side of a net. With no `flag_use`, flags are plain symbols."""

    def __init__(self, net: Fst, side: Side, flag_use: FlagUse | None) -> None:
        self._net = net
        self._side = side
        flags = flags_of(net) if flag_use else {}
        alphabet = with_flags_last(net.alphabet, flags)
        self._class_of = self._readable_classes(alphabet, flags)
        # The kernel knows a symbol by its index here. The last stands for every unknown one.
        known_names = ["", *sorted(alphabet.class_of)]
        self._names = [*known_names, UNKNOWN]
        self._numbers = {symbol: number for number, symbol in enumerate(known_names)}
        self._lookup = self._new_lookup(alphabet, flags, flag_use)
        self.tokenizer = Tokenizer(self._class_of)

    def _readable_classes(self, alphabet: Alphabet, flags: dict[str, Flag]) -> dict[str, int]:
        """Return the class of each known symbol that input may hold."""
        unread = set(flags)
        if ambiguous := spelt_twice(alphabet):
            # A spelling that this side never has gives way to the one that it does have.
            unread |= sigma.unused(self._net, self._side).intersection(ambiguous)
        class_of = alphabet.class_of
        return {symbol: number for symbol, number in class_of.items() if symbol not in unread}

    def _new_lookup(
        self, alphabet: Alphabet, flags: dict[str, Flag], flag_use: FlagUse | None
    ) -> Lookup:
        automaton = self._net.over(alphabet)
        if self._side is Side.LOWER:
            automaton = algebra.inverse_of(automaton)
        members = [[self._numbers[symbol] for symbol in symbols] for symbols in alphabet.members]
        members[EPSILON].append(_NO_SYMBOL)
        members[OTHER].append(len(self._names) - 1)
        flag_table, feature_count = numbered(flags.values())
        if flag_use and not flag_use.obeyed:
            flag_table = [flag | {"operation": _NO_OPERATION} for flag in flag_table]
        if flag_use and not flag_use.shown:
            first_flag = len(members) - len(flags)
            members[first_flag:] = [[_NO_SYMBOL]] * len(flags)
        return Lookup(automaton, members, flag_table, feature_count)

    @cached_property
    def vocabulary(self) -> "Vocabulary":
        from .blame import Vocabulary

        return Vocabulary(self._net, self._side)

    def unseen_split(self, text: str) -> tuple[str, str] | None:
        """Return a symbol of the word, and a way to split it that gives outputs of its own."""
        symbols = self.tokenizer.split(text)
        if len(symbols) == len(text):
            return None
        for word, parts in self.vocabulary.other_splits(symbols):
            others = self._first_outputs(word)
            if others and not others.issubset(self._first_outputs(symbols)):
                return "".join(parts), " ".join(parts)
        return None

    def _first_outputs(self, symbols: Sequence[str]) -> set[str]:
        return set(map("".join, islice(self.outputs(symbols).words, SHOWN_OF_INFINITE)))

    @cached_property
    def backtracker(self) -> Backtracker:
        """Return the backtracker, whose `outputs` is a short cut for `read` that may decline."""
        return self.new_backtracker()

    def new_backtracker(self) -> Backtracker:
        classes = [self._class_of.get(symbol, _NO_CLASS) for symbol in self._names[:-1]]
        classes.append(_NO_CLASS)
        return Backtracker(self._lookup, self._names, classes, self.tokenizer.respells)

    def read(self, text: str) -> Outputs:
        """Split the text into symbols, and return their outputs."""
        outputs = self.outputs(self.tokenizer.split(text))
        if not self.tokenizer.knows_marks:
            return outputs
        # foma cannot read a mark as a symbol. Where its way fails, try that.
        first = next(outputs.words, None)
        if first is None:
            return self.outputs(self.tokenizer.split_marks(text))
        return outputs._replace(words=chain([first], outputs.words))

    def outputs(self, symbols: Sequence[str]) -> Outputs:
        """Return the outputs of a word that has been split into symbols."""
        names = self._names
        numbers = self._numbers
        unknown = sorted({symbol for symbol in symbols if symbol not in numbers})
        if unknown:
            numbers = numbers | {symbol: at for at, symbol in enumerate(unknown, len(names))}
            names = names + unknown
        classes = [self._class_of.get(symbol, OTHER) for symbol in symbols]
        found = minimize(self._lookup.outputs([numbers[symbol] for symbol in symbols], classes))
        words = (tuple([names[number] for number in path]) for path in paths(found))
        return Outputs(words, is_acyclic(found))


@lru_cache(maxsize=4)
def runner(net: Fst, side: Side, flag_use: FlagUse | None = None) -> Runner:
    """Return a runner for the net, reusing one that was made recently."""
    return Runner(net, side, flag_use)


def words_of(language: Fst) -> Outputs:
    """Return the strings of a language, as a lookup would give them."""
    concrete = Concrete.of(language)
    names = {labels.copy(number): name for number, name in enumerate(concrete.names)}
    words = (tuple(map(names.__getitem__, path)) for path in paths(concrete.automaton))
    return Outputs(words, language.is_finite)


def distinct(lines: Iterable[str]) -> Iterator[str]:
    """Yield each line once, and fail after too many repeats in a row.

    Different symbols can spell one word, and in `[a | aa]*` they do so exponentially often.
    """
    seen: set[str] = set()
    repeats = 0
    for line in lines:
        if line not in seen:
            repeats = 0
            if len(seen) < _MOST_REMEMBERED:
                seen.add(line)
            yield line
            continue
        repeats += 1
        if repeats > _MOST_REPEATS:
            hint = "`set print-space ON` shows the symbols, and `letter machine` splits them"
            raise OtshellError("the list stops here: its words have too many spellings", hint=hint)

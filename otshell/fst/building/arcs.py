"""Convert between nets and the lists of arcs between named symbols that text formats hold."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet
from otshell.fst.labels import CHANGED, EPSILON, OTHER
from otshell.fst.net import Fst
from otshell.fst.words.concrete import Concrete
from otshell.kernel.automaton import from_arcs
from otshell.kernel.relabel import relabel
from otshell.kernel.strings import from_strings

# foma's names for the empty string, an unknown symbol, and an unknown symbol that is copied.
EMPTY = "@_EPSILON_SYMBOL_@"
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
IDENTITY = "@_IDENTITY_SYMBOL_@"
SPECIAL = {EMPTY: EPSILON, UNKNOWN: OTHER, IDENTITY: OTHER}
_NAME_OF_CLASS = {EPSILON: EMPTY, OTHER: UNKNOWN}
_STATES_AT_ONCE = 256


class Arc(NamedTuple):
    source: int
    target: int
    upper: str
    lower: str


def label_of(alphabet: Alphabet, upper: str, lower: str) -> int:
    """Return the label for a pair of symbols, which may have foma's special names."""
    if upper == lower == UNKNOWN:
        return labels.pair(OTHER, CHANGED)
    return labels.pair(_class_named(alphabet, upper), _class_named(alphabet, lower))


def _class_named(alphabet: Alphabet, name: str) -> int:
    return SPECIAL[name] if name in SPECIAL else alphabet.class_of[name]


def names_of(net: Concrete, label: int) -> tuple[str, str]:
    """Return a label's upper and lower symbol, as foma names them."""
    if label == labels.copy(OTHER):
        return IDENTITY, IDENTITY
    upper, lower = labels.classes(label)
    return _NAME_OF_CLASS.get(upper, net.names[upper]), _NAME_OF_CLASS.get(lower, net.names[lower])


def net_of(start: int, arcs: list[Arc], finals: Iterable[int], symbols: Iterable[str] = ()) -> Fst:
    """Return the net of these arcs, which also knows `symbols`. States may have any numbers."""
    pairs = dict.fromkeys((arc.upper, arc.lower) for arc in arcs)
    named = [*symbols, *[symbol for pair in pairs for symbol in pair]]
    alphabet = Alphabet.of(symbol for symbol in named if symbol not in SPECIAL)
    label_of_pair = {pair: label_of(alphabet, *pair) for pair in pairs}
    numbers = {start: 0}
    numbered_arcs = [
        (
            numbers.setdefault(source, len(numbers)),
            label_of_pair[upper, lower],
            numbers.setdefault(target, len(numbers)),
        )
        for source, target, upper, lower in arcs
    ]
    numbered_finals = [numbers[state] for state in finals if state in numbers]
    return Fst(alphabet, from_arcs(len(numbers), numbered_arcs, numbered_finals))


def net_of_pairs(words: Iterable[Iterable[tuple[str, str]]]) -> Fst:
    """Return the net with a path for each word, which is a row of (upper, lower) symbols."""
    # Pairs are numbered as they are met, so that millions of words need not be kept as symbols.
    numbers: dict[tuple[str, str], int] = defaultdict(count(1).__next__)
    flat: list[int] = []
    for word in words:
        flat += map(numbers.__getitem__, word)
        flat.append(0)
    alphabet = Alphabet.of(symbol for pair in numbers for symbol in pair if symbol not in SPECIAL)
    images = {number: [label_of(alphabet, *pair)] for pair, number in numbers.items()}
    return Fst(alphabet, relabel(from_strings(flat), lambda number: images[number]))


def arc_lines(
    net: Fst, before: str, between: str, spell: Callable[[str, str], str]
) -> Iterator[str]:
    """Yield a line for each arc, many lines at a time.

    A line is `before`, the source, `between`, the target, and what `spell` makes of the pair.
    """
    from otshell.kernel.rows import write_arcs

    concrete = Concrete.of(net)
    automaton = concrete.automaton
    endings = {
        label: spell(*names_of(concrete, label)).encode() for label in automaton.label_counts()
    }
    for begin in range(0, net.state_count, _STATES_AT_ONCE):
        end = begin + _STATES_AT_ONCE
        lines = write_arcs(automaton, begin, end, before.encode(), between.encode(), endings)
        if lines:
            without_last_newline = lines[:-1]
            yield without_last_newline.decode()


def finals_of(net: Fst) -> Iterator[int]:
    return filter(net.automaton.is_final, range(net.state_count))


def symbols_on_no_arc(net: Fst) -> list[str]:
    used = {number for label in net.automaton.label_counts() for number in labels.classes(label)}
    return sorted(symbol for symbol, number in net.alphabet.class_of.items() if number not in used)

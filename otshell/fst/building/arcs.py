"""Nets as lists of arcs between named symbols, which is how the text formats hold them."""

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
EMPTY, UNKNOWN, IDENTITY = "@_EPSILON_SYMBOL_@", "@_UNKNOWN_SYMBOL_@", "@_IDENTITY_SYMBOL_@"
SPECIAL = {EMPTY: EPSILON, UNKNOWN: OTHER, IDENTITY: OTHER}
_STATES_AT_ONCE = 256


class Arc(NamedTuple):
    source: int
    target: int
    upper: str
    lower: str


def label_of(alphabet: Alphabet, upper: str, lower: str) -> int:
    if upper == lower == UNKNOWN:
        return labels.pair(OTHER, CHANGED)
    return labels.pair(
        *[SPECIAL[s] if s in SPECIAL else alphabet.class_of[s] for s in (upper, lower)]
    )


def names_of(net: Concrete, label: int) -> tuple[str, str]:
    if label == labels.copy(OTHER):
        return IDENTITY, IDENTITY
    upper, lower = (
        {EPSILON: EMPTY, OTHER: UNKNOWN}.get(n, net.names[n]) for n in labels.classes(label)
    )
    return upper, lower


def net_of(start: int, arcs: list[Arc], finals: Iterable[int], symbols: Iterable[str] = ()) -> Fst:
    """States may have any numbers."""
    pairs = dict.fromkeys((arc.upper, arc.lower) for arc in arcs)
    named = [*symbols, *[symbol for pair in pairs for symbol in pair]]
    alphabet = Alphabet.of(symbol for symbol in named if symbol not in SPECIAL)
    label = {pair: label_of(alphabet, *pair) for pair in pairs}
    states = {start: 0}
    rows = [
        (states.setdefault(p, len(states)), label[x, y], states.setdefault(q, len(states)))
        for p, q, x, y in arcs
    ]
    return Fst(alphabet, from_arcs(len(states), rows, [states[s] for s in finals if s in states]))


def net_of_pairs(words: Iterable[Iterable[tuple[str, str]]]) -> Fst:
    """Each word is the upper and the lower symbols along one path."""
    # Pairs are numbered as they are met, so that millions of words need not be kept as symbols.
    numbers: dict[tuple[str, str], int] = defaultdict(count(1).__next__)
    flat: list[int] = []
    for word in words:
        flat += map(numbers.__getitem__, word)
        flat.append(0)
    alphabet = Alphabet.of(symbol for pair in numbers for symbol in pair if symbol not in SPECIAL)
    images = {number: [label_of(alphabet, *pair)] for pair, number in numbers.items()}
    return Fst(alphabet, relabel(from_strings(flat), images.__getitem__))


def arc_lines(
    net: Fst, before: str, between: str, spell: Callable[[str, str], str]
) -> Iterator[str]:
    """Each arc as its source, its target and its pair, many lines at a time."""
    from otshell.kernel.rows import write_arcs

    concrete = Concrete.of(net)
    texts = {x: spell(*names_of(concrete, x)).encode() for x in concrete.automaton.label_counts()}
    signs = before.encode(), between.encode()
    for first in range(0, net.state_count, _STATES_AT_ONCE):
        if lines := write_arcs(concrete.automaton, first, first + _STATES_AT_ONCE, *signs, texts):
            yield lines[:-1].decode()


def finals_of(net: Fst) -> Iterator[int]:
    return filter(net.automaton.is_final, range(net.state_count))


def symbols_on_no_arc(net: Fst) -> list[str]:
    used = {number for label in net.automaton.label_counts() for number in labels.classes(label)}
    return sorted(symbol for symbol, number in net.alphabet.class_of.items() if number not in used)

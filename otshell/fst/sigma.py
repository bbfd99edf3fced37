"""Operations on the symbols that a net knows.

Which symbols it knows decides how input is split and how many arcs `print size` counts.
"""

from collections.abc import Collection, Iterable

from otshell.kernel.classes import split_classes
from otshell.kernel.relabel import relabel

from . import labels
from .alphabet import EDGE_SYMBOL, Alphabet, join
from .labels import EDGE, EPSILON, OTHER, Side
from .net import Fst


def forget(net: Fst, symbols: Collection[str]) -> Fst:
    """Drop the symbols, with their arcs. From then on they count as any other symbol."""
    known = net.alphabet.class_of
    if not any(symbol in known for symbol in symbols):
        return net
    numbers = {EPSILON: EPSILON, OTHER: OTHER, EDGE: EDGE}
    alphabet = Alphabet(
        {s: numbers.setdefault(old, len(numbers)) for s, old in known.items() if s not in symbols},
        net.alphabet.is_open,
    )
    if any(known.get(symbol) == EDGE for symbol in symbols):
        del numbers[EDGE]
    parts = [[numbers[old]] if old in numbers else [] for old in range(net.alphabet.class_count)]
    return Fst(alphabet, split_classes(net.automaton, parts, alphabet.sizes))


def knowing(net: Fst, symbols: Iterable[str]) -> Fst:
    """Add symbols with no arcs, so that `?` no longer matches them."""
    known, unused = net.alphabet.class_of, net.alphabet.class_count
    new = {s: EDGE if s == EDGE_SYMBOL else unused for s in symbols if s not in known}
    return Fst(Alphabet(known | new, net.alphabet.is_open), net.automaton) if new else net


def used_classes(net: Fst, side: Side) -> set[int]:
    return {labels.classes(label)[side] for label in net.automaton.label_counts()}


def unused(net: Fst, side: Side) -> set[str]:
    """The symbols that are not on that side; none if `?` is."""
    used = used_classes(net, side)
    if OTHER in used:
        return set()
    return {symbol for symbol, number in net.alphabet.class_of.items() if number not in used}


def forgettable(net: Fst, side: Side) -> set[str]:
    """What a projection forgets. As in foma, a net made with `?` goes on splitting input alike."""
    symbols = unused(net, side)
    if net.alphabet.is_open:
        return {symbol for symbol in symbols if len(symbol) == 1 or symbol == EDGE_SYMBOL}
    return symbols


def compact(net: Fst) -> Fst:
    """Forget the letters that behave as any other does. A longer symbol still splits input."""
    return forget(net, {symbol for symbol in net.alphabet.members[OTHER] if len(symbol) == 1})


def close(net: Fst, keep_copies: bool = False) -> Fst:
    """Drop the arcs on unknown symbols, or only those that change one."""
    alphabet = join([net.alphabet, Alphabet.of(net.alphabet.members[OTHER])])

    def kept(label: int) -> list[int]:
        is_known = OTHER not in labels.classes(label)
        return [label] * (is_known or (keep_copies and label == labels.copy(OTHER)))

    return Fst(alphabet, relabel(net.over(alphabet), kept))


def substitute(net: Fst, old: str, new: str | None) -> Fst:
    """Write `new`, or with None nothing, wherever an arc has `old`, and forget `old`.

    As in foma, a `new` that the net did not know has only the arcs of `old`, not those of `?`.
    """
    if old not in net.alphabet.class_of or old == new:
        return net
    net = knowing(net, [] if new is None else [new])
    alphabet = join([net.alphabet, Alphabet.of([old] if new is None else [old, new])])
    renamed = {alphabet.class_of[old]: EPSILON if new is None else alphabet.class_of[new]}

    def image(label: int) -> list[int]:
        if labels.is_change(label):
            return [label]
        return [labels.pair(*[renamed.get(number, number) for number in labels.classes(label)])]

    return forget(Fst(alphabet, relabel(net.over(alphabet), image)), {old})

"""Operations on the symbols that a net knows.

Which symbols it knows decides how input is split and how many arcs `print size` counts.
"""

from collections.abc import Collection, Iterable

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet, join
from otshell.fst.labels import EDGE, EPSILON, OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.symbols import EDGE_SYMBOL, LONG, NUMBER_OF
from otshell.kernel.classes import split_classes
from otshell.kernel.relabel import relabel


def forget(net: Fst, symbols: Collection[str]) -> Fst:
    """Drop the symbols, with their arcs. From then on they count as any other symbol."""
    return _without(net, map(NUMBER_OF.__getitem__, symbols))


def _without(net: Fst, numbers: Iterable[int]) -> Fst:
    if not (found := net.alphabet.partition.without(numbers)):
        return net
    alphabet = Alphabet(found[0], net.alphabet.is_open)
    return Fst(alphabet, split_classes(net.automaton, found[1], alphabet.sizes))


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


def forget_unused(net: Fst, source: Fst, side: Side, kept: Fst | None = None) -> Fst:
    """Forget what a projection of the source does, but for the symbols of `kept`.

    As in foma, a net that was made with `?` goes on splitting input alike.
    """
    used, alphabet = used_classes(source, side), source.alphabet
    if OTHER in used:
        return net
    classes = [number for number in range(alphabet.class_count) if number not in used]
    excluded = kept.alphabet.partition if kept else None
    return _without(net, alphabet.partition.members(classes, LONG * alphabet.is_open, excluded))


def compact(net: Fst) -> Fst:
    """Forget the letters that behave as any other does. A longer symbol still splits input."""
    return _without(net, net.alphabet.partition.members([OTHER], LONG, None))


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

"""Flag diacritics: symbols such as @P.CASE.GEN@ that set and test features along a path."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet, join
from otshell.fst.labels import EPSILON, Side
from otshell.fst.net import Fst
from otshell.fst.symbols import FLAG_LIKE
from otshell.kernel import compose as kernel_compose
from otshell.kernel.automaton import from_arcs
from otshell.kernel.difference import subtract
from otshell.kernel.flags import failing_sequences
from otshell.kernel.rational import splice
from otshell.kernel.relabel import relabel

from . import algebra, sigma

_FLAG = r"@(?:([PNUE])\.([^.@]+)\.([^.@]+)|([RD])\.([^.@]+)(?:\.([^.@]+))?|(C)\.([^.@]+))@"


class Flag(NamedTuple):
    operation: str
    feature: str
    value: str = ""

    @property
    def features(self) -> set[str]:
        return {self.feature, self.value} if self.operation == "E" else {self.feature}


def flags_of(net: Fst) -> dict[str, Flag]:
    found = ((s, re.fullmatch(_FLAG, s)) for s in net.alphabet.having(FLAG_LIKE))
    return {symbol: Flag(*filter(None, match.groups())) for symbol, match in found if match}


def numbered(flags: Iterable[Flag]) -> tuple[list[dict[str, int]], int]:
    """The flags as the kernel takes them, and the number of their features."""
    features: dict[str, int] = {}
    values = {"": 0}
    result = []
    for operation, feature, value in flags:
        numbers = features if operation == "E" else values
        result.append(
            {
                "operation": ord(operation),
                "feature": features.setdefault(feature, len(features)),
                "value": numbers.setdefault(value, len(numbers)),
            }
        )
    return result, len(features)


def with_flags_last(alphabet: Alphabet, flags: Collection[str]) -> Alphabet:
    """Each flag gets a class of its own, in order, after all the other classes."""
    if not flags:
        return alphabet
    others = join([Alphabet({s: n for s, n in alphabet.class_of.items() if s not in flags})])
    last = {s: n for n, s in enumerate(flags, others.class_count)}
    return Alphabet(others.class_of | last, alphabet.is_open)


def _linked(flags: dict[str, Flag]) -> list[set[str]]:
    """The features, in groups that E flags tie together."""
    groups: list[set[str]] = []
    for flag in flags.values():
        touching = [group for group in groups if group & flag.features]
        groups = [group for group in groups if group not in touching]
        groups.append(flag.features.union(*touching))
    return sorted(groups, key=min)


def resolved(net: Fst, sides: Iterable[Side], erase: bool, feature: str | None = None) -> Fst:
    """Keep the paths whose flags succeed on those sides, and perhaps erase the flags.

    Features go one at a time, as the net can shrink again in between.
    """
    everything = flags_of(net)
    for group in _linked(everything):
        if feature is None or feature in group:
            flags = {s: flag for s, flag in everything.items() if flag.feature in group}
            net = _resolved_group(net, flags, sides, erase)
    return net


def _resolved_group(net: Fst, flags: dict[str, Flag], sides: Iterable[Side], erase: bool) -> Fst:
    if net.is_empty:
        return net
    alphabet = with_flags_last(net.alphabet, flags)
    first = alphabet.class_count - len(flags)
    automaton, failing = net.over(alphabet), failing_sequences(*numbered(flags.values()))
    for side in sides:
        seen_as = {x: max(0, labels.classes(x)[side] - first + 1) for x in automaton.label_counts()}
        automaton = subtract(automaton, failing, seen_as)
    if not erase:
        return Fst(alphabet, automaton)

    def erased(label: int) -> list[int]:
        upper, lower = labels.classes(label)
        if max(upper, lower) < first:
            return [label]
        return [labels.pair(upper * (upper < first), lower * (lower < first))]

    return sigma.forget(Fst(alphabet, relabel(automaton, erased)), flags)


def eliminate(net: Fst, feature: str | None = None) -> Fst:
    """The same relation with no flags, or none of that feature."""
    return resolved(net, tuple(Side), erase=True, feature=feature)


def two_sided(net: Fst) -> Fst:
    """Put each flag on an arc of its own, on both sides."""
    flags = flags_of(net)
    alphabet = with_flags_last(net.alphabet, flags)
    automaton, first = net.over(alphabet), alphabet.class_count - len(flags)
    pieces = {}
    for label in automaton.label_counts():
        upper, lower = labels.classes(label)
        if upper != lower and max(upper, lower) >= first:
            above = labels.copy(upper) if upper >= first else labels.pair(upper, EPSILON)
            below = labels.copy(lower) if lower >= first else labels.pair(EPSILON, lower)
            pieces[label] = from_arcs(3, [(0, above, 1), (1, below, 2)], [2])
    return Fst(alphabet, splice(automaton, pieces))


def compose_past_flags(first: Fst, second: Fst) -> Fst:
    """Composition under flag-is-epsilon: neither net need match the other's flags."""
    flags = flags_of(first) | flags_of(second)
    if not flags:
        return algebra.compose(first, second)
    # A net's ? must not match the other's flags.
    operands = [sigma.knowing(net, flags) for net in (first, second)]
    alphabet = with_flags_last(join([net.alphabet for net in operands]), flags)
    upper, lower = (net.over(alphabet) for net in operands)
    first_flag = alphabet.class_count - len(flags)
    return Fst(alphabet, kernel_compose.compose(upper, lower, alphabet.sizes, first_flag))

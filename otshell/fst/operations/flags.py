"""Flag diacritics are symbols such as @P.CASE.GEN@ that set and test features along a path."""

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
    """A flag is written @operation.feature.value@. The value of an E flag is another feature."""

    operation: str
    feature: str
    value: str = ""

    @property
    def features(self) -> set[str]:
        return {self.feature, self.value} if self.operation == "E" else {self.feature}


def flags_of(net: Fst) -> dict[str, Flag]:
    """Return the flags that the net knows, by their symbols."""
    flags = {}
    for symbol in net.alphabet.having(FLAG_LIKE):
        if match := re.fullmatch(_FLAG, symbol):
            fields = [group for group in match.groups() if group]
            flags[symbol] = Flag(*fields)
    return flags


def numbered(flags: Iterable[Flag]) -> tuple[list[dict[str, int]], int]:
    """Return the flags as the kernel takes them, and the number of their features."""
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
    """Return the alphabet with a class for each flag, in order, after all the other classes."""
    if not flags:
        return alphabet
    class_of = alphabet.class_of
    plain = {symbol: number for symbol, number in class_of.items() if symbol not in flags}
    # Joining closes the gaps that the flags leave among the numbers.
    others = join([Alphabet(plain)])
    flag_classes = {symbol: number for number, symbol in enumerate(flags, others.class_count)}
    return Alphabet(others.class_of | flag_classes, alphabet.is_open)


def _feature_groups(flags: dict[str, Flag]) -> list[set[str]]:
    """Return the features, in the groups that E flags tie together."""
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
    all_flags = flags_of(net)
    for group in _feature_groups(all_flags):
        if feature is None or feature in group:
            flags = {symbol: flag for symbol, flag in all_flags.items() if flag.feature in group}
            net = _resolved_group(net, flags, sides, erase)
    return net


def _resolved_group(net: Fst, flags: dict[str, Flag], sides: Iterable[Side], erase: bool) -> Fst:
    """Keep the paths on which these flags succeed, and perhaps erase these flags."""
    if net.is_empty:
        return net
    alphabet = with_flags_last(net.alphabet, flags)
    first_flag = alphabet.class_count - len(flags)
    automaton = net.over(alphabet)
    failing = failing_sequences(*numbered(flags.values()))
    for side in sides:
        # `failing` numbers the flags from 1, and is to see any other symbol as 0, or nothing.
        seen_as = {
            label: max(0, labels.classes(label)[side] - first_flag + 1)
            for label in automaton.label_counts()
        }
        automaton = subtract(automaton, failing, seen_as)
    if not erase:
        return Fst(alphabet, automaton)

    def erased(label: int) -> list[int]:
        upper, lower = labels.classes(label)
        if max(upper, lower) < first_flag:
            return [label]
        upper = upper if upper < first_flag else EPSILON
        lower = lower if lower < first_flag else EPSILON
        return [labels.pair(upper, lower)]

    return sigma.forget(Fst(alphabet, relabel(automaton, erased)), flags)


def eliminate(net: Fst, feature: str | None = None) -> Fst:
    """Return a net of the same relation that has no flags, or none of that feature."""
    return resolved(net, tuple(Side), erase=True, feature=feature)


def two_sided(net: Fst) -> Fst:
    """Put each flag on an arc of its own, on both sides."""
    flags = flags_of(net)
    alphabet = with_flags_last(net.alphabet, flags)
    automaton = net.over(alphabet)
    first_flag = alphabet.class_count - len(flags)
    pieces = {}
    for label in automaton.label_counts():
        upper, lower = labels.classes(label)
        if upper != lower and max(upper, lower) >= first_flag:
            above = labels.copy(upper) if upper >= first_flag else labels.pair(upper, EPSILON)
            below = labels.copy(lower) if lower >= first_flag else labels.pair(EPSILON, lower)
            pieces[label] = from_arcs(3, [(0, above, 1), (1, below, 2)], [2])
    return Fst(alphabet, splice(automaton, pieces))


def compose_past_flags(first: Fst, second: Fst) -> Fst:
    """Compose under flag-is-epsilon, where neither net need match the other's flags."""
    flags = flags_of(first) | flags_of(second)
    if not flags:
        return algebra.compose(first, second)
    # A net's ? must not match the other's flags.
    operands = [sigma.knowing(net, flags) for net in (first, second)]
    alphabet = with_flags_last(join([net.alphabet for net in operands]), flags)
    upper, lower = (net.over(alphabet) for net in operands)
    first_flag = alphabet.class_count - len(flags)
    return Fst(alphabet, kernel_compose.compose(upper, lower, alphabet.sizes, first_flag))

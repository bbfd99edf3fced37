"""Put the arcs of a net in a few words for each edge of its picture, and explain those words."""

from collections.abc import Collection, Mapping

from otshell.fst import labels
from otshell.fst.labels import EPSILON, OTHER
from otshell.fst.net import Fst

_EMPTY = "ε"
# An unknown symbol has one sign where it is copied, and another where it is changed.
_COPIED = "@"
_ANY = "?"


class EdgeLabeller:
    """A labeller writes the edges of one net, and notes which signs and names of sets it uses."""

    def __init__(self, net: Fst, definitions: Mapping[str, Fst]) -> None:
        self._members = net.alphabet.members
        self._sets = _named_sets(net, definitions)
        self._used: set[str] = set()

    def items(self, arc_labels: list[int]) -> list[str]:
        """Return what the edge with these arcs says: its copied symbols, and then its pairs."""
        copied = []
        changed = []
        lowers_of: dict[int, list[int]] = {}
        for label in arc_labels:
            upper, lower = labels.classes(label)
            if labels.is_change(label):
                changed.append(upper)
            elif upper == lower:
                copied.append(upper)
            else:
                lowers_of.setdefault(upper, []).append(lower)
        changes = []
        for symbol_class in changed:
            if symbol_class in copied and symbol_class != OTHER:
                # X:Y is every pair. With the copies, a change within X makes all of X:X.
                copied.remove(symbol_class)
                lowers_of.setdefault(symbol_class, []).append(symbol_class)
            else:
                changes += self._changes_within(symbol_class)
        return self._names(copied, _COPIED) + self._pairs(lowers_of) + changes

    def legend(self) -> list[str]:
        """Return the meaning of each sign and each name of a set that an edge has used."""
        known = sorted(symbol for members in self._members for symbol in members)
        unknown = f"any symbol but {' '.join(map(_shown, known))}" if known else "any symbol"
        meanings = {_COPIED: f"{unknown}, copied", _ANY: f"{unknown}, changed"}
        for name in self._used & self._sets.keys():
            meanings[name] = " ".join(map(_shown, sorted(self._sets[name])))
        return [f"{name} = {meanings[name]}" for name in sorted(self._used)]

    def _pairs(self, lowers_of: dict[int, list[int]]) -> list[str]:
        """Return a text for each pair. Upper classes with the same lower ones go together."""
        uppers_of: dict[tuple[int, ...], list[int]] = {}
        for upper_class, lower_classes in lowers_of.items():
            uppers_of.setdefault(tuple(sorted(lower_classes)), []).append(upper_class)
        pairs = []
        for lowers, uppers in uppers_of.items():
            lower_names = self._names(lowers, _ANY)
            for upper in self._names(uppers, _ANY):
                for lower in lower_names:
                    is_copy = upper == lower and upper not in self._sets
                    pairs.append(upper if is_copy else f"{upper}:{lower}")
        return pairs

    def _changes_within(self, symbol_class: int) -> list[str]:
        """Return a text for each pair of different symbols in the class."""
        symbols = list(map(_shown, sorted(self._members[symbol_class])))
        if symbol_class == OTHER:
            symbols.append(_ANY)
            self._used.add(_ANY)
        pairs = []
        for upper in symbols:
            pairs += [f"{upper}:{lower}" for lower in symbols if upper != lower or upper == _ANY]
        return pairs

    def _names(self, classes: Collection[int], unknown_sign: str) -> list[str]:
        """Return the names of the sets that these classes hold, and then their other symbols."""
        symbols = {symbol for symbol_class in classes for symbol in self._members[symbol_class]}
        names = []
        for name, members in self._sets.items():
            if members <= symbols:
                symbols -= members
                names.append(name)
                self._used.add(name)
        names += map(_shown, sorted(symbols))
        if OTHER in classes:
            names.append(unknown_sign)
            self._used.add(unknown_sign)
        if EPSILON in classes:
            names.append(_EMPTY)
        return names


def _shown(symbol: str) -> str:
    """Return the symbol as it is, unless it could be taken for a sign or could not be seen."""
    if symbol in (_EMPTY, _COPIED, _ANY):
        return f'"{symbol}"'
    return "".join(map(_visible, symbol))


def _visible(character: str) -> str:
    if character == " ":
        return "␣"
    return character if character.isprintable() else f"U+{ord(character):04X}"


def _named_sets(net: Fst, definitions: Mapping[str, Fst]) -> dict[str, frozenset[str]]:
    """Return the defined sets of over two symbols, the largest first and then the shortest name."""
    sets = {}
    for name, defined in definitions.items():
        if name in net.alphabet.class_of:
            continue
        symbols = _single_symbols(defined)
        if len(symbols) > 2:
            sets[name] = symbols
    names = sorted(sets, key=lambda name: (-len(sets[name]), len(name)))
    return {name: sets[name] for name in names}


def _single_symbols(net: Fst) -> frozenset[str]:
    """Return the net's symbols if it is a plain set of them, and otherwise none."""
    automaton = net.automaton
    if net.state_count != 2 or not net.is_acceptor or automaton.uses_other:
        return frozenset()
    arcs = automaton.arcs_from(0)
    if net.has_empty_path or automaton.arcs_from(1) or any(target != 1 for _, target in arcs):
        return frozenset()
    symbols: set[str] = set()
    for label, _ in arcs:
        symbol_class, _ = labels.classes(label)
        symbols.update(net.alphabet.members[symbol_class])
    return frozenset(symbols)

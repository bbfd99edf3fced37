"""Unicode can spell some letters in two ways: é as one character, or as e and a combining mark."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from unicodedata import normalize

from otshell.fst import labels
from otshell.fst.alphabet import Alphabet, join
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.operations.splicing import substitute_net
from otshell.fst.symbols import ACCENTED
from otshell.kernel.relabel import relabel

# The blocks of combining marks that foma keeps with the letter before them, as in kernel/trie.pxd.
MARK = "[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]"


def clusters(text: str) -> list[str]:
    """Split a text into characters, each with the combining marks after it."""
    return list(text) if text.isascii() else re.findall(f"(?s).{MARK}*", text)


def has_bare_mark(text: str) -> bool:
    """Say whether a grammar's text has a combining mark with no letter, and so as a symbol."""
    has_escaped_mark = "\\u03" in text and re.search(r'"\\u03[0-6]', text) is not None
    if has_escaped_mark:
        return True
    if text.isascii():
        return False
    # The mark comes first in the pattern, so that a long text is scanned for that alone.
    return re.search(rf"""{MARK}(?<![^\s"{{%|:\[(,~$\\&].)""", text) is not None


def by_decomposition(symbols: Iterable[str]) -> dict[str, str]:
    """Return the symbols that have another spelling, each under its decomposed one."""
    found = {normalize("NFD", symbol): symbol for symbol in symbols if not symbol.isascii()}
    return {
        decomposed: symbol
        for decomposed, symbol in found.items()
        if decomposed != normalize("NFC", decomposed) or decomposed != symbol
    }


def spelt_twice(alphabet: Alphabet) -> list[str]:
    """Return the symbols that share their decomposition with another of the alphabet."""
    symbols = alphabet.having(ACCENTED)
    counts = Counter(normalize("NFD", symbol) for symbol in symbols)
    return [symbol for symbol in symbols if counts[normalize("NFD", symbol)] > 1]


def unglued(net: Fst, glued: Collection[str]) -> Fst:
    """Split these symbols into a letter and its marks again."""
    present = [symbol for symbol in net.alphabet.class_of if symbol in glued]
    for symbol in present:
        # In a symbol that has only marks, the first one stands for the letter.
        letter = re.sub(f"{MARK}+$", "", symbol) or symbol[0]
        marks = symbol[len(letter) :]
        net = substitute_net(net, symbol, algebra.string([letter, *marks]))
    return net


class AccentSpellings:
    """This class gathers the accented letters of some nets, to tell if all spell them alike."""

    def __init__(self, net: Fst) -> None:
        self._spellings: dict[str, str] = {}
        self._agree = True
        self.agree_with(net)

    def agree_with(self, net: Fst) -> bool:
        """Add the net's letters, and say whether every letter so far has had just one spelling."""
        for symbol in net.alphabet.having(ACCENTED):
            first_spelling = self._spellings.setdefault(normalize("NFD", symbol), symbol)
            if first_spelling != symbol:
                self._agree = False
        return self._agree


def reading_spellings_of(net: Fst, other: Fst) -> Fst:
    """Teach the net to read `other`'s spelling of each letter that it knows only in another."""
    respellings = _respellings(net.alphabet, other.alphabet)
    if not respellings:
        return net
    alphabet = join([net.alphabet, Alphabet.of([*respellings, *respellings.values()])])
    class_of = alphabet.class_of
    new_class_of = {class_of[own]: class_of[new] for own, new in respellings.items()}

    def images(label: int) -> list[int]:
        upper, lower = labels.classes(label)
        if upper in new_class_of:
            new = new_class_of[upper]
            return [label, labels.pair(new, new if lower == upper else lower)]
        if upper in new_class_of.values():
            # The new spelling is no longer an unknown symbol.
            return []
        return [label]

    return Fst(alphabet, relabel(net.over(alphabet), images))


def _respellings(alphabet: Alphabet, other: Alphabet) -> dict[str, str]:
    """Map symbols of an alphabet to the spellings of them that only the other alphabet has."""
    accented = alphabet.having(ACCENTED)
    if not accented:
        return {}
    known = set(accented)
    theirs = by_decomposition(symbol for symbol in other.having(ACCENTED) if symbol not in known)
    if not theirs:
        return {}
    ours = by_decomposition(accented)
    return {ours[decomposed]: symbol for decomposed, symbol in theirs.items() if decomposed in ours}

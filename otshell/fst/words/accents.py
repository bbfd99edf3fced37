"""Letters that Unicode can spell in two ways: é as one character, or as e and a combining mark."""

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
    """Each character, with the combining marks after it."""
    return list(text) if text.isascii() else re.findall(f"(?s).{MARK}*", text)


def has_bare_mark(text: str) -> bool:
    """Whether a grammar's text has a combining mark with no letter, and so as a symbol."""
    if "\\u03" in text and re.search(r'"\\u03[0-6]', text):
        return True
    # The mark comes first in the pattern, so that a long text is scanned for that alone.
    return not text.isascii() and bool(re.search(rf"""{MARK}(?<![^\s"{{%|:\[(,~$\\&].)""", text))


def by_decomposition(symbols: Iterable[str]) -> dict[str, str]:
    """The symbols that have another spelling, under their decomposed one."""
    decomposed = {normalize("NFD", s): s for s in symbols if not s.isascii()}
    return {key: s for key, s in decomposed.items() if key != normalize("NFC", key) or key != s}


def spelt_twice(alphabet: Alphabet) -> list[str]:
    """The symbols that share their decomposition with another."""
    symbols = alphabet.having(ACCENTED)
    found = Counter(normalize("NFD", s) for s in symbols)
    return [s for s in symbols if found[normalize("NFD", s)] > 1]


def unglued(net: Fst, glued: Collection[str]) -> Fst:
    """Split these symbols into a letter and its marks again."""
    for symbol in [symbol for symbol in net.alphabet.class_of if symbol in glued]:
        letter = re.sub(f"{MARK}+$", "", symbol) or symbol[0]
        net = substitute_net(net, symbol, algebra.string([letter, *symbol[len(letter) :]]))
    return net


class Letters:
    """The accented letters of some nets, to tell whether they all spell them alike."""

    def __init__(self, net: Fst) -> None:
        self._spellings: dict[str, str] = {}
        self._agree = True
        self.agree_with(net)

    def agree_with(self, net: Fst) -> bool:
        """It joins them."""
        for symbol in net.alphabet.having(ACCENTED):
            self._agree &= self._spellings.setdefault(normalize("NFD", symbol), symbol) == symbol
        return self._agree


def reading_spellings_of(net: Fst, other: Fst) -> Fst:
    """The net, taught to read `other`'s spelling of each letter that it knows only otherwise."""
    known = set(net.alphabet.having(ACCENTED))
    strange = (
        by_decomposition(s for s in other.alphabet.having(ACCENTED) if s not in known)
        if known
        else {}
    )
    ours = by_decomposition(net.alphabet.having(ACCENTED)) if strange else {}
    twins = {ours[key]: symbol for key, symbol in strange.items() if key in ours}
    if not twins:
        return net
    alphabet = join([net.alphabet, Alphabet.of([*twins, *twins.values()])])
    twin_of = {alphabet.class_of[own]: alphabet.class_of[new] for own, new in twins.items()}

    def images(label: int) -> list[int]:
        upper, lower = labels.classes(label)
        if upper not in twin_of:
            return [label] * (upper not in twin_of.values())
        twin = twin_of[upper]
        return [label, labels.pair(twin, twin if lower == upper else lower)]

    return Fst(alphabet, relabel(net.over(alphabet), images))

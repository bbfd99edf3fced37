"""Forms as text: split what is typed into segments, and keep apart those that would merge."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import product
from unicodedata import normalize

from otshell.fst.accents import clusters
from otshell.fst.tokenize import Tokenizer

from .ipa import TIES

HYPHEN, ROOT, DOT = "-", "√", "."
HYPHENS = (HYPHEN, "+")
MORPHEME_MARKS = (*HYPHENS, ROOT)
BOUNDARIES = (*MORPHEME_MARKS, DOT)
OPEN, CLOSE, PRIMARY, SECONDARY = "(", ")", "ˈ", "ˌ"
STRUCTURE = (*BOUNDARIES, OPEN, CLOSE, PRIMARY, SECONDARY)


class Spelling:
    def __init__(self, segments: Collection[str]) -> None:
        # Each other way to type a segment.
        self.aliases = {other: name for name in segments for other in _variants(name)}
        self.aliases = {
            other: name
            for other, name in ({"'": PRIMARY} | self.aliases).items()
            if other not in segments
        }
        self._symbols = {*segments, *self.aliases}
        self._tokenizer = Tokenizer(self._symbols)
        self._long = tuple(symbol for symbol in self._symbols if len(symbol) > 1)

    def split(self, text: str, others: Collection[str] = ()) -> list[str]:
        """A space only keeps two symbols apart. `others` are symbols beside the segments."""
        tokenizer = Tokenizer(self._symbols.union(others)) if others else self._tokenizer
        pieces = [text] if " " in others else text.split()
        symbols = [symbol for piece in pieces for symbol in tokenizer.split(piece)]
        return [
            symbol if symbol in others else self.aliases.get(symbol, symbol) for symbol in symbols
        ]

    def join(self, symbols: Iterable[str]) -> str:
        """With a space where two would be read as one: at sa, beside atsa."""
        if not self._long:
            return "".join(symbols)
        text = ""
        for symbol in reversed([symbol for symbol in symbols if symbol]):
            merges = (symbol + text).startswith(
                tuple(s for s in self._long if len(s) > len(symbol))
            )
            text = symbol + " " * merges + text
        return text


def _variants(name: str) -> Iterator[str]:
    untied = re.sub(f"[{TIES}]", "", name)
    letters = clusters(untied)
    tied = [letters[0] + tie + "".join(letters[1:]) for tie in TIES if letters[1:]]
    for form, g, length in product([untied, *tied], "gɡ", "ː:"):
        text = form.translate({ord("g"): g, ord("ɡ"): g, ord("ː"): length, ord(":"): length})
        yield from (normalize("NFC", text), normalize("NFD", text))

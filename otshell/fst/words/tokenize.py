"""Split a user's input into the symbols of a net, longest first."""

import re
from collections.abc import Collection
from unicodedata import normalize

from .accents import MARK, by_decomposition


class Tokenizer:
    """A tokenizer splits text. As in foma, combining marks stay with the symbol before them.

    A letter that the net lacks is read in whatever other spelling the net has it.
    """

    def __init__(self, symbols: Collection[str]) -> None:
        self._symbols = symbols
        self._lengths_by_initial = _lengths_by_initial(symbols)
        self._by_decomposition = by_decomposition(symbols)
        self._longest_decomposition = max(map(len, self._by_decomposition), default=0)
        self.knows_marks = any(
            not symbol.isascii() and re.match(MARK, symbol) for symbol in symbols
        )
        self.respells = bool(self._by_decomposition) or self.knows_marks

    def split(self, text: str, glue_marks: bool = True) -> list[str]:
        if text.isascii() and self._lengths_by_initial.keys().isdisjoint(text):
            return list(text)
        match_marks = re.compile(f"{MARK}*" if glue_marks else "").match
        tokens = []
        start = 0
        while start < len(text):
            end = self._end_of_longest_symbol(text, start)
            if marks := match_marks(text, end):
                end = marks.end()
            token = text[start:end]
            if self._by_decomposition:
                respelt = self._longest_respelt(text, start, end)
                if respelt is not None:
                    token, end = respelt
            tokens.append(token)
            start = end
        return tokens

    def _end_of_longest_symbol(self, text: str, start: int) -> int:
        """Return where the longest symbol at `start` ends. Any one character is a symbol."""
        for length in self._lengths_by_initial.get(text[start], ()):
            symbol = text[start : start + length]
            if symbol in self._symbols:
                return start + len(symbol)
        return start + 1

    def _longest_respelt(self, text: str, start: int, end: int) -> tuple[str, int] | None:
        """Return a symbol that spells text[start:end], or more, in another way, and its end."""
        # A token that the net knows gives way only to a longer one.
        earliest_stop = end + 1 if text[start:end] in self._symbols else end
        latest_stop = min(len(text), start + self._longest_decomposition)
        for stop in range(latest_stop, earliest_stop - 1, -1):
            symbol = self._by_decomposition.get(normalize("NFD", text[start:stop]))
            if symbol and not re.match(MARK, text[stop : stop + 1]):
                return symbol, stop
        return None

    def split_marks(self, text: str) -> list[str]:
        """Split text for a net in which combining marks are symbols of their own."""
        decomposed = "".join(
            letter if letter in self._symbols else normalize("NFD", letter) for letter in text
        )
        return self.split(decomposed, glue_marks=False)


def _lengths_by_initial(symbols: Collection[str]) -> dict[str, list[int]]:
    """Return the lengths of the multicharacter symbols, longest first, by their first character."""
    long_symbols = [symbol for symbol in symbols if len(symbol) > 1]
    by_initial: dict[str, list[int]] = {}
    for symbol in sorted(long_symbols, key=len, reverse=True):
        lengths = by_initial.setdefault(symbol[0], [])
        if len(symbol) not in lengths:
            lengths.append(len(symbol))
    return by_initial

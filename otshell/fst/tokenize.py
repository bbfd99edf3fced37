"""Split a user's input into the symbols of a net, longest first."""

import re
from collections.abc import Collection

# The blocks of combining marks that foma keeps with the letter before them.
_MARKS = re.compile("[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]+")


class Tokenizer:
    def __init__(self, symbols: Collection[str]) -> None:
        self._symbols = symbols
        self._lengths: dict[str, list[int]] = {}
        for symbol in sorted((s for s in symbols if len(s) > 1), key=len, reverse=True):
            lengths = self._lengths.setdefault(symbol[0], [])
            if len(symbol) not in lengths:
                lengths.append(len(symbol))

    def split(self, text: str) -> list[str]:
        if self._lengths.keys().isdisjoint(text) and (text.isascii() or not _MARKS.search(text)):
            return list(text)
        tokens = []
        start = 0
        while start < len(text):
            end = start + 1
            for length in self._lengths.get(text[start], ()):
                if text[start : start + length] in self._symbols:
                    end = start + length
                    break
            marks = _MARKS.match(text, end)
            if marks and not all(mark in self._symbols for mark in marks[0]):
                end = marks.end()
            tokens.append(text[start:end])
            start = end
        return tokens

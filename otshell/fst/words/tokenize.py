"""Split a user's input into the symbols of a net, longest first."""

import re
from collections.abc import Collection
from unicodedata import normalize

from .accents import MARK, by_decomposition


class Tokenizer:
    """As in foma, combining marks stay with the symbol before them.

    A letter that the net lacks is read in whatever other spelling the net has it.
    """

    def __init__(self, symbols: Collection[str]) -> None:
        self._symbols = symbols
        self._lengths: dict[str, list[int]] = {}
        for symbol in sorted((s for s in symbols if len(s) > 1), key=len, reverse=True):
            lengths = self._lengths.setdefault(symbol[0], [])
            if len(symbol) not in lengths:
                lengths.append(len(symbol))
        self._respelt = by_decomposition(symbols)
        self._longest = max(map(len, self._respelt), default=0)
        self.knows_marks = any(not s.isascii() and re.match(MARK, s) for s in symbols)
        self.respells = bool(self._respelt) or self.knows_marks

    def split(self, text: str, glue_marks: bool = True) -> list[str]:
        if text.isascii() and self._lengths.keys().isdisjoint(text):
            return list(text)
        marks_at = re.compile(f"{MARK}*" if glue_marks else "").match
        tokens = []
        start = 0
        while start < len(text):
            lengths = self._lengths.get(text[start], ())
            known = (n for n in lengths if text[start : start + n] in self._symbols)
            marks = marks_at(text, min(len(text), start + next(known, 1)))
            end = marks.end() if marks else len(text)
            token = text[start:end]
            if self._respelt and (respelt := self._longest_respelt(text, start, end)):
                token, end = respelt
            tokens.append(token)
            start = end
        return tokens

    def _longest_respelt(self, text: str, start: int, end: int) -> tuple[str, int] | None:
        """A symbol that spells the token at text[start:end], or more, in another way."""
        first = end + (text[start:end] in self._symbols)
        for stop in range(min(len(text), start + self._longest), first - 1, -1):
            symbol = self._respelt.get(normalize("NFD", text[start:stop]))
            if symbol and not re.match(MARK, text[stop : stop + 1]):
                return symbol, stop
        return None

    def split_marks(self, text: str) -> list[str]:
        """For a net in which combining marks are symbols of their own."""
        unknown = {c for c in text if c not in self._symbols}
        return self.split("".join(normalize("NFD", c) if c in unknown else c for c in text), False)

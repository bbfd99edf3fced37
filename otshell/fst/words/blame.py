"""Explain why a word got no answer, where one of its symbols is the cause."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import sigma

# People type one character of each pair for the other.
_LOOK_ALIKES = [(":", "ː"), ("g", "ɡ"), ("'", "ˈ"), ("'", "ʼ"), ("’", "ʼ"), ("?", "ʔ"), ("ǝ", "ə")]
_MOST_SPLITS = 32


class Blame(NamedTuple):
    message: str
    hint: str | None


class OtherSplit(NamedTuple):
    """A word has been divided anew. `parts` spell the first of its symbols that was split."""

    word: list[str]
    parts: tuple[str, ...]


class Vocabulary:
    """A vocabulary holds the symbols that one side of a net has."""

    def __init__(self, net: Fst, side: Side) -> None:
        used = sigma.used_classes(net, side)
        self.known = net.alphabet.class_of
        self.symbols = {symbol for symbol, number in self.known.items() if number in used}
        self.is_open = OTHER in used

    def has(self, symbol: str) -> bool:
        return symbol in self.symbols or (self.is_open and symbol not in self.known)

    def blame(self, text: str, split: Callable[[str], Sequence[str]], owner: str) -> Blame | None:
        """Name the first symbol of the text that this side lacks, if there is one.

        `owner` names the side, as the subject of a sentence.
        """
        missing = next((symbol for symbol in split(text) if not self.has(symbol)), None)
        if missing is None:
            return None
        shown = "a space" if missing == " " else f"the symbol {missing}"
        return Blame(f"{owner} does not have {shown}", self._hint(text, missing, split))

    def _hint(self, text: str, missing: str, split: Callable[[str], Sequence[str]]) -> str | None:
        if parts := next(self.spellings(missing), None):
            return f"input is split into the longest symbols, so this is not {' '.join(parts)}"
        for word, hint in _guesses(text):
            if all(map(self.has, split(word))):
                return hint
        return None

    def spellings(self, symbol: str, names: Collection[str] = ()) -> Iterator[tuple[str, ...]]:
        """Yield the ways to spell a symbol in two or more symbols of this side, or these names."""
        pieces = self.symbols.union(names) if names else self.symbols
        return (parts for parts in _splits(symbol, pieces) if len(parts) > 1)

    def other_splits(self, symbols: Sequence[str]) -> Iterator[OtherSplit]:
        """Yield other ways to divide a word's letters into symbols."""
        choices = [[(symbol,), *islice(self.spellings(symbol), _MOST_SPLITS)] for symbol in symbols]
        # The first combination is the word as it was.
        for spellings in islice(product(*choices), 1, _MOST_SPLITS):
            parts = next(spelling for spelling in spellings if len(spelling) > 1)
            word = [symbol for spelling in spellings for symbol in spelling]
            yield OtherSplit(word, parts)


def _splits(text: str, symbols: Collection[str]) -> Iterator[tuple[str, ...]]:
    """Yield every way to divide the text into these symbols."""
    if not text:
        yield ()
    for end in range(1, len(text) + 1):
        if text[:end] in symbols:
            yield from ((text[:end], *rest) for rest in _splits(text[end:], symbols))


def _guesses(text: str) -> Iterator[tuple[str, str]]:
    """Yield the words that may have been meant, each with a hint that says so."""
    if enclosed := re.fullmatch(r'/(.*)/|\[(.*)\]|"(.*)"', text):
        bare = enclosed[enclosed.lastindex or 0]
        yield bare, f"write {bare}, without the {text[0]} {text[-1]} around it"
        text = bare
    if " " in text:
        unspaced = text.replace(" ", "")
        yield unspaced, f"write {unspaced}, without spaces"
    for one, other in _LOOK_ALIKES:
        for typed, meant in ((one, other), (other, one)):
            if typed in text:
                word = text.replace(typed, meant)
                yield word, f"did you mean {word}, with {meant} (U+{ord(meant):04X}) for {typed}?"
    if text != text.lower():
        yield text.lower(), f"did you mean {text.lower()}?"

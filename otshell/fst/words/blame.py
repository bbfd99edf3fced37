"""Why a word got no answer, where a symbol of it is the cause."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from otshell.fst.labels import OTHER, Side
from otshell.fst.net import Fst
from otshell.fst.operations import sigma

# What people type for each other.
_LOOK_ALIKES = [(":", "ː"), ("g", "ɡ"), ("'", "ˈ"), ("'", "ʼ"), ("’", "ʼ"), ("?", "ʔ"), ("ǝ", "ə")]
_MOST_SPLITS = 32


class Blame(NamedTuple):
    message: str
    hint: str | None


class Vocabulary:
    """The symbols that one side of a net has."""

    def __init__(self, net: Fst, side: Side) -> None:
        used = sigma.used_classes(net, side)
        self.known = net.alphabet.class_of
        self.symbols = {symbol for symbol, number in self.known.items() if number in used}
        self.is_open = OTHER in used

    def has(self, symbol: str) -> bool:
        return symbol in self.symbols or (self.is_open and symbol not in self.known)

    def blame(self, text: str, split: Callable[[str], Sequence[str]], owner: str) -> Blame | None:
        """`owner` names the side, as the subject of a sentence."""
        stranger = next((symbol for symbol in split(text) if not self.has(symbol)), None)
        if stranger is None:
            return None
        shown = "a space" if stranger == " " else f"the symbol {stranger}"
        hint = next((why for word, why in _guesses(text) if all(map(self.has, split(word)))), None)
        if parts := next(self.spellings(stranger), None):
            hint = f"input is split into the longest symbols, so this is not {' '.join(parts)}"
        return Blame(f"{owner} does not have {shown}", hint)

    def spellings(self, symbol: str, names: Collection[str] = ()) -> Iterator[tuple[str, ...]]:
        """The ways to spell it in two or more symbols of this side, or of these names."""
        pieces = self.symbols.union(names) if names else self.symbols
        return (parts for parts in _splits(symbol, pieces) if len(parts) > 1)

    def other_splits(self, symbols: Sequence[str]) -> Iterator[tuple[str, str, list[str]]]:
        """Words with the same letters, each with a symbol that it splits, and how."""
        menus = [[(symbol,), *islice(self.spellings(symbol), _MOST_SPLITS)] for symbol in symbols]
        for parts in islice(product(*menus), 1, _MOST_SPLITS):
            split = next(part for part in parts if len(part) > 1)
            yield "".join(split), " ".join(split), [symbol for part in parts for symbol in part]


def _splits(text: str, symbols: Collection[str]) -> Iterator[tuple[str, ...]]:
    if not text:
        yield ()
    for end in range(1, len(text) + 1):
        if text[:end] in symbols:
            yield from ((text[:end], *rest) for rest in _splits(text[end:], symbols))


def _guesses(text: str) -> Iterator[tuple[str, str]]:
    """What may have been meant, each with how to say so."""
    if enclosed := re.fullmatch(r'/(.*)/|\[(.*)\]|"(.*)"', text):
        bare = enclosed[enclosed.lastindex or 0]
        yield bare, f"write {bare}, without the {text[0]} {text[-1]} around it"
        text = bare
    if " " in text:
        yield text.replace(" ", ""), f"write {text.replace(' ', '')}, without spaces"
    for pair in _LOOK_ALIKES:
        for typed, meant in (pair, pair[::-1]):
            if typed in text:
                word = text.replace(typed, meant)
                yield word, f"did you mean {word}, with {meant} (U+{ord(meant):04X}) for {typed}?"
    if text != text.lower():
        yield text.lower(), f"did you mean {text.lower()}?"

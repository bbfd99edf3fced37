"""The surface forms of candidates that are equally good. There may be any number of them."""

from collections.abc import Callable, Sequence
from itertools import islice, takewhile
from operator import eq
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.fst.words.concrete import Word
from otshell.fst.words.lookup import words_of

MOST_LISTED = 100
# People are shown all of a tie up to this size, and the first few of a larger one.
_LARGE, _SHOWN = 12, 5


class Tie(NamedTuple):
    # The first MOST_LISTED.
    forms: tuple[str, ...]
    # None if they are infinitely many.
    size: int | None
    # If it is large: two of its forms, and what each has where they differ.
    contrast: tuple[str, str, str, str] | None = None

    @classmethod
    def of(cls, surface: Fst, text_of: Callable[[Sequence[str]], str]) -> "Tie":
        words = list(islice(words_of(surface).words, MOST_LISTED + 1))
        forms = tuple(dict.fromkeys(map(text_of, words[:MOST_LISTED])))
        if len(words) <= MOST_LISTED and len(forms) <= _LARGE:
            return cls(forms, len(forms))
        others = [word for word in words if text_of(word) != forms[0]] or words
        other = min(others, key=lambda word: sum(map(len, _differences(words[0], word))))
        ours, theirs = map(text_of, _differences(words[0], other))
        size = len(forms) if len(words) <= MOST_LISTED else surface.path_count
        return cls(forms, size, (forms[0], text_of(other), ours, theirs))

    @property
    def is_whole(self) -> bool:
        return self.size == len(self.forms)

    @property
    def shown(self) -> tuple[str, ...]:
        return self.forms[:_SHOWN] if self.contrast else self.forms

    @property
    def size_text(self) -> str:
        if self.size is None:
            return "infinitely many"
        return f"{self.size:,}" if self.size < 10**18 else "over 10^18"


def _differences(one: Word, other: Word) -> tuple[Word, Word]:
    """What is left of each without the beginning and the end that they share."""
    start = _shared(one, other)
    end = _shared(one[start:][::-1], other[start:][::-1])
    return one[start : len(one) - end], other[start : len(other) - end]


def _shared(one: Word, other: Word) -> int:
    return sum(takewhile(bool, map(eq, one, other)))

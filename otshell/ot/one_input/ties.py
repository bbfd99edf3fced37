"""A tie is the surface forms of candidates that are equally good. They may be any number."""

from collections.abc import Callable, Sequence
from itertools import islice, takewhile
from operator import eq
from typing import NamedTuple

from otshell.fst.net import Fst
from otshell.fst.words.concrete import Word
from otshell.fst.words.lookup import words_of

MOST_LISTED = 100
# People are shown all of a tie up to this size, and the first few of a larger one.
_MOST_SHOWN_WHOLE = 12
_FIRST_SHOWN = 5


class Contrast(NamedTuple):
    """A contrast is two forms of a tie, and the part that each has where they differ."""

    one: str
    other: str
    part_of_one: str
    part_of_other: str


class Tie(NamedTuple):
    # The first MOST_LISTED.
    forms: tuple[str, ...]
    # None if they are infinitely many.
    size: int | None
    # Only a tie that is too large to be shown whole has one.
    contrast: Contrast | None = None

    @classmethod
    def of(cls, surface: Fst, text_of: Callable[[Sequence[str]], str]) -> "Tie":
        words = list(islice(words_of(surface).words, MOST_LISTED + 1))
        forms = tuple(dict.fromkeys(map(text_of, words[:MOST_LISTED])))
        are_all_listed = len(words) <= MOST_LISTED
        if are_all_listed and len(forms) <= _MOST_SHOWN_WHOLE:
            return cls(forms, len(forms))
        size = len(forms) if are_all_listed else surface.path_count
        return cls(forms, size, _least_contrast(words, text_of))

    @property
    def is_whole(self) -> bool:
        """Say whether `forms` lists every form of the tie."""
        return self.size == len(self.forms)

    @property
    def shown(self) -> tuple[str, ...]:
        return self.forms[:_FIRST_SHOWN] if self.contrast else self.forms

    @property
    def size_text(self) -> str:
        if self.size is None:
            return "infinitely many"
        return f"{self.size:,}" if self.size < 10**18 else "over 10^18"


def _least_contrast(words: list[Word], text_of: Callable[[Sequence[str]], str]) -> Contrast:
    """Return the contrast between the first word and the one that differs least from it."""
    first = words[0]
    first_form = text_of(first)
    others = [word for word in words if text_of(word) != first_form]
    nearest = min(others or words, key=lambda word: sum(map(len, _differences(first, word))))
    ours, theirs = _differences(first, nearest)
    return Contrast(first_form, text_of(nearest), text_of(ours), text_of(theirs))


def _differences(one: Word, other: Word) -> tuple[Word, Word]:
    """Return what is left of each word without the beginning and the end that they share."""
    start = _common_prefix_length(one, other)
    end = _common_prefix_length(one[start:][::-1], other[start:][::-1])
    return one[start : len(one) - end], other[start : len(other) - end]


def _common_prefix_length(one: Word, other: Word) -> int:
    return len(list(takewhile(bool, map(eq, one, other))))

"""Find the strings that a word repeats, so as to write it briefly or to repeat them more."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

_LONGEST_PERIOD = 12
_LEAST_REPEATS = 3


def runs(word: Sequence[T]) -> Iterator[tuple[Sequence[T], int]]:
    """Yield the word in parts, each with how often it stands in a row."""
    start = 0
    while start < len(word):
        periods = range(1, _LONGEST_PERIOD + 1)
        period = max(periods, key=lambda size: size * (_repeats(word, start, size) - 1))
        count = _repeats(word, start, period)
        if count < _LEAST_REPEATS:
            period = count = 1
        yield word[start : start + period], count
        start += period * count


def _repeats(word: Sequence[T], start: int, period: int) -> int:
    """Return how often the part of that length at `start` stands in a row."""
    unit = word[start : start + period]
    count = 1
    while word[start + count * period : start + (count + 1) * period] == unit:
        count += 1
    return count


def pumped(word: Sequence[T], size: int, goal: int) -> Iterator[list[T]]:
    """Yield the word with longer runs, so that an effect of theirs may grow from size to goal."""
    parts = list(runs(word))
    longest = max((count for _, count in parts), default=1)
    if longest == 1:
        return
    factor = goal // size + 1
    yield _lengthened(parts, more=goal - size)
    yield _lengthened(parts, more=longest * factor)
    yield _lengthened(parts, times=factor)


def _lengthened(parts: list[tuple[Sequence[T], int]], times: int = 1, more: int = 0) -> list[T]:
    """Return the word of these parts, with each run so many times as long, and so much more."""
    word: list[T] = []
    for unit, count in parts:
        repeats = count * times + more if count > 1 else 1
        word += list(unit) * repeats
    return word

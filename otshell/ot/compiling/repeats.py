"""The strings that a word repeats, for writing it briefly and for repeating them more."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

_LONGEST_PERIOD, _LEAST_REPEATS = 12, 3


def runs(word: Sequence[T]) -> Iterator[tuple[Sequence[T], int]]:
    """The word in parts, each with how often it stands in a row."""
    start = 0
    while start < len(word):
        periods = range(1, _LONGEST_PERIOD + 1)
        period = max(periods, key=lambda size: size * (_repeats(word, start, size) - 1))
        count = _repeats(word, start, period)
        period, count = (period, count) if count >= _LEAST_REPEATS else (1, 1)
        yield word[start : start + period], count
        start += period * count


def _repeats(word: Sequence[T], start: int, period: int) -> int:
    unit, count = word[start : start + period], 1
    while word[start + count * period : start + (count + 1) * period] == unit:
        count += 1
    return count


def pumped(word: Sequence[T], size: int, goal: int) -> Iterator[list[T]]:
    """With longer runs, so that something of that size which they cause may reach the goal."""
    parts, factor = list(runs(word)), goal // size + 1
    if longest := max((count for _, count in parts if count > 1), default=0):
        for times, more in ((1, goal - size), (1, longest * factor), (factor, 0)):
            yield [x for unit, n in parts for x in [*unit] * (n * times + more if n > 1 else 1)]

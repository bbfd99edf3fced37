"""Remember recent results, so that work which a script repeats is done once.

Nets never change, so a call with the very same nets has the same result. That covers the constant
parts of a function's body, and the first steps of two rankings that begin alike.
"""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from otshell.kernel.automaton import Automaton

from .net import Fst

T = TypeVar("T")

_CAPACITY_BYTES = 12 << 20
_ENTRY_BYTES = 1000
_SYMBOL_BYTES = 30
_HEAVY = (Fst, tuple, Automaton)


class Memo:
    def __init__(self) -> None:
        # From the least recently used to the most.
        self._entries: dict[Hashable, tuple[Any, int]] = {}
        self._bytes = 0

    def call(self, function: Callable[..., T], *arguments: Hashable) -> T:
        key = (function, arguments)
        entry = self._entries.pop(key, None)
        if entry is None:
            result = function(*arguments)
            entry = result, _ENTRY_BYTES + weight(result) + weight(arguments)
            if entry[1] > _CAPACITY_BYTES // 2:
                return result
            self._bytes += entry[1]
        self._entries[key] = entry
        if self._bytes > _CAPACITY_BYTES:
            self._shrink()
        return cast(T, entry[0])

    def _shrink(self) -> None:
        for key in list(self._entries):
            # Another thread may have taken it.
            self._bytes -= self._entries.pop(key, (None, 0))[1]
            if self._bytes <= _CAPACITY_BYTES * 3 // 4:
                break


def weight(value: object) -> int:
    """Roughly the bytes that an entry keeps alive."""
    if isinstance(value, Fst):
        return value.automaton.byte_count + _SYMBOL_BYTES * len(value.alphabet.partition)
    if isinstance(value, tuple):
        total = 8 * len(value)
        for item in value:
            if isinstance(item, _HEAVY):
                total += weight(item)
        return total
    return value.byte_count if isinstance(value, Automaton) else 0

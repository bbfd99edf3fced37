"""Remember recent results, so that work which a script repeats is done once.

Nets never change, so a call with the very same nets has the same result. That covers the constant
parts of a function's body, and the first steps of two rankings that begin alike.
"""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from otshell.kernel.automaton import Automaton

from .net import Fst

T = TypeVar("T")

_CAPACITY_BYTES = 12 << 20
_ENTRY_BYTES = 1000
_SYMBOL_BYTES = 30
_POINTER_BYTES = 8
_HEAVY_TYPES = (Fst, tuple, Automaton)


class Memo:
    """A memo holds the results of recent calls, up to a capacity in bytes."""

    def __init__(self) -> None:
        # Each call has its result and its size. They run from the least recently used to the most.
        self._entries: dict[Hashable, tuple[Any, int]] = {}
        self._bytes = 0

    def call(self, function: Callable[..., T], *arguments: Hashable) -> T:
        """Return `function(*arguments)`, calling the function only if that is not remembered."""
        key = (function, arguments)
        entry = self._entries.pop(key, None)
        if entry is None:
            result = function(*arguments)
            size = _ENTRY_BYTES + estimated_bytes(result) + estimated_bytes(arguments)
            if size > _CAPACITY_BYTES // 2:
                return result
            self._bytes += size
        else:
            result, size = entry
        self._entries[key] = (result, size)
        if self._bytes > _CAPACITY_BYTES:
            self._shrink()
        return result

    def _shrink(self) -> None:
        """Forget the least recently used results, until a quarter of the capacity is free."""
        for key in list(self._entries):
            # Another thread may have taken it.
            _, size = self._entries.pop(key, (None, 0))
            self._bytes -= size
            if self._bytes <= _CAPACITY_BYTES * 3 // 4:
                break


def estimated_bytes(value: object) -> int:
    """Estimate the bytes that an entry keeps alive by holding the value."""
    if isinstance(value, Fst):
        return value.automaton.byte_count + _SYMBOL_BYTES * len(value.alphabet.partition)
    if isinstance(value, tuple):
        total = _POINTER_BYTES * len(value)
        for item in value:
            if isinstance(item, _HEAVY_TYPES):
                total += estimated_bytes(item)
        return total
    return value.byte_count if isinstance(value, Automaton) else 0

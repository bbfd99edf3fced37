"""Raise Python's limit on recursion while any thread is at work."""

import sys
from _thread import allocate_lock
from collections.abc import Iterator
from contextlib import contextmanager

# The parser and the compiler recurse for each bracket, in pure Python and off the C stack.
_FRAMES_PER_BRACKET = 30

_lock = allocate_lock()
# The limit as it was, and then what each running piece of work needs.
_demands: list[int] = []


@contextmanager
def room_for(brackets: int) -> Iterator[None]:
    """Allow an expression with so many brackets open at once."""
    frames = _FRAMES_PER_BRACKET * brackets
    with _lock:
        if not _demands:
            _demands.append(sys.getrecursionlimit())
        _demands.append(frames)
        sys.setrecursionlimit(max(_demands))
    try:
        yield
    finally:
        with _lock:
            del _demands[_demands.index(frames, 1)]
            sys.setrecursionlimit(max(_demands))
            if len(_demands) == 1:
                _demands.clear()

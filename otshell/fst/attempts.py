"""Short cuts that usually pay, but can blow up, are tried within a budget of states."""

from collections.abc import Callable
from typing import TypeVar

from otshell.kernel.budget import StateLimitExceeded, set_state_limit

T = TypeVar("T")


def within_budget(states: int, work: Callable[[], T]) -> T | None:
    """Return the work's result, or None if it needs more states than these or the user's limit."""
    outer_limit = set_state_limit(states)
    try:
        set_state_limit(min(outer_limit, states))
        return work()
    except StateLimitExceeded:
        return None
    finally:
        set_state_limit(outer_limit)

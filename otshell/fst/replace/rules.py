"""These records hold what a replace rule says. construction.py compiles them."""

from enum import Enum
from typing import NamedTuple

from otshell.fst.labels import Side
from otshell.fst.net import Fst


class Length(Enum):
    """A directed rule takes the longest or the shortest of the matches that start at one place."""

    LONGEST = 1
    SHORTEST = 2


class Arrow(NamedTuple):
    # Where matches are looked for: the upper side for ->, the lower for <-, both for <->.
    sides: tuple[Side, ...] = (Side.UPPER,)
    optional: bool = False
    # None for an undirected rule, which takes every way to divide the input into matches.
    length: Length | None = None
    from_right: bool = False


class Rule(NamedTuple):
    # Maps each match to what replaces it.
    centre: Fst
    # The matches on each of the arrow's sides. One that the centre cannot replace blocks the input.
    targets: tuple[Fst, ...]
    arrow: Arrow = Arrow()
    # The sides written in dotted brackets. There the empty match applies once at each place,
    # rather than any number of times.
    dotted: tuple[Side, ...] = ()


class Context(NamedTuple):
    left: Fst
    right: Fst


class RuleGroup(NamedTuple):
    """A group's rules share their contexts. They apply in any one, or with none, everywhere."""

    rules: tuple[Rule, ...]
    contexts: tuple[Context, ...] = ()
    left_side: Side = Side.UPPER
    right_side: Side = Side.UPPER

"""Counting (Karttunen 1998): fewer marks win, but all counts above the precision are alike.

This is R .O. ~$* .O. ~[[$*]^2] ..., done on positions, which have far fewer states than candidates.
At precision 0 it is lenient composition.
"""

from otshell.fst.building.letters import both, either, is_empty, without
from otshell.kernel.automaton import Automaton
from otshell.kernel.minimize import minimize

from .mark_positions import Positions, Worsener, remarking

_SAME_INPUT = Worsener(remarking(0), finals=[0])


def survivors(positions: Positions, precision: int) -> Automaton:
    remaining = positions.language
    for count in range(precision + 1):
        few_marks = positions.with_at_most(count)
        with_more = without(remaining, few_marks)
        if is_empty(with_more):
            break
        with_few = both(remaining, few_marks)
        beaten = positions.worsened(with_few, _SAME_INPUT)
        remaining = minimize(either(with_few, without(with_more, beaten)))
    return remaining

"""Counting (Karttunen 1998): fewer marks win, but all counts above the precision are alike.

This is R .O. ~$* .O. ~[[$*]^2] ..., done on positions, which have far fewer states than candidates.
At precision 0 it is lenient composition.
"""

from otshell.fst.building.letters import both, either, is_empty, without
from otshell.kernel.automaton import Automaton
from otshell.kernel.minimize import minimize

from .mark_positions import ADD, DROP, SYMBOL, Positions, Worsener

_SAME_INPUT = Worsener([(0, SYMBOL, 0), (0, ADD, 0), (0, DROP, 0)], [0])


def survivors(positions: Positions, precision: int) -> Automaton:
    left = positions.language
    for count in range(precision + 1):
        few = positions.with_at_most(count)
        many = without(left, few)
        if is_empty(many):
            break
        rivals = positions.worsened(both(left, few), _SAME_INPUT)
        left = minimize(either(both(left, few), without(many, rivals)))
    return left

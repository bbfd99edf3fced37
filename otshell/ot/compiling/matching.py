"""Matching (Gerdemann and van Noord 2000): a candidate loses to one with a subset of its marks.

The paper's worsener is  [?* 0:*]+ ?*  and then, for each unit of precision, a round of permutation:

    global   [?* *:0 ?* 0:* | ?* 0:* ?* *:0]* ?*
    local    [? | *:0 ? 0:* | 0:* ? *:0]*

A global round can change the number of marks before any point by one, and does nothing else. So N
of them are one transducer that counts from -N to N, which is far smaller than their composition.
"""

from functools import reduce

from otshell.kernel.automaton import Automaton
from otshell.kernel.budget import require_room

from .mark_positions import ADD, DROP, EMPTY, SYMBOL, Positions, Worsener, copying

_RIGHTWARDS = [(0, DROP, 1), (1, SYMBOL, 2), (2, ADD, 0)]
_LEFTWARDS = [(0, ADD, 3), (3, SYMBOL, 4), (4, DROP, 0)]
_PERMUTE_LOCALLY = Worsener([*copying(0), *_RIGHTWARDS, *_LEFTWARDS], [0])


def survivors(positions: Positions, precision: int, local: bool) -> Automaton:
    require_room(4 * precision)
    worseners = (
        [_add_and_permute(0), *[_PERMUTE_LOCALLY] * precision]
        if local
        else [_add_and_permute(precision)]
    )
    return positions.without(reduce(positions.worsened, worseners, positions.language))


def _add_and_permute(rounds: int) -> Worsener:
    """A state's level is twice the loser's lead in marks, plus one once a mark has been added.

    A level can do all that a lower one can. The empty moves say so, which keeps subsets few.
    """
    levels = sorted(range(-2 * rounds, 2 * rounds + 2), key=abs)
    state = {level: number for number, level in enumerate(levels)}
    arcs = copying(*state.values())
    for level in levels:
        moves = [(ADD, level + 2), (ADD, level | 1), (DROP, level - 2), (EMPTY, level - 1)]
        arcs += [(state[level], kind, state[to]) for kind, to in moves if to in state]
    return Worsener(arcs, [state[1]])

"""Matching (Gerdemann and van Noord 2000): a candidate loses to one with a subset of its marks.

The paper's worsener is  [?* 0:*]+ ?*  and then, for each unit of precision, a round of permutation:

    global   [?* *:0 ?* 0:* | ?* 0:* ?* *:0]* ?*
    local    [? | *:0 ? 0:* | 0:* ? *:0]*

A global round can change the number of marks before any point by one, and does nothing else. So N
of them are one transducer that counts from -N to N, which is far smaller than their composition.
"""

from otshell.kernel.automaton import Automaton
from otshell.kernel.budget import require_room

from .mark_positions import Move, Positions, Worsener, copying

_RIGHTWARDS = [(0, Move.DROP_MARK, 1), (1, Move.COPY_SYMBOL, 2), (2, Move.ADD_MARK, 0)]
_LEFTWARDS = [(0, Move.ADD_MARK, 3), (3, Move.COPY_SYMBOL, 4), (4, Move.DROP_MARK, 0)]
_PERMUTE_LOCALLY = Worsener([*copying(0), *_RIGHTWARDS, *_LEFTWARDS], finals=[0])


def survivors(positions: Positions, precision: int, local: bool) -> Automaton:
    require_room(4 * precision)
    global_rounds = 0 if local else precision
    beaten = positions.worsened(positions.language, _add_and_permute(global_rounds))
    if local:
        for _ in range(precision):
            beaten = positions.worsened(beaten, _PERMUTE_LOCALLY)
    return positions.without(beaten)


def _add_and_permute(rounds: int) -> Worsener:
    """Return the worsener that adds at least one mark, and permutes globally so many times.

    A state's level is twice the loser's lead in marks, plus one once a mark has been added.
    A level can do all that a lower one can. The idle moves say so, which keeps subsets few.
    """
    levels = sorted(range(-2 * rounds, 2 * rounds + 2), key=abs)
    state_of = {level: state for state, level in enumerate(levels)}
    arcs = copying(*state_of.values())
    for level in levels:
        moves = [
            (Move.ADD_MARK, level + 2),
            (Move.ADD_MARK, level | 1),
            (Move.DROP_MARK, level - 2),
            (Move.IDLE, level - 1),
        ]
        arcs += [(state_of[level], move, state_of[to]) for move, to in moves if to in state_of]
    return Worsener(arcs, finals=[state_of[1]])

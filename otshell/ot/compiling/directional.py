"""Directional evaluation (Eisner 2000): the first position where two candidates differ decides."""

from otshell.kernel.automaton import Automaton

from .mark_positions import ADD, DROP, SYMBOL, Positions, Worsener, copying


def _anything(state: int) -> list[tuple[int, str, int]]:
    return [(state, kind, state) for kind in (SYMBOL, ADD, DROP)]


# The same up to some position, more marks there, and any marks beyond it.
_FROM_LEFT = Worsener(
    [*copying(0), (0, ADD, 1), (1, ADD, 1), (1, SYMBOL, 2), *_anything(2)], [1, 2]
)
# Its mirror image. The deciding position follows an input symbol, or is the very first.
_FROM_RIGHT = Worsener(
    [
        *[(0, ADD, 3), (0, ADD, 1), (0, DROP, 1), (0, SYMBOL, 1), (0, SYMBOL, 2)],
        *[*_anything(1), (1, SYMBOL, 2), (2, ADD, 3), (3, ADD, 3), *copying(3)],
    ],
    [3],
)


def survivors(positions: Positions, from_right: bool) -> Automaton:
    worsener = _FROM_RIGHT if from_right else _FROM_LEFT
    return positions.without(positions.worsened(positions.language, worsener))

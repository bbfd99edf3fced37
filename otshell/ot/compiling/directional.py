"""Directional evaluation (Eisner 2000): the first position where two candidates differ decides."""

from otshell.kernel.automaton import Automaton

from .mark_positions import Move, Positions, Worsener, copying, remarking


def _from_left() -> Worsener:
    """Return the worsener that copies up to some position, adds marks there, and then is free."""
    same, deciding, free = range(3)
    arcs = [
        *copying(same),
        (same, Move.ADD_MARK, deciding),
        (deciding, Move.ADD_MARK, deciding),
        (deciding, Move.COPY_SYMBOL, free),
        *remarking(free),
    ]
    return Worsener(arcs, finals=[deciding, free])


def _from_right() -> Worsener:
    """Return the worsener that is free up to some position, adds marks there, and then copies.

    The deciding position follows an input symbol, or is the very first.
    """
    start, free, deciding, same = range(4)
    arcs = [
        (start, Move.ADD_MARK, same),
        (start, Move.ADD_MARK, free),
        (start, Move.DROP_MARK, free),
        (start, Move.COPY_SYMBOL, free),
        (start, Move.COPY_SYMBOL, deciding),
        *remarking(free),
        (free, Move.COPY_SYMBOL, deciding),
        (deciding, Move.ADD_MARK, same),
        (same, Move.ADD_MARK, same),
        *copying(same),
    ]
    return Worsener(arcs, finals=[same])


def survivors(positions: Positions, from_right: bool) -> Automaton:
    worsener = _from_right() if from_right else _from_left()
    return positions.without(positions.worsened(positions.language, worsener))

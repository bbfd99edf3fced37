"""Most methods compare paths as inputs with marks between their symbols: b e * b o * p."""

from enum import Enum, auto
from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.letters import without
from otshell.fst.labels import EPSILON, Side
from otshell.fst.operations import algebra
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.compose import compose
from otshell.kernel.reach import trim
from otshell.ot.marked import Columns, Marked


class Move(Enum):
    """A move is what an arc of a worsener does."""

    COPY_SYMBOL = auto()
    COPY_MARK = auto()
    ADD_MARK = auto()
    DROP_MARK = auto()
    IDLE = auto()


# An arc is its source, its move and its target.
Arc = tuple[int, Move, int]


class Worsener(NamedTuple):
    """A worsener takes a string of positions to those that it beats. It starts in state 0."""

    arcs: list[Arc]
    finals: list[int]


def copying(*states: int) -> list[Arc]:
    """Return the loops by which these states copy symbols and marks."""
    return [(state, move, state) for state in states for move in (Move.COPY_SYMBOL, Move.COPY_MARK)]


def remarking(state: int) -> list[Arc]:
    """Return the loops by which a state copies symbols, and puts any marks between them."""
    return [(state, move, state) for move in (Move.COPY_SYMBOL, Move.ADD_MARK, Move.DROP_MARK)]


class Positions(NamedTuple):
    """This is the language of some paths' inputs, with their marks between the symbols."""

    language: Automaton
    # The label of a mark, and those of the input symbols.
    mark: int
    symbols: list[int]

    @classmethod
    def of(cls, marked: Marked, columns: Columns) -> "Positions":
        symbols = [labels.copy(number) for number in range(1, marked.alphabet.class_count)]
        return cls(marked.seen(marked.input_view(columns)), marked.neutral_mark, symbols)

    def without(self, beaten: Automaton) -> Automaton:
        return without(self.language, beaten)

    def worsened(self, language: Automaton, worsener: Worsener) -> Automaton:
        """Return the strings that those of the language beat, not yet determinised."""
        mark_class = labels.classes(self.mark)[Side.UPPER]
        labels_of = {
            Move.COPY_SYMBOL: self.symbols,
            Move.COPY_MARK: [self.mark],
            Move.ADD_MARK: [labels.pair(EPSILON, mark_class)],
            Move.DROP_MARK: [labels.pair(mark_class, EPSILON)],
            Move.IDLE: [labels.copy(EPSILON)],
        }
        arcs = [
            (source, label, target)
            for source, move, target in worsener.arcs
            for label in labels_of[move]
        ]
        state_count = 1 + max(target for _, _, target in arcs)
        transducer = from_arcs(state_count, arcs, worsener.finals)
        class_sizes = bytes([1] * (mark_class + 1))
        return trim(algebra.side_of(compose(language, transducer, class_sizes), Side.LOWER))

    def with_at_most(self, count: int) -> Automaton:
        """Return the language of all strings with no more marks than that."""
        states = range(count + 1)
        loops = [(state, symbol, state) for state in states for symbol in self.symbols]
        marks = [(state, self.mark, state + 1) for state in range(count)]
        return from_arcs(len(states), loops + marks, states)

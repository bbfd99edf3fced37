"""The language of inputs with their marks, b e * b o * p, which most methods compare paths by."""

from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.building.letters import without
from otshell.fst.labels import EPSILON, Side
from otshell.fst.operations import algebra
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.compose import compose
from otshell.kernel.reach import trim
from otshell.ot.marked import Columns, Marked

# The arcs of a worsener: it can copy an input symbol, copy a mark, add one, drop one, or idle.
SYMBOL, MARK, ADD, DROP, EMPTY = "symbol", "mark", "add", "drop", "empty"


class Worsener(NamedTuple):
    """A transducer from a string of positions to those that it beats. It starts in state 0."""

    arcs: list[tuple[int, str, int]]
    finals: list[int]


def copying(*states: int) -> list[tuple[int, str, int]]:
    return [(state, kind, state) for state in states for kind in (SYMBOL, MARK)]


class Positions(NamedTuple):
    language: Automaton
    mark: int
    symbols: list[int]

    @classmethod
    def of(cls, marked: Marked, columns: Columns) -> "Positions":
        symbols = [labels.copy(number) for number in range(1, marked.alphabet.class_count)]
        return cls(marked.seen(marked.positions(columns)), marked.neutral_mark, symbols)

    def without(self, beaten: Automaton) -> Automaton:
        return without(self.language, beaten)

    def worsened(self, language: Automaton, worsener: Worsener) -> Automaton:
        """The strings that those of the language beat, not yet determinised."""
        mark_class = labels.classes(self.mark)[0]
        kinds = {
            SYMBOL: self.symbols,
            MARK: [self.mark],
            ADD: [labels.pair(EPSILON, mark_class)],
            DROP: [labels.pair(mark_class, EPSILON)],
            EMPTY: [0],
        }
        arcs = [(p, label, q) for p, kind, q in worsener.arcs for label in kinds[kind]]
        transducer = from_arcs(1 + max(q for _, _, q in arcs), arcs, worsener.finals)
        composed = compose(language, transducer, bytes([1] * (mark_class + 1)))
        return trim(algebra.side_of(composed, Side.LOWER))

    def with_at_most(self, count: int) -> Automaton:
        """All strings with no more marks than that."""
        states = range(count + 1)
        loops = [(state, symbol, state) for state in states for symbol in self.symbols]
        steps = [(state, self.mark, state + 1) for state in states[:-1]]
        return from_arcs(len(states), loops + steps, states)

"""This small algebra of automata over opaque letters serves constructions that need brackets.

A bracket is just a letter that no symbol has, so it can never clash with a user's alphabet.
"""

from collections.abc import Iterable

from otshell.kernel import difference, product, rational
from otshell.kernel.automaton import Automaton, from_arcs
from otshell.kernel.minimize import minimize


def one_of(letters: Iterable[int]) -> Automaton:
    return from_arcs(2, [(0, letter, 1) for letter in letters], [1])


def many_of(letters: Iterable[int]) -> Automaton:
    """Return the strings of any number of these letters, the empty string included."""
    return from_arcs(1, [(0, letter, 0) for letter in letters], [0])


def sequence(*parts: Automaton) -> Automaton:
    return rational.concatenate(parts)


def either(*parts: Automaton) -> Automaton:
    return rational.union(parts)


def repeated(part: Automaton) -> Automaton:
    return rational.closure(part, with_empty=True)


def both(left: Automaton, right: Automaton) -> Automaton:
    return minimize(product.intersect(minimize(left), minimize(right)))


def without(kept: Automaton, removed: Automaton) -> Automaton:
    return minimize(difference.subtract(kept, removed))


def is_empty(minimal: Automaton) -> bool:
    return not minimal.arc_count and not minimal.is_final(0)

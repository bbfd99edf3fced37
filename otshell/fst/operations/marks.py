"""This module has the violation mark, and the transducers that write and erase it."""

from otshell.fst import labels
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.replace.construction import replace
from otshell.fst.replace.rules import Context, Rule, RuleGroup

from . import algebra
from .derived import right_quotient, term_complement

_MOST_STATES_SEARCHED = 500
MARK_SYMBOL = "*"
MARK = algebra.string([MARK_SYMBOL])
NON_MARK = term_complement(MARK)
UNMARKED = algebra.star(NON_MARK)
ADD_MARK = algebra.cross(algebra.EMPTY_STRING, MARK)
ERASE_MARKS = algebra.star(algebra.union(NON_MARK, algebra.invert(ADD_MARK)))
KEEP_ONLY_MARKS = algebra.star(algebra.union(MARK, algebra.cross(NON_MARK, algebra.EMPTY_STRING)))


def mark_matches(language: Fst) -> Fst:
    """Return _mark(X) = [..] -> %* || X _ , X///.#. _ .#.

    It writes a mark wherever a match ends. A match that ends in the word edge is marked before it.
    """
    contexts = [Context(language, algebra.EMPTY_STRING)]
    final = right_quotient(language, algebra.WORD_EDGE)
    if not final.is_empty:
        contexts.append(Context(final, algebra.WORD_EDGE))
    rule = Rule(ADD_MARK, (algebra.EMPTY_STRING,), dotted=(Side.UPPER,))
    return replace([RuleGroup((rule,), tuple(contexts))])


def repeatable_ending(language: Fst) -> tuple[str, ...] | None:
    """Find a string that may stand, any number of times, before and after a match's last symbol.

    That is how `A/B` ends, and each B that follows a match then ends the same match again.
    """
    automaton = language.automaton
    if automaton.state_count > _MOST_STATES_SEARCHED or language.is_finite:
        return None
    moves = [dict(automaton.arcs_from(state)) for state in range(automaton.state_count)]
    for state, targets in enumerate(moves):
        if automaton.is_final(state):
            continue
        for final in filter(automaton.is_final, set(targets.values())):
            if loop := _common_loop(moves, (state, final)):
                return language.alphabet.example(labels.classes(label)[0] for label in loop)
    return None


def _common_loop(moves: list[dict[int, int]], start: tuple[int, int]) -> list[int] | None:
    """Return a shortest row of labels that takes each of two states back to itself."""
    paths: dict[tuple[int, int], list[int]] = {start: []}
    queue = [start]
    for states in queue:
        left, right = moves[states[0]], moves[states[1]]
        for label in left.keys() & right.keys():
            onward = left[label], right[label]
            if onward == start:
                return [*paths[states], label]
            # Once the two paths meet, they cannot part again.
            if onward not in paths and onward[0] != onward[1]:
                paths[onward] = [*paths[states], label]
                queue.append(onward)
    return None

"""Test that only the candidates with the fewest marks survived (Gerdemann and van Noord 2000)."""

from typing import NamedTuple

from otshell.fst import labels
from otshell.fst.labels import Side
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import Word, shortest_word
from otshell.kernel.excess import find_excess
from otshell.ot.marked import Marked

from .mark_positions import Positions


class Scored(NamedTuple):
    candidate: Word
    marks: int


class Fault(NamedTuple):
    """A fault is an input on which a method was not exact."""

    input: Word
    best: Scored
    # None if nothing survived.
    survivor: Scored | None


def find_fault(before: Marked, after: Marked, longest: int | None) -> Fault | None:
    """Return a shortest input that kept a candidate with too many marks, or kept none."""
    before = before.over(after.alphabet)
    faulty = [find_lost_input(before, after), _find_input_with_excess(before, after, longest)]
    word = min((word for word in faulty if word is not None), key=len, default=None)
    if word is None or (longest is not None and len(word) > longest):
        return None
    candidates = before.within(Side.UPPER, algebra.string(word))
    survivors = after.within(Side.UPPER, algebra.string(word))
    best = _best_scored(candidates)
    few_enough = Positions.of(survivors, survivors.columns).with_at_most(best.marks)
    worse = survivors.without(survivors.input_view(survivors.columns), few_enough)
    return Fault(word, best, survivor=None if worse.is_empty else _best_scored(worse))


def _find_input_with_excess(before: Marked, after: Marked, longest: int | None) -> Word | None:
    """Return a shortest input that kept a candidate with more marks than another had."""
    everyone = Positions.of(before, before.columns)
    survivors = Positions.of(after, after.columns)
    excess = find_excess(survivors.language, everyone.language, everyone.mark, longest)
    if excess is None:
        return None
    return before.alphabet.example(labels.classes(label)[Side.UPPER] for label in excess)


def find_lost_input(before: Marked, after: Marked) -> Word | None:
    """Return a shortest input that had candidates before, and has none after."""
    inputs = algebra.project(before.erased(), Side.UPPER)
    return shortest_word(algebra.reject(inputs, Side.UPPER, after.erased(), Side.UPPER))


def _best_scored(marked: Marked) -> Scored:
    candidate, counts = marked.cheapest(marked.columns).example()
    return Scored(candidate, sum(counts))

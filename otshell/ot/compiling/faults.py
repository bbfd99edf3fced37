"""Did only the candidates with the fewest marks survive? (Gerdemann and van Noord 2000)"""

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
    input: Word
    best: Scored
    # None if nothing survived.
    survivor: Scored | None


def find_fault(before: Marked, after: Marked, longest: int | None) -> Fault | None:
    """A shortest input that kept a candidate with too many marks, or kept none."""
    before = before.over(after.alphabet)
    everyone, survivors = (Positions.of(marked, marked.columns) for marked in (before, after))
    excess = find_excess(survivors.language, everyone.language, everyone.mark, longest)
    words = [find_lost_input(before, after)]
    if excess is not None:
        words.append(before.alphabet.example(labels.classes(label)[0] for label in excess))
    word = min((word for word in words if word is not None), key=len, default=None)
    if word is None or (longest is not None and len(word) > longest):
        return None
    before, after = (m.within(Side.UPPER, algebra.string(word)) for m in (before, after))
    best = _scored(before.cheapest(before.columns))
    few_enough = Positions.of(after, after.columns).with_at_most(best.marks)
    worse = after.without(after.positions(after.columns), few_enough)
    return Fault(word, best, None if worse.is_empty else _scored(worse.cheapest(worse.columns)))


def find_lost_input(before: Marked, after: Marked) -> Word | None:
    inputs = algebra.project(before.erased(), Side.UPPER)
    return shortest_word(algebra.reject(inputs, Side.UPPER, after.erased(), Side.UPPER))


def _scored(marked: Marked) -> Scored:
    candidate, counts = marked.example()
    return Scored(candidate, sum(counts))

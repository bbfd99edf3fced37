"""Choose the losers that a tableau shows, where none are named."""

from collections.abc import Iterator
from operator import mul

from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import shortest_word
from otshell.ot.marked import Marked

from .competition import Competition
from .rows import row_of, tie_of
from .tableau import Row


def losers_by_stratum(competition: Competition) -> list[Row]:
    """Return the best form that each stratum eliminates. The nearest misses come first."""
    by_form = {}
    for index in range(len(competition.columns)):
        if row := _best_eliminated(competition, index):
            by_form[row.form] = row
    return list(reversed(by_form.values()))


def _best_eliminated(competition: Competition, index: int) -> Row | None:
    """Return the best form that loses its last candidate at the stratum of that index."""
    losers = competition.eliminated(index)
    if losers.is_empty:
        return None
    survivors = competition.spoken(index + 1)
    # The best loser nearly always has a form of its own. Trying it first spares the set of all the
    # forms that survive, which for a long input can be huge.
    if row := _row_of_best_loser(competition, losers, index, survivors):
        return row
    surviving_forms = algebra.project(survivors, Side.LOWER)
    for rivals in competition.nearest_first(losers, index):
        spoken = competition.pronounced(rivals.candidates())
        lost_forms = algebra.subtract(algebra.project(spoken, Side.LOWER), surviving_forms)
        if not lost_forms.is_empty:
            with_lost_forms = rivals.within(Side.LOWER, algebra.preimage(spoken, lost_forms))
            return _row_of_best_loser(competition, with_lost_forms, index, survivors)
    return None


def _row_of_best_loser(
    competition: Competition, losers: Marked, index: int, survivors: Fst
) -> Row | None:
    """Return the row of a best loser at that stratum, unless it sounds like a survivor."""
    candidate, counts = competition.example(competition.best(losers, index))
    forms = competition.surface(algebra.string(candidate))
    form = shortest_word(algebra.reject(forms, Side.LOWER, survivors, Side.LOWER))
    if form is None:
        return None
    notation = competition.grammar.notation
    shown = notation.text_of(candidate if notation.shows_candidates else form)
    return Row(shown, counts, fatal=index, candidate=candidate)


def losers_by_weight(competition: Competition) -> list[Row]:
    """Return all the losers if they are few, and else some telling ones. The best come first."""
    everyone = tie_of(competition, competition.everyone)
    forms = _telling_forms(competition) if everyone.contrast else everyone.forms
    rows = [row_of(competition, form) for form in dict.fromkeys(forms)]
    costs = competition.grammar.strata[-1].costs
    losers = [row for row in rows if not row.is_winner]
    return sorted(losers, key=lambda row: sum(map(mul, costs, row.counts)))


def _telling_forms(competition: Competition) -> list[str]:
    """Return the runner-up, and the best form that differs from the winner on each constraint."""
    forms = [row.form for row in losers_by_stratum(competition)]
    for rivals in _differing_from_winner(competition):
        best = competition.best(rivals, first_stratum=0).shortest()
        forms += tie_of(competition, best).forms[:1]
    return forms


def _differing_from_winner(competition: Competition) -> Iterator[Marked]:
    """Yield a set of candidates for each constraint.

    If the winner violates the constraint, they do best on it. Otherwise they violate it.
    """
    judge = competition.judge
    everyone = competition.everyone
    counts = competition.example(competition.rounds[-1]).counts
    strata = competition.grammar.unpooled()
    for marker, stratum, count in zip(competition.markers, strata, counts, strict=True):
        if count:
            yield judge.best(everyone, [marker], stratum).unmarked()
            continue
        violating = judge.marked(everyone, [marker], cap=1).violating(column=0)
        if not violating.is_empty:
            yield violating.unmarked()

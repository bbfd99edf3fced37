"""The losers that a weighted tableau shows, where none are named."""

from collections.abc import Iterator
from operator import mul

from otshell.ot.marked import Marked

from .competition import Competition
from .rows import losers_by_stratum, row_of, tie_of
from .tableau import Row


def losers_by_weight(competition: Competition) -> list[Row]:
    """All of a few; else the runner-up, and the best form that differs on each constraint."""
    everyone = tie_of(competition, competition.everyone)
    forms = everyone.forms
    if everyone.contrast:
        runners_up = [row.form for row in losers_by_stratum(competition)]
        rivals = (competition.best(each, 0).shortest() for each in _differing(competition))
        forms = (*runners_up, *[f for each in rivals for f in tie_of(competition, each).forms[:1]])
    rows = [row_of(competition, form) for form in dict.fromkeys(forms)]
    costs = competition.grammar.strata[-1].costs
    losers = [row for row in rows if not row.is_winner]
    return sorted(losers, key=lambda row: sum(map(mul, costs, row.counts)))


def _differing(competition: Competition) -> Iterator[Marked]:
    """The candidates that do best on a constraint which the winner violates, or violate another."""
    judge, everyone = competition.judge, competition.everyone
    _, counts = competition.example(competition.rounds[-1])
    alone = competition.grammar.unpooled()
    for marker, stratum, count in zip(competition.markers, alone, counts, strict=True):
        if count:
            yield judge.best(everyone, [marker], stratum).unmarked()
        elif not (violating := judge.marked(everyone, [marker], 1).having(0)).is_empty:
            yield violating.unmarked()

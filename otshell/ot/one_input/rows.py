"""Choose and score the rows of a tableau."""

from collections.abc import Iterator, Sequence

from otshell.fst import algebra
from otshell.fst.concrete import shortest_word
from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.ot.marked import Marked

from .competition import Competition, NoSuchForm
from .tableau import Row, Tableau
from .ties import Tie


def make_tableau(competition: Competition, named: Sequence[str]) -> Tableau:
    """The winners first, unless they are named; then the named forms, or the telling losers."""
    competition.require_candidates()
    rows = {row.form: row for row in [row_of(competition, form) for form in named]}
    overlooked = [row for row in winning_rows(competition) if row.form not in rows]
    losers = [] if named else _telling_losers(competition)
    return tableau_of(competition, [*overlooked, *rows.values(), *losers])


def tableau_of(competition: Competition, rows: Sequence[Row]) -> Tableau:
    strata = competition.grammar.strata
    names = tuple(tuple(c.name for c in stratum.constraints) for stratum in strata)
    return Tableau(competition.text, names, tuple(rows), tuple(s.direction for s in strata))


def tie_of(competition: Competition, candidates: Marked) -> Tie:
    return Tie.of(competition.forms(candidates.candidates()), competition.grammar.notation.text_of)


def winning_rows(competition: Competition) -> list[Row]:
    winners = competition.rounds[-1]
    tie = tie_of(competition, winners)
    # Winners can differ in their marks only within a pool, or where marks are not counted.
    if any(len(s.constraints) > 1 or not s.method.counts_marks for s in competition.grammar.strata):
        return [row_of(competition, form)._replace(tie=tie) for form in tie.forms]
    counts = competition.example(winners)[1] if tie.forms else ()
    return [Row(form, counts, None, tie) for form in tie.forms]


def row_of(competition: Competition, typed: str) -> Row:
    """Aligning a long form with every candidate is slow, so the likeliest are tried first."""
    form = competition.grammar.notation.respelt(typed)
    spelled = competition.grammar.notation.spelled(form)
    others = algebra.complement(competition.sources(spelled))
    for survived, rivals in _likeliest_first(competition, spelled):
        parses = rivals.outside(Side.LOWER, others)
        if not parses.is_empty:
            counts = competition.example(competition.best(parses, survived))[1]
            return Row(form, counts, survived if survived < len(competition.columns) else None)
    raise NoSuchForm(competition, typed)


def _likeliest_first(competition: Competition, spelled: Fst) -> Iterator[tuple[int, Marked]]:
    """Sets of candidates, each with how many strata it survives. The first with the form wins."""
    last = len(competition.columns)
    yield last, competition.rounds[last]
    for index in reversed(range(last)):
        if index:
            absent = algebra.reject(spelled, Side.LOWER, competition.spoken(index), Side.LOWER)
            if algebra.subtract(spelled, absent).is_empty:
                continue
        # An order may leave candidates that cannot be compared, so its best prove nothing.
        if not any(stratum.ordering for stratum in competition.grammar.strata):
            yield index, competition.best(competition.eliminated(index), index)
        yield index, competition.rounds[index]


def _telling_losers(competition: Competition) -> list[Row]:
    """For each stratum, the best form that it eliminates. The nearest misses come first."""
    found = [_best_eliminated(competition, index) for index in range(len(competition.columns))]
    return list({row.form: row for row in found if row}.values())[::-1]


def _best_eliminated(competition: Competition, index: int) -> Row | None:
    losers = competition.eliminated(index)
    if losers.is_empty:
        return None
    survivors = competition.spoken(index + 1)

    def best_of(rivals: Marked) -> Row | None:
        word, counts = competition.example(competition.best(rivals, index))
        forms = competition.surface(algebra.string(word))
        form = shortest_word(algebra.reject(forms, Side.LOWER, survivors, Side.LOWER))
        return (
            None if form is None else Row(competition.grammar.notation.text_of(form), counts, index)
        )

    # The best loser nearly always has a form of its own. Trying it first spares the set of all the
    # forms that survive, which for a long input can be huge.
    if row := best_of(losers):
        return row
    lost_forms = algebra.complement(algebra.project(survivors, Side.LOWER))
    if lost_forms.is_empty:
        return None
    losers = losers.within(Side.LOWER, competition.sources(lost_forms))
    return None if losers.is_empty else best_of(losers)

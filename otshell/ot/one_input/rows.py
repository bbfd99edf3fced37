"""Choose and score the rows of a tableau."""

from collections.abc import Callable, Iterator, Sequence

from otshell.fst.labels import Side
from otshell.fst.net import Fst
from otshell.fst.operations import algebra
from otshell.fst.words.concrete import shortest_word
from otshell.ot.constraints import Marker
from otshell.ot.marked import NO_CAP, Marked

from .competition import Competition, NoSuchForm
from .tableau import Row, Tableau
from .ties import Tie


def make_tableau(
    competition: Competition,
    named: Sequence[str],
    telling_losers: Callable[[Competition], list[Row]],
) -> Tableau:
    """The winners first, unless they are named; then the named forms, or the telling losers."""
    competition.require_candidates()
    rows = {row.form: row for row in [row_of(competition, form) for form in named]}
    overlooked = [row for row in winning_rows(competition) if row.form not in rows]
    losers = [] if named else telling_losers(competition)
    chosen = [*overlooked, *rows.values(), *losers]
    return tableau_of(
        competition, [*dict.fromkeys(r for row in chosen for r in _explained(competition, row))]
    )


def tableau_of(competition: Competition, rows: Sequence[Row]) -> Tableau:
    strata = competition.grammar.strata
    names = tuple(tuple(c.name for c in stratum.constraints) for stratum in strata)
    tableau = Tableau(competition.text, names, tuple(rows), tuple(s.direction for s in strata))
    if strata and strata[-1].weights:
        is_whole = None not in strata[-1].weights
        return tableau._replace(weights=strata[-1].known_weights if is_whole else ())
    return tableau


def tie_of(competition: Competition, candidates: Marked) -> Tie:
    return Tie.of(competition.forms(candidates.candidates()), competition.grammar.notation.text_of)


def winning_rows(competition: Competition) -> list[Row]:
    winners, grammar = competition.rounds[-1], competition.grammar
    tie = tie_of(competition, winners)
    # Winners can differ in their marks only within a pool, or where marks are not counted.
    differ = any(len(s.constraints) > 1 or not s.method.counts_marks for s in grammar.strata)
    if differ or (grammar.notation.step_marker and tie.forms[1:] and not tie.contrast):
        return [row_of(competition, form)._replace(tie=tie) for form in tie.forms]
    candidate, counts = competition.example(winners) if tie.forms else ((), ())
    return [Row(form, counts, None, tie, () if tie.contrast else candidate) for form in tie.forms]


def row_of(competition: Competition, typed: str) -> Row:
    """Aligning a long form with every candidate is slow, so the likeliest are tried first."""
    notation = competition.grammar.notation
    form = notation.respelt(typed)
    others = algebra.complement(competition.named(form))
    for survived, rivals in _likeliest_first(competition, notation.spelled(form)):
        best = competition.best_unbarred(rivals, survived, others)
        if not best.is_empty:
            return _row(competition, best, survived, form)
    raise NoSuchForm(competition, typed)


def _row(competition: Competition, best: Marked, survived: int, form: str) -> Row:
    """A form that leaves structure out is shown with that of its best candidate."""
    candidate, counts = competition.example(best)
    notation, fatal = (
        competition.grammar.notation,
        survived if survived < len(competition.columns) else None,
    )
    if notation.step_marker:
        is_pinned = notation.shows_candidates or notation.heard(form) != form
        shown = (
            candidate
            if is_pinned
            else shortest_word(competition.surface(algebra.string(candidate)))
        )
        return Row(
            notation.text_of(shown or ()), counts, fatal, None, () if is_pinned else candidate
        )
    return Row(form, counts, fatal)


def _explained(competition: Competition, row: Row) -> list[Row]:
    """Where a form's best candidate is not among its most faithful ones, both are shown."""
    notation = competition.grammar.notation
    if not notation.step_marker or not notation.may_be_roundabout(row.candidate):
        return [row]
    steps = competition.judge.marked(
        competition.parses(row.form), [Marker(notation.step_marker)], NO_CAP
    )
    plainest = steps.cheapest(steps.columns).unmarked()
    if not plainest.within(Side.LOWER, algebra.string(row.candidate)).is_empty:
        return [row]
    candidate = competition.example(competition.best(plainest, 0))[0]
    other = row_of(competition, notation.candidate_text(candidate))
    if other.counts == row.counts:
        return [row]
    return [Row(notation.candidate_text(row.candidate), row.counts, row.fatal), other]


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


def losers_by_stratum(competition: Competition) -> list[Row]:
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
        if form is None:
            return None
        notation = competition.grammar.notation
        shown = notation.text_of(word if notation.shows_candidates else form)
        return Row(shown, counts, index, None, word)

    # The best loser nearly always has a form of its own. Trying it first spares the set of all the
    # forms that survive, which for a long input can be huge.
    if row := best_of(losers):
        return row
    heard = algebra.project(survivors, Side.LOWER)
    for rivals in competition.nearest_first(losers, index):
        spoken = competition.pronounced(rivals.candidates())
        lost_forms = algebra.subtract(algebra.project(spoken, Side.LOWER), heard)
        if not lost_forms.is_empty:
            return best_of(rivals.within(Side.LOWER, algebra.preimage(spoken, lost_forms)))
    return None

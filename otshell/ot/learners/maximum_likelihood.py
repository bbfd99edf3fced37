"""Fit a session's weights to frequencies."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from otshell.analysis.findings import keep_fit
from otshell.analysis.observations import observations
from otshell.analysis.questions import columns_in_table, competition_for, grammar_to_vary
from otshell.errors import OtshellError, Span
from otshell.formats.tables.pairs import Pair
from otshell.interpreter.session import Session
from otshell.ot.grammar import Grammar
from otshell.ot.one_input.competition import NoSuchForm
from otshell.ot.probabilities import fitting
from otshell.ot.probabilities.candidates import Candidates, ListedCandidates
from otshell.ot.probabilities.counted_candidates import CountedCandidates
from otshell.ot.probabilities.fit_results import Fit
from otshell.ot.probabilities.likelihood import InputData


class _Datum(NamedTuple):
    input: str
    form: str
    candidates: Candidates


def fit(session: Session, given: Sequence[Pair] | Span | None) -> Fit:
    grammar, state = grammar_to_vary(session), session.state
    if grammar.fixed:
        hint = "`fix` alone clears it; `prior NAME MU SIGMA` draws a weight toward a value"
        raise OtshellError("a fit cannot keep to what `fix` says", hint=hint)
    for name in state.priors.keys() - {"", *grammar.titles}:
        session.warn(f"{name} has a prior, but is not in the grammar")
    data = _data_by_input(session, grammar, given)
    priors = [state.priors.get(name, state.priors.get("")) for name in grammar.titles]
    session.activity = "fitting"
    found = fitting.fit(data, grammar.titles, priors, session.show_progress)
    state.weights = dict(found.weights)
    keep_fit(session, found)
    return found


def _data_by_input(
    session: Session, grammar: Grammar, given: Sequence[Pair] | Span | None
) -> list[InputData]:
    table = _candidates_in_table(session, grammar)

    @cache
    def counted(word: str) -> CountedCandidates:
        session.activity = f"/{word}/"
        session.show_progress(f"{counted.cache_info().currsize:,} inputs")
        return CountedCandidates(competition_for(session, grammar, word))

    def datum(word: str, typed: str) -> _Datum:
        if word in table and typed in table[word].by_form:
            return _Datum(word, typed, table[word])
        competition, form = counted(word).competition, grammar.notation.respelt(typed)
        if not counted(word).has(form):
            raise NoSuchForm(competition, form)
        return _Datum(competition.spelling, form, counted(word))

    candidates: dict[str, Candidates] = {}
    frequencies: dict[str, dict[str, float]] = {}
    for (word, form, own), frequency in observations(session, given, datum):
        if word not in candidates:
            # Where a table is the data too, its losers get a prediction each.
            rows = table[word].by_form if given is None and word in table else ()
            candidates[word], frequencies[word] = own, dict.fromkeys(rows, 0.0)
        frequencies[word][form] = frequency
    return [InputData(word, own, frequencies[word]) for word, own in candidates.items()]


def _candidates_in_table(session: Session, grammar: Grammar) -> dict[str, ListedCandidates]:
    """There are none unless the grammar is still just the table that was read."""
    sheet, columns = session.state.sheet, columns_in_table(session, grammar)
    if sheet is None or columns is None:
        return {}
    return {word: ListedCandidates(rows, columns) for word, rows in sheet.tableaux.items()}


def comment_on(session: Session, found: Fit) -> None:
    if names := found.unbounded:
        session.warn(
            f"the weights run off to infinity: the higher {', '.join(names)}, the better the fit",
            hint="no finite weights make a form impossible, so those printed are only where the "
            "search stopped; `prior MU SIGMA` keeps them finite",
        )
    if names := found.undetermined:
        session.warn(
            f"the weights are not unique: others for {', '.join(names)} fit as well",
            hint="the data do not tell these apart, or none of them decides anything; "
            "`prior MU SIGMA` chooses among them",
        )
    if any(row.frequency % 1 for row in found.predictions):
        session.warn(
            "some frequencies are fractions, but are taken as counts of tokens",
            hint="the log likelihood, AIC, BIC and the pull of a prior depend on their scale",
        )
    if words := found.overlapping:
        session.warn(
            f"some data for /{words[0]}/ stand for the same candidates, so their predicted "
            "shares add up to more than 1",
            hint="a form that leaves out feet, stress or syllables stands for all that fit it",
        )
    if not found.has_converged:
        session.warn("the fit did not converge, so better weights lie near these")
    if found.has_hidden_structure:
        session.note("some data have several parses, so the best weights may lie elsewhere")

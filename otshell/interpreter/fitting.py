"""Fit a session's weights to frequencies."""

from collections.abc import Sequence
from functools import cache
from math import exp
from typing import NamedTuple

from otshell.errors import OtshellError, Span
from otshell.formats.tables.pairs import Pair
from otshell.ot.grammar import Grammar
from otshell.ot.marked import NO_CAP
from otshell.ot.one_input.competition import NoSuchForm
from otshell.ot.probabilities import fitting
from otshell.ot.probabilities.counting import Counted, add_to
from otshell.ot.probabilities.distribution import LAST_DIVERGING_CAP, NEGLIGIBLE, log_sum
from otshell.ot.probabilities.divergence import Diverges
from otshell.ot.probabilities.likelihood import Form, Likelihood, listed_likelihood
from otshell.ot.probabilities.results import Fit

from .findings import keep_fit
from .observations import heard_tableaux, observations
from .questions import columns_in_table, competition_for, grammar_to_vary
from .session import Session


class _Datum(NamedTuple):
    input: str
    form: str
    counted: Counted


def fit(session: Session, given: Sequence[Pair] | Span | None) -> Fit:
    grammar, state = grammar_to_vary(session), session.state
    if grammar.fixed:
        hint = "`fix` alone clears it; `prior NAME MU SIGMA` draws a weight toward a value"
        raise OtshellError("a fit cannot keep to what `fix` says", hint=hint)
    for name in state.priors.keys() - {"", *grammar.titles}:
        session.warn(f"{name} has a prior, but is not in the grammar")
    columns = None if given is not None else columns_in_table(session, grammar)
    if columns is None:
        found = _fit_to_gen(session, grammar, given)
    else:
        is_whole = state.sheet and columns == [*range(len(state.sheet.names))]
        tableaux = {
            word: [
                (f, own if is_whole else tuple(own[c] for c in columns), n) for f, own, n, _ in rows
            ]
            for word, rows in heard_tableaux(session).items()
        }
        found = _fitted(session, grammar, listed_likelihood(len(columns), tableaux))
    state.weights = dict(found.weights)
    keep_fit(session, found)
    return found


def _fitted(session: Session, grammar: Grammar, likelihood: Likelihood) -> Fit:
    priors = [session.state.priors.get(n, session.state.priors.get("")) for n in grammar.titles]
    session.activity = "fitting"
    return fitting.fit(
        likelihood,
        grammar.titles,
        priors,
        lambda value: session.show_progress(f"log likelihood {value:,.4f}"),
    )


def _fit_to_gen(session: Session, grammar: Grammar, given: Sequence[Pair] | Span | None) -> Fit:
    @cache
    def counted(word: str) -> Counted:
        session.activity = f"/{word}/"
        session.show_progress(f"{counted.cache_info().currsize:,} inputs")
        return Counted(competition_for(session, grammar, word))

    def datum(word: str, typed: str) -> _Datum:
        competition, form = counted(word).competition, grammar.notation.respelt(typed)
        if not counted(word).has(form):
            raise NoSuchForm(competition, form)
        return _Datum(competition.spelling, form, counted(word))

    by_input: dict[str, list[tuple[_Datum, float]]] = {}
    for each, frequency in observations(session, given, datum):
        by_input.setdefault(each.input, []).append((each, frequency))
    caps = {data[0][0].counted: next(data[0][0].counted.caps()) for data in by_input.values()}
    while True:
        likelihood = Likelihood(len(grammar.titles))
        for (word, data), (own, cap) in zip(by_input.items(), caps.items(), strict=True):
            session.show_progress(f"/{word}/")
            lattices = likelihood.lattices
            forms = [Form(d.form, n, add_to(lattices, own.parses(d.form, cap))) for d, n in data]
            likelihood.add(word, add_to(lattices, own.marked(cap)), forms)
        try:
            found = _fitted(session, grammar, likelihood)
            weights = list(map(float, found.weights.values()))
            low = [own for own, cap in caps.items() if _is_too_low(own, cap, weights)]
        except Diverges:
            if not (low := [own for own, cap in caps.items() if cap < LAST_DIVERGING_CAP]):
                raise
        if not low:
            return found
        caps |= {own: caps[own] * 2 for own in low}


def _is_too_low(counted: Counted, cap: int, weights: list[float]) -> bool:
    if cap == NO_CAP or not (doubtful := counted.doubtful(cap)):
        return False
    return exp(log_sum(doubtful, weights) - log_sum(counted.marked(cap), weights)) > NEGLIGIBLE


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
    if not found.has_converged:
        session.warn("the fit did not converge, so better weights lie near these")
    if found.has_hidden_structure:
        session.note("some data have several parses, so the best weights may lie elsewhere")

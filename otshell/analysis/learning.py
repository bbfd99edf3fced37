"""Learn from a session's data, and adopt what is learnt."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from otshell.errors import Span
from otshell.formats.reports import datum_text
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.formats.tables.pairs import Pair
from otshell.interpreter.session import Session
from otshell.ot.all_grammars.results import Conflict, Learnt
from otshell.ot.learners import consistency
from otshell.ot.learners.consistency import Datum
from otshell.ot.ranking import NamedStratum

from .assembly import current_theory
from .findings import keep_ranking
from .observations import observations
from .questions import grammar_to_vary, outcomes_by_input

if TYPE_CHECKING:
    from otshell.ot.probabilities.fit_results import Fit


def learn(session: Session, given: Sequence[Pair] | Span | None) -> "Learnt | Conflict | Fit":
    """From pairs, from the file of that name, or from the winners of the table that was read."""
    session.state.learnt = None
    if session.state.theory == "maxent":
        from otshell.ot.learners import maximum_likelihood

        return maximum_likelihood.fit(session, given)
    if session.state.priors:
        session.warn("a prior counts only under `theory maxent`", hint="`prior none` clears it")
    grammar, theory = grammar_to_vary(session), current_theory(session)
    outcomes = outcomes_by_input(session, grammar)
    observed = observations(session, given, lambda word, form: Datum.of(outcomes(word, None), form))
    data = _winners(observed, session.is_on("most-frequent"))
    session.activity = ""
    result = consistency.learn(theory, data)
    state = session.state
    if isinstance(result, Learnt) and result.setting.weights:
        from .stating_weights import weight_of

        state.weights = dict(
            zip(grammar.titles, map(weight_of, result.setting.weights), strict=True)
        )
        state.fit = None
    elif isinstance(result, Learnt):
        levels = [
            NamedStratum((n,), level.method) for level in state.current_ranking for n in level.names
        ]
        state.ranking = tuple(levels[c] for stratum in result.setting.strata for c in stratum)
        keep_ranking(session, result)
    return result


def comment_on(session: Session, result: "Learnt | Conflict | Fit") -> None:
    if not isinstance(result, Learnt | Conflict):
        from otshell.ot.learners import maximum_likelihood

        return maximum_likelihood.comment_on(session, result)
    if isinstance(result, Conflict):
        if any(word in result.variation for word, _ in result.data):
            session.note(
                "OTSoft takes the most frequent form of an input for its winner; "
                "`set most-frequent ON` does so here"
            )
        return None
    if (ambiguous := result.ambiguous) and not result.setting.weights:
        message = f"{datum_text(ambiguous[0])} has several parses{_and_more(len(ambiguous))}"
        session.note(f"{message}; a parse may need more rankings than are listed")
    for datum, others in result.ties[:1]:
        tied = ", ".join([form or EMPTY_FORM for form in others[:3]] + ["..."] * (len(others) > 3))
        more = _and_more(len(result.ties))
        session.warn(f"{datum_text(datum)} wins only in a tie with {tied}{more}")
    return None


def _and_more(count: int) -> str:
    return f" (and so for {count - 1} more of the data)" * (count > 1)


def _winners(observed: Sequence[tuple[Datum, float]], only_most_frequent: bool) -> list[Datum]:
    most: dict[str, float] = {}
    for datum, frequency in observed:
        most[datum.input] = max(frequency, most.get(datum.input, 0))
    return [d for d, n in observed if n == most[d.input] or not only_most_frequent]

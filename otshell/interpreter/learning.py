"""Learn from a session's data, and adopt what is learnt."""

from collections.abc import Sequence
from typing import Any

from otshell.errors import OtshellError, Span, placed
from otshell.files.decoding import read_table
from otshell.files.finding import find_file
from otshell.formats.reports import datum_text
from otshell.formats.tables.cells import Cell
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.formats.tables.pairs import Pair, pairs_in_table
from otshell.ot.all_grammars import learning
from otshell.ot.all_grammars.results import Conflict, Learnt
from otshell.ot.one_input.competition import NoCandidates, NoSuchForm
from otshell.ot.ranking import Level
from otshell.ot.theories.interface import Outcomes

from .assembly import current_theory
from .questions import grammar_to_vary, outcomes_for
from .session import Session


def learn(session: Session, given: Sequence[Pair] | Span | None) -> Learnt | Conflict:
    """From pairs, from the file of that name, or from the winners of the table that was read."""
    data = _data(session, given)
    session.activity = ""
    result = learning.learn(current_theory(session), data)
    if isinstance(result, Learnt):
        state = session.state
        levels = [Level((n,), level.method) for level in state.current_ranking for n in level.names]
        state.ranking = tuple(levels[c] for stratum in result.setting.strata for c in stratum)
        state.learnt = result
    return result


def comment_on(session: Session, result: Learnt | Conflict) -> None:
    if isinstance(result, Conflict):
        return
    if ambiguous := result.ambiguous:
        message = f"{datum_text(ambiguous[0])} has several parses{_and_more(len(ambiguous))}"
        session.note(f"{message}; a parse may need more rankings than are listed")
    for datum, others in result.ties[:1]:
        tied = ", ".join([form or EMPTY_FORM for form in others[:3]] + ["..."] * (len(others) > 3))
        more = _and_more(len(result.ties))
        session.warn(f"{datum_text(datum)} wins only in a tie with {tied}{more}")


def _and_more(count: int) -> str:
    return f" (and so for {count - 1} more of the data)" * (count > 1)


def _data(session: Session, given: Sequence[Pair] | Span | None) -> list[learning.Datum]:
    grammar = grammar_to_vary(session)
    known: dict[str, Outcomes[Any, Any]] = {}

    def datum(word: Cell, form: Cell) -> learning.Datum:
        if word.form not in known:
            known[word.form] = outcomes_for(session, grammar, word.form, word.span)
        try:
            return learning.Datum.of(known[word.form], form.form)
        except NoSuchForm as error:
            makers = "GEN, the undominated constraints" if grammar.undominated else "GEN"
            error.hint = (
                error.hint or f"no ranking can choose a form that {makers} and pron do not give"
            )
            raise placed(error, form.span) from None

    if isinstance(given, Span):
        found, had_header = pairs_in_table(read_table(find_file(given), session.warn))
        if found[1:] and not had_header:
            try:
                datum(*found[0])
            except (NoCandidates, NoSuchForm) as error:
                session.warn(f"this row is taken for a header, as {error.message}", error.span)
                del found[0]
        if not found:
            raise OtshellError(f"there are no data in {given.text}", given)
    else:
        found = list(given or _listed_winners(session))
    distinct = {(word.form, form.form): (word, form) for word, form in found}
    return [datum(*pair) for pair in distinct.values()]


def _listed_winners(session: Session) -> list[Pair]:
    if not session.state.sheet:
        hint = "write IN -> OUT, IN -> OUT, or `from FILE`, or use `read otsoft` first"
        raise OtshellError("there are no data to learn from", hint=hint)
    tableaux = session.state.sheet.tableaux
    found = [
        (Cell(word, row.span), Cell(row.form, row.span))
        for word, rows in tableaux.items()
        for row in rows
        if row.is_winner
    ]
    if not found:
        raise OtshellError("no candidate is a winner", hint="a frequency above 0 marks one")
    for word, rows in tableaux.items():
        if not any(row.is_winner for row in rows):
            session.warn(f"/{word}/ has no winner, so it is left out", rows[0].span)
    return found

"""The `learn` command: its data, and its report."""

import re

from otshell.errors import OtshellError, Span, placed
from otshell.files.decoding import read_table
from otshell.files.finding import find_file
from otshell.formats.tables import pairs
from otshell.formats.tables.cells import Cell
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.ot.all_grammars.conditions import Condition, members
from otshell.ot.all_grammars.contenders import Contenders
from otshell.ot.all_grammars.learning import Argument, Conflict, Datum, Learnt, learn
from otshell.ot.one_input.competition import NoCandidates
from otshell.ot.one_input.rows import NoSuchForm
from otshell.width import display_width

from .reranking import contenders_for, directional, first_forms, name_of, single_levels, strata_text
from .stating import EXAMPLE

_FROM = re.compile(r"from[ \t]+(?!->|→)")
_BEFORE_COMMENT = re.compile(r".*?(?=[ \t]*;?(?:[ \t]+#(?:[ \t].*)?|[ \t]*)$)", re.MULTILINE)


def _read_data(cursor: Cursor) -> list[pairs.Pair] | Span | None:
    if cursor.at_end:
        return None
    if cursor.take(_FROM):
        return cursor.file()
    line = cursor.take(_BEFORE_COMMENT)
    assert line
    cursor.rest_of_line()
    return pairs.pairs_in_line(line)


@command(
    "learn",
    Parameter("[IN -> OUT, ... | from FILE]", _read_data),
    example=EXAMPLE + "learn dad -> dat\nrank",
)
def learn_ranking(session: Session, given: list[pairs.Pair] | Span | None) -> None:
    """Find a ranking under which each OUT wins against all of GEN, and make it the current one.

    It prints the strata, and the rankings that are necessary, each with the pair that proves it.
    If there is none, it prints `no ranking` and a least set of data in conflict, and changes
    nothing. FILE has two columns. With no data, it takes the winners of `read otsoft`.
    """
    levels = single_levels(session)
    data = _data(session, given)
    session.activity = ""
    result, names = learn(data), list(map(name_of, levels))
    if isinstance(result, Conflict):
        _print_conflict(session, result, names)
    else:
        _print_learnt(session, result, names, directional(levels))
        session.state.ranking = tuple(levels[c] for stratum in result.strata for c in stratum)
        conditions = [argument.condition for argument in result.necessary]
        session.state.necessary = names, conditions
    winners: dict[str, list[str]] = {}
    for datum in data:
        winners.setdefault(datum.input, []).append(datum.form or EMPTY_FORM)
    for word, forms in winners.items():
        if len(forms) > 1:
            listed = f"/{word}/ has several winners ({', '.join(forms)})"
            session.print(f"variation: {listed}, which one ranking gives only if they tie")


def _data(session: Session, given: list[pairs.Pair] | Span | None) -> list[Datum]:
    known: dict[str, Contenders] = {}

    def datum(word: Cell, form: Cell) -> Datum:
        if word.form not in known:
            known[word.form] = contenders_for(session, word.form, word.span)
        try:
            return Datum.of(known[word.form], form.form)
        except NoSuchForm as error:
            error.hint = "no ranking can choose a form that GEN and pron do not give"
            raise placed(error, form.span) from None

    if isinstance(given, Span):
        found, had_header = pairs.pairs_in_table(read_table(find_file(given), session.warn))
        if found[1:] and not had_header:
            try:
                datum(*found[0])
            except (NoCandidates, NoSuchForm) as error:
                session.warn(f"this row is taken for a header, as {error.message}", error.span)
                del found[0]
        if not found:
            raise OtshellError(f"there are no data in {given.text}", given)
    else:
        found = given or _listed_winners(session)
    distinct = {(word.form, form.form): (word, form) for word, form in found}
    return [datum(*pair) for pair in distinct.values()]


def _listed_winners(session: Session) -> list[pairs.Pair]:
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


def _print_learnt(session: Session, learnt: Learnt, names: list[str], alone: list[int]) -> None:
    session.print(f"strata: {strata_text(learnt.strata, names, alone)}")
    session.print("necessary:" if learnt.necessary else "necessary: none")
    _print_arguments(session, learnt.necessary, names, " (with the other data)")
    if ambiguous := learnt.ambiguous:
        message = f"{_pair(ambiguous[0])} has several parses{_and_more(len(ambiguous))}"
        session.note(f"{message}; a parse may need more rankings than are listed")
    for datum, others in learnt.ties[:1]:
        tied = ", ".join(first_forms(others, 3))
        session.warn(f"{_pair(datum)} wins only in a tie with {tied}{_and_more(len(learnt.ties))}")


def _and_more(count: int) -> str:
    return f" (and so for {count - 1} more of the data)" * (count > 1)


def _print_conflict(session: Session, conflict: Conflict, names: list[str]) -> None:
    session.print(f"no ranking gives {', '.join(map(_pair, conflict.data))}")
    involved = 0
    for above, below in (argument.condition for argument in conflict.arguments):
        involved |= above | 1 << below
    session.print(f"in conflict: {', '.join(names[c] for c in members(involved))}")
    _print_arguments(session, conflict.arguments, names, " (on one of its parses)")


def _print_arguments(
    session: Session, arguments: list[Argument], names: list[str], proviso: str
) -> None:
    claims = [_claim(argument.condition, names) for argument in arguments]
    width = max(map(display_width, claims), default=0)
    for claim, (_, datum, loser, suffices) in zip(claims, arguments, strict=True):
        gap = " " * (width - display_width(claim))
        pair = f"/{datum.input}/: {datum.form or EMPTY_FORM} must beat {loser or EMPTY_FORM}"
        session.print(f"  {claim}{gap}   {pair}{proviso * (not suffices)}")


def _claim(condition: Condition, names: list[str]) -> str:
    above = " or ".join(names[constraint] for constraint in members(condition.above))
    below = names[condition.below]
    return f"{above} >> {below}" if above else f"{below} is against it, and none for it"


def _pair(datum: Datum) -> str:
    return f"{datum.input or EMPTY_FORM} -> {datum.form or EMPTY_FORM}"

"""These commands ask about every ranking: contenders, typology and learn."""

import re

from otshell.analysis import learning, questions
from otshell.analysis.observations import Given
from otshell.commands.common.form_lines import (
    Request,
    read_request,
    send_table,
    send_tableaux,
    whole_input,
)
from otshell.errors import OtshellError
from otshell.formats.reports import report
from otshell.formats.tables import pairs
from otshell.formats.tables.export import TABLEAU_FILES, is_for_people, write_typology
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.ot.theories.parts import Deriver, Probabilities

from .examples import EXAMPLE

_FROM = re.compile(r"from[ \t]+(?!->|→)")
_BEFORE_COMMENT = re.compile(r".*?(?=[ \t]*;?(?:[ \t]+#(?:[ \t].*)?|[ \t]*)$)", re.MULTILINE)


@command(
    "contenders",
    Parameter("INPUT [as FORMAT] [> FILE]", read_request),
    example=EXAMPLE + "contenders dad",
)
def contenders(session: Session, request: Request) -> None:
    """Print the tableau of the candidates that win under some ranking, or some weights.

    They are found among all of GEN's, however many those are. The pointing hand and the fatal marks
    follow the current ranking. The formats are those of `tableau`.
    """
    inputs = {whole_input(request.items): request.items[0].span}
    found = questions.contenders(session.state.analysis, inputs, session.workspace)
    send_tableaux(session, request, found)


@command(
    "typology",
    Parameter("[INPUT ...] [as FORMAT] [> FILE]", read_request),
    example=EXAMPLE + "typology dad da",
)
def typology(session: Session, request: Request) -> None:
    """List the languages that the rankings give for these inputs, each with one such ranking.

    Forms that tie have ~ between them; text shows four of them.
    With no INPUT, the inputs are those of `read otsoft`. The formats are those of `tableau`; otsoft
    and praat write each input's contenders, which is what other programs make a typology from.
    """
    analysis = session.state.analysis
    workspace = session.workspace
    inputs = questions.inputs_or_listed(analysis, {item.form: item.span for item in request.items})
    found = questions.typology(analysis, inputs, workspace)
    if request.format in TABLEAU_FILES and analysis.theory.has(Deriver):
        raise OtshellError(f"the format {request.format} cannot hold a typology of derivations")
    if analysis.theory.has(Probabilities):
        session.note("these are the patterns of likeliest candidates, as under hg")
    if request.format in TABLEAU_FILES:
        send_tableaux(session, request, questions.contenders(analysis, inputs, workspace))
    else:
        lines = write_typology(found, request.format)
        send_table(session, request, "Typology", lines, first_number=len(inputs))
        is_abridged = is_for_people(request.format)
        for text, ties in found.ties_by_input():
            questions.warn_of_large_tie(text, ties, workspace, is_abridged=is_abridged)
    total = f"{len(found.languages)} languages"
    if request.to or request.format == "text":
        session.print(total)
    else:
        # After a table for a program, the count would be taken for a row.
        session.note(total)


def _read_data(cursor: Cursor) -> Given:
    """Read the data of `learn`: pairs on the line, the name of a file, or nothing."""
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
def learn(session: Session, given: Given) -> None:
    """Find a ranking under which each OUT wins against all of GEN, and make it the current one.

    It prints the strata, and the rankings that are necessary, each with the pair that proves it.
    If there is none, it prints `no ranking` and a least set of data in conflict, and changes
    nothing. Under hg it finds small whole weights, and under maxent it fits weights to
    frequencies: `IN -> OUT 12`. FILE has two columns, and may have frequencies in a third;
    or it is Praat's PairDistribution or Collection.
    With no data, it takes the winners of `read otsoft`.
    """
    state = session.state
    result, state.analysis = learning.learn(state.analysis, given, session.workspace)
    session.print_lines(report(result))
    learning.comment_on(result, session.workspace)

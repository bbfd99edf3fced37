"""Commands that ask about every ranking: contenders and typology."""

from otshell.errors import OtshellError
from otshell.formats.tables import otsoft
from otshell.formats.tables.export import write_table, write_tableau
from otshell.formats.tables.grid import Cell, Table
from otshell.interpreter.arguments import Parameter
from otshell.interpreter.form_lines import Request, read_request, send
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.interpreter.word_lists import NO_RESULT
from otshell.ot.all_grammars.typology import languages
from otshell.ot.one_input.rows import MOST_TIED_FORMS

from .one_input import whole_input
from .reranking import (
    contenders_for,
    directional,
    first_forms,
    name_of,
    single_levels,
    strata_text,
    warn_of_unranked,
)
from .stating import EXAMPLE

_TIES_IN_TEXT = 4


@command(
    "contenders",
    Parameter("INPUT [as FORMAT] [> FILE]", read_request),
    example=EXAMPLE + "contenders dad",
)
def contenders(session: Session, request: Request) -> None:
    """Print the tableau of the candidates that win under some ranking.

    They are found among all of GEN's, however many those are. The pointing hand and the fatal marks
    follow the current ranking. The formats are those of `tableau`.
    """
    text = whole_input(request.items)
    warn_of_unranked(session)
    tableau = contenders_for(session, text, request.items[0].span).tableau()
    send(session, request, f"/{text}/", write_tableau(tableau, request.format))


@command(
    "typology",
    Parameter("[INPUT ...] [as FORMAT] [> FILE]", read_request),
    example=EXAMPLE + "typology dad da",
)
def typology(session: Session, request: Request) -> None:
    """List the languages that the rankings give for these inputs, each with one such ranking.

    Forms that tie have ~ between them; text shows four of them.
    With no INPUT, the inputs are those of `read otsoft`. The formats are those of `tableau`; otsoft
    writes each input's contenders, which is what other programs make a typology from.
    """
    places = {item.form: item.span for item in request.items}
    if not places and session.state.sheet:
        places = {word: rows[0].span for word, rows in session.state.sheet.tableaux.items()}
    if not places:
        raise OtshellError("expected some inputs", hint="name them, or use `read otsoft` first")
    levels = single_levels(session)
    inputs = []
    for text, place in places.items():
        inputs.append(contenders_for(session, text, place))
        session.show_progress(f"{len(inputs[-1].profiles):,} contenders")
    session.activity = ""
    most = session.number("max-languages")
    found = languages(inputs, most, lambda count: session.show_progress(f"{count:,} languages"))

    if request.format == "otsoft":
        lines = otsoft.write_tableaux([each.tableau() for each in inputs])
    else:
        names, alone = list(map(name_of, levels)), directional(levels)
        shown = _TIES_IN_TEXT if request.format == "text" else MOST_TIED_FORMS - 1
        cells = [{p: _winners(each.forms(p), shown) for p in each.profiles} for each in inputs]
        rows = [
            [*map(dict.__getitem__, cells, winners), Cell(strata_text(strata, names, alone))]
            for winners, strata in found
        ]
        header = [*[f"/{text}/" for text in places], "ranking"]
        lines = write_table(Table(header, rows), request.format)
    send(session, request, "Typology", lines)
    # After a table for a program, the count would be taken for a row.
    tell = session.print if request.to or request.format == "text" else session.note
    tell(f"{len(found)} languages")


def _winners(forms: list[str], most: int) -> Cell:
    return Cell(" ~ ".join(first_forms(forms, most)) or NO_RESULT)

"""Commands that ask about every ranking: contenders and typology."""

from otshell.errors import OtshellError, Span, placed
from otshell.formats import otsoft
from otshell.formats.export import write_table, write_tableau
from otshell.formats.table import EMPTY_FORM, Cell, Table
from otshell.ot.competition import NoCandidates
from otshell.ot.conditions import Strata
from otshell.ot.contenders import Contenders
from otshell.ot.ranking import Level
from otshell.ot.tableaux import MOST_TIED_FORMS
from otshell.ot.typology import languages

from .arguments import Parameter
from .grammars import EXAMPLE, current_grammar
from .requests import Request, read_request, send
from .session import Session
from .table import command
from .tableaux import competition_for, whole_input
from .words import NO_RESULT

_TIES_IN_TEXT = 4


def single_levels(session: Session) -> list[Level]:
    """The constraints to rank anew: those of the current ranking, each with its method."""
    _warn_of_unranked(session)
    ranking = session.state.current_ranking
    return [Level((name,), level.method) for level in ranking for name in level.names]


def _warn_of_unranked(session: Session) -> None:
    """A constraint may have two names, so it is known by its net."""
    ranked = {constraint.net for constraint in current_grammar(session).constraints}
    declared = session.state.constraints
    if unranked := [name for name, each in declared.items() if each.net not in ranked]:
        session.warn(f"the ranking leaves out {', '.join(unranked)}, and so does this command")


def is_directional(level: Level) -> bool:
    return bool(level.method and level.method.is_directional)


def name_of(level: Level) -> str:
    return str(level) if is_directional(level) else level.names[0].text


def strata_text(strata: Strata, names: list[str], alone: list[int]) -> str:
    """As `rank` takes it. A method holds for a whole stratum, so directional ones stand `alone`."""
    if alone:
        parts = [
            [[c for c in s if c not in alone], *[[c] for c in s if c in alone]] for s in strata
        ]
        strata = [part for stratum in parts for part in stratum if part]
    return " >> ".join([", ".join([names[c] for c in stratum]) for stratum in strata])


def directional(levels: list[Level]) -> list[int]:
    return [index for index, level in enumerate(levels) if is_directional(level)]


def contenders_for(session: Session, text: str, place: Span | None) -> Contenders:
    session.activity = f"/{text}/"
    try:
        return Contenders(competition_for(session, text))
    except NoCandidates as error:
        raise placed(error, place) from None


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
    _warn_of_unranked(session)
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
    shown = [form or EMPTY_FORM for form in forms[:most]] + ["..."] * (len(forms) > most)
    return Cell(" ~ ".join(shown) or NO_RESULT)

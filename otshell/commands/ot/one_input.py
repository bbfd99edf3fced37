"""Commands that evaluate one input."""

from otshell.errors import OtshellError, Span
from otshell.formats.tables.export import write_tableau
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.form_lines import Item, Request, read_request, send
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session
from otshell.interpreter.word_lists import NO_RESULT, join_symbols, limited
from otshell.ot.one_input.competition import Competition
from otshell.ot.one_input.rows import NoSuchForm, make_tableau

from .stating import EXAMPLE, current_grammar


def competition_for(session: Session, text: str) -> Competition:
    return Competition(current_grammar(session), text, session.memo, session.warn)


@command("winners", Parameter("INPUT", Cursor.text), example=EXAMPLE + "winners dad")
def winners(session: Session, line: Span) -> None:
    """Print the optimal surface forms of one input.

    It needs no `eval`, and is exact for every grammar: it counts marks, whatever approximation a
    stratum names, unless the stratum is directional or has an order.
    """
    text = line.text.partition(" # ")[0].rstrip()
    outputs = competition_for(session, "" if text in ('""', EMPTY_FORM) else text).winners()
    found = False
    for form in limited(session, (join_symbols(session, w) for w in outputs.words), outputs.finite):
        found = True
        session.print(form)
    if not found:
        session.print(NO_RESULT)


def whole_input(items: list[Item]) -> str:
    if not items:
        raise OtshellError("expected an input", hint='write "" for the empty one')
    return items[0].span.to(items[-1].span).text if items[1:] else items[0].form


@command(
    "tableau",
    Parameter("INPUT [: FORM ...] [as FORMAT] [> FILE]", read_request),
    example=EXAMPLE + "tableau dad : dat tat dad",
)
def tableau(session: Session, request: Request) -> None:
    """Print the tableau of one input, with a row for each surface form.

    The true winners are always there. With no FORM, the losers are the best form that each stratum
    eliminates. FORMAT is text, tsv, markdown, html, latex or otsoft, and by default
    follows the extension of FILE.
    """
    signs = [item.sign for item in request.items]
    colon = signs.index(":", 1) if ":" in signs[1:] else len(signs)
    text = whole_input(request.items[:colon])
    forms = {item.form: item.span for item in request.items[colon + 1 :]}
    competition = competition_for(session, text)
    if competition.candidates.is_empty and " " in text:
        hint = "the forms come after a colon that has a space on each side"
        raise OtshellError(f"GEN has no candidates for {text}", request.items[0].span, hint)
    try:
        result = make_tableau(competition, list(forms))
    except NoSuchForm as error:
        error.span = forms[error.form]
        raise
    send(session, request, f"/{text}/", write_tableau(result, request.format))

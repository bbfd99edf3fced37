"""Read a line of forms, with its `as FORMAT` and `> FILE`, and send a table where it asks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from otshell.analysis.questions import warn_of_large_tie
from otshell.errors import OtshellError, Span, placed
from otshell.errors.suggestions import did_you_mean
from otshell.formats.tables.export import (
    FORMATS,
    file_contents,
    format_for,
    is_for_people,
    write_tableaux,
)
from otshell.formats.tables.grid import EMPTY_FORM
from otshell.formats.tables.omissions import warn_of_omissions
from otshell.interpreter.arguments import Cursor
from otshell.interpreter.session import Session
from otshell.ot.one_input.tableau import Tableau

from .redirection import Redirection, Target, deliver, write_file

_ITEM = re.compile(r'"([^"\s](?:[^"\n]*[^"\s])?|)"(?!\S)|\S+')


class Item(NamedTuple):
    # Without its quotes.
    span: Span
    # What it says if it is bare, and so may be a sign or a keyword.
    sign: str | None

    @property
    def form(self) -> str:
        return "" if self.sign == EMPTY_FORM else self.span.text


class Request(NamedTuple):
    items: list[Item]
    format: str
    to: Redirection


def read_items(cursor: Cursor) -> list[Item]:
    """Forms may hold any character, so only a # that stands alone begins a comment."""
    line = cursor.text()
    items = []
    for found in _ITEM.finditer(line.source.text, line.start, line.end):
        if found[0] == "#":
            break
        is_bare = found[1] is None
        items.append(
            Item(Span(line.source, *found.span(not is_bare)), found[0] if is_bare else None)
        )
    return items


def take_redirection(items: list[Item]) -> Redirection:
    """It is removed from their end."""
    if not (arrows := [n for n, item in enumerate(items[:-1]) if item.sign in (">", ">>")]):
        return None
    at = arrows[-1]
    to = Target(items[at + 1].span.to(items[-1].span), items[at].sign == ">>")
    del items[at:]
    return to


def read_request(cursor: Cursor) -> Request:
    items = read_items(cursor)
    to = name = None
    # The two may come in either order.
    for _ in range(2):
        signs = [item.sign for item in items]
        if name is None and len(signs) > 1 and signs[-2] == "as" and _names_format(items):
            name = items.pop().span
            items.pop()
        else:
            to = to or take_redirection(items)
    try:
        chosen = format_for(to.name.text if to else "", name.text if name else None)
    except OtshellError as error:
        raise placed(error, name or (to and to.name)) from None
    return Request(items, chosen, to)


def _names_format(items: list[Item]) -> bool:
    """`as` is also a likely form, or a likely input."""
    word = items[-1].span.text
    among_forms = ":" in [item.sign for item in items] or len(items) == 2
    return word in FORMATS or not among_forms or bool(did_you_mean(word, FORMATS))


def send(
    session: Session, request: Request, title: str, lines: list[str], first_number: int
) -> None:
    """The columns hold numbers from that one on."""
    to = request.to
    if to and not to.appends:
        write_file(
            session, to, file_contents(lines, request.format, to.name.text, title, first_number)
        )
    elif to and to.name.text.lower().endswith(".xlsx"):
        raise OtshellError("a table cannot be added to a workbook", to.name, "write > for >>")
    else:
        deliver(session, lines, to)


def whole_input(items: list[Item]) -> str:
    if not items:
        raise OtshellError("expected an input", hint='write "" for the empty one')
    return items[0].span.to(items[-1].span).text if items[1:] else items[0].form


def send_tableaux(session: Session, request: Request, tableaux: Sequence[Tableau]) -> None:
    send(session, request, f"/{tableaux[0].input}/", write_tableaux(tableaux, request.format), 1)
    warn_of_omissions(tableaux, request.format, bool(request.to), session.warn)
    is_abridged = is_for_people(request.format)
    for tableau in tableaux:
        warn_of_large_tie(tableau.input, tableau.ties, session.workspace, is_abridged=is_abridged)

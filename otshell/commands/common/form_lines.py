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

# An item is bare, or is the group between a pair of quotes.
_ITEM = re.compile(r'"([^"\s](?:[^"\n]*[^"\s])?|)"(?!\S)|\S+')


class Item(NamedTuple):
    """An item is one word of the line: a form, a sign or a keyword."""

    # Without its quotes.
    span: Span
    # What it says if it is bare, and so may be a sign or a keyword.
    sign: str | None

    @property
    def form(self) -> str:
        return "" if self.sign == EMPTY_FORM else self.span.text


class Request(NamedTuple):
    """A request has the forms of a line, and says how and where the table is to be written."""

    items: list[Item]
    format: str
    to: Redirection


def read_items(cursor: Cursor) -> list[Item]:
    """Read the line's items. Forms may hold any character, so only a lone # begins a comment."""
    line = cursor.text()
    items = []
    for found in _ITEM.finditer(line.source.text, line.start, line.end):
        if found[0] == "#":
            break
        is_quoted = found[1] is not None
        if is_quoted:
            items.append(Item(Span(line.source, *found.span(1)), sign=None))
        else:
            items.append(Item(Span(line.source, *found.span()), sign=found[0]))
    return items


def take_redirection(items: list[Item]) -> Redirection:
    """Remove the last `> FILE` or `>> FILE` from the items, and return it."""
    arrows = [index for index, item in enumerate(items[:-1]) if item.sign in (">", ">>")]
    if not arrows:
        return None
    arrow = arrows[-1]
    name = items[arrow + 1].span.to(items[-1].span)
    to = Target(name, appends=items[arrow].sign == ">>")
    del items[arrow:]
    return to


def _take_format(items: list[Item]) -> Span | None:
    """Remove an `as FORMAT` from the end of the items, and return the format's name."""
    if len(items) < 2 or items[-2].sign != "as":
        return None
    name = items[-1].span
    # `as` is also a likely form, or a likely input.
    may_be_form = len(items) == 2 or any(item.sign == ":" for item in items)
    if may_be_form and name.text not in FORMATS and not did_you_mean(name.text, FORMATS):
        return None
    del items[-2:]
    return name


def read_request(cursor: Cursor) -> Request:
    items = read_items(cursor)
    to: Redirection = None
    format_name: Span | None = None
    # The two may come in either order.
    for _ in range(2):
        if format_name is None and (format_name := _take_format(items)):
            continue
        if to is None:
            to = take_redirection(items)
    file_name = to.name if to else None
    path = file_name.text if file_name else ""
    try:
        chosen = format_for(path, format_name.text if format_name else None)
    except OtshellError as error:
        raise placed(error, format_name or file_name) from None
    return Request(items, chosen, to)


def send_table(
    session: Session, request: Request, title: str, lines: list[str], first_number: int
) -> None:
    """Print a table's lines, or write them. The columns from `first_number` on hold numbers."""
    to = request.to
    if to and not to.appends:
        contents = file_contents(lines, request.format, to.name.text, title, first_number)
        write_file(session, to, contents)
    elif to and to.name.text.lower().endswith(".xlsx"):
        raise OtshellError("a table cannot be added to a workbook", to.name, "write > for >>")
    else:
        deliver(session, lines, to)


def whole_input(items: list[Item]) -> str:
    """Return the items as one input, with the spaces that stand between them."""
    if not items:
        raise OtshellError("expected an input", hint='write "" for the empty one')
    if len(items) == 1:
        return items[0].form
    return items[0].span.to(items[-1].span).text


def send_tableaux(session: Session, request: Request, tableaux: Sequence[Tableau]) -> None:
    lines = write_tableaux(tableaux, request.format)
    send_table(session, request, f"/{tableaux[0].input}/", lines, first_number=1)
    warn_of_omissions(tableaux, request.format, bool(request.to), session.warn)
    is_abridged = is_for_people(request.format)
    for tableau in tableaux:
        warn_of_large_tie(tableau.input, tableau.ties, session.workspace, is_abridged=is_abridged)

"""Send a command's output to a file, with `> FILE`."""

from collections.abc import Iterable

from otshell.errors import Span
from otshell.formats.saving import save

from .arguments import Cursor, Parameter
from .session import Session

Redirection = Span | None


def read_redirection(cursor: Cursor) -> Redirection:
    return cursor.file() if cursor.accept(">") else None


REDIRECTION = Parameter("[> FILE]", read_redirection)


def deliver(session: Session, lines: Iterable[str], to: Redirection) -> None:
    if to is None:
        session.print_lines(lines)
    else:
        save(to.text, (f"{line}\n".encode() for line in lines))

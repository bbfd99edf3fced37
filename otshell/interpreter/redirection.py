"""Send a command's output to a file, with `> FILE`."""

import os
from collections.abc import Iterable

from otshell.errors import OtshellError, Span, placed
from otshell.files.saving import save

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
        write_file(session, to, (f"{line}\n".encode() for line in lines))


def write_file(session: Session, name: Span, chunks: Iterable[bytes]) -> None:
    try:
        session.require_permission("writing a file")
        # The file may be the standard output.
        session.out.flush()
        save(os.path.expanduser(name.text), chunks)
    except OtshellError as error:
        raise placed(error, name) from None

"""Send a command's output to a file, with `> FILE`, or to the end of one, with `>> FILE`."""

import os
from collections.abc import Iterable
from typing import NamedTuple

from otshell.errors import OtshellError, Span, placed
from otshell.interpreter.arguments import Cursor, Parameter
from otshell.interpreter.session import Session


class Target(NamedTuple):
    """A target is a file that output goes to."""

    name: Span
    appends: bool = False


Redirection = Target | None


def _read_target(cursor: Cursor) -> Target:
    appends = cursor.accept(">>")
    if not appends:
        cursor.accept(">")
    return Target(cursor.file(), appends)


def _read_optional_target(cursor: Cursor) -> Redirection:
    return None if cursor.at_end else _read_target(cursor)


def _read_redirection(cursor: Cursor) -> Redirection:
    cursor.skip_blanks()
    return _read_target(cursor) if cursor.source.text.startswith(">", cursor.position) else None


REDIRECTION = Parameter("[> FILE]", _read_redirection)
OUTPUT_FILE = Parameter("FILE", _read_target)
OPTIONAL_OUTPUT_FILE = Parameter("[FILE]", _read_optional_target)


def deliver(session: Session, lines: Iterable[str], to: Redirection) -> None:
    """Print the lines, or write them to the file if there is one."""
    if to is None:
        session.print_lines(lines)
    else:
        write_file(session, to, (f"{line}\n".encode() for line in lines))


def write_file(session: Session, to: Target, chunks: Iterable[bytes]) -> None:
    from otshell.files.saving import save

    try:
        session.require_permission("writing a file")
        # The file may be the standard output.
        session.out.flush()
        save(os.path.expanduser(to.name.text), chunks, to.appends)
    except OtshellError as error:
        raise placed(error, to.name) from None

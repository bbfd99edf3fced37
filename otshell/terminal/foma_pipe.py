"""Converse through a pipe as foma does, for programs that find results by its prompts and echo."""

from collections.abc import Iterator
from itertools import count
from typing import BinaryIO

from otshell import __version__
from otshell.errors import OtshellError
from otshell.interpreter.running import run_stream
from otshell.interpreter.session import Session

# It has as many lines as foma's, since some programs skip those by number.
_BANNER = f"""\
Foma, version 0.10.0 (otshell {__version__})
This is otshell, standing in for foma.
It prints foma's prompts, echo and messages.
Warnings and errors go to standard error.

Type "help" to list all commands available.
Type "help <topic>" or help "<operator>" for further help.
"""


def converse(session: Session, stream: BinaryIO, prompts: bool, echoes: bool) -> None:
    """Run the statements of a stream. As in foma, an error ends only its statement."""
    if prompts:
        session.print(_BANNER)
    lines = _lines(session, stream, prompts, echoes)
    failures = 0
    while True:
        try:
            run_stream(session, lines, "<stdin>")
            break
        except OtshellError as error:
            failures += 1
            if error.as_foma:
                session.print(error.as_foma)
            session.diagnose(str(error))
    if failures:
        raise OtshellError(f"{failures} of the statements failed")


def _lines(
    session: Session, stream: BinaryIO, prompts: bool, echoes: bool
) -> Iterator[tuple[int, bytes]]:
    """Yield each line with its number, after its prompt and its echo."""
    for number in count(1):
        if prompts:
            session.out.write(_prompt(session))
        session.out.flush()
        if not (line := stream.readline()):
            session.print("")
            return
        text = line.decode(errors="replace").rstrip("\r\n")
        if echoes and (text or prompts):
            session.print(text)
        yield number, line


def _prompt(session: Session) -> str:
    if session.applying:
        return f"apply {session.applying.direction}> "
    return f"foma[{len(session.state.stack)}]: "

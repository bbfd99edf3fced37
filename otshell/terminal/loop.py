"""Read a statement, run it, and go on whatever happens."""

import sys
from collections.abc import Callable

from otshell import __version__
from otshell.errors import OtshellError
from otshell.files.decoding import decode
from otshell.interpreter.running import run_source
from otshell.interpreter.session import Session

from .draft import needs_more_lines
from .progress import Progress


def interact(session: Session, progress: Progress | None, editing: bool, prompting: bool) -> None:
    read: Callable[[str], str]
    if editing:
        from .prompt import Editor

        read = Editor(session).read
    else:
        read = _PlainReader(session, prompting).read
    if prompting:
        session.report(f"otshell {__version__}. Type help for the commands, and quit to leave.")
    while True:
        session.out.flush()
        try:
            text = read(_prompt(session))
            if progress:
                progress.restart()
            _run(session, text)
        except EOFError:
            if session.applying is None:
                return
            session.applying = None
        except KeyboardInterrupt:
            continue
        finally:
            if progress:
                progress.restart()


def _prompt(session: Session) -> str:
    if session.applying is None:
        return f"otshell[{len(session.state.stack)}]: "
    return f"apply {session.applying.direction}> "


def _run(session: Session, text: str) -> None:
    """Run what was entered. A pasted script stops at its first error, and keeps what it did."""
    try:
        run_source(session, decode(f"{text}\n".encode(errors="surrogateescape"), "<prompt>"))
    except OtshellError as error:
        session.diagnose(str(error))
    except KeyboardInterrupt:
        session.diagnose("\ninterrupted")


class _PlainReader:
    """This reads statements under -p and -r, and on a terminal that cannot edit lines."""

    def __init__(self, session: Session, prompting: bool) -> None:
        self.session = session
        self.prompting = prompting

    def read(self, prompt: str) -> str:
        text = self._read_line(prompt)
        while needs_more_lines(self.session, text):
            text += "\n" + self._read_line("... ".rjust(len(prompt)))
        return text

    def _read_line(self, prompt: str) -> str:
        if self.prompting:
            self.session.err.write(prompt)
            self.session.err.flush()
        if not (data := sys.stdin.buffer.readline()):
            raise EOFError
        return data.decode(errors="surrogateescape").removesuffix("\n")

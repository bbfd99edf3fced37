"""Show on one line of the terminal what long work is doing."""

import os
import time

from otshell.errors import Span
from otshell.interpreter.session import Session, Stream
from otshell.kernel.budget import set_observer

_SECONDS_BEFORE_FIRST = 0.5
_SECONDS_BETWEEN_UPDATES = 0.1
_USUAL_COLUMNS = 80
_STANDARD_ERROR = 2


class Progress:
    """The progress line takes over the session's streams, to clear itself before they print."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.terminal = session.err
        self.shown_width = 0
        self.restart()
        session.err = _ClearingStream(session.err, self)
        if session.out.isatty():
            session.out = _ClearingStream(session.out, self)
        session.workspace.show_progress = self.update
        set_observer(lambda states: self.update(f"{states:,} states"))

    def restart(self) -> None:
        """Clear the line, and show none until there has been half a second of silence."""
        if self.shown_width:
            self.terminal.write(f"\r{' ' * self.shown_width}\r")
            self.terminal.flush()
        self.shown_width = 0
        self.due = time.monotonic() + _SECONDS_BEFORE_FIRST

    def update(self, amount: str) -> None:
        """Show how far the current statement has come, if an update is due."""
        now = time.monotonic()
        statement = self.session.workspace.place
        if now < self.due or statement is None:
            return
        self.due = now + _SECONDS_BETWEEN_UPDATES
        line = f"{self._describe(statement)}: {amount}"
        # A line that is too long keeps its end. The last column stays free, lest it wrap.
        width = _terminal_columns() - 1
        line = line[-width:]
        self.terminal.write(f"\r{line:{self.shown_width}}")
        self.terminal.flush()
        self.shown_width = len(line)

    def _describe(self, statement: Span) -> str:
        """Return the statement's place in a script, its first word, and what it is now doing."""
        words = statement.text.split(maxsplit=2)
        # A definition is shown with its name.
        shown = words[:2] if words and words[0].startswith("def") else words[:1]
        step = " ".join([*shown, self.session.workspace.activity]).strip()
        if self.session.workspace.scripts:
            return f"{statement.source.name}:{statement.line}: {step}"
        return step


def _terminal_columns() -> int:
    try:
        return os.get_terminal_size(_STANDARD_ERROR).columns or _USUAL_COLUMNS
    except OSError:
        return _USUAL_COLUMNS


class _ClearingStream:
    """This stream clears the progress line before it writes."""

    def __init__(self, stream: Stream, progress: Progress) -> None:
        self.stream = stream
        self.progress = progress

    def write(self, text: str) -> int:
        self.progress.restart()
        return self.stream.write(text)

    def flush(self) -> None:
        self.stream.flush()

    def isatty(self) -> bool:
        return True

"""A line on the terminal that shows what long work is doing."""

import os
import time

from otshell.interpreter.session import Session, Stream
from otshell.kernel.budget import set_observer

_DELAY, _INTERVAL = 0.5, 0.1


class Progress:
    """It takes over the session's streams, so as to clear its line before anything is printed."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.terminal = session.err
        self.shown_width = 0
        self.restart()
        session.err = _Clearing(session.err, self)
        if session.out.isatty():
            session.out = _Clearing(session.out, self)
        session.workspace.show_progress = self.update
        set_observer(lambda states: self.update(f"{states:,} states"))

    def restart(self) -> None:
        """Clear the line, and show none until there has been half a second of silence."""
        if self.shown_width:
            self.terminal.write(f"\r{' ' * self.shown_width}\r")
            self.terminal.flush()
        self.shown_width = 0
        self.due = time.monotonic() + _DELAY

    def update(self, amount: str) -> None:
        now, statement = time.monotonic(), self.session.workspace.place
        if now < self.due or statement is None:
            return
        self.due = now + _INTERVAL
        place = f"{statement.source.name}:{statement.line}: " * bool(self.session.scripts)
        words = statement.text.split(maxsplit=2) or [""]
        step = " ".join(
            [*words[: 1 + words[0].startswith("def")], self.session.workspace.activity]
        ).strip()
        try:
            columns = os.get_terminal_size(2).columns or 80
        except OSError:
            columns = 80
        line = f"{place}{step}: {amount}"[1 - columns :]
        self.terminal.write(f"\r{line:{self.shown_width}}")
        self.terminal.flush()
        self.shown_width = len(line)


class _Clearing:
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

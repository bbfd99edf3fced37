"""Look at what has been typed so far, without running any of it."""

import re

from otshell.environment.recursion import room_for
from otshell.errors import FAILURES, Incomplete, Source
from otshell.interpreter.session import Session
from otshell.interpreter.statements import read_statement
from otshell.syntax.filler import skip_filler

_END_OF_WORDS = re.compile(r"^[ \t]*END;[ \t]*$|\Z", re.MULTILINE)


def last_statement(session: Session, text: str) -> tuple[int, bool]:
    """Where the statement at the end of the text starts, and whether it still needs more lines."""
    source, position = Source("", text + "\n"), 0
    while (start := skip_filler(source, position)) < len(text):
        try:
            with room_for(session.number("max-nesting")):
                statement = read_statement(source, start, session.state, lambda *_: None)
        except Incomplete:
            return start, True
        except FAILURES:
            position = source.text.index("\n", start)
        else:
            position = statement.span.end
            if statement.command.name.startswith("apply") and len(statement.span.text.split()) < 3:
                words = _END_OF_WORDS.search(text, min(position, len(text)))
                if words and statement.span.text.split()[-1] in ("down", "up"):
                    position = words.end()
        if position >= len(text) and not text.endswith(";"):
            return start, False
    return len(text), False

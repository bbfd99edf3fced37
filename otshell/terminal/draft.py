"""Look at what has been typed so far, without running any of it."""

import re
from typing import NamedTuple

from otshell.environment.recursion import room_for
from otshell.errors import FAILURES, Incomplete, Source
from otshell.interpreter.session import Session
from otshell.interpreter.statements import Statement, read_statement
from otshell.syntax.filler import skip_filler

_END_OF_WORDS = re.compile(r"^[ \t]*END;[ \t]*$|\Z", re.MULTILINE)


class LastStatement(NamedTuple):
    """The last statement of a draft is the one that is being typed."""

    start: int
    needs_more_lines: bool = False


def last_statement(session: Session, text: str) -> LastStatement:
    """Find the statement at the end of the text. If that is finished, the next one starts there."""
    source = Source("", text + "\n")
    position = 0
    while (start := skip_filler(source, position)) < len(text):
        try:
            with room_for(session.number("max-nesting")):
                statement = read_statement(source, start, session.state, warn=lambda *_: None)
        except Incomplete:
            return LastStatement(start, needs_more_lines=True)
        except FAILURES:
            position = source.text.index("\n", start)
        else:
            position = statement.span.end
            if _is_followed_by_words(statement):
                end_of_words = _END_OF_WORDS.search(text, min(position, len(text)))
                assert end_of_words
                position = end_of_words.end()
        if position >= len(text) and not text.endswith(";"):
            return LastStatement(start)
    return LastStatement(len(text))


def needs_more_lines(session: Session, text: str) -> bool:
    """Say whether the text stops inside a statement. A word to apply never does."""
    return session.applying is None and last_statement(session, text).needs_more_lines


def _is_followed_by_words(statement: Statement) -> bool:
    """Say whether the statement is `apply down` or `apply up` alone."""
    if not statement.command.name.startswith("apply"):
        return False
    words = statement.span.text.split()
    return len(words) <= 2 and words[-1] in ("down", "up")

"""Filler is what may stand between statements: blank lines, comments and stray semicolons."""

import re

from otshell.errors import Source

_FILLER = re.compile(r"(?:[\s;]+|[#!].*)*")


def skip_filler(source: Source, position: int) -> int:
    """Return the position after any filler that begins there."""
    found = _FILLER.match(source.text, position)
    return found.end() if found else position

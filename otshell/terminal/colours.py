"""Colour the severity of a diagnostic."""

import os
import re

_SEVERITY = re.compile(r"\b(error|warning|note|hint):")
_COLOURS = {"error": "1;31", "warning": "1;35", "note": "1", "hint": "1"}


def coloured(diagnostic: str) -> str:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return diagnostic
    return "\n".join(map(_coloured_line, diagnostic.split("\n")))


def _coloured_line(line: str) -> str:
    # An excerpt of the user's text is indented, and may hold any word.
    if line.startswith("    "):
        return line
    return _SEVERITY.sub(lambda word: f"\033[{_COLOURS[word[1]]}m{word[0]}\033[0m", line, count=1)

"""Colour the severity of a diagnostic."""

import os
import re

_SEVERITY = re.compile(r"\b(error|warning|note|hint):")
_COLOURS = {"error": "1;31", "warning": "1;35", "note": "1", "hint": "1"}


def coloured(diagnostic: str) -> str:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return diagnostic
    lines = [
        line
        if line.startswith("    ")
        else _SEVERITY.sub(lambda word: f"\033[{_COLOURS[word[1]]}m{word[0]}\033[0m", line, count=1)
        for line in diagnostic.split("\n")
    ]
    return "\n".join(lines)

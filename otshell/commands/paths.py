"""Find the files that a script names."""

import os

from otshell.errors import OtshellError, Span
from otshell.spelling import did_you_mean


def find_file(name: Span) -> str:
    """Look in the current folder, as foma does, and then beside the script that names it."""
    beside = os.path.dirname(name.source.name) if os.path.isfile(name.source.name) else ""
    for folder in ("", beside):
        path = os.path.join(folder, os.path.expanduser(name.text))
        if os.path.exists(path):
            return path
    hint = None
    for folder in (beside, ""):
        head, tail = os.path.split(os.path.join(folder, name.text))
        if os.path.isdir(head or ".") and os.access(head or ".", os.R_OK):
            hint = did_you_mean(tail, os.listdir(head or ".")) or hint
    raise OtshellError(f"there is no file {name.text}", name, hint)

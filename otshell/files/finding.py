"""Find the files that a script names."""

import os

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

from .library import library_names


def find_file(name: Span) -> str:
    """Look in the current folder, as foma does, and then beside the script that names it."""
    beside = os.path.dirname(name.source.name) if os.path.isfile(name.source.name) else ""
    for folder in ("", beside):
        path = os.path.join(folder, os.path.expanduser(name.text))
        if os.path.exists(path):
            return path
    hint = did_you_mean(name.text, library_names())
    for folder in (beside, ""):
        head, tail = os.path.split(os.path.join(folder, name.text))
        if os.path.isdir(head or ".") and os.access(head or ".", os.R_OK):
            hint = did_you_mean(tail, os.listdir(head or ".")) or hint
    error = OtshellError(f"there is no file {name.text}", name, hint)
    error.as_foma = f"Error opening file '{name.text}'"
    raise error


def contents_of(name: Span) -> tuple[str, bytes]:
    """The file's path, and a digest by which any change to it shows."""
    from hashlib import blake2b

    from .decoding import read_bytes

    path = find_file(name)
    if not os.path.isfile(path):
        # A pipe can be read only once.
        return path, os.urandom(16)
    return path, blake2b(read_bytes(path)).digest()

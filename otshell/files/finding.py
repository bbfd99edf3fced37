"""Find the files that a script names."""

import os

from otshell.errors import OtshellError, Span
from otshell.errors.suggestions import did_you_mean

from .library import library_names


def find_file(name: Span) -> str:
    """Return a file's path: in the current folder, as in foma, or else beside the script."""
    script = name.source.name
    script_folder = os.path.dirname(script) if os.path.isfile(script) else ""
    for folder in ("", script_folder):
        path = os.path.join(folder, os.path.expanduser(name.text))
        if os.path.exists(path):
            return path
    hint = (
        _similar_file(name.text)
        or _similar_file(os.path.join(script_folder, name.text))
        or did_you_mean(name.text, library_names())
    )
    error = OtshellError(f"there is no file {name.text}", name, hint)
    error.as_foma = f"Error opening file '{name.text}'"
    raise error


def _similar_file(path: str) -> str | None:
    """Return a hint at a file in the same folder whose name is nearly this one's."""
    folder, name = os.path.split(path)
    folder = folder or "."
    if os.path.isdir(folder) and os.access(folder, os.R_OK):
        return did_you_mean(name, os.listdir(folder))
    return None


def path_and_digest(name: Span) -> tuple[str, bytes]:
    """Return the file's path, and a digest by which any change to it shows."""
    from hashlib import blake2b

    from .decoding import read_bytes

    path = find_file(name)
    if not os.path.isfile(path):
        # A pipe can be read only once.
        return path, os.urandom(16)
    return path, blake2b(read_bytes(path)).digest()

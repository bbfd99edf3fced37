"""Write a file so that a failure leaves the old one whole."""

import os
import stat
from collections.abc import Iterable

from otshell.errors import OtshellError


def save(path: str, chunks: Iterable[bytes]) -> None:
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe, such as /dev/stdout, cannot be replaced.
            with open(path, "wb") as file:
                file.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OtshellError(f"cannot write {path}: {error.strerror}") from None


def _replace(path: str, chunks: Iterable[bytes]) -> None:
    if os.path.exists(path):
        # Renaming would get round a file's being read-only.
        open(path, "ab").close()
    draft = os.path.join(os.path.dirname(path), f".otshell-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as file:
            file.writelines(chunks)
        if os.path.exists(path):
            os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.remove(draft)

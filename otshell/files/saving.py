"""Write a file so that a failure leaves the old one whole."""

import os
import signal
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from otshell.errors import OtshellError

_DESCRIPTOR_FOLDERS = ("/dev/fd/", "/proc/self/fd/")
_STANDARD_OUTPUT = 1
_STANDARD_ERROR = 2
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Terminated(BaseException):
    """A signal has asked the program to end. The argument is its number."""


def save(path: str, chunks: Iterable[bytes], appends: bool = False) -> None:
    """Write the chunks to a file, in the place of what it holds or after that."""
    try:
        descriptor = _standard_stream_at(path)
        if descriptor is not None:
            with open(descriptor, "wb", closefd=False) as file:
                file.writelines(chunks)
        elif _is_irreplaceable(path):
            with open(path, "ab") as file:
                file.writelines(chunks)
        else:
            write = _append if appends else _replace
            with _cleaning_up_if_terminated():
                write(os.path.realpath(path), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OtshellError(f"cannot write {path}: {error.strerror}") from None


def _is_irreplaceable(path: str) -> bool:
    """Say whether the path is a device, a pipe, or a file that another program has open."""
    if path.startswith(_DESCRIPTOR_FOLDERS):
        return True
    return os.path.exists(path) and not os.path.isfile(path)


def _standard_stream_at(path: str) -> int | None:
    """Return the descriptor of standard output or error, if that is the file at the path.

    Such a file may be a log, which is not to be replaced.
    """
    for descriptor in (_STANDARD_OUTPUT, _STANDARD_ERROR):
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


@contextmanager
def _cleaning_up_if_terminated() -> Iterator[None]:
    """Let a signal end the program only after the `finally` clauses inside have run."""

    def unwind(number: int, frame: object) -> None:
        raise _Terminated(number)

    taken = []
    # Only the main thread can take a signal.
    with suppress(ValueError):
        for number in _ENDING_SIGNALS:
            if signal.getsignal(number) is signal.SIG_DFL:
                signal.signal(number, unwind)
                taken.append(number)
    try:
        try:
            yield
        finally:
            for number in taken:
                signal.signal(number, signal.SIG_DFL)
    except _Terminated as terminated:
        signal.raise_signal(terminated.args[0])


def _append(path: str, chunks: Iterable[bytes]) -> None:
    """Add to the end of a file. After a failure, leave the file as it was."""
    old_size = os.path.getsize(path) if os.path.exists(path) else None
    # If the file cannot be opened, there is nothing to undo.
    open(path, "ab").close()
    try:
        with open(path, "ab") as file:
            file.writelines(chunks)
    except BaseException:
        if old_size is None:
            os.remove(path)
        else:
            os.truncate(path, old_size)
        raise


def _replace(path: str, chunks: Iterable[bytes]) -> None:
    """Write a draft beside the file, and rename it only once it is whole."""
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

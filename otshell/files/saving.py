"""Write a file so that a failure leaves the old one whole."""

import os
import signal
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from otshell.errors import OtshellError

_DESCRIPTORS = ("/dev/fd/", "/proc/self/fd/")
_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Terminated(BaseException):
    pass


def save(path: str, chunks: Iterable[bytes], appends: bool = False) -> None:
    try:
        if (descriptor := _stream_of(path)) is not None:
            with open(descriptor, "wb", closefd=False) as file:
                file.writelines(chunks)
        elif path.startswith(_DESCRIPTORS) or (os.path.exists(path) and not os.path.isfile(path)):
            # A device or a pipe cannot be replaced, and nor can what another program has open.
            with open(path, "ab") as file:
                file.writelines(chunks)
        else:
            with _cleaning_up_if_terminated():
                (_append if appends else _replace)(os.path.realpath(path), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OtshellError(f"cannot write {path}: {error.strerror}") from None


def _stream_of(path: str) -> int | None:
    """Standard output or error, if that is the file. It may be a log, not to be replaced."""
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


@contextmanager
def _cleaning_up_if_terminated() -> Iterator[None]:
    """The program still ends by the signal, but only after the `finally` clauses inside."""

    def unwind(number: int, frame: object) -> None:
        raise _Terminated(number)

    taken = []
    # Only the main thread can take a signal.
    with suppress(ValueError):
        for number in _ENDINGS:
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
    size = os.path.getsize(path) if os.path.exists(path) else None
    open(path, "ab").close()
    try:
        with open(path, "ab") as file:
            file.writelines(chunks)
    except BaseException:
        if size is None:
            os.remove(path)
        else:
            os.truncate(path, size)
        raise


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

"""The two command-line programs share this way to read flags, and to end with a status."""

import gc
import io
import os
import sys
from collections.abc import Callable
from errno import EBADF

from otshell.errors import FAILURES, OtshellError, placed

# Trees and tokens are many and hold no cycles, so looking for cycles often is wasted.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000
_INTERRUPTED = 130
_BROKEN_PIPE = 141
_SHORT_FORMS = {"--help": "-h", "--version": "-v"}

NO_FLAG = ""


def read_flags(arguments: list[str], plain: str, valued: str) -> list[tuple[str, str]]:
    """Return each flag with its value, in order. An argument that is no flag comes with NO_FLAG.

    `plain` and `valued` hold the letters of the flags. This is by hand because argparse is slow to
    import.
    """
    flags = []
    remaining = iter(arguments)
    for given in remaining:
        argument = _SHORT_FORMS.get(given, given)
        if not argument.startswith("-"):
            flags.append((NO_FLAG, argument))
            continue
        # A lone - is refused as an unknown flag.
        letters = argument[1:] or "-"
        for index, flag in enumerate(letters):
            if flag in plain:
                flags.append((flag, ""))
                continue
            if flag not in valued:
                raise OtshellError(f"there is no option {argument}", hint="-h lists them")
            # The value is the rest of this argument, or else the next one.
            value = letters[index + 1 :] or next(remaining, None)
            if value is None:
                raise OtshellError(f"-{flag} needs a value", hint="-h explains it")
            flags.append((flag, value))
            break
    return flags


def _prepare_streams() -> None:
    # With standard output closed, it is an error only to print a result.
    if sys.stdout is None:
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", write_through=False)


def exit_status_of(program: Callable[[], None]) -> int:
    """Run a command-line program, and turn whatever ends it into an exit status."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    _prepare_streams()
    try:
        try:
            program()
        finally:
            # This spares Python a last search of every object as it exits.
            gc.freeze()
            sys.stdout.flush()
    except FAILURES as failure:
        print(placed(failure, None), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("otshell: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        # Python would otherwise try again to flush the output as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _BROKEN_PIPE
        cause = "standard output is closed" if error.errno == EBADF else error.strerror
        print(OtshellError(cause or str(error)), file=sys.stderr)
        return 1
    return 0

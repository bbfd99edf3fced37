"""What the two command-line programs share: reading flags, and ending with a status."""

import gc
import io
import os
import sys
from collections.abc import Callable
from errno import EBADF

from otshell.errors import FAILURES, OtshellError, placed

# Trees and tokens are many and hold no cycles, so looking for cycles often is wasted.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000
_INTERRUPTED, _BROKEN_PIPE = 130, 141


def read_flags(arguments: list[str], plain: str, valued: str) -> list[tuple[str, str]]:
    """Each flag with its value, in order. An argument that is no flag comes with "" for one.

    This is by hand because argparse is slow to import.
    """
    flags, rest = [], arguments[::-1]
    while rest:
        argument = rest.pop()
        argument = {"--help": "-h", "--version": "-v"}.get(argument, argument)
        if not argument.startswith("-"):
            flags.append(("", argument))
            continue
        for at, flag in enumerate(argument[1:] or "-", 2):
            if flag in plain:
                flags.append((flag, ""))
                continue
            if flag not in valued:
                raise OtshellError(f"there is no option {argument}", hint="-h lists them")
            if not argument[at:] and not rest:
                raise OtshellError(f"-{flag} needs a value", hint="-h explains it")
            flags.append((flag, argument[at:] or rest.pop()))
            break
    return flags


def guarded(program: Callable[[], None]) -> int:
    """Run a command-line program, and turn whatever ends it into an exit status."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    # With standard output closed, it is an error only to print a result.
    if sys.stdout is None:
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", write_through=False)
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

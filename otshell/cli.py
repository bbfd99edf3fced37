"""The `otshell` command. Its flags are foma's, read by hand because argparse is slow to import."""

import io
import os
import sys
from collections.abc import Callable
from typing import NamedTuple

from otshell import __version__
from otshell.commands.interpreter import Quit, run_file, run_source, run_stream
from otshell.commands.session import Session
from otshell.errors import OtshellError, Source
from otshell.formats.text import decode
from otshell.terminal.viewer import open_picture

USAGE = """\
usage: otshell [OPTIONS] [SCRIPT ...]

Runs the scripts and exits. With none, it reads commands from the terminal or standard input.

  -f SCRIPT   run a script, then exit
  -l SCRIPT   run a script, then go on
  -e COMMAND  run a command, then go on
  -s          exit here
  -q          quiet: print results, but no sizes or witnesses
  -r          no line editing
  -p          no line editing and no prompt
  -v          print the version
  -h          print this help"""

# The parser and the compiler recurse once for each bracket, in pure Python and off the C stack.
_RECURSION_LIMIT = 30_000
_INTERRUPTED, _BROKEN_PIPE = 130, 141


class Options(NamedTuple):
    # Each is a flag, -e or -l, and its value, in the order given.
    actions: list[tuple[str, str]]
    switches: set[str]


def parse_options(arguments: list[str]) -> Options:
    options = Options([], set())
    rest = arguments[::-1]
    while rest:
        argument = rest.pop()
        argument = {"--help": "-h", "--version": "-v"}.get(argument, argument)
        if not argument.startswith("-"):
            argument = f"-f{argument}"
        for at, flag in enumerate(argument[1:] or "-", 2):
            if flag not in "eflhpqrsv":
                raise OtshellError(f"there is no option {argument}", hint="`otshell -h` lists them")
            options.switches.add(flag)
            if flag in "efl":
                if not argument[at:] and not rest:
                    raise OtshellError(f"-{flag} needs a value", hint="`otshell -h` explains it")
                options.actions.append((flag, argument[at:] or rest.pop()))
                break
    return options


def run(arguments: list[str], session: Session) -> None:
    actions, switches = parse_options(arguments)
    if switches & {"h", "v"}:
        session.print(USAGE if "h" in switches else f"otshell {__version__}")
        return
    session.state.variables["verbose"] = "q" not in switches
    session.open_picture = open_picture
    progress = None
    if session.err.isatty():
        from otshell.terminal.colours import coloured
        from otshell.terminal.progress import Progress

        progress, session.decorate = Progress(session), coloured
    try:
        for flag, value in actions:
            if flag == "e":
                run_source(session, Source("-e", decode(os.fsencode(value), "-e").text))
            else:
                run_file(session, value)
        if switches & {"f", "s"} or not sys.stdin:
            return
        if not sys.stdin.isatty():
            run_stream(session, sys.stdin.buffer, "<stdin>")
            return
        from otshell.terminal.loop import interact

        can_edit = session.out.isatty() and os.environ.get("TERM") != "dumb"
        interact(session, progress, can_edit and not switches & {"p", "r"}, "p" not in switches)
    finally:
        if progress:
            progress.restart()


def guarded(program: Callable[[], None]) -> int:
    """Run a command-line program, and turn whatever ends it into an exit status."""
    sys.setrecursionlimit(_RECURSION_LIMIT)
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", write_through=False)
    try:
        try:
            program()
        finally:
            sys.stdout.flush()
    except Quit:
        pass
    except OtshellError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("otshell: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        # Python would otherwise try again to flush the output as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _BROKEN_PIPE
        print(OtshellError(error.strerror or str(error)), file=sys.stderr)
        return 1
    return 0


def main() -> int:
    return guarded(lambda: run(sys.argv[1:], Session(sys.stdout, sys.stderr)))

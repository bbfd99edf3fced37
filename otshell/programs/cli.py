"""This is the `otshell` program. Its flags are foma's."""

import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from otshell import __version__
from otshell.errors import Source
from otshell.files.decoding import decode
from otshell.interpreter.running import Quit, run_file, run_source, run_stream
from otshell.interpreter.session import Session

from .process import NO_FLAG, exit_status_of, read_flags

if TYPE_CHECKING:
    from otshell.terminal.progress import Progress

_LONG_OPTIONS = ("--restricted", "--foma")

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
  --restricted
              turn off `system` and the writing of files, for someone else's script
  --foma      on a pipe, print foma's prompts, echo and messages, and go on after an error;
              this is on if the program is run under the name foma
  -v          print the version
  -h          print this help"""


def run(arguments: list[str], session: Session) -> None:
    others = [argument for argument in arguments if argument not in _LONG_OPTIONS]
    flags = read_flags(others, plain="hpqrsv", valued="efl")
    # A script that is named alone is run as with -f.
    switches = {"f" if flag == NO_FLAG else flag for flag, _ in flags}
    session.as_foma = "--foma" in arguments
    if "h" in switches:
        session.print(USAGE)
        return
    if "v" in switches:
        version = f"otshell {__version__}"
        session.print(f"foma 0.10.0 ({version})" if session.as_foma else version)
        return

    session.set_variable("verbose", "q" not in switches)
    session.restricted = "--restricted" in arguments
    session.open_picture = _open_picture
    goes_on = "f" not in switches and "s" not in switches
    if goes_on:
        session.begin_reuse()
    progress = _show_on_terminal(session) if session.err.isatty() else None
    try:
        for flag, value in flags:
            if flag == "e":
                run_source(session, Source("-e", decode(os.fsencode(value), "-e").text))
            elif flag in (NO_FLAG, "f", "l"):
                run_file(session, value)
        if goes_on and sys.stdin:
            _run_standard_input(session, switches, progress)
    finally:
        if progress:
            progress.restart()


def _show_on_terminal(session: Session) -> "Progress":
    """Turn on colours, and return a new progress line."""
    from otshell.terminal.colours import coloured
    from otshell.terminal.progress import Progress

    session.decorate = coloured
    return Progress(session)


def _run_standard_input(session: Session, switches: set[str], progress: "Progress | None") -> None:
    prompts = "p" not in switches
    if sys.stdin.isatty():
        from otshell.terminal.loop import interact

        can_edit = session.out.isatty() and os.environ.get("TERM") != "dumb"
        edits = can_edit and prompts and "r" not in switches
        interact(session, progress, editing=edits, prompting=prompts)
    elif session.as_foma:
        from otshell.terminal.foma_pipe import converse

        prompts = prompts and "q" not in switches
        converse(session, sys.stdin.buffer, prompts=prompts, echoes="r" not in switches)
    else:
        run_stream(session, enumerate(sys.stdin.buffer, 1), "<stdin>")


def _open_picture(path: str) -> bool:
    from otshell.terminal.viewer import open_picture

    return open_picture(path)


def main() -> int:
    def program() -> None:
        arguments = sys.argv[1:]
        program_name, _ = os.path.splitext(os.path.basename(sys.argv[0]))
        if program_name == "foma":
            arguments.insert(0, "--foma")
        with suppress(Quit):
            run(arguments, Session(sys.stdout, sys.stderr))

    return exit_status_of(program)

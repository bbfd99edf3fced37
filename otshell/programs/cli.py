"""The `otshell` command. Its flags are foma's."""

import os
import sys
from contextlib import suppress

from otshell import __version__
from otshell.errors import Source
from otshell.files.decoding import decode
from otshell.interpreter.running import Quit, run_file, run_source, run_stream
from otshell.interpreter.session import Session
from otshell.terminal.viewer import open_picture

from .process import guarded, read_flags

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
    flags = read_flags(
        [a for a in arguments if a not in ("--restricted", "--foma")], "hpqrsv", "efl"
    )
    switches = {flag or "f" for flag, _ in flags}
    session.as_foma = "--foma" in arguments
    if switches & {"h", "v"}:
        version = (
            f"foma 0.10.0 (otshell {__version__})" if session.as_foma else f"otshell {__version__}"
        )
        session.print(USAGE if "h" in switches else version)
        return
    session.set_variable("verbose", "q" not in switches)
    session.restricted = "--restricted" in arguments
    session.open_picture = open_picture
    if not switches & {"f", "s"}:
        session.begin_reuse()
    progress = None
    if session.err.isatty():
        from otshell.terminal.colours import coloured
        from otshell.terminal.progress import Progress

        progress, session.decorate = Progress(session), coloured
    try:
        for flag, value in flags:
            if flag == "e":
                run_source(session, Source("-e", decode(os.fsencode(value), "-e").text))
            elif flag in ("", "f", "l"):
                run_file(session, value)
        if switches & {"f", "s"} or not sys.stdin:
            return
        if session.as_foma and not sys.stdin.isatty():
            from otshell.terminal.foma_pipe import converse

            converse(session, sys.stdin.buffer, not switches & {"p", "q"}, "r" not in switches)
            return
        if not sys.stdin.isatty():
            run_stream(session, enumerate(sys.stdin.buffer, 1), "<stdin>")
            return
        from otshell.terminal.loop import interact

        can_edit = session.out.isatty() and os.environ.get("TERM") != "dumb"
        interact(session, progress, can_edit and not switches & {"p", "r"}, "p" not in switches)
    finally:
        if progress:
            progress.restart()


def main() -> int:
    def program() -> None:
        with suppress(Quit):
            is_foma = os.path.splitext(os.path.basename(sys.argv[0]))[0] == "foma"
            run(["--foma"] * is_foma + sys.argv[1:], Session(sys.stdout, sys.stderr))

    return guarded(program)

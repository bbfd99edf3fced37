"""These commands steer a script."""

import os

from otshell.errors import Span
from otshell.files.finding import find_file
from otshell.files.library import library_script
from otshell.interpreter.arguments import INPUT_FILE, Cursor, Parameter
from otshell.interpreter.registry import command
from otshell.interpreter.running import Quit, run_file
from otshell.interpreter.session import Session


@command("echo", Parameter("[TEXT]", Cursor.rest_of_line), example="echo Final devoicing")
def echo(session: Session, text: Span) -> None:
    """Print the rest of the line."""
    line = text.text
    # Only the first space parts the command from its text.
    session.print(line[1:] if line[:1].isspace() else line)


@command("sou.rce", INPUT_FILE, example="regex {echo hello};\nwords > hi.script\nsource hi.script")
def source(session: Session, name: Span) -> None:
    """Run a script, found in the current folder or beside the script that names it.

    If it fails, the stack, the definitions and the grammar are as they were before it.
    When it is run again, only what has changed is compiled.
    `source correspondence` loads the GEN of Gerdemann and Hulden (2012), to reproduce that paper.
    """
    session.begin_reuse()
    library = library_script(name.text)
    if library is not None and not os.path.isfile(name.text):
        _run_quietly(session, library)
        return
    path = find_file(name)
    if session.as_foma:
        session.print(f"Opening file '{name.text}'.")
    run_file(session, path)


def _run_quietly(session: Session, path: str) -> None:
    verbose = session.is_on("verbose")
    session.set_variable("verbose", False)
    try:
        run_file(session, path)
    finally:
        session.set_variable("verbose", verbose)


@command("sy.stem", Parameter("[TEXT]", Cursor.text), example="system exit 0\necho done")
def system(session: Session, line: Span) -> None:
    """Run a command of the operating system."""
    import subprocess

    session.require_permission("system")
    session.out.flush()
    if status := subprocess.run(line.text, shell=True).returncode:
        session.warn(f"the command ended with status {status}")


@command("quit, exit, bye, au revoir, hyvästi", example="echo shown\nquit\necho not shown")
def quit_shell(session: Session) -> None:
    """Leave the shell."""
    raise Quit

"""Commands that steer a script."""

from otshell.errors import Span

from .arguments import INPUT_FILE, Cursor, Parameter
from .interpreter import Quit, run_file
from .paths import find_file
from .session import Session
from .table import command


@command("echo", Parameter("[TEXT]", Cursor.rest_of_line), example="echo Final devoicing")
def echo(session: Session, text: Span) -> None:
    """Print the rest of the line."""
    session.print(text.text[1:] if text.text[:1].isspace() else text.text)


@command("sou.rce", INPUT_FILE, example="regex {echo hello};\nwords > hi.script\nsource hi.script")
def source(session: Session, name: Span) -> None:
    """Run a script, found in the current folder or beside the script that names it.

    If it fails, the stack, the definitions and the grammar are as they were before it.
    """
    run_file(session, find_file(name))


@command("quit, exit, bye, au revoir, hyvästi", example="echo shown\nquit\necho not shown")
def quit_shell(session: Session) -> None:
    """Leave the shell."""
    raise Quit

"""These commands draw nets."""

from otshell.commands.common.redirection import REDIRECTION, Redirection, deliver
from otshell.commands.common.viewing import show_graph, view_net
from otshell.errors import Span
from otshell.formats.pictures.dot import write_dot
from otshell.interpreter.arguments import OPTIONAL_NAME
from otshell.interpreter.registry import command
from otshell.interpreter.session import Session

_EXAMPLE = "regex a -> b || c _;\n"


@command("[pr.int] dot", OPTIONAL_NAME, REDIRECTION, example=_EXAMPLE + "print dot")
def print_dot(session: Session, name: Span | None, to: Redirection) -> None:
    """Print the Graphviz source of the picture that `view` draws."""
    deliver(session, write_dot(session.named_or_top(name).net, session.state.definitions.nets), to)


@command("view [net]", OPTIONAL_NAME, REDIRECTION, example=_EXAMPLE + "view > rule.dot\necho drawn")
def view(session: Session, name: Span | None, to: Redirection) -> None:
    """Draw the top net, or a defined one.

    The picture opens in the desktop's viewer; with no display, its path is printed. FILE ends in
    .svg, .png, .pdf or .dot. @ is an unknown symbol that is copied, and ? one that is changed.
    A set of three or more symbols that has a name is shown by that name.
    """
    view_net(session, name, to)


@command(
    "view anyway", OPTIONAL_NAME, REDIRECTION, example=_EXAMPLE + "view anyway > a.dot\necho drawn"
)
def view_anyway(session: Session, name: Span | None, to: Redirection) -> None:
    """Draw a net however large it is."""
    show_graph(
        session, write_dot(session.named_or_top(name).net, session.state.definitions.nets), to
    )

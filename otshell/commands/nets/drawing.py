"""Commands that draw nets and rankings."""

import os

from otshell.errors import OtshellError, Span, placed
from otshell.files.saving import save
from otshell.formats.pictures.dot import is_too_large, write_dot
from otshell.formats.pictures.hasse import write_hasse
from otshell.formats.pictures.rendering import NoGraphviz, picture_format, render
from otshell.interpreter.arguments import OPTIONAL_NAME
from otshell.interpreter.redirection import REDIRECTION, Redirection, Target, deliver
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
    net = session.named_or_top(name).net
    if not is_too_large(net) or (to and _format_of(to) == "dot"):
        return view_anyway(session, name, to)
    message = f"this net is too large to lay out quickly: it has {net.state_count} states"
    hint = "`view anyway` insists, and `view > FILE.dot` writes the source alone"
    if to:
        raise OtshellError(message, hint=hint)
    # A script that only has a look goes on without it.
    return session.warn(message, hint=hint)


@command(
    "view anyway", OPTIONAL_NAME, REDIRECTION, example=_EXAMPLE + "view anyway > a.dot\necho drawn"
)
def view_anyway(session: Session, name: Span | None, to: Redirection) -> None:
    """Draw a net however large it is."""
    show(session, write_dot(session.named_or_top(name).net, session.state.definitions.nets), to)


@command(
    "view ranking",
    REDIRECTION,
    example="gen a:b | a:c;\nconstraint *b _mark(b);\nconstraint *c _mark(c);\n"
    "learn a -> b\nview ranking > ranking.dot",
)
def view_ranking(session: Session, to: Redirection) -> None:
    """Draw the rankings that the last `learn` found necessary, as a Hasse diagram.

    Dashed lines that meet at "or" say that at least one of those constraints must be higher.
    """
    if session.state.learnt is None:
        raise OtshellError("no ranking has been learnt", hint="`learn IN -> OUT, ...` finds one")
    show(session, write_hasse(session.state.learnt), to)


def _format_of(to: Target) -> str:
    try:
        if to.appends:
            raise OtshellError("a picture cannot be added to a file", hint="write > for >>")
        return picture_format(to.name.text)
    except OtshellError as error:
        raise placed(error, to.name) from None


def show(session: Session, source: list[str], to: Redirection) -> None:
    from tempfile import mkdtemp

    if session.restricted and not to:
        return session.warn("drawing is turned off by --restricted")
    session.require_permission("writing a file")
    picture = _format_of(to) if to else "svg"
    path = (
        os.path.expanduser(to.name.text)
        if to
        else os.path.join(mkdtemp("", "otshell-"), "view.svg")
    )
    try:
        save(path, [render(source, picture)])
    except NoGraphviz as missing:
        path = _unused(os.path.splitext(path)[0], ".dot")
        save(path, [render(source, "dot")])
        return session.warn(f"{missing.message}, so the source is in {path}", hint=missing.hint)
    if not to and not session.open_picture(path):
        session.print(path)
    return None


def _unused(stem: str, extension: str) -> str:
    """The user did not ask for this file, so it must not replace one."""
    path, number = stem + extension, 1
    while os.path.exists(path):
        number += 1
        path = f"{stem}-{number}{extension}"
    return path

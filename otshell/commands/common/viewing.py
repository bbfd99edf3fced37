"""Put a picture in the file that is named, or else before the user."""

import os
from collections.abc import Callable

from otshell.errors import OtshellError, Span, placed
from otshell.files.saving import save
from otshell.formats.pictures.dot import is_too_large, write_dot
from otshell.formats.pictures.rendering import NoGraphviz, picture_format, render
from otshell.interpreter.session import Session

from .redirection import Redirection, Target


def view_net(session: Session, name: Span | None, to: Redirection) -> None:
    """Draw the top net or a defined one, unless it would take long to lay out."""
    net = session.named_or_top(name).net
    if not is_too_large(net) or (to and _format_of(to) == "dot"):
        show_graph(session, write_dot(net, session.state.definitions.nets), to)
        return
    message = f"this net is too large to lay out quickly: it has {net.state_count} states"
    hint = "`view anyway` insists, and `view > FILE.dot` writes the source alone"
    if to:
        raise OtshellError(message, hint=hint)
    # A script that only has a look goes on without it.
    session.warn(message, hint=hint)


def show_graph(session: Session, source: list[str], to: Redirection) -> None:
    """Draw the graph that has this DOT source."""
    _present(session, lambda format_name: render(source, format_name), to)


def show_plot(session: Session, draw: Callable[[str], bytes], to: Redirection) -> None:
    if to and _format_of(to) == "dot":
        raise OtshellError("a plot is no graph", to.name, "end its name in .svg, .png or .pdf")
    _present(session, draw, to)


def _format_of(to: Target) -> str:
    try:
        if to.appends:
            raise OtshellError("a picture cannot be added to a file", hint="write > for >>")
        return picture_format(to.name.text)
    except OtshellError as error:
        raise placed(error, to.name) from None


def _present(session: Session, draw: Callable[[str], bytes], to: Redirection) -> None:
    """Save what `draw` gives for a format. With no file named, open it or print its path."""
    from tempfile import mkdtemp

    if session.restricted and not to:
        session.warn("drawing is turned off by --restricted")
        return
    session.require_permission("writing a file")
    if to:
        format_name = _format_of(to)
        path = os.path.expanduser(to.name.text)
    else:
        format_name = "svg"
        path = os.path.join(mkdtemp(prefix="otshell-"), "view.svg")
    try:
        save(path, [draw(format_name)])
    except NoGraphviz as missing:
        path = _unused_path(os.path.splitext(path)[0], ".dot")
        save(path, [draw("dot")])
        session.warn(f"{missing.message}, so the source is in {path}", hint=missing.hint)
        return
    if not to and not session.open_picture(path):
        session.print(path)


def _unused_path(stem: str, extension: str) -> str:
    """Return a path that is free. The user did not ask for the file, so it must replace none."""
    path = stem + extension
    number = 1
    while os.path.exists(path):
        number += 1
        path = f"{stem}-{number}{extension}"
    return path

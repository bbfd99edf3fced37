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
    net = session.named_or_top(name).net
    if not is_too_large(net) or (to and _format_of(to) == "dot"):
        return show(session, write_dot(net, session.state.definitions.nets), to)
    message = f"this net is too large to lay out quickly: it has {net.state_count} states"
    hint = "`view anyway` insists, and `view > FILE.dot` writes the source alone"
    if to:
        raise OtshellError(message, hint=hint)
    # A script that only has a look goes on without it.
    return session.warn(message, hint=hint)


def show(session: Session, source: list[str], to: Redirection) -> None:
    """The graph that this is the DOT source of."""
    _present(session, lambda picture: render(source, picture), to)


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
        save(path, [draw(picture)])
    except NoGraphviz as missing:
        path = _unused(os.path.splitext(path)[0], ".dot")
        save(path, [draw("dot")])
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

"""Lay out DOT source as a picture, with Graphviz."""

import os

from otshell.errors import OtshellError

PICTURE_FORMATS = ("svg", "png", "pdf", "dot")
_PNG_DOTS_PER_INCH = 200


class NoGraphviz(OtshellError):
    def __init__(self) -> None:
        super().__init__(
            "Graphviz's dot program is not installed",
            hint="install it with `sudo apt install graphviz` or `brew install graphviz`, "
            "or from graphviz.org",
        )


def picture_format(path: str) -> str:
    """Return the format that the file's extension stands for."""
    extension = os.path.splitext(path)[1].lower().removeprefix(".").replace("gv", "dot")
    if extension not in PICTURE_FORMATS:
        endings = ", ".join(f".{name}" for name in PICTURE_FORMATS)
        raise OtshellError(f"cannot tell the format of {path}", hint=f"end its name in {endings}")
    return extension


def render(lines: list[str], file_format: str) -> bytes:
    """Return the contents of a file that shows the graph with these lines of DOT."""
    if file_format == "png":
        lines = [lines[0], f"  graph [dpi={_PNG_DOTS_PER_INCH}];", *lines[1:]]
    source = "".join(f"{line}\n" for line in lines).encode()
    if file_format == "dot":
        return source
    import graphviz

    try:
        return bytes(graphviz.pipe("dot", file_format, source, quiet=True))
    except graphviz.ExecutableNotFound:
        raise NoGraphviz from None
    except graphviz.CalledProcessError as error:
        raise OtshellError(f"dot failed: {error.stderr.decode(errors='replace').strip()}") from None

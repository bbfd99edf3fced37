"""A program gets Python's warnings in place of otshell's own, and gives text in place of files."""

import warnings
from collections.abc import Callable, Sequence
from itertools import islice

from otshell.environment.variables import Variables
from otshell.environment.workspace import Workspace
from otshell.errors import OtshellError, Source, Span
from otshell.files.decoding import decode
from otshell.fst.words.lookup import Outputs, distinct
from otshell.syntax import tree
from otshell.syntax.filler import skip_filler
from otshell.syntax.parser import parse_regex


class OtshellWarning(UserWarning):
    """Something was accepted, but may not mean what its writer thinks."""


def as_python_warning(text: str) -> None:
    warnings.warn(text, OtshellWarning, stacklevel=2)


def source_of(text: str, name: str) -> Source:
    return decode(text.encode(errors="surrogatepass"), name)


def span_of(text: str, name: str) -> Span:
    """Return the whole of an argument as a place, so that an error can point into it."""
    return source_of(text, name).whole


def parsed(expression: str, variables: Variables, workspace: Workspace) -> tree.Node:
    source = source_of(expression, "<regex>")
    end = len(source.text)
    node, after = parse_regex(source, 0, workspace.warn, variables.number("max-nesting"), end=end)
    extra = skip_filler(source, after) if after < end else end
    if extra < end:
        raise OtshellError("expected one expression only", Span(source, extra, end))
    return node


def listed(
    outputs: Outputs, limit: int | None, text_of: Callable[[Sequence[str]], str] = "".join
) -> list[str]:
    """Return the outputs as a list, which is never cut in silence."""
    if not outputs.finite and limit is None:
        raise OtshellError("the list is infinite", hint="pass limit=N for the N shortest")
    return list(islice(distinct(map(text_of, outputs.words)), limit))

"""The interpreter as a program uses it: silent, with Python's warnings in place of its own."""

import io
import warnings
from collections.abc import Callable, Sequence
from itertools import islice

from otshell.errors import OtshellError, Source, Span
from otshell.files.decoding import decode
from otshell.fst.lookup import Outputs, distinct
from otshell.fst.net import Fst
from otshell.interpreter.session import Session
from otshell.interpreter.statements import skip_filler


class OtshellWarning(UserWarning):
    """Something was accepted, but may not mean what its writer thinks."""


class EmbeddedSession(Session):
    def __init__(self) -> None:
        super().__init__(io.StringIO(), io.StringIO())
        self.state.variables["verbose"] = False

    def diagnose(self, text: str) -> None:
        warnings.warn(text, OtshellWarning, stacklevel=2)

    def inherit(self, other: Session) -> None:
        """Do not repeat its work or its warnings."""
        self.memo, self._met = other.memo, other._met.copy()

    def compile_text(self, expression: str) -> Fst:
        source = source_of(expression, "<regex>")
        end = len(source.text)
        with self.transaction(None):
            net, after = self.compiler_for(source.text).compile_text(source, 0, end)
            if after < end and (extra := skip_filler(source, after)) < end:
                raise OtshellError("expected one expression only", Span(source, extra, end))
        return net


def source_of(text: str, name: str) -> Source:
    return decode(text.encode(errors="surrogatepass"), name)


def listed(
    outputs: Outputs, limit: int | None, text_of: Callable[[Sequence[str]], str] = "".join
) -> list[str]:
    """A list is never cut in silence."""
    if not outputs.finite and limit is None:
        raise OtshellError("the list is infinite", hint="pass limit=N for the N shortest")
    return list(islice(distinct(map(text_of, outputs.words)), limit))

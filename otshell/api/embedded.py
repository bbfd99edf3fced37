"""The interpreter as a program uses it: silent, with Python's warnings in place of its own."""

import io
import warnings
from collections.abc import Callable, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from otshell.errors import OtshellError, Source, Span
from otshell.files.decoding import decode
from otshell.fst.net import Fst
from otshell.fst.words.lookup import Outputs, distinct
from otshell.interpreter.session import Session
from otshell.interpreter.statements import skip_filler
from otshell.syntax import tree
from otshell.syntax.parser import parse_regex

if TYPE_CHECKING:
    from otshell.phonology.segments.orthography import Spelling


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
        self.memo, self.generated, self._met = other.memo, other.generated, other._met.copy()

    @property
    def spelling(self) -> "Spelling | None":
        inventory = self.state.definitions.inventory
        return inventory.spelling if inventory else None

    def parsed(self, expression: str) -> tree.Node:
        source = source_of(expression, "<regex>")
        end = len(source.text)
        with self.transaction(None):
            node, after = parse_regex(source, 0, self.warn, self.number("max-nesting"), end=end)
            if after < end and (extra := skip_filler(source, after)) < end:
                raise OtshellError("expected one expression only", Span(source, extra, end))
        return node

    def compile_text(self, expression: str) -> Fst:
        node = self.parsed(expression)
        with self.transaction(None):
            return self.compile(node)


def source_of(text: str, name: str) -> Source:
    return decode(text.encode(errors="surrogatepass"), name)


def listed(
    outputs: Outputs, limit: int | None, text_of: Callable[[Sequence[str]], str] = "".join
) -> list[str]:
    """A list is never cut in silence."""
    if not outputs.finite and limit is None:
        raise OtshellError("the list is infinite", hint="pass limit=N for the N shortest")
    return list(islice(distinct(map(text_of, outputs.words)), limit))

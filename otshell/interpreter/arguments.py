"""Read the arguments of a command. Reading changes nothing, so a prompt can try a text first."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn

if TYPE_CHECKING:
    from otshell.syntax import tree

    from .reuse import Reuse

_BLANKS = re.compile(r"[ \t]*")
_WORD = re.compile(r"[^\s;]+")
_END = re.compile(r"[ \t]*(?:;|(?:[#!].*)?$)", re.MULTILINE)
# A name may hold a semicolon, so one ends the ranking only if a command follows.
_ENDS_RANKING = r"^[^#]*?;(?=[ \t]+(?!by\b)[A-Za-z])"
_FILE = r'"([^"\n]*)"|(.*?)(?=[ \t]*;?(?:[ \t]+[#!].*|[ \t]*)$)'


def rest_of_line(source: Source, position: int) -> Span:
    end = source.text.find("\n", position)
    return Span(source, position, len(source.text) if end < 0 else end)


class Cursor:
    def __init__(
        self,
        source: Source,
        position: int,
        warn: Warn,
        most_nesting: int,
        starts_statement: Callable[[int], bool],
        reuse: "Reuse | None",
    ) -> None:
        self._reuse = reuse
        self.source = source
        self.position = position
        self.warn = warn
        self.most_nesting = most_nesting
        self.starts_statement = starts_statement
        # Whether the statement's end has been read.
        self.ended = False

    def take(self, pattern: re.Pattern[str]) -> Span | None:
        """The pattern's match after any blanks."""
        self.skip_blanks()
        found = pattern.match(self.source.text, self.position)
        if found is None:
            return None
        self.position = found.end()
        return Span(self.source, *found.span())

    def skip_blanks(self) -> None:
        found = _BLANKS.match(self.source.text, self.position)
        self.position = found.end() if found else self.position

    def accept(self, sign: str) -> bool:
        self.skip_blanks()
        found = self.source.text.startswith(sign, self.position)
        self.position += len(sign) * found
        return found

    @property
    def at_end(self) -> bool:
        return self.ended or bool(_END.match(self.source.text, self.position))

    def expected(self, what: str) -> OtshellError:
        found = None if self.at_end else self.take(_WORD)
        place = found or Span(self.source, self.position, self.position)
        return OtshellError(
            f"expected {what}" + (f", but found {found.text}" if found else ""), place
        )

    def end(self) -> None:
        if not self.ended and not self.take(_END):
            raise self.expected("the end of the command")

    def regex(self) -> "tree.Node":
        start, reuse = self.position, self._reuse
        if reuse and (known := reuse.recall(self.source, start)):
            (node, self.position), self.ended = known, True
            return node
        node = self.function_body()
        if reuse:
            reuse.expect(node, Span(self.source, start, self.position))
        return node

    def function_body(self) -> "tree.Node":
        """An expression that must stay a tree, as its names are looked up later."""
        from otshell.syntax.parser import parse_regex

        node, self.position = parse_regex(
            self.source, self.position, self.warn, self.most_nesting, self.starts_statement
        )
        self.ended = True
        return node

    def word(self, what: str = "a name") -> Span:
        if self.at_end or not (word := self.take(_WORD)):
            raise self.expected(what)
        return word

    def optional_word(self) -> Span | None:
        self.skip_blanks()
        redirects = self.source.text.startswith(">", self.position)
        return None if self.at_end or redirects else self.word()

    def rest_of_line(self) -> Span:
        """Taken as it is: neither # nor ; means anything there."""
        line = rest_of_line(self.source, self.position)
        self.position, self.ended = line.end, True
        return line

    def text(self) -> Span:
        self.skip_blanks()
        return self.rest_of_line()

    def ranking(self) -> Span:
        line = self.text()
        if ending := re.search(_ENDS_RANKING, line.text):
            self.position = line.start + ending.end()
        return Span(line.source, line.start, self.position)

    def file(self) -> Span:
        """A name may hold spaces, and may be quoted."""
        self.skip_blanks()
        found = re.compile(_FILE, re.MULTILINE).match(self.source.text, self.position)
        if self.at_end or not found or not found[found.lastindex or 0]:
            raise self.expected("the name of a file")
        self.position = found.end()
        return Span(self.source, *found.span(found.lastindex or 0))

    def input_file(self) -> Span:
        self.accept("<")
        return self.file()

    def count(self) -> int | None:
        digits = self.take(re.compile(r"[0-9]{1,18}(?![^\s;>])"))
        return int(digits.text) if digits else None


class Parameter(NamedTuple):
    # As help shows it. The prompt completes an argument by its placeholder.
    placeholder: str
    read: Callable[[Cursor], object]


REGEX = Parameter("REGEX;", Cursor.regex)
NAME = Parameter("NAME", Cursor.word)
OPTIONAL_NAME = Parameter("[NAME]", Cursor.optional_word)
INPUT_FILE = Parameter("FILE", Cursor.input_file)
RANKING = Parameter("[RANKING]", Cursor.ranking)
COUNT = Parameter("[N]", Cursor.count)

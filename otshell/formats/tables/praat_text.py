"""Read Praat's text files (Boersma and Weenink), and the objects in them.

Praat reads such a file as a row of values: quoted texts, numbers that stand alone, and <choices>.
Any other word is a label, and ! begins a comment.
"""

import re
from math import inf, isfinite

from otshell.errors import OtshellError, Source, Span, Warn

from .cells import SheetCell

_WORD = re.compile(r'"((?:[^"]|"")*+)"|!.*|(<\w+>|[-+.0-9]\S*)|\S+')
# These groups of _WORD hold a value: a quoted text, or else a number or a choice.
_TEXT, _BARE = 1, 2
_HEAD = re.compile(r'\s*(?:File type = )?"ooTextFile')
_DECIMAL = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_COMMANDS = {"OTGrammar": "read praat", "PairDistribution": "learn from"}


def is_praat(source: Source) -> bool:
    return bool(_HEAD.match(source.text))


class ValueReader:
    """A reader gives the values of one object in turn, each as the kind that is asked for.

    The object is the file's own, or the first of the wanted class in a Collection.
    """

    def __init__(self, source: Source, wanted: str, warn: Warn) -> None:
        self._source = source
        self._words = [word for word in _WORD.finditer(source.text) if word.lastindex]
        self._position = 0
        self.text("the type of the file")
        kind = self.text("the class of the object")
        if kind.text.split()[:1] == ["Collection"]:
            kind = self._enter_first(wanted, kind, warn)
        found = re.fullmatch(rf"{wanted}(?: (?P<version>[12]))?", kind.text)
        if not found:
            command = _COMMANDS.get(kind.text.partition(" ")[0])
            hint = f"`{command}` takes it" if command else None
            raise OtshellError(f"expected {wanted}, but this is {kind.text}", kind.span, hint)
        self.version = int(found["version"] or 0)

    def _enter_first(self, wanted: str, collection: SheetCell, warn: Warn) -> SheetCell:
        """Move into the Collection's first object of the wanted class, and return its class."""
        positions = range(self._position, len(self._words) - 2)
        starts = [position for position in positions if self._begins_object(position, wanted)]
        if not starts:
            raise OtshellError(f"this Collection has no {wanted}", collection.span)
        self._position = starts[0]
        kind = self.text("a class")
        name = self.text("a name")
        if len(starts) > 1:
            message = f"of {len(starts)} objects of the class {wanted}, only this is read"
            warn(message, name.span, None)
        return kind

    def _begins_object(self, position: int, wanted: str) -> bool:
        """Say whether the wanted class stands here, and then a name and a value that is no text."""
        kind = self._words[position][_TEXT]
        if kind is None or kind.partition(" ")[0] != wanted:
            return False
        name, value = self._words[position + 1 : position + 3]
        return name.lastindex == _TEXT and value.lastindex == _BARE

    def _next(self, what: str, group: int, pattern: str) -> SheetCell:
        """Return the next value, which must be in this group of _WORD and match the pattern."""
        end = len(self._source.text)
        if self._position == len(self._words):
            raise OtshellError(f"expected {what}, but the file ends", Span(self._source, end, end))
        word = self._words[self._position]
        self._position += 1
        if word.lastindex != group or not re.fullmatch(pattern, word[group]):
            span = Span(self._source, *word.span())
            raise OtshellError(f"expected {what}, but found {word[0]}", span)
        return SheetCell(word[group], Span(self._source, *word.span(group)))

    def text(self, what: str) -> SheetCell:
        cell = self._next(what, _TEXT, "(?s).*")
        return cell._replace(text=" ".join(cell.text.replace('""', '"').split()))

    def choice(self, what: str) -> str:
        return self._next(what, _BARE, r"<\w+>").text[1:-1]

    def number(self) -> float:
        """Return the next number, which may be written as a fraction, such as 1/3."""
        cell = self._next("a number", _BARE, rf"{_DECIMAL}(?:/{_DECIMAL})?")
        numerator, _, denominator = cell.text.partition("/")
        divisor = float(denominator) if denominator else 1.0
        number = float(numerator) / divisor if divisor else inf
        if not isfinite(number):
            raise OtshellError(f"expected a finite number, but found {cell.text}", cell.span)
        return number

    def count(self, what: str, least: int = 0, most: int = 100_000) -> int:
        cell = self._next(what, _BARE, "[0-9]{1,9}")
        if not least <= int(cell.text) <= most:
            raise OtshellError(f"expected {what}, from {least} to {most}", cell.span)
        return int(cell.text)

"""Praat's text files (Boersma and Weenink), and the objects in them.

Praat reads such a file as a row of values: quoted texts, numbers that stand alone, and <choices>.
Any other word is a label, and ! begins a comment.
"""

import re
from math import isfinite

from otshell.errors import OtshellError, Source, Span, Warn

from .cells import SheetCell

_WORD = re.compile(r'"((?:[^"]|"")*+)"|!.*|(<\w+>|[-+.0-9]\S*)|\S+')
_TEXT, _BARE = 1, 2
_HEAD = re.compile(r'\s*(?:File type = )?"ooTextFile')
_DECIMAL = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_COMMANDS = {"OTGrammar": "read praat", "PairDistribution": "learn from"}


def is_praat(source: Source) -> bool:
    return bool(_HEAD.match(source.text))


class Values:
    """Those of one object, which is the file's own or the first of its class in a Collection."""

    def __init__(self, source: Source, wanted: str, warn: Warn) -> None:
        self._source = source
        self._words = [word for word in _WORD.finditer(source.text) if word.lastindex]
        self._position = 0
        self.text("the type of the file")
        kind = self.text("the class of the object")
        if kind.text.split()[:1] == ["Collection"]:
            kind = self._enter_first(wanted, kind, warn)
        if not (found := re.fullmatch(rf"{wanted}(?: ([12]))?", kind.text)):
            command = _COMMANDS.get(kind.text.partition(" ")[0])
            hint = f"`{command}` takes it" if command else None
            raise OtshellError(f"expected {wanted}, but this is {kind.text}", kind.span, hint)
        self.version = int(found[1] or 0)

    def _enter_first(self, wanted: str, collection: SheetCell, warn: Warn) -> SheetCell:
        """An object begins with its class and its name, and then a value that is no text."""
        words = self._words
        starts = [
            index
            for index in range(self._position, len(words) - 2)
            if (words[index][_TEXT] or "").partition(" ")[0] == wanted
            and (words[index + 1].lastindex, words[index + 2].lastindex) == (_TEXT, _BARE)
        ]
        if not starts:
            raise OtshellError(f"this Collection has no {wanted}", collection.span)
        self._position = starts[0]
        kind, name = self.text("a class"), self.text("a name")
        if starts[1:]:
            warn(
                f"of {len(starts)} objects of the class {wanted}, only this is read",
                name.span,
                None,
            )
        return kind

    def _next(self, what: str, group: int, pattern: str) -> SheetCell:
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
        """It may be a fraction, such as 1/3."""
        cell = self._next("a number", _BARE, rf"{_DECIMAL}(?:/{_DECIMAL})?")
        above, _, below = cell.text.partition("/")
        divisor = float(below or 1)
        if not divisor or not isfinite(number := float(above) / divisor):
            raise OtshellError(f"expected a finite number, but found {cell.text}", cell.span)
        return number

    def count(self, what: str, least: int = 0, most: int = 100_000) -> int:
        cell = self._next(what, _BARE, "[0-9]{1,9}")
        if not least <= int(cell.text) <= most:
            raise OtshellError(f"expected {what}, from {least} to {most}", cell.span)
        return int(cell.text)

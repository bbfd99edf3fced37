"""Read the cells of a table that a spreadsheet saved, each with its place."""

import re
from typing import NamedTuple

from otshell.errors import Source, Span
from otshell.files.decoding import lines_of

from .grid import EMPTY_FORM
from .tsv import unguarded

SEPARATORS = "\t;,"


class Cell(NamedTuple):
    text: str
    span: Span

    @property
    def form(self) -> str:
        return "" if self.text == EMPTY_FORM else self.text


def rows_of(source: Source, separator: str) -> list[list[Cell]]:
    """The rows that are not blank, without their empty cells at the end.

    A quote that is not closed within its cell is part of the text, as a mark of stress is.
    """
    cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|([^{separator}]*))(?:{separator}|$)')
    rows = []
    for line in lines_of(source):
        row = []
        for found in cell.finditer(source.text, line.start, line.end):
            content = found[2] if found[1] is None else found[1].replace('""', '"')
            span = Span(source, *found.span(found.lastindex or 0))
            # Old Windows programs end a file with Ctrl-Z.
            row.append(Cell(unguarded(content.rstrip("\x1a").strip()), span))
        while row and not row[-1].text:
            row.pop()
        if row and not re.fullmatch("sep=.", line.text):
            rows.append(row)
    return rows

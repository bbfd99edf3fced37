"""Inputs with their outputs: on one line, or in two columns as a spreadsheet saves them."""

import re

from otshell.errors import OtshellError, Source, Span

from .cells import SEPARATORS, Cell, rows_of
from .grid import EMPTY_FORM

Pair = tuple[Cell, Cell]

_ARROW = re.compile(r"[ \t]*(?:->|→)")
_SIDE = re.compile(r'[ \t]*(?:"([^"]*)"(?=[ \t]*(?:,|->|→|$))|((?:(?!->)[^,→])*))[ \t]*')
_HEADINGS = (
    re.compile(r"(?i)/?(inputs?|underlying|ur|uf|lexical|upper)\b.*"),
    re.compile(r"(?i)\[?(outputs?|surface|sr|sf|winners?|optim(al|um)|attested|lower)\b.*"),
)


def pairs_in_line(line: Span) -> list[Pair]:
    """IN -> OUT, IN -> OUT. A form that holds a comma or an arrow is quoted."""
    text, position = line.source.text, line.start

    def side(what: str) -> Cell:
        nonlocal position
        found = _SIDE.match(text, position, line.end)
        assert found
        position, group = found.end(), found.lastindex or 0
        content = found[group] if group == 1 else found[group].rstrip()
        span = Span(line.source, found.start(group), found.start(group) + len(content))
        if group == 2 and not content:
            raise OtshellError(f"expected {what}", span, f"write {EMPTY_FORM} for the empty string")
        return Cell(content, span)

    pairs = []
    while True:
        word = side("an input")
        if not (arrow := _ARROW.match(text, position, line.end)):
            hint = "write IN -> OUT, IN -> OUT, or `from FILE`"
            raise OtshellError(f"expected -> and an output after {word.text}", word.span, hint)
        position = arrow.end()
        pairs.append((word, side("an output")))
        if position == line.end:
            return pairs
        if text[position] != ",":
            span = Span(line.source, position, position + 1)
            raise OtshellError("a comma is missing before the input of this arrow", span)
        position += 1


def pairs_in_table(source: Source) -> tuple[list[Pair], bool]:
    """The pairs, and whether a header named their columns. If not, the first may still be one."""
    tables = [rows_of(source, separator) for separator in SEPARATORS]
    for rows in tables:
        # Only titles can stand above the header.
        at = next((index for index, row in enumerate(rows) if len(row) > 1), 0)
        if rows and (columns := _named_columns(rows[at])):
            return [_pair(row, columns, len(rows[at])) for row in rows[at + 1 :]], True
    rows = max(tables, key=lambda rows: sum(min(len(row), 2) + (len(row) == 2) for row in rows))
    return [_pair(row, [0, 1], 2) for row in rows], False


def _named_columns(row: list[Cell]) -> list[int] | None:
    found = [[n for n, cell in enumerate(row) if name.fullmatch(cell.text)] for name in _HEADINGS]
    return [columns[0] for columns in found] if all(found) else None


def _pair(row: list[Cell], columns: list[int], width: int) -> Pair:
    hint = "a row is an input and its output, with a tab, a comma or a semicolon between them"
    if len(row) > width:
        raise OtshellError(f"this row has more than {width} cells", row[-1].span, hint)
    for column, what in zip(columns, ("input", "output"), strict=True):
        if column >= len(row) or not row[column].text:
            hint += f"; {EMPTY_FORM} is the empty string"
            raise OtshellError(f"this row has no {what}", row[-1].span, hint)
    return row[columns[0]], row[columns[1]]

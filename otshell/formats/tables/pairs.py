"""Inputs with their outputs: on one line, or in a table as a spreadsheet saves them."""

import re
from itertools import dropwhile
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn

from .asides import holds_notes, is_notes_heading, warn_of_notes, without_totals
from .cells import SheetCell, SheetRow, require_values
from .grid import EMPTY_FORM
from .headings import has_blank_corner, named_columns, table_rows
from .numbers import frequencies, is_frequency, is_number


class Pair(NamedTuple):
    input: SheetCell
    output: SheetCell
    frequency: float = 1.0
    # Whether the output is the bare rest of a line, and so may end in the frequency.
    is_open: bool = False


_ARROW = re.compile(r"[ \t]*(?:->|→)")
_COUNTED = re.compile(
    r'(?:"([^"]*)"|(.*?))[ \t]+([-−]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e-?[0-9]{1,2})?)'
)
_SIDE = re.compile(r'[ \t]*(?:"([^"]*)"(?=[ \t]*(?:,|->|→|$))|((?:(?!->)[^,→])*))[ \t]*')


def pairs_in_line(line: Span) -> list[Pair]:
    """IN -> OUT, IN -> OUT. A form that holds a comma or an arrow is quoted."""
    text, position = line.source.text, line.start

    def side(what: str) -> SheetCell:
        nonlocal position
        found = _SIDE.match(text, position, line.end)
        assert found
        position, group = found.end(), found.lastindex or 0
        content = found[group] if group == 1 else found[group].rstrip()
        span = Span(line.source, found.start(group), found.start(group) + len(content))
        if group == 2 and not content:
            raise OtshellError(f"expected {what}", span, f"write {EMPTY_FORM} for the empty string")
        return SheetCell(content, span)

    pairs = []
    while True:
        word = side("an input")
        if not (arrow := _ARROW.match(text, position, line.end)):
            hint = "write IN -> OUT, IN -> OUT, or `from FILE`"
            raise OtshellError(f"expected -> and an output after {word.text}", word.span, hint)
        position = arrow.end()
        form = side("an output")
        pairs.append(Pair(word, form, is_open=text[form.span.start - 1] != '"'))
        if position == line.end:
            return pairs
        if text[position] != ",":
            span = Span(line.source, position, position + 1)
            raise OtshellError("a comma is missing before the input of this arrow", span)
        position += 1


def with_frequency(pair: Pair) -> Pair | None:
    """The pair of `IN -> OUT 12`, if its output can be read so."""
    text, span = pair.output.text, pair.output.span
    found = _COUNTED.fullmatch(text)
    if not found or not pair.is_open:
        return None
    group = 1 if found[1] is not None else 2
    place = Span(span.source, span.start + found.start(group), span.start + found.end(group))
    return Pair(pair.input, SheetCell(found[group], place), float(found[3].replace("−", "-")))


def pairs_in_table(source: Source, warn: Warn) -> tuple[list[Pair], bool]:
    """The pairs, and whether a header named their columns. If not, the first may still be one."""
    rows = table_rows(source, 2, warn)
    top = rows[0]
    if columns := named_columns(rows, has_constraints=False, warn=warn):
        # A table of tableaux can have abbreviations and weights under its header.
        under = dropwhile(lambda row: not any(map(row.text, columns[:2])), rows[1:])
        body = [row for row in under if row.texts[:3] != top.texts[:3]]
        body = without_totals(body, columns[0], columns[1], warn)
        if not has_blank_corner(top):
            _warn_of_ignored_numbers(top, body, columns, warn)
        body = _without_notes(body, len(top.texts), warn)
        return _pairs(body, columns, len(top.texts), warn), True
    rows = without_totals(rows, 0, 1, warn)
    # A third cell of one word may be the rest of a form that has a comma in it.
    has_phrase = any(" " in row.text(2) for row in rows)
    if is_notes_heading(top.text(2)) or (has_phrase and holds_notes("", rows, 2)):
        warn_of_notes(rows, 2, warn)
        rows = [row.reordered([0, 1, *range(3, len(row.texts))]) for row in rows]
    rows = _without_notes(rows, 3, warn)
    if any(is_number(row.text(2)) for row in rows[1:] or rows):
        has_header = bool(rows[0].text(2)) and not is_number(rows[0].text(2))
        return _pairs(rows[has_header:], [0, 1, 2], 3, warn), has_header
    return _pairs(rows, [0, 1], 2, warn), False


def _without_notes(rows: list[SheetRow], first: int, warn: Warn) -> list[SheetRow]:
    """The rows without the columns from that one on, if those hold only notes."""
    columns = sorted({n for row in rows for n in range(first, len(row.texts)) if row.texts[n]})
    if not columns or not all(holds_notes("", rows, column) for column in columns):
        return rows
    for column in columns:
        warn_of_notes(rows, column, warn)
    shortened = [row.reordered(range(first)) for row in rows]
    return [row for row in shortened if row.texts]


def _warn_of_ignored_numbers(
    header: SheetRow, rows: list[SheetRow], columns: list[int], warn: Warn
) -> None:
    def has_numbers(column: int) -> bool:
        texts = [text for row in rows if (text := row.text(column))]
        return 2 * sum(map(is_frequency, texts)) > len(texts)

    if ignored := [n for n in range(len(header.texts)) if n not in columns and has_numbers(n)]:
        headings = ", ".join(header.text(column) or "no heading" for column in ignored)
        instead = (
            f"the frequencies are those under {header.text(columns[2])}"
            if columns[2:]
            else "each row counts once"
        )
        hint = "the column of frequencies is the first that is headed Frequency, or the like"
        place = header.cell(ignored[0]).span
        warn(f"the numbers under {headings} are ignored, and {instead}", place, hint)


def _pairs(rows: list[SheetRow], columns: list[int], width: int, warn: Warn) -> list[Pair]:
    hint = "a row is an input and its output, with a tab, a comma or a semicolon between them"
    require_values(rows, columns)
    counts = frequencies(rows, columns[2], warn) if columns[2:] else [1.0] * len(rows)
    pairs: list[Pair] = []
    for row, frequency in zip(rows, counts, strict=True):
        last = row.cell(len(row.texts) - 1).span
        if len(row.texts) > width:
            raise OtshellError(f"this row has more than {width} cells", last, hint)
        word, form = row.cell(columns[0]), row.cell(columns[1])
        # As in OTSoft, among frequencies an empty input is the one above.
        word = word if word.text or not (pairs and columns[2:]) else pairs[-1].input
        for cell, what in ((word, "input"), (form, "output")):
            if not cell.text:
                hint += f"; {EMPTY_FORM} is the empty string"
                raise OtshellError(f"this row has no {what}", last, hint)
        pairs.append(Pair(word, form, frequency))
    return pairs

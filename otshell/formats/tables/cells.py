"""Read any table as rows of cells: text with tabs, semicolons or commas, or a workbook."""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import compress, islice
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import decode_table, read_bytes

from .delimited import cell_pattern, likeliest_separator, records
from .grid import EMPTY_FORM
from .spreadsheets import ERROR, NO_VALUE, cell_name
from .tsv import unguarded

_DECLARED_SEPARATOR = re.compile(r'"?sep=([\t;,|])"?\n')
# Zip files, and Microsoft's older containers.
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class SheetCell(NamedTuple):
    text: str
    span: Span

    @property
    def form(self) -> str:
        """Return the text as a form, in which ∅ stands for the empty string."""
        return "" if self.text == EMPTY_FORM else self.text


class SheetRow(NamedTuple):
    # Trimmed, each on one line, and without the empty ones at the end.
    texts: list[str]
    span: Span
    separator: str
    # Where each column was in the file, if they have been moved.
    origins: Sequence[int] = ()

    @property
    def filled_count(self) -> int:
        """Return the number of cells that are not empty."""
        return len(self.texts) - self.texts.count("")

    def reordered(self, columns: Sequence[int]) -> "SheetRow":
        """Return the row with just these columns, in this order."""
        texts = list(map(self.text, columns))
        while texts and not texts[-1]:
            texts.pop()
        origins = [self.origins[column] for column in columns] if self.origins else columns
        return self._replace(texts=texts, origins=origins)

    def text(self, column: int) -> str:
        return self.texts[column] if column < len(self.texts) else ""

    def origin(self, column: int) -> int:
        """Return the column of the file from which this column came."""
        return self.origins[column] if column < len(self.origins) else column

    def cell(self, column: int) -> SheetCell:
        """Return a cell with its place, which is found on demand since that is slow."""
        source, start, end = self.span
        cells = cell_pattern(self.separator).finditer(source.text, start, end)
        found = next(islice(cells, self.origin(column), None), None)
        place = found.span(found.lastindex or 0) if found else (end, end)
        return SheetCell(self.text(column), Span(source, *place))


def read_table_text(path: str, most_cells: int, warn: Warn) -> Source:
    """Return the text of a file that holds a table. A workbook comes as text with tabs."""
    data = read_bytes(path)
    if data.startswith(b"ooBinaryFile"):
        hint = "in Praat, choose Save as text file"
        raise OtshellError(f"{path} is one of Praat's binary files", hint=hint)
    if data.startswith(_WORKBOOKS):
        from .workbooks import as_source

        return as_source(data, path, most_cells, warn)
    return decode_table(data, path, warn)


def rows_of(source: Source, column_count: int) -> list[SheetRow]:
    """Return the rows that are not blank. The expected `column_count` helps tell the separator."""
    if declaration := _DECLARED_SEPARATOR.match(source.text):
        separator = declaration[1]
        skipped = 1
    else:
        separator = likeliest_separator(source, column_count)
        skipped = 0
    rows = []
    for cells, span in islice(records(source, separator), skipped, None):
        texts = [_tidied(cell) if len(cell) > 1 else cell.strip() for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows.append(SheetRow(texts, span, separator))
    return rows


def width_of(rows: Iterable[SheetRow]) -> int:
    """Return the number of cells in the longest row."""
    return max(len(row.texts) for row in rows)


def filled_texts(rows: Iterable[SheetRow], column: int) -> list[str]:
    """Return the texts of the column's cells that are not empty."""
    return [text for row in rows if (text := row.text(column))]


def filled_columns(rows: Iterable[SheetRow], first: int = 0) -> list[int]:
    """Return the columns, from `first` on, in which some cell is not empty."""
    columns: set[int] = set()
    for row in rows:
        columns.update(compress(range(first, len(row.texts)), row.texts[first:]))
    return sorted(columns)


def require_values(rows: Sequence[SheetRow], columns: Collection[int] | None = None) -> None:
    """Raise an error if a cell of these columns, or of any, holds a spreadsheet's error."""
    if not rows or not ERROR.search(rows[0].span.source.text):
        return
    for row in rows:
        for column, text in enumerate(row.texts):
            if ERROR.fullmatch(text) and (columns is None or column in columns):
                raise _error_in_cell(row, column)


def _error_in_cell(row: SheetRow, column: int) -> OtshellError:
    name = cell_name(row.span.line - 1, row.origin(column))
    text, place = row.cell(column)
    if text == NO_VALUE:
        hint = "open the workbook in a spreadsheet, and save it"
        return OtshellError(f"the cell {name} has a formula with no value", place, hint)
    hint = "a text that begins with -, + or = needs a ' before it in a spreadsheet"
    message = f"the cell {name} holds the error {text}"
    return OtshellError(message, place, hint if text == "#NAME?" else None)


def _tidied(cell: str) -> str:
    """Return the text trimmed, on one line, and without the apostrophe that guards a formula."""
    text = cell.strip()
    if "\n" in text:
        text = re.sub(r"\s*\n\s*", " ", text)
    return unguarded(text)

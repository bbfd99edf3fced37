"""The one reader of tables: text with tabs, semicolons or commas, or a workbook."""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from otshell.errors import OtshellError, Source, Span, Warn
from otshell.files.decoding import decode_table, read_bytes

from .grid import EMPTY_FORM
from .spreadsheets import ERROR, NO_VALUE, cell_name
from .tsv import unguarded

_SEPARATORS = "\t;,"
_ROWS_SAMPLED, _CHARACTERS_SAMPLED = 200, 200_000
# Zip files, and Microsoft's older containers.
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class SheetCell(NamedTuple):
    text: str
    span: Span

    @property
    def form(self) -> str:
        return "" if self.text == EMPTY_FORM else self.text


class SheetRow(NamedTuple):
    # Trimmed, each on one line, and without the empty ones at the end.
    texts: list[str]
    span: Span
    separator: str
    # Where each column was in the file, if they have been moved.
    origins: Sequence[int] = ()

    def reordered(self, columns: Sequence[int]) -> "SheetRow":
        texts = list(map(self.text, columns))
        while texts and not texts[-1]:
            texts.pop()
        origins = [self.origins[column] for column in columns] if self.origins else columns
        return self._replace(texts=texts, origins=origins)

    def text(self, column: int) -> str:
        return self.texts[column] if column < len(self.texts) else ""

    def origin(self, column: int) -> int:
        return self.origins[column] if column < len(self.origins) else column

    def cell(self, column: int) -> SheetCell:
        """Finding a cell's place is slower than reading it, so that is done on demand."""
        source, start, end = self.span
        cells = _cell_pattern(self.separator).finditer(source.text, start, end)
        found = next(islice(cells, self.origin(column), None), None)
        place = found.span(found.lastindex or 0) if found else (end, end)
        return SheetCell(self.text(column), Span(source, *place))


def read_table_text(path: str, most_cells: int, warn: Warn) -> Source:
    """A workbook comes as text with tabs."""
    data = read_bytes(path)
    if data.startswith(b"ooBinaryFile"):
        hint = "in Praat, choose Save as text file"
        raise OtshellError(f"{path} is one of Praat's binary files", hint=hint)
    if data.startswith(_WORKBOOKS):
        from .workbooks import as_source

        return as_source(data, path, most_cells, warn)
    return decode_table(data, path, warn)


def rows_of(source: Source, columns: int) -> list[SheetRow]:
    """The rows that are not blank, by the separator that most often gives so many columns."""

    sample = Source(source.name, source.text[:_CHARACTERS_SAMPLED])

    def fit(separator: str) -> float:
        widths = [len(texts) for texts, _ in islice(_records(sample, separator), _ROWS_SAMPLED)]
        # A tab is hardly ever part of a cell.
        weight = 2 if separator == "\t" else 1
        return weight * sum(
            min(width, columns) - 1 + (width == columns) / 2 for width in widths if width
        )

    declared = re.match(r'"?sep=([\t;,|])"?\n', source.text)
    separator = declared[1] if declared else max(_SEPARATORS, key=fit)
    rows = []
    for cells, span in islice(_records(source, separator), bool(declared), None):
        texts = [_tidied(cell) if len(cell) > 1 else cell.strip() for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows.append(SheetRow(texts, span, separator))
    return rows


def require_values(rows: Sequence[SheetRow], columns: Collection[int] | None = None) -> None:
    """No cell of these columns, or of any, may hold a spreadsheet's error."""
    if not rows or not ERROR.search(rows[0].span.source.text):
        return
    for row in rows:
        for column, text in enumerate(row.texts):
            if ERROR.fullmatch(text) and (columns is None or column in columns):
                name, place = (
                    cell_name(row.span.line - 1, row.origin(column)),
                    row.cell(column).span,
                )
                if text == NO_VALUE:
                    hint = "open the workbook in a spreadsheet, and save it"
                    raise OtshellError(f"the cell {name} has a formula with no value", place, hint)
                hint = "a text that begins with -, + or = needs a ' before it in a spreadsheet"
                message = f"the cell {name} holds the error {text}"
                raise OtshellError(message, place, hint if text == "#NAME?" else None)


def _tidied(cell: str) -> str:
    return unguarded(re.sub(r"\s*\n\s*", " ", cell.strip()) if "\n" in cell else cell.strip())


def _cell_pattern(separator: str) -> re.Pattern[str]:
    sign = re.escape(separator)
    return re.compile(rf'(?: *"((?:[^"]|"")*+)" *|([^{sign}]*))(?:{sign}|\Z)')


def _records(source: Source, separator: str) -> Iterator[tuple[list[str], Span]]:
    lines = source.text.split("\n")

    def parsed(texts: Iterator[str]) -> tuple[list[str], int]:
        reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
        return next(reader, []), reader.line_num

    def repaired(line: str) -> str:
        cells = list(_cell_pattern(separator).finditer(line + separator))[:-1]
        texts = (cell[2].replace('"', '""') if cell[1] is None else cell[1] for cell in cells)
        return separator.join(f'"{text}"' for text in texts)

    index = start = 0
    while index < len(lines):
        if not lines[index].strip(separator):
            index, start = index + 1, start + len(lines[index]) + 1
            continue
        try:
            cells, count = parsed(lines[at] + "\n" for at in range(index, len(lines)))
            if count > 1 and _spans_rows(cells, separator):
                raise csv.Error
        except csv.Error:
            # A quote that its cell does not close is part of the text, as a mark of stress is.
            try:
                cells, count = parsed(iter([repaired(lines[index])]))
            except csv.Error as error:
                line = Span(source, start, start + len(lines[index]))
                raise OtshellError(f"this row cannot be read: {error}", line) from None
        end = start + sum(map(len, lines[index : index + count])) + count
        yield cells, Span(source, start, end - 1)
        index, start = index + count, end


def _spans_rows(cells: list[str], separator: str) -> bool:
    """Whether what was taken for one quoted cell is the end of a row and the start of another."""
    parts = (cell.split("\n") for cell in cells if "\n" in cell)
    return separator == "\t" and any("\t" in lines[0] and "\t" in lines[-1] for lines in parts)

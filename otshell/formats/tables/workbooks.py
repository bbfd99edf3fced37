"""Read Excel and OpenDocument workbooks, and write Excel's."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from otshell.errors import OtshellError, Warn, past_limit

from . import sheet_readers, tsv
from .sheet_readers import StoredCell
from .spreadsheets import WorkbookText, cell_name

_SAVE_AGAIN = "save it as .xlsx, .ods or .csv, with no password"
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")

_ValuesByRow = dict[int, dict[int, object]]


class _FirstSheet(NamedTuple):
    entries: list[StoredCell]
    # Whether a later sheet has any entries.
    has_more_sheets: bool


def as_source(data: bytes, path: str, most_cells: int, warn: Warn) -> WorkbookText:
    """Return the first sheet that is not empty, with a line for each row and tabs between cells."""
    try:
        sheet = _first_sheet(_entries(data), path, most_cells)
        rows = _values_by_row(sheet.entries, data)
    except (OtshellError, MemoryError):
        raise
    except Exception:
        # The readers raise all manner of errors for a workbook that is damaged, or just unusual.
        sheet = _unusual_first_sheet(data, path, most_cells)
        rows = _values_by_row(sheet.entries, data)
        message = f"in {path}, a cell with an error cannot be told from an empty one"
        warn(message, None, _SAVE_AGAIN)
    if sheet.has_more_sheets:
        name = sheet.entries[0].sheet
        warn(f"{path} has several sheets, and only the first, {name}, is read", None, None)
    if _every_formula_is_zero(sheet.entries, rows):
        hint = "some programs write 0 for any formula; open the workbook in a spreadsheet, and save"
        warn(f"every formula in {path} has the value 0", None, hint)
    source = WorkbookText(path, _as_lines(rows))
    values = {value for cells in rows.values() for value in cells.values()}
    source.stored_numbers = {str(value) for value in values if isinstance(value, float)}
    return source


def _every_formula_is_zero(entries: list[StoredCell], rows: _ValuesByRow) -> bool:
    results = {rows.get(entry.row, {}).get(entry.column) for entry in entries if entry.is_formula}
    # False equals 0 too, but it is a result that was worked out.
    return results == {0} and not isinstance(results.pop(), bool)


def _entries(data: bytes) -> Iterator[StoredCell]:
    from zipfile import ZipFile

    if not data.startswith(b"PK"):
        return sheet_readers.xls_entries(data)
    if "content.xml" in ZipFile(io.BytesIO(data)).namelist():
        return sheet_readers.ods_entries(data)
    return sheet_readers.xlsx_entries(data)


def _unusual_first_sheet(data: bytes, path: str, most_cells: int) -> _FirstSheet:
    from python_calamine import CalamineError

    try:
        return _first_sheet(sheet_readers.other_entries(data), path, most_cells)
    except CalamineError as error:
        raise OtshellError(f"cannot read {path} as a workbook: {error}", hint=_SAVE_AGAIN) from None


def _first_sheet(entries: Iterator[StoredCell], path: str, most_cells: int) -> _FirstSheet:
    found: list[StoredCell] = []
    width = 0
    for entry in entries:
        if entry.value == "":
            continue
        if found and entry.sheet != found[0].sheet:
            return _FirstSheet(found, has_more_sheets=True)
        width = max(width, entry.column + 1)
        if (entry.row + 1) * width > most_cells:
            what = f"{path} reaches the cell {cell_name(entry.row, width - 1)}, which is"
            error = past_limit(what, "max-cells", most_cells)
            error.hint = f"if there is a stray cell, clear it; {error.hint}"
            raise error
        found.append(entry)
    return _FirstSheet(found, has_more_sheets=False)


def _values_by_row(entries: list[StoredCell], data: bytes) -> _ValuesByRow:
    """Return the sheet's values by row and column, with those that the entries leave unread."""
    known = [entry for entry in entries if entry.value is not sheet_readers.UNREAD]
    rows = sheet_readers.quick_rows(data, entries[0].sheet) if len(known) < len(entries) else {}
    for entry in known:
        rows.setdefault(entry.row, {})[entry.column] = entry.value
    return rows


def _as_lines(rows: _ValuesByRow) -> str:
    parts = []
    last_row = 0
    for row, cells in sorted(rows.items()):
        line = tsv.line([_text(cells.get(column, "")) for column in range(max(cells) + 1)])
        parts.append("\n" * (row - last_row) + line)
        last_row = row
    return "".join(parts) + "\n"


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return " ".join(str(value).splitlines())


def as_xlsx(rows: Iterable[Sequence[str]], first_number: int) -> bytes:
    """Return a workbook with these rows.

    From the column `first_number` on, a number is stored as one. Nothing is stored as a formula.
    """
    from openpyxl import Workbook
    from openpyxl.utils.exceptions import IllegalCharacterError

    book = Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, 1):
        for column, text in enumerate(row):
            try:
                if column >= first_number and _NUMBER.fullmatch(text):
                    sheet.cell(line, column + 1, float(text))
                elif text:
                    sheet.cell(line, column + 1, text).data_type = "s"
            except IllegalCharacterError:
                raise OtshellError(f"a workbook cannot hold {text!r}") from None
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()

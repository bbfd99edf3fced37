"""Excel and OpenDocument workbooks."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence

from otshell.errors import OtshellError, Warn, past_limit

from . import sheet_readers, tsv
from .sheet_readers import StoredCell
from .spreadsheets import WorkbookText, cell_name

_SAVE_AGAIN = "save it as .xlsx, .ods or .csv, with no password"


def as_source(data: bytes, path: str, most_cells: int, warn: Warn) -> WorkbookText:
    """The first sheet that is not empty, with a line for each row and tabs between its cells."""
    try:
        entries, has_more = _first_sheet(_entries(data), path, most_cells)
        rows = _rows(entries, data)
    except (OtshellError, MemoryError):
        raise
    except Exception:
        # The readers raise all manner of errors for a workbook that is damaged, or just unusual.
        entries, has_more = _unusual_first_sheet(data, path, most_cells)
        rows = _rows(entries, data)
        message = f"in {path}, a cell with an error cannot be told from an empty one"
        warn(message, None, _SAVE_AGAIN)
    if has_more:
        message = f"{path} has several sheets, and only the first, {entries[0].sheet}, is read"
        warn(message, None, None)
    results = {rows.get(each.row, {}).get(each.column) for each in entries if each.is_formula}
    if results == {0} and not isinstance(results.pop(), bool):
        hint = "some programs write 0 for any formula; open the workbook in a spreadsheet, and save"
        warn(f"every formula in {path} has the value 0", None, hint)
    source = WorkbookText(path, _as_lines(rows))
    values = {value for cells in rows.values() for value in cells.values()}
    source.stored_numbers = {str(value) for value in values if isinstance(value, float)}
    return source


def _entries(data: bytes) -> Iterator[StoredCell]:
    from zipfile import ZipFile

    if not data.startswith(b"PK"):
        return sheet_readers.xls_entries(data)
    if "content.xml" in ZipFile(io.BytesIO(data)).namelist():
        return sheet_readers.ods_entries(data)
    return sheet_readers.xlsx_entries(data)


def _unusual_first_sheet(data: bytes, path: str, most_cells: int) -> tuple[list[StoredCell], bool]:
    from python_calamine import CalamineError

    try:
        return _first_sheet(sheet_readers.other_entries(data), path, most_cells)
    except CalamineError as error:
        raise OtshellError(f"cannot read {path} as a workbook: {error}", hint=_SAVE_AGAIN) from None


def _first_sheet(
    entries: Iterator[StoredCell], path: str, most_cells: int
) -> tuple[list[StoredCell], bool]:
    """Its entries, and whether another sheet has any."""
    found: list[StoredCell] = []
    width = 0
    for entry in entries:
        if entry.value == "":
            continue
        if found and entry.sheet != found[0].sheet:
            return found, True
        width = max(width, entry.column + 1)
        if (entry.row + 1) * width > most_cells:
            what = f"{path} reaches the cell {cell_name(entry.row, width - 1)}, which is"
            error = past_limit(what, "max-cells", most_cells)
            error.hint = f"if there is a stray cell, clear it; {error.hint}"
            raise error
        found.append(entry)
    return found, False


def _rows(entries: list[StoredCell], data: bytes) -> dict[int, dict[int, object]]:
    """The values by row and column."""
    known = [entry for entry in entries if entry.value is not sheet_readers.UNREAD]
    rows = sheet_readers.quick_rows(data, entries[0].sheet) if len(known) < len(entries) else {}
    for entry in known:
        rows.setdefault(entry.row, {})[entry.column] = entry.value
    return rows


def _as_lines(rows: dict[int, dict[int, object]]) -> str:
    parts, last_row = [], 0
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
    """From that column on, a number is stored as one. Nothing is stored as a formula."""
    from openpyxl import Workbook
    from openpyxl.utils.exceptions import IllegalCharacterError

    book, file = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, 1):
        for column, text in enumerate(row):
            try:
                if column >= first_number and re.fullmatch(
                    r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?", text
                ):
                    sheet.cell(line, column + 1, float(text))
                elif text:
                    sheet.cell(line, column + 1, text).data_type = "s"
            except IllegalCharacterError:
                raise OtshellError(f"a workbook cannot hold {text!r}") from None
    book.save(file)
    return file.getvalue()

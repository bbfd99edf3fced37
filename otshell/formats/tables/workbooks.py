"""Excel and OpenDocument workbooks."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from otshell.errors import OtshellError, Warn, past_limit

from . import sheet_readers, tsv
from .sheet_readers import Entry
from .spreadsheet_errors import cell_name


class _FirstSheet(NamedTuple):
    rows: dict[int, list[str]]
    # What to warn of, each with its hint.
    doubts: list[tuple[str, str | None]]


def as_text(data: bytes, path: str, most_cells: int, warn: Warn) -> str:
    """The first sheet that is not empty, with a line for each row and tabs between its cells."""
    try:
        # openpyxl warns of styles and the like, which do not matter here.
        with warnings.catch_warnings(action="ignore"):
            rows, doubts = _first_sheet(_entries(data), path, most_cells)
    except (OtshellError, MemoryError):
        raise
    except Exception:
        # The libraries raise all manner of errors for a workbook that is damaged, or just unusual.
        rows, doubts = _unusual_first_sheet(data, path, most_cells)
    for message, hint in doubts:
        warn(message, None, hint)
    return "".join(tsv.line(rows.get(row, ())) + "\n" for row in range(max(rows, default=-1) + 1))


def _entries(data: bytes) -> Iterator[Entry]:
    from zipfile import ZipFile

    if not data.startswith(b"PK"):
        return sheet_readers.xls_entries(data)
    if "content.xml" in ZipFile(io.BytesIO(data)).namelist():
        return sheet_readers.ods_entries(data)
    return sheet_readers.xlsx_entries(data)


def _unusual_first_sheet(data: bytes, path: str, most_cells: int) -> _FirstSheet:
    from python_calamine import CalamineError

    hint = "save it as .xlsx, .ods or .csv, with no password"
    try:
        sheet = _first_sheet(sheet_readers.other_entries(data), path, most_cells)
    except CalamineError as error:
        raise OtshellError(f"cannot read {path} as a workbook: {error}", hint=hint) from None
    sheet.doubts.append((f"in {path}, a cell with an error cannot be told from an empty one", hint))
    return sheet


def _first_sheet(entries: Iterator[Entry], path: str, most_cells: int) -> _FirstSheet:
    sheet = _FirstSheet({}, [])
    name, width, formula_values = None, 0, set()
    for entry in entries:
        if not (text := _text(entry.value)):
            continue
        if name not in (None, entry.sheet):
            message = f"{path} has several sheets, and only the first, {name}, is read"
            sheet.doubts.append((message, None))
            break
        name, width = entry.sheet, max(width, entry.column + 1)
        if (entry.row + 1) * width > most_cells:
            corner = cell_name(entry.row, width - 1)
            error = past_limit(
                f"{path} reaches the cell {corner}, which is", "max-cells", most_cells
            )
            error.hint = f"if there is a stray cell, clear it; {error.hint}"
            raise error
        texts = sheet.rows.setdefault(entry.row, [])
        texts += [*[""] * (entry.column - len(texts)), text]
        if entry.is_formula:
            formula_values.add(text)
    if formula_values == {"0"}:
        hint = "some programs write 0 for any formula; open the workbook in a spreadsheet, and save"
        sheet.doubts.append((f"every formula in {path} has the value 0", hint))
    return sheet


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

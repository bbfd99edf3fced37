"""The cells of each kind of workbook that are not empty, sheet by sheet and row by row.

They come one at a time, so a stray cell far away costs nothing, and nor does a sheet that is not
read. A cell that holds an error has that for its value, so that it is never taken for an empty one.
"""

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from .spreadsheet_errors import NO_VALUE

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_ODF = "{urn:oasis:names:tc:opendocument:xmlns:"
_OFFICE, _TABLE, _TEXT = (f"{_ODF}{name}:1.0}}" for name in ("office", "table", "text"))
_LIBREOFFICE_TYPE = (
    "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
)


class Entry(NamedTuple):
    sheet: str
    # Both count from 0.
    row: int
    column: int
    value: object
    is_formula: bool = False


def xlsx_entries(data: bytes) -> Iterator[Entry]:
    from openpyxl import load_workbook
    from openpyxl.utils.escape import unescape

    def rows(title: str, book: Any) -> Iterator[tuple[Any, ...]]:
        # The size that a sheet declares may be wrong, or vast.
        book[title].reset_dimensions()
        yield from book[title].iter_rows()

    def results(title: str) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """The values that formulas last had take a second reading, which begins when needed."""
        yield from enumerate(rows(title, load_workbook(io.BytesIO(data), True, data_only=True)))

    book = load_workbook(io.BytesIO(data), read_only=True)
    for title in [sheet.title for sheet in book.worksheets]:
        computed = results(title)
        for row, cells in enumerate(rows(title, book)):
            formulas = [cell.data_type == "f" for cell in cells]
            if any(formulas):
                cells = next(own for number, own in computed if number == row)
            for column, (cell, is_formula) in enumerate(zip(cells, formulas, strict=True)):
                value = unescape(cell.value) if isinstance(cell.value, str) else cell.value
                # A formula whose result is the empty text has the type of a text.
                if value is None and is_formula and cell.data_type == "n":
                    value = NO_VALUE
                if value is not None:
                    yield Entry(title, row, column, value, is_formula)


def xls_entries(data: bytes) -> Iterator[Entry]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in map(book.sheet_by_index, range(book.nsheets)):
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code[value]
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                yield Entry(sheet.name, row, column, value)


def ods_entries(data: bytes) -> Iterator[Entry]:
    """The libraries for this format either hide errors, or build every sheet whole."""
    from xml.etree.ElementTree import iterparse
    from zipfile import ZipFile

    sheet, row = "", 0
    with ZipFile(io.BytesIO(data)).open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                sheet, row = element.get(f"{_TABLE}name", ""), 0
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                height = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                runs = list(_ods_runs(element))
                for line in range(row, row + height) if runs else ():
                    for columns, value in runs:
                        yield from (Entry(sheet, line, column, value) for column in columns)
                row += height
                element.clear()


def _ods_runs(row: "Element") -> Iterator[tuple[range, object]]:
    """Each value, with the columns through which it repeats."""
    column = 0
    for cell in row:
        width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if (value := _ods_value(cell)) != "":
            yield range(column, column + width), value
        column += width


def _ods_value(cell: "Element") -> object:
    paragraphs = cell.findall(f"{_TEXT}p")
    shown, kind = "\n".join(map(_ods_text, paragraphs)), cell.get(f"{_OFFICE}value-type")
    if cell.get(_LIBREOFFICE_TYPE) == "error":
        return shown or NO_VALUE
    if (number := cell.get(f"{_OFFICE}value")) is not None:
        return float(number)
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", "").lower() == "true"
    if kind != "string" and not paragraphs and cell.get(f"{_TABLE}formula"):
        return NO_VALUE
    return cell.get(f"{_OFFICE}{kind}-value") or shown


def _ods_text(element: "Element") -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_ods_text(each) + (each.tail or "") for each in element)


def other_entries(data: bytes) -> Iterator[Entry]:
    """This reads every kind, but it takes an error for an empty cell."""
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet in map(book.get_sheet_by_name, book.sheet_names):
        if sheet.start:
            top, left = sheet.start
            for row, values in enumerate(sheet.to_python(), top):
                yield from (Entry(sheet.name, row, *cell) for cell in enumerate(values, left))

"""Read the cells of each kind of workbook that are not empty, sheet by sheet and row by row.

They come one at a time, so a stray cell far away costs nothing, and nor does a sheet that is not
read. A cell that holds an error has that for its value, so that it is never taken for an empty one.
"""

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from .spreadsheets import NO_VALUE, column_number

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element
    from zipfile import ZipFile

# This stands for a value that `quick_rows` will supply.
UNREAD = object()
_ODF = "{urn:oasis:names:tc:opendocument:xmlns:"
_OFFICE = _ODF + "office:1.0}"
_TABLE = _ODF + "table:1.0}"
_TEXT = _ODF + "text:1.0}"
_LIBREOFFICE_TYPE = (
    "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
)


class StoredCell(NamedTuple):
    sheet: str
    # Both count from 0.
    row: int
    column: int
    value: object
    is_formula: bool = False


def xlsx_entries(data: bytes) -> Iterator[StoredCell]:
    """Yield just the errors, the formulas and each row's last cell. `quick_rows` has the values."""
    from xml.etree.ElementTree import iterparse
    from zipfile import ZipFile

    with ZipFile(io.BytesIO(data)) as archive:
        for sheet, part in _xlsx_sheets(archive):
            row = -1
            for _, element in iterparse(archive.open(part)):
                if element.tag.endswith("}row"):
                    # The file counts from 1, and need not number a row that follows the last.
                    number = element.get("r")
                    row = row + 1 if number is None else int(number) - 1
                    yield from _xlsx_row(sheet, row, element)
                    element.clear()


def _xlsx_sheets(archive: "ZipFile") -> Iterator[tuple[str, str]]:
    """Yield the name of each sheet, with that of its part in the archive."""
    from xml.etree.ElementTree import fromstring

    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        (target,) = [targets[value] for key, value in sheet.items() if key.endswith("}id")]
        part = target.removeprefix("/") if target.startswith("/") else f"xl/{target}"
        yield sheet.attrib["name"], part


def _xlsx_row(sheet: str, row: int, cells: "Element") -> Iterator[StoredCell]:
    namespace = cells.tag.removesuffix("row")
    value_tag = f"{namespace}v"
    formula_tag = f"{namespace}f"
    column = -1
    last_filled = None
    for cell in cells:
        letters = cell.get("r", "").rstrip("0123456789")
        column = column_number(letters) if letters else column + 1
        kind = cell.get("t")
        saved = cell.findtext(value_tag)
        if saved or kind == "inlineStr":
            last_filled = column
        if kind == "e" and saved:
            yield StoredCell(sheet, row, column, saved)
        elif cell.find(formula_tag) is not None:
            if saved:
                yield StoredCell(sheet, row, column, UNREAD, is_formula=True)
            # A formula whose result is the empty text has the type of a text, and a saved value.
            elif kind != "str" or saved is None:
                yield StoredCell(sheet, row, column, NO_VALUE)
    if last_filled is not None:
        yield StoredCell(sheet, row, last_filled, UNREAD)


def quick_rows(data: bytes, sheet: str) -> dict[int, dict[int, object]]:
    """Return a sheet's values by row and column, but for errors. It must be known to be small."""
    from python_calamine import CalamineWorkbook

    cells = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(sheet)
    top, left = cells.start or (0, 0)
    rows = enumerate(cells.to_python(), top)
    return {row: dict(enumerate(values, left)) for row, values in rows if set(values) != {""}}


def xls_entries(data: bytes) -> Iterator[StoredCell]:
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
                yield StoredCell(sheet.name, row, column, value)


def ods_entries(data: bytes) -> Iterator[StoredCell]:
    """Yield the cells from the XML, as the libraries either hide errors or build sheets whole."""
    from xml.etree.ElementTree import iterparse
    from zipfile import ZipFile

    sheet = ""
    row = 0
    with ZipFile(io.BytesIO(data)).open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                sheet = element.get(f"{_TABLE}name", "")
                row = 0
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                height = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                yield from _ods_rows(sheet, range(row, row + height), element)
                row += height
                element.clear()


def _ods_rows(sheet: str, rows: range, element: "Element") -> Iterator[StoredCell]:
    """Yield the cells of an element that is repeated through these rows."""
    runs = list(_ods_runs(element))
    if not runs:
        # An empty row may be repeated a million times.
        return
    for row in rows:
        for columns, value in runs:
            for column in columns:
                yield StoredCell(sheet, row, column, value)


def _ods_runs(row: "Element") -> Iterator[tuple[range, object]]:
    """Yield each value, with the columns through which it repeats."""
    column = 0
    for cell in row:
        width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        value = _ods_value(cell)
        if value != "":
            yield range(column, column + width), value
        column += width


def _ods_value(cell: "Element") -> object:
    paragraphs = cell.findall(f"{_TEXT}p")
    shown = "\n".join(map(_ods_text, paragraphs))
    kind = cell.get(f"{_OFFICE}value-type")
    if cell.get(_LIBREOFFICE_TYPE) == "error":
        return shown or NO_VALUE
    number = cell.get(f"{_OFFICE}value")
    if number is not None:
        return float(number)
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", "").lower() == "true"
    if kind != "string" and not paragraphs and cell.get(f"{_TABLE}formula"):
        return NO_VALUE
    return cell.get(f"{_OFFICE}{kind}-value") or shown


def _ods_text(element: "Element") -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    text = element.text or ""
    for child in element:
        text += _ods_text(child) + (child.tail or "")
    return text


def other_entries(data: bytes) -> Iterator[StoredCell]:
    """Yield the cells of any kind of workbook, but take an error for an empty cell."""
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet in map(book.get_sheet_by_name, book.sheet_names):
        if sheet.start:
            top, left = sheet.start
            for row, values in enumerate(sheet.to_python(), top):
                for column, value in enumerate(values, left):
                    yield StoredCell(sheet.name, row, column, value)

"""Excel and OpenDocument workbooks."""

import io
import re
from collections.abc import Iterable, Sequence

from otshell.errors import OtshellError, Warn

from . import tsv


def as_text(data: bytes, path: str, warn: Warn) -> str:
    """The first sheet that is not empty, with a line for each row and tabs between its cells."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
        filled = [sheet for sheet in sheets if sheet.height]
        rows = filled[0].to_python(skip_empty_area=False) if filled else []
    except CalamineError as error:
        hint = "save it as .xlsx, .ods or .csv, with no password"
        raise OtshellError(f"cannot read {path} as a workbook: {error}", hint=hint) from None
    if filled[1:]:
        warn(
            f"{path} has several sheets, and only the first, {filled[0].name}, is read", None, None
        )
    return "".join(tsv.line(map(_text, row)) + "\n" for row in rows)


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

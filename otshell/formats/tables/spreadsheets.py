"""A table keeps three things of its spreadsheet: the names of cells, errors, and stored numbers."""

import re
from collections.abc import Collection
from functools import cache

from otshell.errors import Source

# This stands for a formula that has never been worked out.
NO_VALUE = "#NO VALUE"
ERROR = re.compile(
    rf"{NO_VALUE}|#N/A|#NAME\?|#(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!|Err:5[0-9][0-9]"
)


class WorkbookText(Source):
    """A workbook's text is one of its sheets, with tabs between the cells."""

    # In a number that was stored as one, a point is surely decimal.
    stored_numbers: Collection[str] = ()


def cell_name(row: int, column: int) -> str:
    """Return a spreadsheet's name for the cell. Row 0 and column 26 are AA1."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters = chr(ord("A") + letter) + letters
        column -= 1
    return f"{letters}{row + 1}"


@cache
def column_number(letters: str) -> int:
    """Return the number of a column: A is 0, and AA is 26."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1

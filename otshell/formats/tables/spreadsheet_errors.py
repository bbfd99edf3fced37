"""What a spreadsheet shows in a cell that it could not work out. It is no form, and no 0."""

import re

# This stands for a formula that has never been worked out.
NO_VALUE = "#NO VALUE"
ERROR = re.compile(
    rf"{NO_VALUE}|#N/A|#NAME\?|#(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!|Err:5[0-9][0-9]"
)


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it. Row 0 and column 26 are AA1."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return f"{letters}{row + 1}"

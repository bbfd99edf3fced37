"""Write tables as text for a terminal."""

from functools import cache
from operator import add

from otshell.errors.width import display_width

from .grid import GridCell, Table

_SHADE = "░"


def write_table(table: Table) -> list[str]:
    rows = [[GridCell(text) for text in table.header], *table.rows]
    widths = [
        max(display_width(cell.text) for cell in set(column)) for column in zip(*rows, strict=True)
    ]

    columns = range(len(widths))

    @cache
    def padded(column: int, cell: GridCell) -> str:
        fill = _SHADE if cell.shaded else " "
        spare = widths[column] - display_width(cell.text)
        left = spare // 2 if column >= table.first_centred else 0
        return fill * (left + 1) + cell.text + fill * (spare - left + 1)

    rules = ["┊" if column in table.tied else "│" for column in columns]
    header, *body = [_joined(list(map(padded, columns, row)), rules, table) for row in rows]
    dashes = ["─" * (width + 2) for width in widths]
    underline = _joined(dashes, ["┼"] * len(widths), table)
    return [header, underline, *body]


def _joined(cells: list[str], rules: list[str], table: Table) -> str:
    """Return a line with a rule before each cell but the first, and none after a pointer."""
    if table.has_pointer:
        # One space is enough between the pointer and the form.
        start = cells[0][:-1] + cells[1]
        first_ruled = 2
    else:
        start = cells[0]
        first_ruled = 1
    return (start + "".join(map(add, rules[first_ruled:], cells[first_ruled:]))).rstrip()

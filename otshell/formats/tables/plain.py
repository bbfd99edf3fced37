"""Tables as text for a terminal."""

from functools import cache
from itertools import count
from operator import add

from otshell.errors.width import display_width

from .grid import GridCell, Table

_SHADE = "░"


def write_table(table: Table) -> list[str]:
    rows = [[GridCell(text) for text in table.header], *table.rows]
    widths = [
        max(display_width(cell.text) for cell in set(column)) for column in zip(*rows, strict=True)
    ]

    def joined(parts: list[str], rules: list[str]) -> str:
        """A rule stands before each part but the first, unless that only points at rows."""
        first = parts[0][:-1] + parts[1] if table.has_pointer else parts[0]
        rest = 1 + table.has_pointer
        return (first + "".join(map(add, rules[rest:], parts[rest:]))).rstrip()

    @cache
    def padded(column: int, cell: GridCell) -> str:
        spare, fill = widths[column] - display_width(cell.text), _SHADE if cell.shaded else " "
        left = spare // 2 if column >= table.first_centred else 0
        return fill * (left + 1) + cell.text + fill * (spare - left + 1)

    rules = ["┊" if column in table.tied else "│" for column in range(len(widths))]
    lines = [joined([*map(padded, count(), row)], rules) for row in rows]
    under = joined(["─" * (width + 2) for width in widths], ["┼"] * len(widths))
    return [lines[0], under, *lines[1:]]

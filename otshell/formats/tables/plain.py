"""Tables as text for a terminal."""

from otshell.width import display_width

from .grid import Cell, Table

_SHADE = "░"


def write_table(table: Table) -> list[str]:
    rows = [[Cell(text) for text in table.header], *table.rows]
    widths = [
        max(display_width(cell.text) for cell in column) for column in zip(*rows, strict=True)
    ]

    def joined(parts: list[str], solid: str, dashed: str) -> str:
        line = parts[0][:-1] if table.has_pointer else parts[0]
        for column, part in enumerate(parts[1:], 1):
            rule = (
                ""
                if table.has_pointer and column == 1
                else dashed
                if column in table.tied
                else solid
            )
            line += rule + part
        return line.rstrip()

    def padded(column: int, cell: Cell) -> str:
        spare, fill = widths[column] - display_width(cell.text), _SHADE if cell.shaded else " "
        left = spare // 2 if column >= table.first_centred else 0
        return fill * (left + 1) + cell.text + fill * (spare - left + 1)

    lines = [joined([padded(*item) for item in enumerate(row)], "│", "┊") for row in rows]
    return [lines[0], joined(["─" * (width + 2) for width in widths], "┼", "┼"), *lines[1:]]

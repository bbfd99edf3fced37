"""Write comma-separated tables. A cell that could compute something is guarded, as in tsv.py."""

import csv
import io
from collections.abc import Iterable

from .grid import Table
from .tsv import guarded


def write_table(table: Table) -> list[str]:
    return [_line(table.header), *[_line(cell.text for cell in row) for row in table.rows]]


def _line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(guarded, cells))
    return text.getvalue().removesuffix("\n")

"""Write tables in Markdown, as GitHub and pandoc read it."""

import re

from .grid import Table


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$^@]", r"\\\g<0>", text).replace("\n", "&#10;")


def write_table(table: Table) -> list[str]:
    def line(cells: list[str]) -> str:
        return f"| {' | '.join(cells)} |"

    columns = range(len(table.header))
    alignment = [":-:" if column >= table.first_centred else "---" for column in columns]
    body = [line([_escaped(cell.text) for cell in row]) for row in table.rows]
    return [line([_escaped(text) for text in table.header]), line(alignment), *body]

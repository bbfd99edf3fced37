"""Write tables in HTML. Styles are inline, so that they survive pasting into a word processor."""

from html import escape

from .grid import GridCell, Table

# The last part has a spreadsheet take each cell as text.
_CELL = "padding:0.2em 0.6em;border-bottom:1px solid;white-space:pre;mso-number-format:'\\@'"


def write_table(table: Table) -> list[str]:
    first_ruled = 2 if table.has_pointer else 1

    def cell(tag: str, column: int, content: GridCell) -> str:
        alignment = "center" if column >= table.first_centred else "left"
        styles = [_CELL, f"text-align:{alignment}"]
        if column >= first_ruled:
            styles.append(f"border-left:1px {'dashed' if column in table.tied else 'solid'}")
        if content.shaded:
            styles.append("background:rgba(128,128,128,0.3)")
        return f'<{tag} style="{";".join(styles)}">{escape(content.text)}</{tag}>'

    def row(tag: str, cells: list[GridCell]) -> str:
        elements = [cell(tag, column, content) for column, content in enumerate(cells)]
        return f"<tr>{''.join(elements)}</tr>"

    return [
        '<table style="border-collapse:collapse;border:1px solid">',
        f"<thead>{row('th', [GridCell(text) for text in table.header])}</thead>",
        "<tbody>",
        *[row("td", cells) for cells in table.rows],
        "</tbody>",
        "</table>",
    ]


def as_page(title: str, body: list[str]) -> list[str]:
    return ["<!DOCTYPE html>", '<meta charset="utf-8">', f"<title>{escape(title)}</title>", *body]

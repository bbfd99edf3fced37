"""The tableau files of OTSoft (Hayes, Tesar and Zuraw), which other OT programs read too."""

from collections.abc import Sequence

from . import tsv
from .tableau import Tableau


def write_tableaux(tableaux: Sequence[Tableau]) -> list[str]:
    names = tsv.line(["", "", "", *tableaux[0].constraints])
    lines = [names, names]
    for tableau in tableaux:
        for index, row in enumerate(tableau.rows):
            # An empty cell would mean that the row is not there.
            first = "" if index else tableau.input or "∅"
            counts = [str(count or "") for count in row.counts]
            lines.append(tsv.line([first, row.form or "∅", "1" * row.is_winner, *counts]))
    return lines

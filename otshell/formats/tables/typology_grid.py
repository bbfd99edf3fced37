"""Lay a typology out as a grid, with a row for each language."""

from functools import cache

from otshell.ot.all_grammars.results import Typology
from otshell.ot.one_input.ties import MOST_LISTED, Tie

from .grid import EMPTY_FORM, GridCell, Table

_TIES_IN_TEXT = 4
_NO_FORM = "???"


def as_grid(typology: Typology, format: str, for_people: bool) -> Table:
    @cache
    def cell(tie: Tie) -> GridCell:
        forms = tie.shown if for_people else tie.forms[: MOST_LISTED - 1]
        forms = forms[:_TIES_IN_TEXT] if format == "text" else forms
        rest = f"... ({tie.size_text} in all)" if for_people else "..."
        texts = [form or EMPTY_FORM for form in forms] + [rest] * (len(forms) != tie.size)
        return GridCell(" ~ ".join(texts) or _NO_FORM)

    header = [*[f"/{text}/" for text in typology.inputs], typology.kind]
    rows = [[*map(cell, each.winners), GridCell(each.setting.text)] for each in typology.languages]
    if typology.kind == "weights":
        header.append("note")
        for row, language in zip(rows, typology.languages, strict=True):
            row.append(GridCell("" if language.is_ranked else "no ranking"))
    return Table(header, rows)

"""Lay a typology out as a grid, with a row for each language."""

from functools import cache

from otshell.ot.all_grammars.results import Typology
from otshell.ot.one_input.ties import MOST_LISTED, Tie

from .grid import EMPTY_FORM, GridCell, Table

_TIES_IN_TEXT = 4
_NO_FORM = "???"


def typology_table(typology: Typology, format_name: str, for_people: bool) -> Table:
    @cache
    def cell(tie: Tie) -> GridCell:
        forms = tie.shown if for_people else tie.forms[: MOST_LISTED - 1]
        if format_name == "text":
            forms = forms[:_TIES_IN_TEXT]
        texts = [form or EMPTY_FORM for form in forms]
        if len(forms) != tie.size:
            texts.append(f"... ({tie.size_text} in all)" if for_people else "...")
        return GridCell(" ~ ".join(texts) if texts else _NO_FORM)

    has_notes = typology.kind == "weights"
    header = [*[f"/{text}/" for text in typology.inputs], typology.kind]
    if has_notes:
        header.append("note")
    rows = []
    for language in typology.languages:
        row = [*map(cell, language.winners), GridCell(language.setting.text)]
        if has_notes:
            row.append(GridCell("" if language.is_ranked else "no ranking"))
        rows.append(row)
    return Table(header, rows)

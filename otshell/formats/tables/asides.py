"""What people put beside the data in a table: a column of notes, or a row of totals."""

import re
from collections.abc import Iterable, Sequence
from math import isclose

from otshell.errors import Warn

from .cells import SheetRow
from .headings import is_constraint_heading, is_frequency_heading
from .numbers import is_frequency, is_number, value_of
from .spreadsheets import ERROR

_NOTES = re.compile(
    r"(?i)(notes?|comments?|remarks?|gloss(es)?|meanings?|translations?|descriptions?|sources?"
    r"|references?|examples?|evidence|explanations?|anmerkung(en)?|kommentare?)\W*"
)
_TOTAL = re.compile(r"(?i)((grand |sub-?)?totals?( .*)?|sums?|summe|gesamt|[Σ∑])\W*")
_WORD = re.compile(r"[^\W\d]{3}")


def is_notes_heading(text: str) -> bool:
    return bool(_NOTES.fullmatch(text))


def is_total_label(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text))


def holds_notes(heading: str, rows: Sequence[SheetRow], column: int) -> bool:
    """Whether a column has words alone, under a heading that asks for no numbers."""
    texts = {text for row in rows if (text := row.text(column))}
    numbers = {text for text in texts if is_frequency(text.strip("*!-− ") or "0")}
    if is_notes_heading(heading):
        return not texts or numbers != texts
    asks_for_numbers = is_constraint_heading(heading) or is_frequency_heading(heading)
    if numbers or (asks_for_numbers and not any(map(is_notes_heading, heading.split()))):
        return False
    words = [text for text in texts if _WORD.search(text) and not ERROR.fullmatch(text)]
    # One word under a heading is likelier to be a slip for a number.
    return len(words) > 1 or any(" " in text or not heading for text in words)


def warn_of_notes(rows: Sequence[SheetRow], column: int, warn: Warn) -> None:
    top = next(row for row in rows if row.text(column))
    warn("this column is taken for notes, and is passed over", top.cell(column).span, None)


def without_totals(rows: Sequence[SheetRow], inputs: int, forms: int, warn: Warn) -> list[SheetRow]:
    """`inputs` and `forms` are the places of those columns."""
    kept: list[SheetRow] = []
    totals: list[SheetRow] = []
    # Where the rows of the last input begin, among those kept.
    start = 0

    def is_total(row: SheetRow) -> bool:
        word, form = row.text(inputs), row.text(forms)
        if word and not form:
            return is_total_label(word) and sum(map(bool, row.texts)) > 1
        if not form:
            # Anywhere else it is likelier to be a candidate that lacks its ∅.
            return row is rows[-1] and _adds_up(row, kept, range(max(len(r.texts) for r in rows)))
        if not is_total_label(form):
            return False
        filled = [column for column, text in enumerate(row.texts) if text]
        adds_up = _adds_up(row, kept[start:], filled) or _adds_up(row, kept, filled)
        # In lower case, sum or total may well be a form, whatever its numbers are.
        if adds_up and not form.islower():
            return True
        if adds_up or not form.islower():
            hint = "a row of totals has Total in the column of inputs, and no form"
            warn(f"{form} is taken for a form", row.cell(forms).span, hint)
        return False

    for row in rows:
        if is_total(row):
            totals.append(row)
            continue
        if kept and row.text(inputs) not in ("", kept[start].text(inputs)):
            start = len(kept)
        kept.append(row)
    if totals:
        more = f", as are {len(totals) - 1} more" if totals[1:] else ""
        warn(f"this row is taken for totals, and is passed over{more}", totals[0].span, None)
    return kept


def _adds_up(total: SheetRow, rows: Sequence[SheetRow], columns: Iterable[int]) -> bool:
    def amount(row: SheetRow, column: int) -> float:
        text = row.text(column)
        return value_of(text) if is_number(text) else text.count("*")

    sums = {column: amount(total, column) for column in columns}
    if len(rows) < 2 or not any(sums.values()):
        return False
    return all(
        isclose(value, sum(amount(row, column) for row in rows), rel_tol=1e-3)
        for column, value in sums.items()
    )

"""Pass over what people put beside the data in a table: a column of notes, or a row of totals."""

import re
from collections.abc import Iterable, Sequence
from math import isclose

from otshell.errors import Warn

from .cells import SheetRow, filled_texts, width_of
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
    """Say whether a column has words alone, under a heading that asks for no numbers."""
    texts = set(filled_texts(rows, column))
    numbers = {text for text in texts if is_frequency(text.strip("*!-− ") or "0")}
    if is_notes_heading(heading):
        return not texts or numbers != texts
    if numbers or _asks_for_numbers(heading):
        return False
    words = [text for text in texts if _WORD.search(text) and not ERROR.fullmatch(text)]
    # One word under a heading is likelier to be a slip for a number.
    return len(words) > 1 or any(" " in text or not heading for text in words)


def _asks_for_numbers(heading: str) -> bool:
    if any(map(is_notes_heading, heading.split())):
        return False
    return is_constraint_heading(heading) or is_frequency_heading(heading)


def warn_of_notes(rows: Sequence[SheetRow], column: int, warn: Warn) -> None:
    top = next(row for row in rows if row.text(column))
    warn("this column is taken for notes, and is passed over", top.cell(column).span, None)


def without_totals(
    rows: Sequence[SheetRow], input_column: int, form_column: int, warn: Warn
) -> list[SheetRow]:
    """Return the rows apart from those of totals, and warn if there are any of those."""
    kept: list[SheetRow] = []
    totals: list[SheetRow] = []
    # Where the rows of the last input begin, among those kept.
    start = 0
    for row in rows:
        word = row.text(input_column)
        form = row.text(form_column)
        if form:
            is_total = is_total_label(form) and _is_total(row, form_column, kept, start, warn)
        elif word:
            is_total = is_total_label(word) and row.filled_count > 1
        elif row is rows[-1]:
            is_total = _adds_up(row, kept, range(width_of(rows)))
        else:
            # Anywhere but at the end, it is likelier to be a candidate that lacks its ∅.
            is_total = False
        if is_total:
            totals.append(row)
            continue
        if kept and word and word != kept[start].text(input_column):
            start = len(kept)
        kept.append(row)
    if totals:
        more = f", as are {len(totals) - 1} more" if len(totals) > 1 else ""
        warn(f"this row is taken for totals, and is passed over{more}", totals[0].span, None)
    return kept


def _is_total(
    row: SheetRow, form_column: int, above: list[SheetRow], input_start: int, warn: Warn
) -> bool:
    """Say whether a row with a form such as Total is one of totals, and warn if that is in doubt.

    It may add up all the rows above it, or just those of the last input, from `input_start` on.
    """
    form = row.text(form_column)
    filled = [column for column, text in enumerate(row.texts) if text]
    adds_up = _adds_up(row, above[input_start:], filled) or _adds_up(row, above, filled)
    # In lower case, sum or total may well be a form, whatever its numbers are.
    if adds_up and not form.islower():
        return True
    if adds_up or not form.islower():
        hint = "a row of totals has Total in the column of inputs, and no form"
        warn(f"{form} is taken for a form", row.cell(form_column).span, hint)
    return False


def _adds_up(total: SheetRow, rows: Sequence[SheetRow], columns: Iterable[int]) -> bool:
    """Say whether `total` has the sums of two or more rows in these columns, and not just zeros."""
    sums = {column: _amount(total, column) for column in columns}
    if len(rows) < 2 or not any(sums.values()):
        return False
    return all(
        isclose(value, sum(_amount(row, column) for row in rows), rel_tol=1e-3)
        for column, value in sums.items()
    )


def _amount(row: SheetRow, column: int) -> float:
    """Return the cell's number, or else how many stars it has."""
    text = row.text(column)
    return value_of(text) if is_number(text) else text.count("*")

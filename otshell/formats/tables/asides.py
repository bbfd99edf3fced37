"""What people put beside the data in a table: a column of notes, or a row of totals."""

import re
from collections.abc import Sequence
from math import isclose

from otshell.errors import Warn

from .cells import Row
from .headings import is_constraint_heading, is_frequency_heading
from .numbers import is_frequency, is_number, value_of
from .spreadsheets import ERROR

_NOTES = re.compile(
    r"(?i)(notes?|comments?|remarks?|gloss(es)?|meanings?|translations?|descriptions?|sources?"
    r"|references?|examples?|evidence|explanations?|anmerkung(en)?|kommentare?)\W*"
)
_TOTAL = re.compile(r"(?i)((grand |sub-?)?totals?|sums?|summe|gesamt|[Σ∑])\W*")
_WORD = re.compile(r"[^\W\d]{3}")


def is_notes_heading(text: str) -> bool:
    return bool(_NOTES.fullmatch(text))


def is_total_label(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text))


def holds_notes(heading: str, rows: Sequence[Row], column: int) -> bool:
    """Whether a column has words alone, under a heading that asks for no numbers."""
    texts = {text for row in rows if (text := row.text(column))}
    numbers = {text for text in texts if is_frequency(text.strip("*!-− ") or "0")}
    if is_notes_heading(heading):
        return not texts or numbers != texts
    if numbers or is_constraint_heading(heading) or is_frequency_heading(heading):
        return False
    words = [text for text in texts if _WORD.search(text) and not ERROR.fullmatch(text)]
    # One word under a heading is likelier to be a slip for a number.
    return len(words) > 1 or any(" " in text or not heading for text in words)


def warn_of_notes(rows: Sequence[Row], column: int, warn: Warn) -> None:
    top = next(row for row in rows if row.text(column))
    warn("this column is taken for notes, and is passed over", top.cell(column).span, None)


def without_totals(rows: Sequence[Row], inputs: int, forms: int, warn: Warn) -> list[Row]:
    """`inputs` and `forms` are the places of those columns."""
    kept: list[Row] = []
    totals: list[Row] = []
    # Where the rows of the last input begin, among those kept.
    start = 0
    for row in rows:
        word, form = row.text(inputs), row.text(forms)
        if word and not form:
            is_total = is_total_label(word) and any(map(is_number, row.texts))
        else:
            # A form may be spelt like a total, so the numbers must bear that out.
            may_be_total = not form or (word != form.lower() and is_total_label(form))
            is_total = bool(may_be_total) and (_adds_up(row, kept[start:]) or _adds_up(row, kept))
            if may_be_total and not is_total and form[:1].isupper():
                hint = "if it is a total, its numbers are not the sums of those above it"
                warn(f"{form} is taken for a form", row.cell(forms).span, hint)
        if is_total:
            totals.append(row)
            continue
        if word and kept and word != kept[start].text(inputs):
            start = len(kept)
        kept.append(row)
    if totals:
        more = f", as are {len(totals) - 1} more" if totals[1:] else ""
        warn(f"this row is taken for totals, and is passed over{more}", totals[0].span, None)
    return kept


def _adds_up(total: Row, rows: Sequence[Row]) -> bool:
    def amount(text: str) -> float:
        return value_of(text) if is_number(text) else text.count("*")

    sums = {column: value_of(text) for column, text in enumerate(total.texts) if is_number(text)}
    return (
        len(rows) > 1
        and any(sums.values())
        and all(
            isclose(value, sum(amount(row.text(column)) for row in rows), rel_tol=1e-3)
            for column, value in sums.items()
        )
    )

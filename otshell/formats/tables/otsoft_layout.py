"""Tell the parts of a file of tableaux apart: its headers, its weights and its candidates.

Notes, totals and a program's results are passed over, and the columns are put in OTSoft's order.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from otshell.errors import OtshellError, Warn

from .asides import holds_notes, is_notes_heading, warn_of_notes, without_totals
from .cells import SheetRow, filled_texts, require_values, width_of
from .headings import (
    is_constraint_heading,
    is_frequency_heading,
    is_statistic_heading,
    named_columns,
)
from .numbers import MINUS_SIGNS, is_number
from .spreadsheets import ERROR

INPUT_COLUMN = 0
FORM_COLUMN = 1
# In a table with no frequencies, the first constraint has this column.
FREQUENCY_COLUMN = 2
_AFTER_FREQUENCIES = 3
# A cell of violations holds a whole number, or stars.
COUNT = re.compile(r"(?P<minus>[-−–]?)(?P<digits>[0-9]{1,18})(?:[.,]0{0,2})? ?!?|[*! ]*")
SHAPE = "a row is an input, a candidate, a frequency and the violations, with tabs between them"
_WEIGHTS_LABEL = re.compile(r"(?i)(weights?|w)\W*")
# The weights are among the first rows, above or under the one or two headers.
_ROWS_SEARCHED_FOR_WEIGHTS = 3


class Layout(NamedTuple):
    """A layout is the rows of a file, sorted by what they hold."""

    # The names of the constraints, and perhaps their abbreviations.
    headers: list[SheetRow]
    weights: SheetRow | None
    body: list[SheetRow]
    has_frequencies: bool = False

    @property
    def constraint_columns(self) -> range:
        first = _AFTER_FREQUENCIES if self.has_frequencies else FREQUENCY_COLUMN
        return range(first, max(first, width_of(self.headers)))

    def heading(self, column: int) -> str:
        """Return the first text that the headers have in this column, or ""."""
        texts = filled_texts(self.headers, column)
        return texts[0] if texts else ""

    def without(self, columns: Sequence[int]) -> "Layout":
        """Return the layout without these columns, or the rows that they leave empty."""
        if not columns:
            return self
        width = width_of(self.headers + self.body)
        kept = [column for column in range(width) if column not in columns]
        body = [row.reordered(kept) for row in self.body]
        return self._replace(
            headers=[row.reordered(kept) for row in self.headers],
            weights=None if self.weights is None else self.weights.reordered(kept),
            body=[row for row in body if row.texts],
        )


def find_layout(rows: list[SheetRow], warn: Warn) -> Layout:
    rows = _in_otsoft_order(rows, warn)
    weights, rows = _split_off_weights(rows)
    headers, body = _split_off_headers(rows)
    layout = Layout(headers, weights, without_totals(body, INPUT_COLUMN, FORM_COLUMN, warn))
    layout = layout.without(_columns_of_notes(layout, warn))
    layout = layout._replace(has_frequencies=_has_frequencies(layout, warn))
    layout = layout.without(_columns_of_statistics(layout, warn))
    weight_rows = [] if layout.weights is None else [layout.weights]
    require_values(layout.headers + weight_rows + layout.body)
    return layout


def _in_otsoft_order(rows: list[SheetRow], warn: Warn) -> list[SheetRow]:
    """Return the rows with the inputs, the forms and the frequencies first, if those are named."""
    named = named_columns(rows, has_constraints=True, warn=warn)
    if named is None or named.places == list(range(len(named.places))):
        return rows
    others = [column for column in range(width_of(rows)) if column not in named.places]
    order = named.places + others
    return [row.reordered(order) for row in rows]


def _split_off_weights(rows: list[SheetRow]) -> tuple[SheetRow | None, list[SheetRow]]:
    """Return the row of weights, if there is one, and the other rows."""
    if len(rows) > 1:
        for index, row in enumerate(rows[:_ROWS_SEARCHED_FOR_WEIGHTS]):
            header = rows[1] if index == 0 else rows[0]
            if _holds_weights(row, header):
                return row, rows[:index] + rows[index + 1 :]
    return None, rows


def _holds_weights(row: SheetRow, header: SheetRow) -> bool:
    """Say whether the row has no label but that of weights, and numbers under the constraints."""
    label = " ".join(row.texts[:FREQUENCY_COLUMN]).strip()
    if label and not _WEIGHTS_LABEL.fullmatch(label):
        return False
    has_number = False
    for column in range(_AFTER_FREQUENCIES, len(row.texts)):
        text = row.text(column)
        heading = header.text(column)
        is_under_constraint = bool(heading) and not is_notes_heading(heading)
        if is_number(text.lstrip(MINUS_SIGNS)):
            has_number = True
        elif text and is_under_constraint and not ERROR.fullmatch(text):
            return False
    return has_number


def _split_off_headers(rows: list[SheetRow]) -> tuple[list[SheetRow], list[SheetRow]]:
    """Return the one or two rows that name the constraints, and the rows under them."""
    top = rows[0]
    if all(COUNT.fullmatch(text) for text in top.texts[FREQUENCY_COLUMN:]):
        message = "expected the names of the constraints, after three empty cells"
        raise OtshellError(message, top.span, SHAPE)
    if len(rows) > 1:
        corner = rows[1].texts[:FREQUENCY_COLUMN]
        if not any(corner) or corner == top.texts[:FREQUENCY_COLUMN]:
            return rows[:2], rows[2:]
    return rows[:1], rows[1:]


def _columns_of_notes(layout: Layout, warn: Warn) -> list[int]:
    rows = layout.headers + layout.body
    # The third column holds the frequencies if it has no heading.
    first = FREQUENCY_COLUMN if layout.heading(FREQUENCY_COLUMN) else _AFTER_FREQUENCIES
    found = []
    for column in range(first, width_of(rows)):
        if holds_notes(layout.heading(column), layout.body, column):
            warn_of_notes(rows, column, warn)
            found.append(column)
    return found


def _has_frequencies(layout: Layout, warn: Warn) -> bool:
    """Say whether the third column holds frequencies, and not the first constraint."""
    names = layout.headers[0]
    label, place = names.cell(FREQUENCY_COLUMN)
    if not label:
        return True
    if len(layout.headers) > 1:
        abbreviations = layout.headers[1]
        if not abbreviations.text(FREQUENCY_COLUMN):
            if len(names.texts) != len(abbreviations.texts):
                raise OtshellError("the names of the constraints begin in the fourth cell", place)
            return True
    if is_frequency_heading(label) and not label.startswith("*"):
        return True
    if is_statistic_heading(label):
        return False
    if not all(COUNT.fullmatch(row.text(FREQUENCY_COLUMN)) for row in layout.body):
        return True
    if not is_constraint_heading(label):
        hint = "if it holds frequencies, head it Frequency"
        warn(f"{label} is taken for a constraint, so the table has no winners", place, hint)
    return False


def _columns_of_statistics(layout: Layout, warn: Warn) -> list[int]:
    """Return the doubtful columns that cannot be violations, and warn of every doubtful one."""
    frequency_note = ""
    if layout.has_frequencies and layout.heading(FREQUENCY_COLUMN):
        frequency_note = f", and the frequencies are those under {layout.heading(FREQUENCY_COLUMN)}"
    found = []
    for column in layout.constraint_columns:
        if not _is_doubtful(layout, column):
            continue
        header = next(header for header in layout.headers if header.text(column))
        heading, place = header.cell(column)
        texts = set(filled_texts(layout.body, column))
        if all(map(COUNT.fullmatch, texts)):
            hint = "if it is none, delete its column, or leave it out of `rank`"
            warn(f"{heading} is taken for a constraint{frequency_note}", place, hint)
        elif all(is_number(text.lstrip(MINUS_SIGNS)) or ERROR.fullmatch(text) for text in texts):
            message = f"{heading} holds no violations, so it is passed over{frequency_note}"
            warn(message, place, None)
            found.append(column)
    return found


def _is_doubtful(layout: Layout, column: int) -> bool:
    """Say whether the column has a heading that may not be a constraint's."""
    heading = layout.heading(column)
    if not heading:
        return False
    if is_statistic_heading(heading) or is_notes_heading(heading):
        return True
    # A heading may be a stray cell if it comes after empty columns, and has no marks under it.
    top = layout.headers[0]
    follows_gap = top.origin(column) > 1 + max(map(top.origin, range(column)))
    return follows_gap and not any(row.text(column) for row in layout.body)

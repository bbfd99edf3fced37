"""The tableau files of OTSoft (Hayes, Tesar and Zuraw), and the variants that other programs have.

After three cells that are empty or labels, the first row names the constraints, and the second may
abbreviate them. Each other row is an input (or nothing, for the one above), a candidate, its
frequency, and its violations.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from otshell.errors import OtshellError, Source, Warn
from otshell.ot.listed import ListedRow, Sheet
from otshell.ot.one_input.tableau import Tableau

from .asides import holds_notes, is_notes_heading, warn_of_notes, without_totals
from .cells import SheetCell, SheetRow, require_values
from .grid import EMPTY_FORM
from .headings import (
    is_constraint_heading,
    is_frequency_heading,
    is_statistic_heading,
    named_columns,
    table_rows,
)
from .listed_rows import gathered, rankable
from .numbers import MINUS_SIGNS, frequencies, is_number, read_numbers
from .spreadsheets import ERROR

_MOST_MARKS = 100_000
_COUNT = re.compile(r"([-−–]?)([0-9]{1,18})(?:[.,]0{0,2})? ?!?|[*! ]*")
_SHAPE = "a row is an input, a candidate, a frequency and the violations, with tabs between them"


class _Layout(NamedTuple):
    headers: list[SheetRow]
    weights: SheetRow | None
    body: list[SheetRow]
    # The column of the first constraint: 3, or 2 if there are no frequencies.
    first: int

    def heading(self, column: int) -> str:
        return next((text for header in self.headers if (text := header.text(column))), "")

    def without(self, columns: Sequence[int]) -> "_Layout":
        if not columns:
            return self
        width = max(len(row.texts) for row in self.headers + self.body)
        kept = [column for column in range(width) if column not in columns]
        headers, body = (
            [row.reordered(kept) for row in rows] for rows in (self.headers, self.body)
        )
        weights = self.weights and self.weights.reordered(kept)
        return _Layout(headers, weights, [row for row in body if row.texts], self.first)


def read_sheet(source: Source, merges: bool, warn: Warn) -> Sheet:
    headers, weights, body, first = _layout(table_rows(source, 4, warn), warn)
    columns = range(first, max(len(header.texts) for header in headers))
    names, full_names = rankable([[header.cell(n) for header in headers] for n in columns])
    rows = [row for row in body if row.texts[1:]]
    counted = frequencies(rows, 2, warn) if first == 3 else [0.0] * len(rows)
    sign = _sign(rows, first)
    listed = iter([_listed(*pair, columns, sign) for pair in zip(rows, counted, strict=True)])
    blocks = [(word, [next(listed) for _ in range(size)]) for word, size in _blocks(body)]
    if not blocks:
        raise OtshellError(f"{source.name} lists no candidate", hint=_SHAPE)
    values = _weights(weights, columns, warn) if weights else None
    return Sheet(names, full_names, gathered(blocks, merges, warn), weights=values)


def _weights(row: SheetRow, columns: range, warn: Warn) -> list[float] | None:
    """Some programs write every weight with a minus, since a mark lowers the harmony."""
    texts = [row.text(column).lstrip(MINUS_SIGNS) for column in columns]
    values = read_numbers(texts, lambda index: row.cell(columns[index]).span, warn)
    weighty = [column for column, value in zip(columns, values, strict=True) if value]
    if negative := [column for column in weighty if row.text(column)[0] in MINUS_SIGNS]:
        place = row.cell(negative[0]).span
        if negative != weighty:
            warn("some weights are negative, so none is kept", place, "set them with `weights`")
            return None
        warn("the weights are all negative, so their signs are dropped", place, None)
    if "" in texts:
        warn("this weight is missing, so it is 0", row.cell(columns[texts.index("")]).span, None)
    return values


def _is_weights(row: SheetRow, header: SheetRow) -> bool:
    def is_aside(column: int) -> bool:
        is_under_notes = not header.text(column) or is_notes_heading(header.text(column))
        return bool(ERROR.fullmatch(row.text(column))) or is_under_notes

    texts = {n: row.text(n).lstrip(MINUS_SIGNS) for n in range(3, len(row.texts)) if row.text(n)}
    numbers = [text for column, text in texts.items() if is_number(text) or not is_aside(column)]
    corner = " ".join(row.texts[:2]).strip()
    is_labelled = not corner or re.fullmatch(r"(?i)(weights?|w)\W*", corner)
    return bool(is_labelled and numbers and all(map(is_number, numbers)))


def _layout(rows: list[SheetRow], warn: Warn) -> _Layout:
    named = named_columns(rows, has_constraints=True, warn=warn) or []
    if named != [*range(len(named))]:
        others = [n for n in range(max(len(row.texts) for row in rows)) if n not in named]
        rows = [row.reordered(named + others) for row in rows]
    weights = None
    for place, row in enumerate(rows[:3] if rows[1:] else ()):
        if _is_weights(row, header=rows[0 if place else 1]):
            weights = rows.pop(place)
            break
    top, *body = rows
    if len(top.texts) < 3 or all(_COUNT.fullmatch(text) for text in top.texts[2:]):
        raise OtshellError(
            "expected the names of the constraints, after three empty cells", top.span, _SHAPE
        )
    headers = [top]
    if body and (not any(body[0].texts[:2]) or body[0].texts[:2] == top.texts[:2]):
        headers.append(body.pop(0))
    layout = _Layout(headers, weights, without_totals(body, 0, 1, warn), 2)
    layout = layout.without(_columns_of_notes(layout, warn))
    if _has_frequencies(layout.headers, layout.body, warn):
        layout = layout._replace(first=3)
    layout = layout.without(_columns_of_statistics(layout, warn))
    require_values([*layout.headers, *filter(None, [layout.weights]), *layout.body])
    return layout


def _columns_of_notes(layout: _Layout, warn: Warn) -> list[int]:
    rows = layout.headers + layout.body
    # The third column holds the frequencies if it has no heading.
    columns = range(2 if layout.heading(2) else 3, max(len(row.texts) for row in rows))
    found = [n for n in columns if holds_notes(layout.heading(n), layout.body, n)]
    for column in found:
        warn_of_notes(rows, column, warn)
    return found


def _columns_of_statistics(layout: _Layout, warn: Warn) -> list[int]:
    """Those that cannot be violations. Where one can be, it stays, with a warning."""
    found, frequency = [], layout.heading(2) if layout.first == 3 else ""
    source = f", and the frequencies are those under {frequency}" if frequency else ""
    for column in range(layout.first, max(len(header.texts) for header in layout.headers)):
        heading = layout.heading(column)
        is_doubtful = is_statistic_heading(heading) or is_notes_heading(heading)
        if not heading or not (is_doubtful or _stands_apart(layout, column)):
            continue
        place = next(each for each in layout.headers if each.text(column)).cell(column).span
        texts = {row.text(column) for row in layout.body} - {""}
        if all(map(_COUNT.fullmatch, texts)):
            hint = "if it is none, delete its column, or leave it out of `rank`"
            warn(f"{heading} is taken for a constraint{source}", place, hint)
        elif all(is_number(text.lstrip(MINUS_SIGNS)) or ERROR.fullmatch(text) for text in texts):
            warn(f"{heading} holds no violations, so it is passed over{source}", place, None)
            found.append(column)
    return found


def _stands_apart(layout: _Layout, column: int) -> bool:
    """Whether its heading may be a stray cell: it comes after empty columns, and has no marks."""
    top = layout.headers[0]
    follows_gap = top.origin(column) > 1 + max(map(top.origin, range(column)))
    return follows_gap and not any(row.text(column) for row in layout.body)


def _has_frequencies(headers: list[SheetRow], body: list[SheetRow], warn: Warn) -> bool:
    label = headers[0].cell(2)
    if headers[1:] and label.text and not headers[1].text(2):
        if len(headers[0].texts) != len(headers[1].texts):
            raise OtshellError("the names of the constraints begin in the fourth cell", label.span)
        return True
    if not label.text or (is_frequency_heading(label.text) and not label.text.startswith("*")):
        return True
    if is_statistic_heading(label.text):
        return False
    if not all(_COUNT.fullmatch(row.text(2)) for row in body):
        return True
    if not is_constraint_heading(label.text):
        hint = "if it holds frequencies, head it Frequency"
        warn(
            f"{label.text} is taken for a constraint, so the table has no winners", label.span, hint
        )
    return False


def _sign(rows: list[SheetRow], first: int) -> int:
    """OT-Help's files may count every violation as -1."""
    texts = {text for row in rows for text in row.texts[first:]}
    counts = [found for text in texts if (found := _COUNT.fullmatch(text)) and int(found[2] or 0)]
    return -1 if counts and all(found[1] for found in counts) else 1


def _blocks(body: list[SheetRow]) -> list[tuple[SheetCell, int]]:
    """Each input, with the number of its rows. Some tables repeat the input on every row."""
    blocks: list[tuple[SheetCell, int]] = []
    repeats = True
    for row in body:
        if row.texts[0] and not (blocks and repeats and _same(blocks[-1][0].text, row.texts[0])):
            blocks.append((row.cell(0), 0))
            repeats = True
        elif not blocks:
            raise OtshellError("expected an input in the first cell", row.cell(0).span, _SHAPE)
        repeats &= bool(row.texts[0])
        blocks[-1] = blocks[-1][0], blocks[-1][1] + (len(row.texts) > 1)
    for word, size in blocks:
        if not size:
            raise OtshellError(f"the input {word.text} has no candidate", word.span, _SHAPE)
    return blocks


def _same(one: str, other: str) -> bool:
    return one == other or normalize("NFC", one) == normalize("NFC", other)


def _listed(row: SheetRow, frequency: float, columns: range, sign: int) -> ListedRow:
    candidate = row.cell(1)
    if not candidate.text:
        hint = f"write {EMPTY_FORM} for the empty string"
        raise OtshellError("expected a candidate in the second cell", candidate.span, hint)
    if extra := next((n for n in range(columns.stop, len(row.texts)) if row.texts[n]), None):
        raise OtshellError("this cell is under no constraint", row.cell(extra).span)
    counts = [_count(text, sign) for text in row.texts[columns.start :]]
    for column, count in enumerate(counts, columns.start):
        if count < 0:
            hint = "write whole numbers that all have one sign, or stars"
            cell = row.cell(column)
            raise OtshellError(f"expected violations, but found {cell.text}", cell.span, hint)
        if count > _MOST_MARKS:
            message = f"a cell can hold at most {_MOST_MARKS} violations"
            raise OtshellError(message, row.cell(column).span)
    counts += [0] * (len(columns) - len(counts))
    return ListedRow(candidate.form, tuple(counts), frequency, candidate.span)


@lru_cache(maxsize=256)
def _count(text: str, sign: int) -> int:
    """Negative if it is no count."""
    if not (found := _COUNT.fullmatch(text)):
        return -1
    return sign * int(found[2]) * (-1 if found[1] else 1) if found[2] else text.count("*")


def rows_for(tableaux: Sequence[Tableau]) -> Iterator[list[str]]:
    yield from [["", "", "", *tableaux[0].constraints]] * 2
    for tableau in tableaux:
        for index, row in enumerate(tableau.rows):
            # An empty cell would mean that the row is not there.
            first = "" if index else tableau.input or EMPTY_FORM
            counts = [str(count or "") for count in row.counts]
            yield [first, row.form or EMPTY_FORM, "1" * row.is_winner, *counts]

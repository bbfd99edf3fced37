"""Read and write the tableau files of OTSoft (Hayes, Tesar and Zuraw), and read their variants.

After three cells that are empty or labels, the first row names the constraints, and the second may
abbreviate them. Each other row is an input (or nothing, for the one above), a candidate, its
frequency, and its violations.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from unicodedata import normalize

from otshell.errors import OtshellError, Source, Warn
from otshell.ot.listed import ListedRow, Sheet
from otshell.ot.one_input.tableau import Tableau

from .cells import SheetRow
from .grid import EMPTY_FORM
from .headings import table_rows
from .listed_rows import ListedTableau, constraint_names, tableaux_by_input
from .numbers import MINUS_SIGNS, frequencies, is_number, read_numbers
from .otsoft_layout import (
    COUNT,
    FORM_COLUMN,
    FREQUENCY_COLUMN,
    INPUT_COLUMN,
    SHAPE,
    Layout,
    find_layout,
)

_MOST_MARKS = 100_000


def read_otsoft(source: Source, merges: bool, warn: Warn) -> Sheet:
    """Return a file's tableaux. `merges` says whether an input that comes again joins its own."""
    layout = find_layout(table_rows(source, column_count=4, warn=warn), warn)
    columns = layout.constraint_columns
    if not columns:
        warn(f"{source.name} names no constraint", None, SHAPE)
    name_cells = [[header.cell(column) for header in layout.headers] for column in columns]
    names, full_names = constraint_names(name_cells)
    tableaux = _grouped_by_input(layout.body, _read_candidates(layout, warn))
    if not tableaux:
        raise OtshellError(f"{source.name} lists no candidate", hint=SHAPE)
    weights = None if layout.weights is None else _read_weights(layout.weights, columns, warn)
    return Sheet(names, full_names, tableaux_by_input(tableaux, merges, warn), weights=weights)


def _read_weights(row: SheetRow, columns: range, warn: Warn) -> list[float] | None:
    """Return the weights without their signs, or None if only some of them are negative.

    Some programs write every weight with a minus, since a mark lowers the harmony.
    """
    texts = [row.text(column).lstrip(MINUS_SIGNS) for column in columns]
    for column, text in zip(columns, texts, strict=True):
        if text and not is_number(text):
            cell = row.cell(column)
            raise OtshellError(f"expected a weight, but found {cell.text}", cell.span)
    weights = read_numbers(texts, lambda index: row.cell(columns[index]).span, warn)
    nonzero = [column for column, weight in zip(columns, weights, strict=True) if weight]
    negative = [column for column in nonzero if row.text(column)[0] in MINUS_SIGNS]
    if negative:
        place = row.cell(negative[0]).span
        if negative != nonzero:
            warn("some weights are negative, so none is kept", place, "set them with `weights`")
            return None
        warn("the weights are all negative, so their signs are dropped", place, None)
    if "" in texts:
        first_missing = columns[texts.index("")]
        warn("this weight is missing, so it is 0", row.cell(first_missing).span, None)
    return weights


def _has_candidate(row: SheetRow) -> bool:
    """Say whether the row holds more than an input."""
    return len(row.texts) > 1


def _read_candidates(layout: Layout, warn: Warn) -> list[ListedRow]:
    """Return the candidate of each row that has one."""
    rows = list(filter(_has_candidate, layout.body))
    if layout.has_frequencies:
        row_frequencies = frequencies(rows, FREQUENCY_COLUMN, warn)
    else:
        row_frequencies = [0.0] * len(rows)
    columns = layout.constraint_columns
    sign = _sign_of_violations(rows, columns.start)
    return [
        _read_candidate(row, frequency, columns, sign)
        for row, frequency in zip(rows, row_frequencies, strict=True)
    ]


def _sign_of_violations(rows: list[SheetRow], first_column: int) -> int:
    """Return -1 if every violation counts as -1, as it may in OT-Help's files, and otherwise 1."""
    texts = {text for row in rows for text in row.texts[first_column:]}
    has_minus = False
    for text in texts:
        found = COUNT.fullmatch(text)
        if found and found["digits"] and int(found["digits"]) != 0:
            if not found["minus"]:
                return 1
            has_minus = True
    return -1 if has_minus else 1


def _read_candidate(row: SheetRow, frequency: float, columns: range, sign: int) -> ListedRow:
    candidate = row.cell(FORM_COLUMN)
    if not candidate.text:
        hint = f"write {EMPTY_FORM} for the empty string"
        raise OtshellError("expected a candidate in the second cell", candidate.span, hint)
    for column in range(columns.stop, len(row.texts)):
        if row.texts[column]:
            raise OtshellError("this cell is under no constraint", row.cell(column).span)
    counts = [_read_count(text, sign) for text in row.texts[columns.start :]]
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
def _read_count(text: str, sign: int) -> int:
    """Return a cell's violations, or a negative number if it is no count or has the wrong sign."""
    found = COUNT.fullmatch(text)
    if not found:
        return -1
    if not found["digits"]:
        return text.count("*")
    number = int(found["digits"])
    return sign * (-number if found["minus"] else number)


def _grouped_by_input(body: list[SheetRow], candidates: list[ListedRow]) -> list[ListedTableau]:
    """Return each input of these rows, with its share of their candidates."""
    tableaux: list[ListedTableau] = []
    remaining = iter(candidates)
    # Some tables repeat the input on every row. This says whether the last tableau has so far.
    repeats_input = False
    for row in body:
        word = row.texts[INPUT_COLUMN]
        if not word:
            if not tableaux:
                place = row.cell(INPUT_COLUMN).span
                raise OtshellError("expected an input in the first cell", place, SHAPE)
            repeats_input = False
        elif not (repeats_input and _is_same_text(tableaux[-1].input.text, word)):
            tableaux.append(ListedTableau(row.cell(INPUT_COLUMN), []))
            repeats_input = True
        if _has_candidate(row):
            tableaux[-1].rows.append(next(remaining))
    for tableau in tableaux:
        if not tableau.rows:
            word, place = tableau.input
            raise OtshellError(f"the input {word} has no candidate", place, SHAPE)
    return tableaux


def _is_same_text(one: str, other: str) -> bool:
    """Say whether the texts are the same, however their accented letters are encoded."""
    return one == other or normalize("NFC", one) == normalize("NFC", other)


def rows_for(tableaux: Sequence[Tableau]) -> Iterator[list[str]]:
    """Yield the rows of a file with these tableaux. Each winner has the frequency 1."""
    header = ["", "", "", *tableaux[0].constraints]
    yield header
    # The names serve as their own abbreviations.
    yield header
    for tableau in tableaux:
        # An empty cell would mean that the input or the candidate is not there.
        word = tableau.input or EMPTY_FORM
        for index, row in enumerate(tableau.rows):
            frequency = "1" if row.is_winner else ""
            counts = [str(count) if count else "" for count in row.counts]
            yield [word if index == 0 else "", row.form or EMPTY_FORM, frequency, *counts]

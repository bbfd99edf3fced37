"""The tableau files of OTSoft (Hayes, Tesar and Zuraw), which other OT programs read too.

After three empty cells, the first row names the constraints, and the second may abbreviate them.
Each other row is an input (or nothing, for the one above), a candidate, its frequency, and its
violations.
"""

import re
from collections.abc import Sequence

from otshell.errors import OtshellError, Source, Warn
from otshell.ot.listed import Listed, Sheet
from otshell.ot.one_input.tableau import Tableau

from . import tsv
from .cells import SEPARATORS, Cell, rows_of
from .grid import EMPTY_FORM

_FIRST_COUNT = 3
_MOST_MARKS = 100_000
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})? ?%?")
_COUNT = re.compile(r"([0-9]{1,18})(?:[.,]0{0,2})? ?!?|[*! ]*")
_SHAPE = "a row is an input, a candidate, a frequency and the violations, with tabs between them"


def read_sheet(source: Source, warn: Warn) -> Sheet:
    separator = next((sign for sign in SEPARATORS if sign in source.text), "\t")
    if header := re.search(r"(?m)^(?:\"\")?([;,])(?:(?:\"\")?\1){2}", source.text):
        separator = separator if separator == "\t" else header[1]
    rows = rows_of(source, separator)
    while rows[1:] and len(rows[0]) == 1 and any(len(row) > 1 for row in rows):
        warn("this row is taken for a title", rows.pop(0)[0].span, None)
    if not rows:
        raise OtshellError(f"{source.name} is empty")
    headers = [rows.pop(0)]
    if len(headers[0]) <= _FIRST_COUNT or all(map(_is_count, headers[0][_FIRST_COUNT:])):
        message = "expected the names of the constraints, after three empty cells"
        raise OtshellError(message, headers[0][0].span.to(headers[0][-1].span), _SHAPE)
    if not headers[0][0].text and any(cell.text for cell in headers[0][:_FIRST_COUNT]):
        misplaced = next(cell for cell in headers[0] if cell.text)
        raise OtshellError("the names of the constraints begin in the fourth cell", misplaced.span)
    if rows and (
        not any(cell.text for cell in rows[0][:_FIRST_COUNT])
        or [cell.text for cell in rows[0][:2]] == [cell.text for cell in headers[0][:2]] != ["", ""]
    ):
        headers.append(rows.pop(0))
    names, full_names = _names([header[_FIRST_COUNT:] for header in headers])
    tableaux: dict[str, list[Listed]] = {}
    for word, listed in _blocks(rows, len(names)):
        _add(tableaux, word, listed, warn)
    if not tableaux:
        raise OtshellError(f"{source.name} lists no candidate", hint=_SHAPE)
    return Sheet(names, full_names, tableaux)


def _is_count(cell: Cell) -> bool:
    return bool(_COUNT.fullmatch(cell.text))


def _names(headers: list[list[Cell]]) -> tuple[list[str], list[str]]:
    """A ranking cannot hold spaces, commas or >>, so each becomes _."""
    names, full_names = [], []
    for column in range(max(map(len, headers))):
        cells = [header[column] for header in headers if column < len(header)]
        spelt = [re.sub(r"(?:[\s,≫]|>>)+", "_", cell.text) for cell in cells if cell.text]
        if not spelt:
            raise OtshellError("this constraint has no name", cells[0].span)
        name = next((name for name in reversed(spelt) if name not in names), None)
        if name is None:
            raise OtshellError(f"two constraints are named {spelt[0]}", cells[0].span)
        names.append(name)
        full_names.append(spelt[0])
    return names, full_names


def _blocks(rows: list[list[Cell]], width: int) -> list[tuple[Cell, list[Listed]]]:
    blocks: list[tuple[Cell, list[Listed]]] = []
    for word, *cells in rows:
        if word.text and (not blocks or blocks[-1][0].text != word.text):
            blocks.append((word, []))
        if not blocks:
            raise OtshellError("expected an input in the first cell", word.span, _SHAPE)
        if cells:
            blocks[-1][1].append(_listed(cells, width))
    for word, listed in blocks:
        if not listed:
            raise OtshellError(f"the input {word.text} has no candidate", word.span, _SHAPE)
    return blocks


def _listed(cells: list[Cell], width: int) -> Listed:
    candidate, frequency, violations = cells[0], cells[1:2], cells[2:]
    if not candidate.text:
        hint = f"write {EMPTY_FORM} for the empty string"
        raise OtshellError("expected a candidate in the second cell", candidate.span, hint)
    number = frequency[0].text if frequency else ""
    if number and not _NUMBER.fullmatch(number):
        hint = "a number above 0 marks a winner; leave the cell empty for a loser"
        raise OtshellError(f"expected a frequency, but found {number}", frequency[0].span, hint)
    if extra := next((cell for cell in violations[width:] if cell.text), None):
        raise OtshellError("this cell is under no constraint", extra.span)
    counts = [*map(_count, violations), *[0] * (width - len(violations))]
    is_winner = bool(re.match("[0.,]*[1-9]", number))
    return Listed(candidate.form, tuple(counts), is_winner, candidate.span)


def _count(cell: Cell) -> int:
    found = _COUNT.fullmatch(cell.text)
    if not found:
        hint = "write a whole number that is not negative, or that many stars"
        raise OtshellError(f"expected violations, but found {cell.text}", cell.span, hint)
    count = int(found[1]) if found[1] else cell.text.count("*")
    if count > _MOST_MARKS:
        raise OtshellError(f"a cell can hold at most {_MOST_MARKS} violations", cell.span)
    return count


def _add(tableaux: dict[str, list[Listed]], word: Cell, rows: list[Listed], warn: Warn) -> None:
    """An input that comes again goes on with its tableau, unless the two disagree."""
    name, copy = word.form, 1
    while not _agree(tableaux.get(name, []), rows):
        copy += 1
        name = f"{word.form}({copy})"
    if copy > 1:
        message = f"an earlier {word.text} gives a candidate other violations"
        warn(f"{message}, so this input is called {name}", word.span, None)
    first: dict[str, Listed] = {}
    for row in rows:
        if first.setdefault(row.form, row).counts != row.counts:
            message = f"{row.form} is listed again with other violations"
            warn(f"{message}, so the rows are taken for parses of one form", row.span, None)
    tableaux.setdefault(name, []).extend(rows)


def _agree(earlier: list[Listed], later: list[Listed]) -> bool:
    forms, known = {row.form for row in earlier}, {row[:2] for row in earlier}
    return all(row[:2] in known for row in later if row.form in forms)


def write_tableaux(tableaux: Sequence[Tableau]) -> list[str]:
    names = tsv.line(["", "", "", *tableaux[0].constraints])
    lines = [names, names]
    for tableau in tableaux:
        for index, row in enumerate(tableau.rows):
            # An empty cell would mean that the row is not there.
            first = "" if index else tableau.input or EMPTY_FORM
            counts = [str(count or "") for count in row.counts]
            lines.append(tsv.line([first, row.form or EMPTY_FORM, "1" * row.is_winner, *counts]))
    return lines

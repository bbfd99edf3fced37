"""Name the constraints and gather the tableaux of any file, once its cells are read."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from unicodedata import normalize

from otshell.errors import OtshellError, Warn
from otshell.fst.words.accents import clusters
from otshell.ot.listed import ListedRow, unwrapped

from .cells import SheetCell


class ListedTableau(NamedTuple):
    """A listed tableau is an input and the rows under it, as they stand in a file."""

    input: SheetCell
    rows: list[ListedRow]


def constraint_names(columns: Iterable[Sequence[SheetCell]]) -> tuple[list[str], list[str]]:
    """Return the short and the full names, given the cells that head each constraint's column.

    A ranking cannot hold spaces, commas or >>, so each becomes _.
    """
    short_names: list[str] = []
    full_names = []
    for cells in columns:
        spellings = [re.sub(r"(?:[\s,≫]|>>)+", "_", cell.text) for cell in cells if cell.text]
        if not spellings:
            raise OtshellError("this constraint has no name", cells[0].span)
        unused = [name for name in spellings if name not in short_names]
        if not unused:
            raise OtshellError(f"two constraints are named {spellings[0]}", cells[0].span)
        short_names.append(unused[-1])
        full_names.append(spellings[0])
    return short_names, full_names


def tableaux_by_input(
    listed: Sequence[ListedTableau], merges: bool, warn: Warn
) -> dict[str, list[ListedRow]]:
    """Return the rows of each input, with one spelling for each accented letter.

    If all inputs are in /.../, or all forms in [...], they lose those signs. `merges` says whether
    an input that comes again may join its tableau.
    """
    has_slashes = _all_wrapped((tableau.input.form for tableau in listed), "//")
    has_brackets = _all_wrapped((row.form for tableau in listed for row in tableau.rows), "[]")
    first_spellings: dict[str, str] = {}

    def respelt(text: str, signs: str, is_wrapped: bool) -> str:
        if is_wrapped:
            text = unwrapped(text, signs)
        if text.isascii():
            return text
        return "".join(
            first_spellings.setdefault(normalize("NFC", letter), letter)
            for letter in clusters(text)
        )

    tableaux: dict[str, list[ListedRow]] = {}
    for word, rows in listed:
        word = word._replace(text=respelt(word.form, "//", has_slashes))
        rows = [row._replace(form=respelt(row.form, "[]", has_brackets)) for row in rows]
        name = _name_for(word, rows, tableaux, merges, warn)
        tableaux.setdefault(name, []).extend(rows)
        _warn_of_parses(rows, warn)
    return tableaux


def _all_wrapped(texts: Iterable[str], signs: str) -> bool:
    """Say whether each text that is not empty stands between the two signs."""
    return all(unwrapped(text, signs) != text for text in texts if text)


def _warn_of_parses(rows: list[ListedRow], warn: Warn) -> None:
    first_counts: dict[str, tuple[int, ...]] = {}
    for row in rows:
        if first_counts.setdefault(row.form, row.counts) != row.counts:
            message = f"{row.form} is listed again with other violations"
            warn(f"{message}, so the rows are taken for parses of one form", row.span, None)


def _name_for(
    word: SheetCell,
    rows: list[ListedRow],
    tableaux: dict[str, list[ListedRow]],
    merges: bool,
    warn: Warn,
) -> str:
    """Return the name of the tableau that the rows go to.

    An input that comes again goes on with its tableau, unless the two disagree.
    """
    name = word.text
    copy = 1
    while name in tableaux and not (merges and _agree(tableaux[name], rows)):
        copy += 1
        name = f"{word.text}({copy})"
    if copy > 1 and merges:
        message = f"an earlier {word.text} gives a candidate other violations"
        warn(f"{message}, so this input is called {name}", word.span, None)
    elif name in tableaux and _forms(rows) != _forms(tableaux[name]):
        hint = "OTSoft makes it a second tableau; for that, `set merge-tableaux OFF` first"
        warn(f"{name} comes again, and these candidates join its earlier ones", word.span, hint)
    return name


def _agree(earlier: list[ListedRow], later: list[ListedRow]) -> bool:
    """Say whether each form that comes again has violations that it had before."""
    forms = _forms(earlier)
    known = {(row.form, row.counts) for row in earlier}
    return all((row.form, row.counts) in known for row in later if row.form in forms)


def _forms(rows: list[ListedRow]) -> set[str]:
    return {row.form for row in rows}

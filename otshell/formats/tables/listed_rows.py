"""What every file of tableaux needs done, once its cells are read."""

import re
from collections.abc import Callable, Iterable, Sequence
from unicodedata import normalize

from otshell.errors import OtshellError, Warn
from otshell.fst.words.accents import clusters
from otshell.ot.listed import ListedRow, unwrapped

from .cells import SheetCell

Block = tuple[SheetCell, list[ListedRow]]


def rankable(columns: Iterable[Sequence[SheetCell]]) -> tuple[list[str], list[str]]:
    """The short and the full names. A ranking cannot hold spaces, commas or >>, so each is _."""
    names, full_names = [], []
    for cells in columns:
        spelt = [re.sub(r"(?:[\s,≫]|>>)+", "_", cell.text) for cell in cells if cell.text]
        if not spelt:
            raise OtshellError("this constraint has no name", cells[0].span)
        name = next((name for name in reversed(spelt) if name not in names), None)
        if name is None:
            raise OtshellError(f"two constraints are named {spelt[0]}", cells[0].span)
        names.append(name)
        full_names.append(spelt[0])
    return names, full_names


def gathered(blocks: Sequence[Block], merges: bool, warn: Warn) -> dict[str, list[ListedRow]]:
    """The tableaux by input, with one spelling for each accented letter."""
    spellings: dict[str, str] = {}

    def reader(texts: list[str], signs: str) -> Callable[[str], str]:
        is_wrapped = all(unwrapped(text, signs) != text for text in texts if text)

        def read(text: str) -> str:
            text = unwrapped(text, signs) if is_wrapped else text
            if text.isascii():
                return text
            return "".join(spellings.setdefault(normalize("NFC", c), c) for c in clusters(text))

        return read

    input_of = reader([word.form for word, _ in blocks], "//")
    form_of = reader([row.form for _, rows in blocks for row in rows], "[]")
    tableaux: dict[str, list[ListedRow]] = {}
    for word, rows in blocks:
        word = word._replace(text=input_of(word.form))
        rows = [row._replace(form=form_of(row.form)) for row in rows]
        tableaux.setdefault(_name_for(word, rows, tableaux, merges, warn), []).extend(rows)
        first: dict[str, ListedRow] = {}
        for row in rows:
            if first.setdefault(row.form, row).counts != row.counts:
                message = f"{row.form} is listed again with other violations"
                warn(f"{message}, so the rows are taken for parses of one form", row.span, None)
    return tableaux


def _name_for(
    word: SheetCell,
    rows: list[ListedRow],
    tableaux: dict[str, list[ListedRow]],
    merges: bool,
    warn: Warn,
) -> str:
    """An input that comes again goes on with its tableau, unless the two disagree."""
    name, copy = word.text, 1
    while name in tableaux and not (merges and _agree(tableaux[name], rows)):
        copy += 1
        name = f"{word.text}({copy})"
    if copy > 1 and merges:
        message = f"an earlier {word.text} gives a candidate other violations"
        warn(f"{message}, so this input is called {name}", word.span, None)
    elif name in tableaux and {r.form for r in rows} != {r.form for r in tableaux[name]}:
        hint = "OTSoft makes it a second tableau; for that, `set merge-tableaux OFF` first"
        warn(f"{name} comes again, and these candidates join its earlier ones", word.span, hint)
    return name


def _agree(earlier: list[ListedRow], later: list[ListedRow]) -> bool:
    forms, known = {row.form for row in earlier}, {row[:2] for row in earlier}
    return all(row[:2] in known for row in later if row.form in forms)

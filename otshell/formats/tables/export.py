"""Choose among the formats of a table."""

import os
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from otshell.errors import OtshellError
from otshell.errors.suggestions import did_you_mean
from otshell.ot.one_input.tableau import Tableau

from .grid import Table
from .tableau_grid import as_counts, as_stars

if TYPE_CHECKING:
    from otshell.ot.all_grammars.results import Typology

# The module whose `write_table` lays out any table in each format.
_WRITERS = {
    "text": "plain",
    "tsv": "tsv",
    "csv": "commas",
    "markdown": "markdown",
    "html": "html",
    "latex": "latex",
}
# These hold tableaux, for another program to work on.
TABLEAU_FILES = ("otsoft", "praat")
FORMATS = [*_WRITERS, *TABLEAU_FILES]
_BY_EXTENSION = {
    ".tsv": "tsv",
    ".csv": "csv",
    ".xlsx": "tsv",
    ".md": "markdown",
    ".markdown": "markdown",
    ".html": "html",
    ".htm": "html",
    ".tex": "latex",
    ".otsoft": "otsoft",
    ".otgrammar": "praat",
}
_UNWRITTEN = {
    "write .tex, and run LaTeX on that": ".pdf .ps .eps .dvi .svg .png .jpg .jpeg .gif .tif .tiff",
    "write .html, and paste from that": ".doc .docx .odt .rtf .pages .ppt .pptx .odp .key .epub",
    "write .xlsx or .csv": ".xls .xlsm .xlsb .ods .numbers .json .xml .yaml .yml .rds .sav .zip",
}


def format_for(path: str, named: str | None) -> str:
    """The format that is named, or else that of the file's extension."""
    extension = os.path.splitext(path)[1].lower()
    chosen = check_format(named) if named else _BY_EXTENSION.get(extension, "text")
    for hint, extensions in _UNWRITTEN.items():
        if chosen == "text" and extension in extensions.split():
            raise OtshellError(f"a table cannot be written as {extension}", hint=hint)
    if extension == ".xlsx" and chosen not in ("tsv", "otsoft"):
        raise OtshellError(
            f"a workbook cannot hold {chosen}", hint="leave out `as`, or write `as otsoft`"
        )
    return chosen


def check_format(name: str) -> str:
    if name not in FORMATS:
        hint = did_you_mean(name, FORMATS) or f"the formats are {', '.join(FORMATS)}"
        hint = "for a workbook, write `> FILE.xlsx`" if name == "xlsx" else hint
        raise OtshellError(f"there is no format {name}", hint=hint)
    return name


def is_for_people(name: str) -> bool:
    return name not in ("tsv", "csv", *TABLEAU_FILES)


def write_table(table: Table, name: str) -> list[str]:
    if check_format(name) in TABLEAU_FILES:
        raise OtshellError(f"the format {name} holds only tableaux")
    lines: list[str] = import_module(f"{__package__}.{_WRITERS[name]}").write_table(table)
    return lines


def write_typology(typology: "Typology", name: str) -> list[str]:
    from .typology_grid import as_grid

    return write_table(as_grid(typology, name, is_for_people(name)), name)


def write_tableaux(tableaux: Sequence[Tableau], name: str) -> list[str]:
    """An empty line stands between two."""
    if name == "otsoft":
        from . import otsoft, tsv

        return list(map(tsv.line, otsoft.rows_for(tableaux)))
    if name == "praat":
        from .praat import write_praat

        return list(write_praat(tableaux))
    return [line for tableau in tableaux for line in ["", *_write_tableau(tableau, name)]][1:]


def _write_tableau(tableau: Tableau, name: str) -> list[str]:
    if name == "latex":
        from .latex import write_tableau

        return write_tableau(tableau)
    if tableau.weights is not None:
        from .weighted_grid import as_numbers, as_weighted

        return write_table(
            as_weighted(tableau) if is_for_people(name) else as_numbers(tableau), name
        )
    return write_table(as_stars(tableau) if is_for_people(name) else as_counts(tableau), name)


def as_file(
    lines: list[str], name: str, path: str, title: str, first_number: int
) -> Iterable[bytes]:
    """The whole of a file with these lines. Its columns hold numbers from that one on."""
    if path.lower().endswith(".xlsx"):
        import csv

        from .tsv import unguarded
        from .workbooks import as_xlsx

        rows = (list(map(unguarded, row)) for row in csv.reader(lines, delimiter="\t"))
        return [as_xlsx(rows, first_number + (name == "otsoft"))]
    if name == "html":
        from .html import as_page

        lines = as_page(title, lines)
    text = "".join(f"{line}\n" for line in lines)
    # Without a byte-order mark, Excel reads a .csv file in a legacy code page.
    return [text.encode("utf-8-sig" if name == "csv" and not text.isascii() else "utf-8")]
